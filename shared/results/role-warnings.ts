import type { Result } from '../../data-schemas/tables.ts';
import type { Package, Role } from '../model/market.ts';
import { goalShare, type Outcome } from '../model/matching/outcome.ts';
import { couldMeet } from '../model/search/packages.ts';
import { costOf } from '../model/utility.ts';
import { amount, chanceWithError, grouped, packageText } from '../text/format.ts';
import { itemsOf, namedPackage } from './odds.ts';

// What a reader must know before acting on a recommendation.

type Verdict = Pick<Result<'recommendations'>, 'objective' | 'expected_hires'>;

/** A package with its outcome on fresh scenarios. */
export interface Verified {
  values: Package;
  outcome: Outcome;
}

/** Beside a goal such as 99.99%, the usual rounding would hide the difference. */
function chanceText(outcome: Outcome): string {
  const { value, stdError } = goalShare(outcome);
  return value > 0.999 && value < 1 ? `${grouped(100 * value, 3)}%` : chanceWithError(value, stdError);
}

export function hiringWarnings({ objective, employers, target }: Role, verdict: Verdict): string[] {
  const { openings } = employers[target];
  if (openings === 0) return ['The target has no opening, so no package hires anyone. Raise its openings.'];
  if (verdict.expected_hires === 0 && objective.type !== 'cheapest') {
    const worth = objective.type === 'net_value' ? 'value' : 'rev';
    return [
      `This package hires nobody, and is no offer to make: within the limits and the budget, either nobody accepts or no hire is worth the cost. Check those, and objective.${worth}.`,
    ];
  }
  const warnings: string[] = [];
  if (objective.type === 'net_value' && verdict.objective < 0)
    warnings.push('Even the best package is expected to cost more than the hire is worth. Check objective.value.');
  if (openings > 1 && verdict.expected_hires < openings - 0.5)
    warnings.push(
      `This package is expected to fill ${grouped(verdict.expected_hires, 1)} of the ${openings} openings.`,
    );
  return warnings;
}

/** `passed` says that the package met the goal in the search. `cheaper` is one that came too close there to promise. */
export function goalWarnings(role: Role, met: boolean, passed: boolean, own: Verified, cheaper?: Verified): string[] {
  const { objective, items } = role;
  if (objective.type !== 'cheapest') return [];
  const goal = `the goal of ${amount(100 * objective.probability)}%`;
  const retry = 'Raise search.scenarios to settle it.';
  if (met) {
    if (!cheaper || !couldMeet(cheaper.outcome, objective.probability)) return [];
    const named = `${amount(costOf(items, cheaper.values))} (${packageText(namedPackage(itemsOf(role, cheaper.values)))})`;
    return [
      `A package for ${named} gives ${chanceText(cheaper.outcome)}, which the search could not tell from ${goal}. It may well do. ${retry}`,
    ];
  }
  const chance = chanceText(own.outcome);
  if (passed) return [`On fresh scenarios this package misses ${goal}, at ${chance}. ${retry}`];
  if (objective.wanted.length === 0) return ['The goal is unreachable: no candidate qualifies. Lower min_utility.'];
  const best = `the best package found within the limits and the budget gives ${chance}. It is the one shown.`;
  return [
    couldMeet(own.outcome, objective.probability)
      ? `It is too close to tell whether ${goal} can be met: ${best} ${retry}`
      : `The goal of ${amount(100 * objective.probability)}% is unreachable: ${best}`,
  ];
}
