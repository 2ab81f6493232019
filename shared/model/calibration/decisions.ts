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

/** Room for so many decisions and finalists. */
function allocate(count: number, finalists: number, hasSpread: boolean): Decisions {
  return {
    start: new Int32Array(count + 1),
    utility: new Float64Array(finalists),
    spread: hasSpread ? new Float64Array(finalists) : undefined,
    hires: new Uint8Array(count),
    round: new Float64Array(count),
    time: new Float64Array(count),
    manager: new Int32Array(count),
  };
}

/** Copies decision `d` of `all` to the place `k`, which follows those that are filled. */
function copyDecision(all: Decisions, d: number, into: Decisions, k: number): void {
  let to = into.start[k];
  for (let from = all.start[d]; from < all.start[d + 1]; from++, to++) {
    into.utility[to] = all.utility[from];
    if (into.spread && all.spread) into.spread[to] = all.spread[from];
  }
  into.start[k + 1] = to;
  into.hires[k] = all.hires[d];
  into.round[k] = all.round[d];
  into.time[k] = all.time[d];
  into.manager[k] = all.manager[d];
}

const poolSize = ({ start }: Decisions, d: number): number => start[d + 1] - start[d];

/** Copies decisions from several sets into one. Each is given as its set and its index in that set. */
export function gathered(picked: [Decisions, number][]): Decisions {
  const finalists = picked.reduce((sum, [all, d]) => sum + poolSize(all, d), 0);
  const into = allocate(
    picked.length,
    finalists,
    picked.some(([all]) => all.spread),
  );
  for (const [k, [all, d]] of picked.entries()) copyDecision(all, d, into, k);
  return into;
}

/** Some of the decisions, in the order given. */
export function subset(all: Decisions, picked: number[]): Decisions {
  const finalists = picked.reduce((sum, d) => sum + poolSize(all, d), 0);
  const into = allocate(picked.length, finalists, all.spread !== undefined);
  for (let k = 0; k < picked.length; k++) copyDecision(all, picked[k], into, k);
  return into;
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
