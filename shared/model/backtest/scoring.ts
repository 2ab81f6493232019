import { groupBy } from '../collections/group-by.ts';
import { Z_95 } from '../numerics/critical-values.ts';
import { evenly } from '../numerics/evenly.ts';
import { sum } from '../numerics/vectors.ts';
import { wilsonInterval } from '../numerics/wilson-interval.ts';

// Proper scoring rules for forecasts that were made before their outcomes were known.

/** The loss of one forecast, or the mean of several. Lower is better. */
export interface Loss {
  brier: number;
  logLoss: number;
}

/** One case. `chance` is the stated chance of an event, such as an acceptance, and `happened` its outcome. */
export interface Forecast {
  chance: number;
  happened: boolean;
  period: number;
  /** Milliseconds since 1970, or null. */
  time: number | null;
  model: Loss;
  baseline: Loss;
}

export function binaryLoss(chance: number, happened: boolean): Loss {
  const ofOutcome = happened ? chance : 1 - chance;
  return { brier: (1 - ofOutcome) ** 2, logLoss: -Math.log(ofOutcome) };
}

/** The loss of chances over several options, of which the first was picked. */
export function pickLoss(chances: number[]): Loss {
  return { brier: sum(chances.map((chance, k) => (chance - Number(k === 0)) ** 2)), logLoss: -Math.log(chances[0]) };
}

function meanOf<T>(all: T[], of: (one: T) => number): number {
  let total = 0;
  for (const one of all) total += of(one);
  return total / all.length;
}

export interface Score {
  cases: number;
  model: Loss;
  baseline: Loss;
  /** The Brier skill score, which is the share of the baseline's loss that the model removes, with its 95% interval. */
  skill: { estimate: number; low: number; high: number };
}

/** The skill's interval is that of a ratio of paired means, by the delta method. It needs two forecasts or more. */
export function scoreForecasts(forecasts: Forecast[]): Score {
  const [model, baseline] = (['model', 'baseline'] as const).map((side) => ({
    brier: meanOf(forecasts, (one) => one[side].brier),
    logLoss: meanOf(forecasts, (one) => one[side].logLoss),
  }));
  const ratio = model.brier / baseline.brier;
  const variance = meanOf(forecasts, (one) => (one.model.brier - ratio * one.baseline.brier) ** 2);
  const reach = (Z_95 * Math.sqrt(variance / (forecasts.length - 1))) / baseline.brier;
  const skill = { estimate: 1 - ratio, low: 1 - ratio - reach, high: Math.min(1, 1 - ratio + reach) };
  return { cases: forecasts.length, model, baseline, skill };
}

/** Some forecasts' mean chance beside the share that happened, with Wilson's 95% interval for that share. */
export interface Bin {
  cases: number;
  predicted: number;
  observed: number;
  low: number;
  high: number;
  first: number | null;
  last: number | null;
}

export function binOf(forecasts: Forecast[]): Bin {
  const cases = forecasts.length;
  let [chances, events, first, last] = [0, 0, Infinity, -Infinity];
  for (const { chance, happened, time } of forecasts) {
    chances += chance;
    events += Number(happened);
    first = Math.min(first, time ?? Infinity);
    last = Math.max(last, time ?? -Infinity);
  }
  const observed = events / cases;
  const dates = first <= last ? { first, last } : { first: null, last: null };
  return { cases, predicted: chances / cases, observed, ...wilsonInterval(observed, cases), ...dates };
}

const binsBy = (forecasts: Forecast[], keyOf: (one: Forecast) => number): Bin[] =>
  [...groupBy(forecasts, keyOf)].sort(([a], [b]) => a - b).map(([, same]) => binOf(same));

/** A bin of fewer cases than this shows mostly noise. */
const [MOST_BINS, LEAST_IN_BIN] = [10, 50];

/** A reliability diagram: bins of about equal size, from the lowest stated chances to the highest. */
export function reliabilityBins(forecasts: Forecast[]): Bin[] {
  const count = Math.max(1, Math.min(MOST_BINS, Math.floor(forecasts.length / LEAST_IN_BIN)));
  const sorted = new Float64Array(forecasts.map(({ chance }) => chance)).sort();
  const starts = evenly(sorted.length, count).map((k) => sorted[k]);
  return binsBy(forecasts, ({ chance }) => starts.findLastIndex((start) => chance >= start));
}

export const periodBins = (forecasts: Forecast[]): Bin[] => binsBy(forecasts, ({ period }) => period);
