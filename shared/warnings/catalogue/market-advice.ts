import type { NamedPackage } from '../../../data-schemas/run-result.ts';
import type { Estimate } from '../../model/matching/outcome.ts';
import { andMore } from '../../text/and-more.ts';
import {
  amount,
  chanceWithError,
  counted,
  figure,
  grouped,
  packageText,
  percent,
  withError,
} from '../../text/format.ts';
import { money } from '../../text/money.ts';
import { quote } from '../../text/quote.ts';
import { caution, decision, note } from './kind.ts';

// What a market's recommendation, its odds and the rivals' responses leave in doubt.

export interface Goal {
  goal: number;
  chance: Estimate;
}

/** Beside a goal such as 99.99%, the usual rounding would hide the difference. */
function formatGoalChance({ value, stdError }: Estimate): string {
  return value > 0.999 && value < 1 ? `${grouped(100 * value, 3)}%` : chanceWithError(value, stdError);
}

const goalOf = (probability: number): string => `goal of ${amount(100 * probability)}%`;
const bestFound = (chance: Estimate): string =>
  `the best package found within the limits and the budget gives ${formatGoalChance(chance)}. It is the one shown.`;
const RETRY = 'Raise search.scenarios to settle it.';

/** The shares by which the stress test raises others' pay and moves the weights. */
export interface StressSizes {
  pay: number;
  weights: number;
}

/** The guess that lowers the key hire's chance most, and the chance if it is wrong. */
export type KeyGuess = { probability: number } & (
  | { type: 'rival_pay'; rival: string }
  | { type: 'alternatives' | 'candidate_weights' | 'rival_weights' }
);

export function describeKeyGuess(guess: KeyGuess, { pay, weights }: StressSizes): string {
  const then = `the chance is ${percent(guess.probability)}`;
  switch (guess.type) {
    case 'rival_pay':
      return `${guess.rival}'s offer: if it pays ${percent(pay)} more, ${then}`;
    case 'alternatives':
      return `the candidates' outside options and reservations: if they are ${percent(pay)} higher, ${then}`;
    case 'candidate_weights':
      return `the candidates' weights: if they are off by ${percent(weights)}, ${then}`;
    case 'rival_weights':
      return `the rivals' weights: if they are off by ${percent(weights)}, ${then}`;
  }
}

export interface Fragility {
  sizes: StressSizes;
  candidate: string;
  probability: number;
  stressedProbability: number;
  guess?: KeyGuess;
  robust?: { offer: NamedPackage; extraCost: number; probability: number };
}

function describeFragility({ sizes, candidate, probability, stressedProbability, guess, robust }: Fragility): string {
  return [
    `This package is fragile: if others pay ${percent(sizes.pay)} more and exact weights are off by ${percent(sizes.weights)}, the chance of hiring ${candidate} falls from ${percent(probability)} to ${percent(stressedProbability)}.`,
    guess && `The guess that matters most is ${describeKeyGuess(guess, sizes)}.`,
    robust
      ? `A package that costs ${money(robust.extraCost, null)} more withstands it, at ${percent(robust.probability)}: ${packageText(robust.offer)}.`
      : 'No raise that was tried within the limits and the budget withstands that.',
    "If the market's figures are estimates, set uncertainty: true.",
  ]
    .filter(Boolean)
    .join(' ');
}

/** Offers that reach no equilibrium, and the employer that would gain most by moving from them. */
export interface Disequilibrium {
  weMove: boolean;
  employer: string;
  regret: Estimate;
}

const whenAnswering = ({ weMove }: Disequilibrium): string =>
  weMove ? 'When we and the rivals answer each other' : 'When the rivals answer our package';
const gainOf = ({ employer, regret }: Disequilibrium): string =>
  `${quote(employer)} would gain ${withError(regret.value, regret.stdError)} by moving`;

const NOT_WORTH_OFFERING = 'No package is worth offering. Change the limits, or drop the role.';
const OUT_OF_REACH = 'The goal is out of reach. Allow more pay, or accept the lower chance shown.';
const MAY_MISS = 'The package may just miss its goal.';
const CHEAPER = 'A cheaper package may do as well.';
const UNSETTLED = "The rivals' responses do not settle, so the offers shown after them are no forecast.";
const RESPONSES_QUALIFIED = 'The outcomes after rivals respond rest on a further assumption.';

export const MARKET_ADVICE_WARNINGS = {
  no_opening: decision(
    NOT_WORTH_OFFERING,
    () => 'The target has no opening, so no package hires anyone. Raise its openings.',
  ),
  hires_nobody: decision(
    NOT_WORTH_OFFERING,
    ({ field }: { field: string }) =>
      `This package hires nobody, and is no offer to make: within the limits and the budget, either nobody accepts or no hire is worth the cost. Check those, and objective.${field}.`,
  ),
  market_net_value_negative: decision(
    NOT_WORTH_OFFERING,
    () => 'Even the best package is expected to cost more than the hire is worth. Check objective.value.',
  ),
  nobody_qualifies: decision(OUT_OF_REACH, () => 'The goal is unreachable: no candidate qualifies. Lower min_utility.'),
  market_goal_unreachable: decision(
    OUT_OF_REACH,
    ({ goal, chance }: Goal) => `The ${goalOf(goal)} is unreachable: ${bestFound(chance)}`,
  ),
  fragile_package: decision(
    'A small raise by a rival would lose the hire. Decide whether to pay for a safer package.',
    describeFragility,
  ),
  market_openings_unfilled: decision(
    'Some openings are likely to stay unfilled. Find more candidates, or plan for fewer hires.',
    ({ expectedHires, openings }: { expectedHires: number; openings: number }) =>
      `This package is expected to fill ${grouped(expectedHires, 1)} of the ${openings} openings.`,
  ),

  hire_assumed: caution(
    'Candidates are assumed never to decline, so the chance of a hire is too high.',
    ({ candidates, isEveryone }: { candidates: string[]; isEveryone: boolean }) =>
      `${isEveryone ? 'Nobody in this market can' : `${andMore(candidates, 3)} cannot`} decline, so the chance of a hire is assumed: whoever the rivals pass over takes ours, however low. Give an outside_option or a reservation, or add a log of accepted and declined offers.`,
  ),
  goal_missed: caution(
    MAY_MISS,
    ({ goal, chance }: Goal) =>
      `On fresh scenarios this package misses the ${goalOf(goal)}, at ${formatGoalChance(chance)}. ${RETRY}`,
  ),
  goal_too_close: caution(
    MAY_MISS,
    ({ goal, chance }: Goal) =>
      `It is too close to tell whether the ${goalOf(goal)} can be met: ${bestFound(chance)} ${RETRY}`,
  ),
  cheaper_may_do: caution(
    CHEAPER,
    ({ goal, chance, cost, offer }: Goal & { cost: number; offer: NamedPackage }) =>
      `A package for ${amount(cost)} (${packageText(offer)}) gives ${formatGoalChance(chance)}, which the search could not tell from the ${goalOf(goal)}. It may well do. ${RETRY}`,
  ),
  solver_gave_up: caution(
    CHEAPER,
    ({ programs }: { programs: number }) =>
      `The solver gave up on ${counted(programs, 'integer program')}, so a better package may exist. The odds shown are still this package's own. Give the items coarser steps.`,
  ),
  responses_unsettled: caution(
    UNSETTLED,
    (found: Disequilibrium & { rounds: number }) =>
      `${whenAnswering(found)}, no equilibrium was found in ${found.rounds} rounds. The last offers are shown, and there ${gainOf(found)}.`,
  ),
  responses_cycle: caution(
    UNSETTLED,
    (found: Disequilibrium & { lowestCost: number; highestCost: number }) =>
      `${whenAnswering(found)}, the offers cycle between costs of ${amount(found.lowestCost)} to ${amount(found.highestCost)}, even when damped. The means over the cycle are shown. They are no equilibrium and no forecast: there ${gainOf(found)}. Candidates who choose with some noise (beta_money) often end a cycle.`,
  ),
  only_rivals_respond: caution(
    RESPONSES_QUALIFIED,
    ({ objective, target }: { objective: string; target: string }) =>
      `Under ${objective} we have no net value to maximise, so we keep the recommended package and only the rivals move. To move too, give ${quote(target)} its own responds.`,
  ),
  outside_option_split: caution(
    RESPONSES_QUALIFIED,
    ({ expectedUtility }: { expectedUtility: number }) =>
      `The offer logs' outside option includes the named rivals. For them to respond, it is split into them and the rest of the market. With nobody moving, that gives the recommendation an expected utility of ${figure(expectedUtility)}: compare the outcomes after rivals respond with that.`,
  ),

  matches_left_out: note(
    'Unlikely hires by rivals are not listed.',
    ({ pairs, highestChance, sharedRows }: { pairs: number; highestChance: number; sharedRows: number }) =>
      `The table matches leaves out ${counted(pairs, 'pair')} of a rival and a candidate, each with a chance of at most ${percent(highestChance)}, since a run's markets share ${counted(sharedRows, 'row')} of it. No other figure changes. To have them all, run fewer markets in one workspace.`,
  ),
};
