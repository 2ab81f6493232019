// A Bayesian D-efficient design of paired choices (Sándor and Wedel, 2001), by coordinate exchange (Meyer and Nachtsheim, 1995).
import { determinant, inverse, Matrix } from 'ml-matrix';
import { normalDraws } from '../numerics/normal-draws.ts';
import { type Random, randomStream } from '../numerics/random.ts';
import { mean } from '../numerics/statistics.ts';
import type { PayPlan } from '../requisition/pay.ts';
import type { WorthBelief } from './belief.ts';
import { type Coefficients, likelihoodOf, quadraticForm, utilityOf } from './survey-likelihood.ts';

/** Two packages to choose between. */
export type Pair = [number[], number[]];

export interface DesignProblem {
  plan: PayPlan;
  /** The amounts that each item may take: at least two, and for the salary at least six. */
  levels: number[][];
  prior: WorthBelief;
}

/** A judgement of how sharply people choose: at 15, four in five take the offer that is worth a tenth more. */
export const SCALE = { median: 15, logSd: 0.4 };

/** A judgement of how much lapses and differences between people widen a standard error. */
const DESIGN_EFFECT = 1.5;

const BLOCKS = 3;
const STARTS = 3;
const MOST_PASSES = 8;

/** More items need more answers, and more than 12 tasks tire people. */
const tasksInBlock = ({ items }: PayPlan): number => (items.length <= 2 ? 8 : items.length <= 5 ? 10 : 12);

const coefficientsAt = ({ items, salary }: PayPlan, parameters: number[]): Coefficients =>
  parameters.map((one, k) => (k === salary ? SCALE.median * Math.exp(one) : items[k].cash ? Math.exp(one) : one));

/** Draws of the coefficients from the prior. `label` is their seed. */
export function priorDraws({ plan, prior }: DesignProblem, pairs: number, label: string): Coefficients[] {
  const covariance = prior.covariance.map((row, k) => (k === plan.salary ? row.with(k, SCALE.logSd ** 2) : row));
  return normalDraws(prior.means, covariance, pairs, label).map((draw) => coefficientsAt(plan, draw));
}

function informationOf(plan: PayPlan, coefficients: Coefficients, pairs: Pair[]): Matrix {
  const tasks = pairs.map((options) => ({ options, chosen: 0 }));
  return new Matrix(likelihoodOf(plan, coefficients, tasks).information);
}

/** The mean over the draws of det(information)^(−1/K), for one answer to each pair and K coefficients. */
export function dError(plan: PayPlan, pairs: Pair[], draws: Coefficients[]): number {
  return mean(draws.map((at) => Math.max(0, determinant(informationOf(plan, at, pairs))) ** (-1 / at.length)));
}

/** Whether each package is better in some way. More of an item is better, unless its prior worth is negative. */
export function isTradeOff({ plan, prior }: DesignProblem, [a, b]: Pair): boolean {
  const leads = a.map((amount, k) => (amount - b[k]) * (!plan.items[k].cash && prior.means[k] < 0 ? -1 : 1));
  return leads.some((lead) => lead > 0) && leads.some((lead) => lead < 0);
}

const keyOf = (pair: Pair): string => pair.map(String).sort().join(';');

/** Blocks of distinct pairs that are drawn at random from those which `allows` accepts. */
export function randomDesign(
  problem: DesignProblem,
  random: Random,
  allows = (pair: Pair): boolean => isTradeOff(problem, pair),
): Pair[][] {
  const draw = (): number[] => problem.levels.map((amounts) => amounts[Math.floor(random() * amounts.length)]);
  return Array.from({ length: BLOCKS }, () => {
    const block = new Map<string, Pair>();
    while (block.size < tasksInBlock(problem.plan)) {
      const pair: Pair = [draw(), draw()];
      if (allows(pair)) block.set(keyOf(pair), pair);
    }
    return [...block.values()];
  });
}

/** The D-error of the `others` with one more pair. A pair's information has rank one, so the determinant lemma gives it. */
function errorBeside(plan: PayPlan, others: Pair[], draws: Coefficients[]): (pair: Pair) => number {
  const known = draws.map((at) => {
    const information = informationOf(plan, at, others);
    // A random start may leave an item unmeasured.
    for (const k of at.keys()) information.set(k, k, information.get(k, k) * (1 + 1e-9) + 1e-12);
    return { at, size: determinant(information), covariance: inverse(information).to2DArray() };
  });
  return (pair) =>
    mean(
      known.map(({ at, size, covariance }) => {
        const [a, b] = pair.map((amounts) => utilityOf(plan, at, amounts));
        const apart = a.gradient.map((one, k) => one - b.gradient[k]);
        const variance = 1 / (2 + 2 * Math.cosh(a.utility - b.utility));
        return (size * (1 + variance * quadraticForm(covariance, apart))) ** (-1 / at.length);
      }),
    );
}

/** Gives each item of each pair in turn its best two levels, and says whether any changed. */
function exchange(problem: DesignProblem, blocks: Pair[][], draws: Coefficients[]): boolean {
  let changed = false;
  for (const block of blocks)
    for (const t of block.keys()) {
      const others = blocks.flat().filter((pair) => pair !== block[t]);
      const errorWith = errorBeside(problem.plan, others, draws);
      const taken = new Set(block.map(keyOf));
      let least = errorWith(block[t]);
      for (const [k, amounts] of problem.levels.entries())
        for (const [first, second] of amounts.flatMap((one) => amounts.map((other) => [one, other]))) {
          const pair: Pair = [block[t][0].with(k, first), block[t][1].with(k, second)];
          const error = isTradeOff(problem, pair) && !taken.has(keyOf(pair)) ? errorWith(pair) : Infinity;
          if (error < least * (1 - 1e-4)) [block[t], least, changed] = [pair, error, true];
        }
    }
  return changed;
}

/** Puts the likelier choice on each side equally often, so that nobody who reads the tasks always picks one side. */
function balanceSides({ plan, prior }: DesignProblem, block: Pair[], random: Random): Pair[] {
  const likeliest = coefficientsAt(plan, prior.means);
  const lead = ([a, b]: Pair): number => utilityOf(plan, likeliest, a).utility - utilityOf(plan, likeliest, b).utility;
  return block
    .toSorted((a, b) => Math.abs(lead(a)) - Math.abs(lead(b)))
    .map((pair, t) => ({ pair: lead(pair) > 0 === (t % 2 === 0) ? pair : (pair.toReversed() as Pair), turn: random() }))
    .sort((a, b) => a.turn - b.turn)
    .map(({ pair }) => pair);
}

/** The best of a few local optima. A respondent answers one block. The same problem always gives the same design. */
export function designSurvey(problem: DesignProblem): { blocks: Pair[][]; dError: number } {
  const draws = priorDraws(problem, problem.levels.length + 12, 'survey design');
  const random = randomStream('survey design');
  const [best] = Array.from({ length: STARTS }, () => {
    const blocks = randomDesign(problem, random);
    for (let pass = 0; pass < MOST_PASSES; pass++) if (!exchange(problem, blocks, draws)) break;
    return { blocks, dError: dError(problem.plan, blocks.flat(), draws) };
  }).sort((a, b) => a.dError - b.dError);
  return { ...best, blocks: best.blocks.map((block) => balanceSides(problem, block, random)) };
}

/** The standard error of each coefficient to expect under the prior, for one respondent. It falls with the root of their number. */
export function expectedErrors(problem: DesignProblem, blocks: Pair[][]): number[] {
  const variances = priorDraws(problem, 50, 'survey precision').map((at) =>
    inverse(informationOf(problem.plan, at, blocks.flat())).diag(),
  );
  return problem.levels.map((_, k) => DESIGN_EFFECT * Math.sqrt(mean(variances.map((one) => one[k])) * blocks.length));
}
