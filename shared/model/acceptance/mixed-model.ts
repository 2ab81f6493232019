import { dot } from '../numerics/vectors.ts';
import { invert } from './cholesky.ts';
import type { Block, Design } from './design.ts';
import type { Departure } from './posterior.ts';
import type { Gaussian } from './priors.ts';

// The posterior when each offer's likelihood is normal in its logit: a linear mixed model. Only the columns that every
// offer has differ within a job, so the work for each offer covers those, and the groups' terms are handled once for a job.

/** For each offer, the normal density that stands in for its likelihood. */
export interface Sites {
  precisions: Float64Array;
  shifts: Float64Array;
}

export interface Solution {
  means: number[];
  covariance: Float64Array[];
  departures: Departure[];
}

/** The marginal posteriors of some quantities. */
export interface Marginals {
  means: Float64Array;
  variances: Float64Array;
}

interface Equations {
  lower: Float64Array[];
  right: Float64Array;
}

function sumOver(values: Float64Array, { from, to }: Block): number {
  let total = 0;
  for (let i = from; i < to; i++) total += values[i];
  return total;
}

function dotOver(left: Float64Array, right: Float64Array, from: number, to: number): number {
  let total = 0;
  for (let i = from; i < to; i++) total += left[i] * right[i];
  return total;
}

/** So many offers' columns stay in the processor's cache while every pair of them is multiplied. */
const STRETCH = 512;

/** Adds the weighted products of one column with three others, over some offers, to three places of a row. */
function addProducts(
  row: Float64Array,
  first: number,
  columns: Float64Array[],
  weighted: Float64Array,
  from: number,
  to: number,
): void {
  const last = row.length - 1;
  const a = columns[first];
  const b = columns[Math.min(first + 1, last)];
  const c = columns[Math.min(first + 2, last)];
  let withA = 0;
  let withB = 0;
  let withC = 0;
  for (let i = from; i < to; i++) {
    const value = weighted[i - from];
    withA += value * a[i];
    withB += value * b[i];
    withC += value * c[i];
  }
  row[first] += withA;
  if (first + 1 <= last) row[first + 1] += withB;
  if (first + 2 <= last) row[first + 2] += withC;
}

/** Adds every offer to the normal equations of the terms that every offer has. */
function addOffers({ columns }: Design, { precisions, shifts }: Sites, { lower, right }: Equations): void {
  const weighted = new Float64Array(STRETCH);
  for (let from = 0; from < shifts.length; from += STRETCH) {
    const to = Math.min(shifts.length, from + STRETCH);
    for (let a = 0; a < columns.length; a++) {
      const column = columns[a];
      for (let i = from; i < to; i++) weighted[i - from] = precisions[i] * column[i];
      right[a] += dotOver(shifts, column, from, to);
      for (let b = 0; b <= a; b += 3) addProducts(lower[a], b, columns, weighted, from, to);
    }
  }
}

/** Adds one job's groups to the normal equations, and integrates its departure out by the Schur complement. */
function absorb({ columns }: Design, block: Block, sites: Sites, variance: number, into: Equations): Departure {
  const { from, to, terms } = block;
  const width = columns.length;
  const ofOffers = sumOver(sites.precisions, block);
  const shift = sumOver(sites.shifts, block);
  const precision = 1 / variance + ofOffers;
  const loadings: number[] = [];
  for (let a = 0; a < terms.length; a++) {
    const cross = a < width ? dotOver(sites.precisions, columns[a], from, to) : ofOffers;
    loadings.push(cross / precision);
    // A group's column is 1, so its products with the others are their crosses. `addOffers` has added the rest.
    const net = (a < width ? 0 : precision) - cross;
    const row = into.lower[terms[a]];
    into.right[terms[a]] += (net * shift) / precision;
    for (let b = 0; b <= a; b++) row[terms[b]] += net * loadings[b];
  }
  return { offers: to - from, offset: shift / precision, variance: 1 / precision, terms, loadings };
}

/** `jobVariances` are the prior variances of the jobs' departures. */
export function solveMixedModel(design: Design, sites: Sites, priors: Gaussian[], jobVariances: number[]): Solution {
  const lower = priors.map(({ precision }, a) => new Float64Array(a + 1).fill(precision, a));
  const equations = { lower, right: Float64Array.from(priors, ({ shift }) => shift) };
  addOffers(design, sites, equations);
  const departures = design.blocks.map((block, k) => absorb(design, block, sites, jobVariances[k], equations));
  const covariance = invert(lower);
  return { means: covariance.map((row) => dot(row, equations.right)), covariance, departures };
}

/** Writes x · means and xᵀ Σ x for each offer's columns x. */
function writeSharedParts({ columns }: Design, { means, covariance }: Solution, logits: Marginals): void {
  const sums = new Float64Array(STRETCH);
  const { means: centres, variances } = logits;
  for (let from = 0; from < centres.length; from += STRETCH) {
    const to = Math.min(centres.length, from + STRETCH);
    for (let a = 0; a < columns.length; a++) {
      const column = columns[a];
      const row = covariance[a];
      sums.fill(0);
      for (let b = 0; b < a; b += 3) addColumns(sums, columns, row, b, a, from, to);
      const own = row[a];
      const mean = means[a];
      for (let i = from; i < to; i++) {
        const value = column[i];
        centres[i] = (a > 0 ? centres[i] : 0) + mean * value;
        variances[i] = (a > 0 ? variances[i] : 0) + value * (2 * sums[i - from] + own * value);
      }
    }
  }
}

/** Adds up to three columns from `first` and before `end`, each times its factor, over some offers. */
function addColumns(
  sums: Float64Array,
  columns: Float64Array[],
  factors: Float64Array,
  first: number,
  end: number,
  from: number,
  to: number,
): void {
  const a = columns[first];
  const b = columns[Math.min(first + 1, end - 1)];
  const c = columns[Math.min(first + 2, end - 1)];
  const timesA = factors[first];
  const timesB = first + 1 < end ? factors[first + 1] : 0;
  const timesC = first + 2 < end ? factors[first + 2] : 0;
  for (let i = from; i < to; i++) sums[i - from] += timesA * a[i] + timesB * b[i] + timesC * c[i];
}

/** Writes the marginal posterior of each offer's logit into `logits`, and returns that of each job's departure. */
export function findMarginals(design: Design, solution: Solution, logits: Marginals): Marginals {
  const { columns, blocks } = design;
  const { means, covariance, departures } = solution;
  const jobs = blankMarginals(blocks.length);
  writeSharedParts(design, solution, logits);
  for (let k = 0; k < blocks.length; k++) {
    const { from, to, terms } = blocks[k];
    const { offset, variance, loadings } = departures[k];
    // A departure is offset − loadings · terms, with a noise of its own. A logit adds its groups' terms and its columns'.
    let jobMean = offset;
    let jobVariance = variance;
    let addedMean = 0;
    let addedVariance = 0;
    for (let a = 0; a < terms.length; a++) {
      const row = covariance[terms[a]];
      let withDeparture = 0;
      let withGroups = 0;
      for (let b = 0; b < terms.length; b++) withDeparture -= row[terms[b]] * loadings[b];
      for (let b = columns.length; b < terms.length; b++) withGroups += row[terms[b]];
      jobMean -= loadings[a] * means[terms[a]];
      jobVariance -= loadings[a] * withDeparture;
      if (a < columns.length) {
        const column = columns[a];
        for (let i = from; i < to; i++) logits.variances[i] += 2 * (withDeparture + withGroups) * column[i];
      } else {
        addedMean += means[terms[a]];
        addedVariance += 2 * withDeparture + withGroups;
      }
    }
    jobs.means[k] = jobMean;
    jobs.variances[k] = jobVariance;
    for (let i = from; i < to; i++) {
      logits.means[i] += jobMean + addedMean;
      logits.variances[i] += jobVariance + addedVariance;
    }
  }
  return jobs;
}

export const blankMarginals = (length: number): Marginals => ({
  means: new Float64Array(length),
  variances: new Float64Array(length),
});
