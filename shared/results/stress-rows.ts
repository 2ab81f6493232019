import type { RowOf } from '../../data-schemas/columns.ts';
import type { stressColumns } from '../../data-schemas/tables/market-odds.ts';
import type { Package, Role } from '../model/market.ts';
import type { Contest } from '../model/matching/contest.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { STRESS, type Stress } from '../model/odds/stress.ts';
import { costOf } from '../model/utility.ts';
import { packageText } from '../text/format.ts';
import { describeKeyGuess, type KeyGuess } from '../warnings/catalogue/market-advice.ts';
import { type Warning, warning } from '../warnings/warning.ts';
import { itemsOf, namedPackage } from './odds.ts';

type StressOdds = RowOf<{ description: string; columns: typeof stressColumns }>;

function keyGuessOf({ employers }: Role, guess: NonNullable<Stress['guess']>): KeyGuess {
  return guess.type === 'rival_pay' ? { ...guess, rival: employers[guess.rival].id } : guess;
}

/** A package that hires nobody has no key hire, and nothing to lose. */
export function stressOdds(role: Role, stress: Stress | undefined): StressOdds {
  const { guess, robust } = stress ?? {};
  return {
    fragile: stress?.fragile ?? false,
    stress_probability: stress?.probability ?? null,
    key_guess: guess ? describeKeyGuess(keyGuessOf(role, guess), STRESS) : null,
    robust_package: robust ? packageText(namedPackage(itemsOf(role, robust.values))) : null,
    robust_cost: robust ? costOf(role.items, robust.values) : null,
    robust_probability: robust?.probability ?? null,
  };
}

export function stressWarnings(
  role: Role,
  values: Package,
  contest: Contest | undefined,
  stress: Stress | undefined,
): Warning[] {
  if (!contest || !stress?.fragile) return [];
  const { guess, robust } = stress;
  return [
    warning('fragile_package', {
      sizes: STRESS,
      candidate: role.candidates[contest.candidate].id,
      probability: contest.probability,
      stressedProbability: stress.probability,
      guess: guess && keyGuessOf(role, guess),
      robust: robust && {
        offer: namedPackage(itemsOf(role, robust.values)),
        extraCost: tidy(costOf(role.items, robust.values) - costOf(role.items, values)),
        probability: robust.probability,
      },
    }),
  ];
}
