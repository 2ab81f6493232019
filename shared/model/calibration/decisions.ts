import { TIE } from '../choice.ts';

/** The decisions of one employer and job level, oldest first. Each has at least one hire and one finalist passed over. */
export interface Decisions {
  /** Decision `d` holds `utility[start[d]]` up to `utility[start[d + 1]]`, its hires first. */
  start: Int32Array;
  utility: Float64Array;
  hires: Uint8Array;
  round: Float64Array;
  /** Milliseconds since 1970, or NaN where the log has no dates. */
  time: Float64Array;
  /** A number for each manager, or -1 where the log names none. */
  manager: Int32Array;
  /** Where ratings are missing, `utility` holds its expected value, and this its standard deviation. */
  spread?: Float64Array;
}

/** The decisions of one employer at one job level, or of a pool of them. */
export interface Group {
  employer: string | null;
  jobLevel: string | null;
  decisions: Decisions;
  /** The managers' names, indexed by their numbers. */
  managers: string[];
  nextRound: number;
  /** For a group too small to fit alone, this is the index of the pool that markets use instead. */
  fallback?: number;
  /** For a pool: whose decisions it holds. */
  pool?: 'employer' | 'all';
}

/** Copies decisions from several sets into one. Each is given as its set and its index in that set. */
export function gathered(picked: [Decisions, number][]): Decisions {
  const start = new Int32Array(picked.length + 1);
  for (const [k, [all, d]] of picked.entries()) start[k + 1] = start[k] + all.start[d + 1] - all.start[d];
  const utility = new Float64Array(start[picked.length]);
  const spread = picked.some(([all]) => all.spread) ? new Float64Array(utility.length) : undefined;
  for (const [k, [all, d]] of picked.entries()) {
    for (let from = all.start[d], to = start[k]; to < start[k + 1]; from++, to++) {
      utility[to] = all.utility[from];
      if (spread && all.spread) spread[to] = all.spread[from];
    }
  }
  return {
    start,
    utility,
    spread,
    hires: Uint8Array.from(picked, ([all, d]) => all.hires[d]),
    round: Float64Array.from(picked, ([all, d]) => all.round[d]),
    time: Float64Array.from(picked, ([all, d]) => all.time[d]),
    manager: Int32Array.from(picked, ([all, d]) => all.manager[d]),
  };
}

/** Some of the decisions, in the order given. */
export function subset(all: Decisions, picked: number[]): Decisions {
  return gathered(picked.map((d) => [all, d]));
}

/** Computes the log-probability of a decision's hires under uniformly random choice. */
export function logProbabilityAtRandom({ start, hires }: Decisions, d: number): number {
  let log = 0;
  for (let k = 0; k < hires[d]; k++) log += Math.log((k + 1) / (start[d + 1] - start[d] - k));
  return log;
}

/** Ranks the weakest hire: 1 plus the number of rejected finalists with a higher utility. */
export function rankOfChosen({ start, utility, hires }: Decisions, d: number): number {
  let weakest = Infinity;
  for (let k = start[d]; k < start[d] + hires[d]; k++) weakest = Math.min(weakest, utility[k]);
  let rank = 1;
  for (let k = start[d] + hires[d]; k < start[d + 1]; k++) if (utility[k] - weakest > TIE) rank++;
  return rank;
}

export function rationalShare(decisions: Decisions): number {
  let best = 0;
  for (let d = 0; d < decisions.hires.length; d++) if (rankOfChosen(decisions, d) === 1) best++;
  return best / decisions.hires.length;
}

/** Whether every decision hired its best finalists. */
export function isPerfectlySeparated(decisions: Decisions): boolean {
  for (let d = 0; d < decisions.hires.length; d++) if (rankOfChosen(decisions, d) > 1) return false;
  return true;
}

export function roundRange(rounds: Float64Array): { first: number; last: number } {
  let first = Infinity;
  let last = -Infinity;
  for (let k = 0; k < rounds.length; k++) {
    if (rounds[k] < first) first = rounds[k];
    if (rounds[k] > last) last = rounds[k];
  }
  return { first, last };
}
