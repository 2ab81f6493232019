import { medianInPlace } from '../numerics/order-statistic.ts';
import { mean, robustDeviation } from '../numerics/statistics.ts';

/** What a column usually is: its mean, plus a shrunk departure for each group of each grouping. */
export interface Usual {
  mean: number;
  effects: number[][];
}

/** How the offers are grouped. A column has a value for each offer, which is NaN where it is unknown. */
export interface Groupings {
  /** The number of groups in each grouping. The last grouping is the jobs, which are nested in the others. */
  sizes: number[];
  /** Each job's offers, and its group in each grouping, or -1 for none. */
  jobs: { from: number; to: number; groups: number[] }[];
}

/** All that the fit needs of each job's known values: their number, their mean, and their squares about that. */
interface JobMoments {
  counts: Float64Array;
  means: Float64Array;
  squares: Float64Array;
}

function momentsOf(values: Float64Array, { jobs }: Groupings): JobMoments {
  const [counts, means, squares] = [0, 1, 2].map(() => new Float64Array(jobs.length));
  for (let j = 0; j < jobs.length; j++) {
    const { from, to } = jobs[j];
    let count = 0;
    let total = 0;
    for (let i = from; i < to; i++) {
      if (Number.isNaN(values[i])) continue;
      count++;
      total += values[i];
    }
    counts[j] = count;
    means[j] = count && total / count;
    for (let i = from; i < to; i++) squares[j] += (values[i] - means[j]) ** 2 || 0;
  }
  return { counts, means, squares };
}

/** Each group's mean, shrunk by the between-group variance that a one-way analysis of variance finds. */
function shrinkMeans(residuals: JobMoments, { sizes, jobs }: Groupings, k: number): number[] {
  const [counts, totals] = [new Float64Array(sizes[k]), new Float64Array(sizes[k])];
  let squares = 0;
  let rows = 0;
  for (let j = 0; j < jobs.length; j++) {
    const group = jobs[j].groups[k];
    if (group < 0) continue;
    const total = residuals.counts[j] * residuals.means[j];
    counts[group] += residuals.counts[j];
    totals[group] += total;
    squares += residuals.squares[j] + total * residuals.means[j];
    rows += residuals.counts[j];
  }
  let seen = 0;
  let explained = 0;
  for (let group = 0; group < counts.length; group++) {
    if (counts[group] === 0) continue;
    seen++;
    explained += totals[group] ** 2 / counts[group];
  }
  const within = Math.max(0, squares - explained) / (rows - seen);
  const between = seen < 2 || rows === seen ? 0 : (explained - seen * within) / rows;
  const effects: number[] = [];
  for (let group = 0; group < counts.length; group++)
    effects.push(between > 0 && counts[group] > 0 ? totals[group] / (counts[group] + within / between) : 0);
  return effects;
}

/** Backfitting settles in a few passes, since a job's parts are nearly independent of one another. */
const PASSES = 3;

/** Fits the additive groupings by backfitting, and then the last one, which is nested in them, to what is left. */
export function fitUsual(values: Float64Array, groupings: Groupings): Usual {
  const { sizes, jobs } = groupings;
  const residuals = momentsOf(values, groupings);
  const { counts, means } = residuals;
  let [known, total] = [0, 0];
  for (let j = 0; j < jobs.length; j++) {
    known += counts[j];
    total += counts[j] * means[j];
  }
  const overall = total / Math.max(1, known);
  for (let j = 0; j < jobs.length; j++) means[j] -= overall;
  const effects: number[][] = [];
  const addEffects = (k: number, sign: number): void => {
    for (let j = 0; j < jobs.length; j++) if (jobs[j].groups[k] >= 0) means[j] += sign * effects[k][jobs[j].groups[k]];
  };
  const refit = (k: number): void => {
    if (k < effects.length) addEffects(k, 1);
    effects[k] = shrinkMeans(residuals, groupings, k);
    addEffects(k, -1);
  };
  for (let pass = 0; pass < PASSES; pass++) for (let k = 0; k < sizes.length - 1; k++) refit(k);
  refit(sizes.length - 1);
  return { mean: overall, effects };
}

/** Each offer's value less its job's. */
export function residualsOf(values: Float64Array, { jobs }: Groupings, ofJobs: number[]): Float64Array {
  const residuals = new Float64Array(values.length);
  for (let j = 0; j < jobs.length; j++)
    for (let i = jobs[j].from; i < jobs[j].to; i++) residuals[i] = values[i] - ofJobs[j];
  return residuals;
}

/** A copy without the unknown values. */
export function knownOf(values: Float64Array): Float64Array {
  const known = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) known[count++] = values[i];
  return known.subarray(0, count);
}

/** Huber's rule: a residual counts for at most so many robust standard deviations. Ordinary skew then hardly moves a mean. */
const HUBER_LIMIT = 2.5;

/** In log pay. A team that pays one rate to most people has no spread, and its other offers must still count. */
const LEAST_SPREAD = 0.02;

/** Winsorizes residuals in place. */
export function winsorize(residuals: Float64Array): Float64Array {
  const limit = HUBER_LIMIT * Math.max(LEAST_SPREAD, robustDeviation(knownOf(residuals)) || 0);
  for (let i = 0; i < residuals.length; i++) residuals[i] = Math.min(limit, Math.max(-limit, residuals[i]));
  return residuals;
}

/** A mistyped amount loses its pull within these rounds, since each round takes away most of what is left of it. */
const ROBUST_ROUNDS = 6;

/** The same for log pay, as Huber's M-estimate: the fit is repeated on values whose residuals are winsorized. */
export function fitUsualRobustly(values: Float64Array, groupings: Groupings): Usual {
  // The start is the median of each offer's job, or of all offers where a job has too few to outvote one.
  const overall = medianInPlace(knownOf(values));
  let fitted = groupings.jobs.map(({ from, to }) => {
    const own = to - from > 2 ? knownOf(values.subarray(from, to)) : null;
    return own && own.length > 2 ? medianInPlace(own) : overall;
  });
  for (let round = 1; ; round++) {
    const clipped = winsorize(residualsOf(values, groupings, fitted));
    const winsorized = residualsOf(
      clipped,
      groupings,
      fitted.map((value) => -value),
    );
    const usual = fitUsual(winsorized, groupings);
    if (round === ROBUST_ROUNDS) return usual;
    fitted = usualOfJobs(usual, groupings);
  }
}

/** The usual value for an offer in these groups, one for each grouping. */
export function usualValue(usual: Usual, groups: number[]): number {
  let total = usual.mean;
  for (let k = 0; k < groups.length; k++) if (groups[k] >= 0) total += usual.effects[k][groups[k]];
  return total;
}

export const usualOfJobs = (usual: Usual, { jobs }: Groupings): number[] =>
  jobs.map(({ groups }) => usualValue(usual, groups));

/** The least-squares slope of some residuals on time, shrunk toward 0 by the positive-part James–Stein factor. */
export function shrunkTrend(times: Float64Array, residuals: Float64Array): number {
  const centre = mean(times);
  let [spread, cross, squares] = [0, 0, 0];
  for (let i = 0; i < times.length; i++) {
    spread += (times[i] - centre) ** 2;
    cross += (times[i] - centre) * residuals[i];
    squares += residuals[i] ** 2;
  }
  if (times.length < 3 || !(spread > 0) || cross === 0) return 0;
  const slope = cross / spread;
  const variance = Math.max(0, squares - slope * cross) / (times.length - 2) / spread;
  return slope * Math.max(0, 1 - variance / slope ** 2);
}
