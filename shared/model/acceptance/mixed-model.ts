import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { dot } from '../numerics/vectors.ts';
import type { Block, Design } from './design.ts';
import type { Departure } from './posterior.ts';
import type { Gaussian } from './priors.ts';

// The posterior when each offer's likelihood is normal in its logit: a linear mixed model.

/** For each offer, the normal density that stands in for its likelihood. */
export interface Sites {
  precisions: Float64Array;
  shifts: Float64Array;
}

export interface Solution {
  means: number[];
  covariance: number[][];
  departures: Departure[];
}

/** The marginal posteriors of some quantities. */
export interface Marginals {
  means: Float64Array;
  variances: Float64Array;
}

/** Writes an offer's columns for its block's terms into `row`. The groups' columns keep the 1 that they hold. */
function loadRow({ columns, width }: Design, offer: number, row: Float64Array): void {
  for (let a = 0; a < width; a++) row[a] = columns[offer * width + a];
}

/** Adds one job to the normal equations, with its departure integrated out by the Schur complement. */
function absorb(design: Design, block: Block, sites: Sites, variance: number, into: Equations): Departure {
  const { from, to, terms } = block;
  const size = terms.length;
  const row = new Float64Array(size).fill(1);
  const squares = new Float64Array(size * size);
  const [cross, right] = [new Float64Array(size), new Float64Array(size)];
  let [precision, shift] = [1 / variance, 0];
  for (let i = from; i < to; i++) {
    loadRow(design, i, row);
    precision += sites.precisions[i];
    shift += sites.shifts[i];
    for (let a = 0; a < size; a++) {
      const weighted = sites.precisions[i] * row[a];
      cross[a] += weighted;
      right[a] += sites.shifts[i] * row[a];
      for (let b = 0; b <= a; b++) squares[a * size + b] += weighted * row[b];
    }
  }
  for (let a = 0; a < size; a++) {
    into.right[terms[a]] += right[a] - (cross[a] * shift) / precision;
    for (let b = 0; b <= a; b++)
      into.lower[terms[a]][terms[b]] += squares[a * size + b] - (cross[a] * cross[b]) / precision;
  }
  const loadings = Array.from(cross, (value) => value / precision);
  return { offers: to - from, offset: shift / precision, variance: 1 / precision, terms, loadings };
}

interface Equations {
  lower: Float64Array[];
  right: number[];
}

/** The Cholesky decomposition of the symmetric matrix that has this lower triangle. */
export function choleskyOf(lower: ArrayLike<number>[]): CholeskyDecomposition {
  return new CholeskyDecomposition(lower.map((_, a) => lower.map((_, b) => (b <= a ? lower[a][b] : lower[b][a]))));
}

/** `jobVariances` are the prior variances of the jobs' departures. */
export function solveMixedModel(design: Design, sites: Sites, priors: Gaussian[], jobVariances: number[]): Solution {
  const equations = { lower: priors.map((_, a) => new Float64Array(a + 1)), right: priors.map(({ shift }) => shift) };
  for (const [a, { precision }] of priors.entries()) equations.lower[a][a] = precision;
  const departures = design.blocks.map((block, k) => absorb(design, block, sites, jobVariances[k], equations));
  const covariance = choleskyOf(equations.lower).solve(Matrix.eye(design.size)).to2DArray();
  return { means: covariance.map((row) => dot(row, equations.right)), covariance, departures };
}

/** The marginal posterior of each offer's logit, and of each job's departure. */
export function marginalsOf(design: Design, solution: Solution): { logits: Marginals; jobs: Marginals } {
  const blank = (length: number): Marginals => ({
    means: new Float64Array(length),
    variances: new Float64Array(length),
  });
  const [logits, jobs] = [blank(design.observations.length), blank(design.blocks.length)];
  for (const [k, { from, to, terms }] of design.blocks.entries()) {
    const { offset, variance, loadings } = solution.departures[k];
    const size = terms.length;
    const means = terms.map((term) => solution.means[term]);
    const covariance = new Float64Array(size * size);
    for (let a = 0; a < size; a++)
      for (let b = 0; b <= a; b++) covariance[a * size + b] = solution.covariance[terms[a]][terms[b]];
    const [row, net] = [new Float64Array(size), new Float64Array(size)];
    const record = (into: Marginals, at: number): void => {
      let [mean, spread] = [offset, variance];
      for (let a = 0; a < size; a++) {
        net[a] = row[a] - loadings[a];
        let earlier = 0;
        for (let b = 0; b < a; b++) earlier += covariance[a * size + b] * net[b];
        mean += net[a] * means[a];
        spread += net[a] * (2 * earlier + covariance[a * size + a] * net[a]);
      }
      into.means[at] = mean;
      into.variances[at] = spread;
    };
    record(jobs, k);
    row.fill(1);
    for (let i = from; i < to; i++) {
      loadRow(design, i, row);
      record(logits, i);
    }
  }
  return { logits, jobs };
}
