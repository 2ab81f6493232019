import type { Result } from '../../../data-schemas/tables.ts';
import type { Curve } from '../choice.ts';
import { evenly } from '../numerics/evenly.ts';
import type { Optimum } from '../numerics/newton.ts';
import type { Random } from '../numerics/random.ts';
import { type Decisions, logByLot, subset } from './decisions.ts';
import { fitConstant, fitCurve, PARAMETERS } from './fit.ts';
import { type Gaps, logLikelihood } from './likelihood.ts';

// Is there learning at all? Three nested models, from the simplest.

export type Model = 'random' | 'constant' | 'learning';
export type Comparison = Record<Model, Omit<Result<'calibration_models'>, 'employer' | 'job_level' | 'model' | 'used'>>;

export const LEVEL = 0.05;
/** The 5% point of χ² with two degrees of freedom. Chance lies on a boundary, so this errs toward chance. */
const BEATS_CHANCE = 5.99;
const LEAST_TO_HOLD_OUT = 20;
/** The test of learning thins a larger log to this many decisions. */
export const TESTED_DECISIONS = 4000;

function byLot(decisions: Decisions): number {
  return decisions.hires.reduce((sum, _, d) => sum + logByLot(decisions, d), 0);
}

/** How well each model, fitted to the first four fifths of the decisions, predicts the rest. */
function heldOut(gaps: Gaps, fixed: Partial<Curve>): (Record<Model, number> & { decisions: number }) | undefined {
  const all = [...gaps.hires.keys()];
  if (all.length < LEAST_TO_HOLD_OUT) return undefined;
  const cut = Math.ceil(0.8 * all.length);
  const [earlier, later] = [all.slice(0, cut), all.slice(cut)].map((part) => ({
    ...subset(gaps, part),
    unit: gaps.unit,
  }));
  const constant = fitConstant(earlier, { fixed: heldConstant(fixed) });
  return {
    decisions: all.length - cut,
    random: byLot(later),
    constant: logLikelihood(later, constant.x).value,
    learning: logLikelihood(later, fitCurve(earlier, { fixed }).x).value,
  };
}

export function compare(gaps: Gaps, constant: Optimum, curve: Optimum, fixed: Partial<Curve>): Comparison {
  const later = heldOut(gaps, fixed);
  const row = (model: Model, value: number, parameters: number): Comparison[Model] => ({
    parameters,
    log_likelihood: value,
    aic: 2 * parameters - 2 * value,
    bic: Math.log(gaps.hires.length) * parameters - 2 * value,
    held_out_decisions: later?.decisions ?? 0,
    held_out_log_likelihood: later?.[model] ?? null,
  });
  const held = heldConstant(fixed);
  const flat = Number((held.alpha ?? held.beta) === undefined) + Number(fixed.epsilon === undefined);
  const free = PARAMETERS.filter((name) => fixed[name] === undefined).length;
  return {
    random: row('random', byLot(gaps), 0),
    constant: row('constant', constant.value, flat),
    learning: row('learning', curve.value, fixed.delta === 0 ? flat : free),
  };
}

/** The same decisions, with each manager's dealt out afresh over that manager's rounds. */
function shuffled(gaps: Gaps, random: Random): Gaps {
  const round = gaps.round.slice();
  const seen = new Map<number, number[]>();
  for (const [d, manager] of gaps.manager.entries()) {
    const own = seen.get(manager) ?? [];
    seen.set(manager, own);
    const swap = own[Math.floor(random() * own.push(d))];
    [round[d], round[swap]] = [round[swap], round[d]];
  }
  return { ...gaps, round };
}

/**
 * The test of learning. Each call simulates a log without learning, and says whether a curve gains as much on it as on
 * the real one. Shuffling within managers keeps their differences: only the busy ones reach late rounds, so a
 * simulation from one shared β would take careful, busy managers for learning.
 */
export function permutationTest(gaps: Gaps, { epsilon }: Partial<Curve>): (random: Random) => boolean {
  const log = { ...subset(gaps, evenly(gaps.hires.length, TESTED_DECISIONS)), unit: gaps.unit };
  const options = { fixed: { epsilon } };
  const constant = fitConstant(log, options);
  const observed = fitCurve(log, options, constant).value - 1e-6;
  return (random) =>
    observed <= constant.value ||
    fitCurve(shuffled(log, random), { ...options, enough: observed }, constant).value >= observed;
}

/** Null where there are too few simulated logs for the test ever to find learning. */
export function learningPValue(nullExceedsObserved: boolean[]): number | null {
  return (nullExceedsObserved.length + 1) * LEVEL < 1
    ? null
    : (1 + nullExceedsObserved.filter(Boolean).length) / (nullExceedsObserved.length + 1);
}

/** What the constant model holds. A held α or β∞ binds it only where δ is held at 0, or it would be a straw man. */
export function heldConstant(fixed: Partial<Curve>): Partial<Curve> {
  return fixed.delta === 0 ? fixed : { epsilon: fixed.epsilon };
}

/** The simplest model that the data supports. Without a p-value, BIC decides on learning. */
export function simplestModel(comparison: Comparison, pValue: number | null, fixed: Partial<Curve>): Model {
  const { random, constant, learning } = comparison;
  if (fixed.alpha && fixed.beta && fixed.delta) return 'learning';
  const learns = pValue === null ? learning.bic < Math.min(constant.bic, random.bic) - 1e-6 : pValue <= LEVEL;
  if (learns && learning.log_likelihood > constant.log_likelihood + 1e-6) return 'learning';
  const held = fixed.delta === 0 && (fixed.alpha ?? fixed.beta) !== undefined;
  return held || 2 * (constant.log_likelihood - random.log_likelihood) > BEATS_CHANCE ? 'constant' : 'random';
}
