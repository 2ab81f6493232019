import { sum } from '../numerics/vectors.ts';
import type { Forecast } from './scoring.ts';

/** So many periods at the end of a walk count as the latest. */
const LATEST_PERIODS = 2;
/** The normal's two-sided 2.5% point, so that the two tests together err at most one time in twenty. */
const CRITICAL_Z = 2.24;
/** A smaller gap between two shares would change no decision, however many cases show it. */
const LEAST_GAP = 0.03;

/** The mean of some stated chances beside the share that happened. */
export interface Tally {
  cases: number;
  predicted: number;
  observed: number;
  /** Whether the two are further apart than luck explains. */
  missed: boolean;
}

/** Tests calibration in the large: the count of events against the sum of their chances, with a continuity correction. */
function tally(forecasts: Forecast[]): Tally {
  const cases = forecasts.length;
  const expected = sum(forecasts.map(({ chance }) => chance));
  const events = forecasts.filter(({ happened }) => happened).length;
  const stdDev = Math.sqrt(sum(forecasts.map(({ chance }) => chance * (1 - chance))));
  const gap = Math.abs(events - expected);
  const missed = gap - 0.5 > CRITICAL_Z * stdDev && gap >= LEAST_GAP * cases;
  return { cases, predicted: expected / cases, observed: events / cases, missed };
}

export interface Tallies {
  overall: Tally;
  latest: Tally;
}

/** Whether the stated chances came true, over all the periods and over the latest. */
export function tallyForecasts(forecasts: Forecast[]): Tallies {
  const periods = [...new Set(forecasts.map(({ period }) => period))].sort((a, b) => a - b).slice(-LATEST_PERIODS);
  return { overall: tally(forecasts), latest: tally(forecasts.filter(({ period }) => periods.includes(period))) };
}
