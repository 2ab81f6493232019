import { InputError } from '../errors.ts';
import { fitSeconds, replicateSeconds } from '../model/calibration/cost.ts';
import type { Group } from '../model/calibration/decisions.ts';
import type { Market } from '../model/market.ts';
import { hasFixedRankings } from '../model/matching/uncertainty.ts';
import { sum } from '../model/numerics/vectors.ts';
import { mostWork, type Study } from '../model/study/study.ts';

/** How work is cut into calls. It never changes a result. */
export interface Pace {
  /** The least work that is worth a call of its own. */
  leastSeconds: number;
  /** The same for calibration, where that differs. */
  leastCalibrationSeconds?: number;
  /** The most work for one call. */
  longestSeconds: number;
  /** The calls that can run at once. A Map has more only to keep each one short. */
  mostParts: number;
  /** Cuts every Map into this many batches of offers and as many of scenarios, whatever the work. */
  forcedBatches?: number;
}

/** A third of Lambda's timeout. */
export const LONGEST_SECONDS = 300;

/** Step Functions ends an execution at 25,000 events. The rest is left for retries. */
export const HISTORY_BUDGET = 21_000;
/** The events of one Map item that calls a Lambda, and of a turn's move, its Choice and its Map. */
export const EVENTS = { part: 7, turn: 11 } as const;

/** Generous estimates of the time on one core, in nanoseconds: a fixed part, and a part for each pair of the market. */
const NANOSECONDS = {
  /** Writing a market into the kernel. */
  market: [100_000, 400],
  /** Drawing a scenario, where an offer fixes the candidates' rankings and where it does not. */
  fixedDraw: [100, 2],
  uncertainDraw: [500, 30],
  /** Running one offer in a scenario. In a small market most offers repeat another's outcome, and cost far less. */
  offer: [0, 4],
} as const;

/** With more pairs than this, a market outgrows the processor's cache, and a pair takes this many times as long. */
const [CACHED_PAIRS, UNCACHED_SLOWDOWN] = [20_000, 4];
/** An employer with several openings gathers its pool, which takes up to this many times as long. */
const GATHERING_SLOWDOWN = 4;

/** The time of one set-up, one scenario's draws, and one offer in one scenario. */
export function ratesOf(market: Market): { setUp: number; draw: number; offer: number } {
  const { candidates, employers } = market;
  const pairs = candidates.length * employers.length;
  const seconds = ([fixed, each]: readonly [number, number]): number => 1e-9 * (fixed + each * pairs);
  const uncached = pairs > CACHED_PAIRS ? UNCACHED_SLOWDOWN : 1;
  const gathering = employers.filter(({ openings }) => openings > 1).length / employers.length;
  return {
    setUp: seconds(NANOSECONDS.market),
    draw: uncached * seconds(hasFixedRankings(market) ? NANOSECONDS.fixedDraw : NANOSECONDS.uncertainDraw),
    offer: uncached * (1 + gathering * (GATHERING_SLOWDOWN - 1)) * seconds(NANOSECONDS.offer),
  };
}

/** How many calls share so much work. */
export function callsFor(seconds: number, pace: Pace): number {
  const useful = pace.forcedBatches ?? Math.min(pace.mostParts, Math.floor(seconds / pace.leastSeconds));
  return Math.max(1, useful, Math.ceil(seconds / pace.longestSeconds));
}

/** The most that a study can take, if it never converges and never meets a cell twice. */
export interface Forecast {
  turns: number;
  seconds: number;
  events: number;
  /** The pace at which it stays within `events`. */
  pace: Pace;
}

/** With more pairs than this, a call can take over twice its estimate. So it is cut shorter, where the history has room. */
const [VAST_PAIRS, VAST_SLOWDOWN] = [1_000_000, 2];

export function forecast(study: Study, pace: Pace): Forecast {
  const { turns, setUps, draws, scenarios } = mostWork(study);
  const seconds = Math.max(
    ...study.markets.map(ratesOf).map(({ setUp, draw, offer }) => setUps * setUp + draws * draw + scenarios * offer),
  );
  // A turn's calls are at most `mostParts`, plus those that keep each call short.
  const room = Math.floor((HISTORY_BUDGET - turns * (EVENTS.turn + EVENTS.part)) / EVENTS.part) - 1;
  const isVast = study.markets.some(({ candidates, employers }) => candidates.length * employers.length > VAST_PAIRS);
  const shortest = Math.max(pace.longestSeconds / VAST_SLOWDOWN, seconds / Math.max(1, room));
  const longestSeconds = isVast ? Math.min(pace.longestSeconds, shortest) : pace.longestSeconds;
  const needed = turns * EVENTS.turn + EVENTS.part * Math.ceil(seconds / longestSeconds);
  const affordable = Math.floor((HISTORY_BUDGET - needed) / (EVENTS.part * turns));
  const mostParts = Math.max(1, Math.min(pace.mostParts, affordable));
  const events = needed + turns * mostParts * EVENTS.part;
  return { turns, seconds, events, pace: { ...pace, mostParts, longestSeconds } };
}

/** Refuses a study that could outgrow one execution. A laptop refuses the same ones, so it can vouch for AWS. */
export function checkSize(study: Study, pace: Pace, file: string): void {
  const { seconds, events } = forecast(study, pace);
  if (events <= HISTORY_BUDGET) return;
  const remedy = 'Lower particles, iterations or scenarios, or keep only the closest rivals and likeliest candidates.';
  throw InputError.at(
    { file },
    `could take ${Math.ceil(seconds / 3600)} core-hours to search, too much for one role. ${remedy}`,
  );
}

/** The replicates of one group that are numbered `from` up to `to`. */
export interface ResampleSpan {
  group: number;
  from: number;
  to: number;
}

/** Cuts the bootstraps of groups whose replicates take these times into calls of about equal work. */
function cutBootstrap(times: number[], replicates: number, pace: Pace): ResampleSpan[][] {
  const total = replicates * sum(times);
  const share = total / callsFor(total, pace);
  const calls: ResampleSpan[][] = [];
  let spent = 0;
  for (const [group, seconds] of times.entries()) {
    for (let k = 0; k < replicates; k++) {
      const call = Math.floor(spent / share);
      spent += seconds;
      calls[call] ??= [];
      const last = calls[call].at(-1);
      if (last?.group === group) last.to++;
      else calls[call].push({ group, from: k, to: k + 1 });
    }
  }
  return calls.filter(Boolean);
}

export interface CalibrationPlan {
  /** The calls that share the fits. */
  calls: number;
  /** For each call of the bootstrap, its spans. */
  resamples: ResampleSpan[][];
}

export function planCalibration(groups: Group[], replicates: number, pace: Pace): CalibrationPlan {
  const coarser = { ...pace, leastSeconds: pace.leastCalibrationSeconds ?? pace.leastSeconds };
  const fitting = sum(groups.map(({ decisions }) => fitSeconds(decisions)));
  const times = groups.map(({ decisions }) => replicateSeconds(decisions));
  return {
    calls: Math.min(groups.length, callsFor(fitting, coarser)),
    resamples: cutBootstrap(times, replicates, coarser),
  };
}
