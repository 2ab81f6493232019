import { groupBy } from '../collections/group-by.ts';
import { median, robustDeviation } from '../numerics/statistics.ts';

/** What a column usually is: its mean, plus a shrunk departure for each group of each grouping. */
export interface Usual {
  mean: number;
  effects: number[][];
}

/** Each offer's group, or -1 for none. */
export interface Grouping {
  size: number;
  groups: Int32Array;
}

/** Each group's mean, shrunk by the between-group variance that a one-way analysis of variance finds. */
function shrinkMeans(residuals: Float64Array, known: number[], { size, groups }: Grouping): number[] {
  const counts = new Array<number>(size).fill(0);
  const totals = new Array<number>(size).fill(0);
  let squares = 0;
  let rows = 0;
  for (const i of known) {
    if (groups[i] < 0) continue;
    counts[groups[i]]++;
    totals[groups[i]] += residuals[i];
    squares += residuals[i] ** 2;
    rows++;
  }
  const seen = counts.filter((count) => count > 0).length;
  if (seen < 2 || rows === seen) return counts.map(() => 0);
  const explained = totals.reduce((total, one, group) => total + (counts[group] && one ** 2 / counts[group]), 0);
  const within = Math.max(0, squares - explained) / (rows - seen);
  const between = (explained - seen * within) / rows;
  return totals.map((total, group) => (between > 0 && counts[group] ? total / (counts[group] + within / between) : 0));
}

/** Backfitting settles in a few passes, since a job's parts are nearly independent of one another. */
const PASSES = 3;

/** Fits the additive groupings by backfitting, and then the last one, which is nested in them, to what is left. */
export function fitUsual(values: (number | null | undefined)[], groupings: Grouping[]): Usual {
  const known = [...values.keys()].filter((i) => typeof values[i] === 'number');
  const mean = known.reduce((total, i) => total + (values[i] ?? 0), 0) / Math.max(1, known.length);
  const residuals = Float64Array.from(values, (value) => (value ?? mean) - mean);
  const effects = groupings.map(({ size }) => new Array<number>(size).fill(0));
  const refit = (k: number): void => {
    const { groups } = groupings[k];
    for (const i of known) if (groups[i] >= 0) residuals[i] += effects[k][groups[i]];
    effects[k] = shrinkMeans(residuals, known, groupings[k]);
    for (const i of known) if (groups[i] >= 0) residuals[i] -= effects[k][groups[i]];
  };
  for (let pass = 0; pass < PASSES; pass++) for (let k = 0; k < groupings.length - 1; k++) refit(k);
  refit(groupings.length - 1);
  return { mean, effects };
}

/** Huber's rule: a residual counts for at most so many robust standard deviations. Ordinary skew then hardly moves a mean. */
const HUBER_LIMIT = 2.5;

/** In log pay. A team that pays one rate to most people has no spread, and its other offers must still count. */
const LEAST_SPREAD = 0.02;

/** Returns a function that winsorizes a residual. */
export function clipperOf(residuals: number[]): (residual: number) => number {
  const limit = HUBER_LIMIT * Math.max(LEAST_SPREAD, robustDeviation(residuals) || 0);
  return (residual) => Math.min(limit, Math.max(-limit, residual));
}

/** A mistyped amount loses its pull within these rounds, since each round takes away most of what is left of it. */
const ROBUST_ROUNDS = 6;

/** The same for log pay, as Huber's M-estimate: the fit is repeated on values whose residuals are winsorized. */
export function fitUsualRobustly(values: (number | null)[], groupings: Grouping[]): Usual {
  const known = [...values.keys()].filter((i) => values[i] !== null);
  // The start is the median of each offer's job, or of all offers where a job has too few to outvote one.
  const { groups: jobs } = groupings[groupings.length - 1];
  const medianOver = (rows: number[]): number => median(rows.map((i) => values[i] ?? 0));
  const overall = medianOver(known);
  const starts = new Map(
    [...groupBy(known, (i) => jobs[i])].map(([job, rows]) => [job, rows.length > 2 ? medianOver(rows) : overall]),
  );
  let fitted = known.map((i) => starts.get(jobs[i]) ?? overall);
  for (let round = 1; ; round++) {
    const residuals = known.map((i, k) => (values[i] ?? 0) - fitted[k]);
    const [clip, winsorized] = [clipperOf(residuals), [...values]];
    for (const [k, i] of known.entries()) winsorized[i] = fitted[k] + clip(residuals[k]);
    const usual = fitUsual(winsorized, groupings);
    if (round === ROBUST_ROUNDS) return usual;
    fitted = known.map((i) =>
      usualValue(
        usual,
        groupings.map(({ groups }) => groups[i]),
      ),
    );
  }
}

/** The usual value for an offer in these groups, one for each grouping. */
export function usualValue({ mean, effects }: Usual, groups: number[]): number {
  return groups.reduce((total, group, k) => (group < 0 ? total : total + effects[k][group]), mean);
}

/** The least-squares slope of some residuals on time, shrunk toward 0 by the positive-part James–Stein factor. */
export function shrunkTrend(points: { time: number; residual: number }[]): number {
  const centre = points.reduce((total, { time }) => total + time, 0) / points.length;
  const spread = points.reduce((total, { time }) => total + (time - centre) ** 2, 0);
  const cross = points.reduce((total, { time, residual }) => total + (time - centre) * residual, 0);
  if (points.length < 3 || !(spread > 0) || cross === 0) return 0;
  const slope = cross / spread;
  const unexplained = points.reduce((total, { residual }) => total + residual ** 2, 0) - slope * cross;
  const variance = Math.max(0, unexplained) / (points.length - 2) / spread;
  return slope * Math.max(0, 1 - variance / slope ** 2);
}
