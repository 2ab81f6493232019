import type { Curve } from '../choice.ts';
import { evenly } from '../numerics/evenly.ts';
import type { Optimum } from '../numerics/newton.ts';
import type { Random } from '../numerics/random.ts';
import { groupPlaces } from './arrangement.ts';
import { type Decisions, logProbabilityAtRandom } from './decisions.ts';
import { fitConstant, fitCurve, PARAMETERS, SAME_LIKELIHOOD } from './fit.ts';
import { type Gaps, logLikelihood, subsetOfGaps } from './likelihood.ts';

// Model selection among three nested models: random choice, a constant β, and the learning curve.

export type Model = 'random' | 'constant' | 'learning';

interface ModelFit {
  parameters: number;
  logLikelihood: number;
  aic: number;
  bic: number;
  /** How well a fit to the earlier decisions predicts the later ones. */
  heldOut?: { decisions: number; logLikelihood: number };
}
export type Comparison = Record<Model, ModelFit>;

const SIGNIFICANCE_LEVEL = 0.05;
/** The 5% point of χ² with two degrees of freedom. Random choice lies on a boundary, so the test is conservative. */
const LIKELIHOOD_RATIO_CRITICAL = 5.99;
const LEAST_TO_HOLD_OUT = 20;
/** The test of learning thins a larger log to this many decisions. */
export const TESTED_DECISIONS = 4000;

function randomLogLikelihood(decisions: Decisions): number {
  return decisions.hires.reduce((sum, _, d) => sum + logProbabilityAtRandom(decisions, d), 0);
}

/**
 * Computes each model's hold-out log-likelihood: it is fitted to the first 80% of the decisions and scored on the rest.
 */
function heldOut(gaps: Gaps, fixed: Partial<Curve>): (Record<Model, number> & { decisions: number }) | undefined {
  const all = [...gaps.hires.keys()];
  if (all.length < LEAST_TO_HOLD_OUT) return undefined;
  const cut = Math.ceil(0.8 * all.length);
  const [earlier, later] = [all.slice(0, cut), all.slice(cut)].map((part) => subsetOfGaps(gaps, part));
  const constant = fitConstant(earlier, { fixed: fixedInConstantModel(fixed) });
  return {
    decisions: all.length - cut,
    random: randomLogLikelihood(later),
    constant: logLikelihood(later, constant.x).value,
    learning: logLikelihood(later, fitCurve(earlier, { fixed }).x).value,
  };
}

export function compare(gaps: Gaps, constant: Optimum, curve: Optimum, fixed: Partial<Curve>): Comparison {
  const later = heldOut(gaps, fixed);
  const row = (model: Model, value: number, parameters: number): ModelFit => ({
    parameters,
    logLikelihood: value,
    aic: 2 * parameters - 2 * value,
    bic: Math.log(gaps.hires.length) * parameters - 2 * value,
    heldOut: later && { decisions: later.decisions, logLikelihood: later[model] },
  });
  const held = fixedInConstantModel(fixed);
  const flat = Number((held.alpha ?? held.beta) === undefined) + Number(fixed.epsilon === undefined);
  const free = PARAMETERS.filter((name) => fixed[name] === undefined).length;
  return {
    random: row('random', randomLogLikelihood(gaps), 0),
    constant: row('constant', constant.value, flat),
    learning: row('learning', curve.value, fixed.delta === 0 ? flat : free),
  };
}

/** Permutes the rounds within each manager, by a Fisher–Yates shuffle. The draws go to the decisions in their order. */
function permuteRounds(gaps: Gaps, byManager: Int32Array[], random: Random): Gaps {
  const draws = new Float64Array(gaps.hires.length);
  for (let d = 0; d < draws.length; d++) draws[d] = random();
  const roundIndex = gaps.arrangement.roundIndex.slice();
  for (const own of byManager) {
    for (let k = 1; k < own.length; k++) {
      const other = own[Math.floor(draws[own[k]] * (k + 1))];
      const held = roundIndex[other];
      roundIndex[other] = roundIndex[own[k]];
      roundIndex[own[k]] = held;
    }
  }
  const round = new Float64Array(roundIndex.length);
  for (let d = 0; d < round.length; d++) round[d] = gaps.arrangement.rounds[roundIndex[d]];
  return { ...gaps, round, arrangement: { ...gaps.arrangement, roundIndex } };
}

/**
 * Prepares the permutation test of learning. Each call of the result permutes the rounds once, and returns whether the
 * curve's likelihood is at least as high as on the real log. Permuting within managers preserves their differences.
 * Only busy managers reach late rounds, so a null with one shared β would mistake careful, busy managers for learning.
 */
export function permutationTest(gaps: Gaps, { epsilon }: Partial<Curve>): (random: Random) => boolean {
  const log = subsetOfGaps(gaps, evenly(gaps.hires.length, TESTED_DECISIONS));
  const byManager = groupPlaces(log.manager);
  const options = { fixed: { epsilon } };
  const constant = fitConstant(log, options);
  const observed = fitCurve(log, options, constant).value - SAME_LIKELIHOOD;
  return (random) =>
    observed <= constant.value ||
    fitCurve(permuteRounds(log, byManager, random), { ...options, enough: observed }, constant).value >= observed;
}

/**
 * Computes the Monte Carlo p-value, (1 + exceedances) / (1 + permutations). It is null if there are too few
 * permutations for the test ever to be significant.
 */
export function permutationPValue(nullExceedsObserved: boolean[]): number | null {
  return (nullExceedsObserved.length + 1) * SIGNIFICANCE_LEVEL < 1
    ? null
    : (1 + nullExceedsObserved.filter(Boolean).length) / (nullExceedsObserved.length + 1);
}

/**
 * Returns the parameters that are fixed in the constant model. A fixed α or β∞ applies only if δ is fixed at 0, so that
 * the comparison of models is fair.
 */
export function fixedInConstantModel(fixed: Partial<Curve>): Partial<Curve> {
  return fixed.delta === 0 ? fixed : { epsilon: fixed.epsilon };
}

/** The simplest model that the data supports. Without a p-value, BIC decides on learning. */
export function selectModel(comparison: Comparison, pValue: number | null, fixed: Partial<Curve>): Model {
  const { random, constant, learning } = comparison;
  if (fixed.alpha && fixed.beta && fixed.delta) return 'learning';
  const learns =
    pValue === null
      ? learning.bic < Math.min(constant.bic, random.bic) - SAME_LIKELIHOOD
      : pValue <= SIGNIFICANCE_LEVEL;
  if (learns && learning.logLikelihood > constant.logLikelihood + SAME_LIKELIHOOD) return 'learning';
  const held = fixed.delta === 0 && (fixed.alpha ?? fixed.beta) !== undefined;
  return held || 2 * (constant.logLikelihood - random.logLikelihood) > LIKELIHOOD_RATIO_CRITICAL
    ? 'constant'
    : 'random';
}
