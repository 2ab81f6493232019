import { Z_95 } from '../numerics/critical-values.ts';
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

const meanOf = <T>(all: T[], of: (one: T) => number): number => sum(all.map(of)) / all.length;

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
  const observed = meanOf(forecasts, ({ happened }) => Number(happened));
  const times = Float64Array.from(forecasts.flatMap(({ time }) => time ?? [])).sort();
  return {
    cases,
    predicted: meanOf(forecasts, ({ chance }) => chance),
    observed,
    ...wilsonInterval(observed, cases),
    first: times[0] ?? null,
    last: times[times.length - 1] ?? null,
  };
}

/** A bin of fewer cases than this shows mostly noise. */
const [MOST_BINS, LEAST_IN_BIN] = [10, 50];

/** A reliability diagram: bins of about equal size, from the lowest stated chances to the highest. */
export function reliabilityBins(forecasts: Forecast[]): Bin[] {
  const count = Math.max(1, Math.min(MOST_BINS, Math.floor(forecasts.length / LEAST_IN_BIN)));
  const edges = Float64Array.from(forecasts, ({ chance }) => chance).sort();
  const startOf = (bin: number): number => edges[Math.floor((bin * edges.length) / count)] ?? Infinity;
  return Array.from({ length: count }, (_, bin) =>
    forecasts.filter(({ chance }) => chance >= startOf(bin) && chance < startOf(bin + 1)),
  )
    .filter(({ length }) => length > 0)
    .map(binOf);
}

export function periodBins(forecasts: Forecast[]): Bin[] {
  const periods = [...new Set(forecasts.map(({ period }) => period))].sort((a, b) => a - b);
  return periods.map((period) => binOf(forecasts.filter((one) => one.period === period)));
}
