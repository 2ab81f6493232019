import type { CalibrationSettings } from '../../../data-schemas/settings/calibration.ts';
import { fixedInConstantModel } from '../calibration/comparison.ts';
import { type Decisions, type Group, subset } from '../calibration/decisions.ts';
import { fitConstant, fitCurve, resolveRidge, toCurve } from '../calibration/fit.ts';
import { toGaps } from '../calibration/likelihood.ts';
import { betaAt, type Curve, TIE } from '../choice.ts';
import { evenly } from '../numerics/evenly.ts';
import { normalizeWeights, sum } from '../numerics/vectors.ts';
import { periodBounds } from './periods.ts';
import { type Forecast, pickLoss } from './scoring.ts';

const PERIODS = 4;
/** A longer past, or a longer period, is thinned evenly to this many decisions. */
const MOST_DECISIONS = 2000;

/**
 * The constant or the learning curve, whichever has the lower BIC. A past without a slip does not rule one out, so ε is at
 * least what Laplace's rule of succession gives.
 */
function fitPast(past: Decisions, fixed: Partial<Curve>): Curve {
  const gaps = toGaps(past);
  const count = past.hires.length;
  const held = { fixed: fixedInConstantModel(fixed) };
  const constant = fitConstant(gaps, held);
  const learning = fitCurve(gaps, { fixed });
  const learns = learning.value - constant.value > Math.log(count);
  const curve = toCurve((learns ? learning : resolveRidge(gaps, constant, held)).x, gaps);
  return { ...curve, epsilon: Math.max(curve.epsilon, 1 / (count + 2)) };
}

/** The event in the bins is that a best-rated finalist is picked. */
function forecastPick({ start, utility, round, time }: Decisions, d: number, curve: Curve, period: number): Forecast {
  const utilities = [...utility.subarray(start[d], start[d + 1])];
  const best = utilities.reduce((top, one) => Math.max(top, one));
  const logit = normalizeWeights(utilities.map((one) => Math.exp((one - best) / betaAt(curve, round[d]))));
  const chances = logit.map((share) => (1 - curve.epsilon) * share + curve.epsilon / utilities.length);
  return {
    chance: sum(chances.filter((_, k) => best - utilities[k] <= TIE)),
    happened: best - utilities[0] <= TIE,
    period,
    time: Number.isNaN(time[d]) ? null : time[d],
    model: pickLoss(chances),
    baseline: pickLoss(utilities.map(() => 1 / utilities.length)),
  };
}

/** Walks forward through one group's decisions, and forecasts each that has one hire, beside a random pick. */
export function forecastPicks({ decisions, pool }: Group, { fixed }: CalibrationSettings): Forecast[] {
  // A pool repeats the decisions of its groups.
  if (pool) return [];
  const bounds = periodBounds(
    decisions.time.map((time, d) => (Number.isNaN(time) ? -1 - d : time)),
    PERIODS,
  );
  return bounds.slice(0, -1).flatMap((from, period) => {
    const curve = fitPast(subset(decisions, evenly(from, MOST_DECISIONS)), fixed);
    return evenly(bounds[period + 1] - from, MOST_DECISIONS)
      .filter((k) => decisions.hires[from + k] === 1)
      .map((k) => forecastPick(decisions, from + k, curve, period));
  });
}
