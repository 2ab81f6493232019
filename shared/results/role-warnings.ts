import type { Role } from '../model/market.ts';
import type { Estimate } from '../model/matching/outcome.ts';
import type { RoleDiagnostic } from '../model/objectives/objective.ts';
import { costOf } from '../model/utility.ts';
import { amount, chanceWithError, counted, grouped, packageText } from '../text/format.ts';
import { objectiveWording } from './objective-wording.ts';
import { itemsOf, namedPackage } from './odds.ts';

/** Beside a goal such as 99.99%, the usual rounding would hide the difference. */
function formatGoalChance({ value, stdError }: Estimate): string {
  return value > 0.999 && value < 1 ? `${grouped(100 * value, 3)}%` : chanceWithError(value, stdError);
}

const goalOf = (probability: number): string => `goal of ${amount(100 * probability)}%`;
const bestFound = (chance: Estimate): string =>
  `the best package found within the limits and the budget gives ${formatGoalChance(chance)}. It is the one shown.`;
const RETRY = 'Raise search.scenarios to settle it.';

export function describeRoleDiagnostic(found: RoleDiagnostic, role: Role): string {
  switch (found.type) {
    case 'no_opening':
      return 'The target has no opening, so no package hires anyone. Raise its openings.';
    case 'hires_nobody':
      return `This package hires nobody, and is no offer to make: within the limits and the budget, either nobody accepts or no hire is worth the cost. Check those, and objective.${objectiveWording(role.objective.type).field}.`;
    case 'negative_net_value':
      return 'Even the best package is expected to cost more than the hire is worth. Check objective.value.';
    case 'openings_unfilled':
      return `This package is expected to fill ${grouped(found.expectedHires, 1)} of the ${found.openings} openings.`;
    case 'nobody_qualifies':
      return 'The goal is unreachable: no candidate qualifies. Lower min_utility.';
    case 'cheaper_may_do': {
      const named = `${amount(costOf(role.items, found.values))} (${packageText(namedPackage(itemsOf(role, found.values)))})`;
      return `A package for ${named} gives ${formatGoalChance(found.chance)}, which the search could not tell from the ${goalOf(found.goal)}. It may well do. ${RETRY}`;
    }
    case 'goal_missed':
      return `On fresh scenarios this package misses the ${goalOf(found.goal)}, at ${formatGoalChance(found.chance)}. ${RETRY}`;
    case 'goal_too_close':
      return `It is too close to tell whether the ${goalOf(found.goal)} can be met: ${bestFound(found.chance)} ${RETRY}`;
    case 'goal_unreachable':
      return `The ${goalOf(found.goal)} is unreachable: ${bestFound(found.chance)}`;
    case 'solver_gave_up':
      return `The solver gave up on ${counted(found.programs, 'integer program')}, so a better package may exist. The odds shown are still this package's own. Give the items coarser steps.`;
  }
}
