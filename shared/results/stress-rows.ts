import type { RowOf } from '../../data-schemas/columns.ts';
import type { stressColumns } from '../../data-schemas/tables/market-odds.ts';
import type { Package, Role } from '../model/market.ts';
import type { Contest } from '../model/matching/contest.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { type Guess, STRESS, type Stress } from '../model/odds/stress.ts';
import { costOf } from '../model/utility.ts';
import { amount, packageText, percent } from '../text/format.ts';
import { itemsOf, namedPackage } from './odds.ts';

type StressOdds = RowOf<{ description: string; columns: typeof stressColumns }>;

const [MORE, OFF] = [percent(STRESS.pay), percent(STRESS.weights)];

function describeGuess({ employers }: Role, guess: Guess): string {
  switch (guess.type) {
    case 'rival_pay':
      return `${employers[guess.rival].id}'s offer: if it pays ${MORE} more`;
    case 'alternatives':
      return `the candidates' outside options and reservations: if they are ${MORE} higher`;
    case 'candidate_weights':
      return `the candidates' weights: if they are off by ${OFF}`;
    case 'rival_weights':
      return `the rivals' weights: if they are off by ${OFF}`;
  }
}

/** A package that hires nobody has no key hire, and nothing to lose. */
export function stressOdds(role: Role, stress: Stress | undefined): StressOdds {
  const { guess, robust } = stress ?? {};
  return {
    fragile: stress?.fragile ?? false,
    stress_probability: stress?.probability ?? null,
    key_guess: guess ? `${describeGuess(role, guess)}, the chance is ${percent(guess.probability)}` : null,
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
): string[] {
  if (!contest || !stress?.fragile) return [];
  const {
    key_guess: guess,
    robust_package: robust,
    robust_cost: cost,
    robust_probability: kept,
  } = stressOdds(role, stress);
  const { id } = role.candidates[contest.candidate];
  const sentences = [
    `This package is fragile: if others pay ${MORE} more and exact weights are off by ${OFF}, the chance of hiring ${id} falls from ${percent(contest.probability)} to ${percent(stress.probability)}.`,
    guess && `The guess that matters most is ${guess}.`,
    cost === null || kept === null
      ? 'No raise that was tried within the limits and the budget withstands that.'
      : `For ${amount(tidy(cost - costOf(role.items, values)))} more, ${robust} withstands it, at ${percent(kept)}.`,
    "If the market's figures are estimates, set uncertainty: true.",
  ];
  return [sentences.filter(Boolean).join(' ')];
}
