import { Matrix, pseudoInverse } from 'ml-matrix';
import { Z_95 } from '../numerics/critical-values.ts';
import { type Derivatives, covariance as invertCurvature, maximize } from '../numerics/newton.ts';
import { dot, sum } from '../numerics/vectors.ts';
import type { PayPlan } from '../requisition/pay.ts';
import type { SurveyEvidence } from './belief.ts';
import { type Coefficients, type Likelihood, likelihoodOf, type SurveyTask } from './survey-likelihood.ts';

/** The sandwich is too narrow with few respondents, so it is mixed with the model's own variance as if from so many more. */
const MODEL_RESPONDENTS = 10;

/** A spread between people is estimated from those who answered so many tasks, if there are enough of them. */
const FOR_SPREADS = { tasks: 6, respondents: 50 };

/**
 * A logit finds a typical person's worth. Where a few care much and most little, that is not the mean. This is a judgement
 * of how far they lie apart, as a share of the spread between people.
 */
const SKEW = 0.25;

/** The standard deviations of a ridge penalty. It is far too weak to be a prior, and only keeps the estimates finite. */
const RIDGE = { scale: 100, cash: 10, perk: 3 };

/** The cash worths over which the likelihood is summarised as a normal one in the logarithm. */
const PLAUSIBLE = { mean: Math.log(0.7), sd: 1 };
const LEAST_PRECISION = 0.01;

/** For each item, the widest gap between the options of any one task. */
export function gapsWithinTasks({ items }: PayPlan, tasks: SurveyTask[]): number[] {
  return items.map((_, k) =>
    tasks.reduce((widest, { options }) => {
      const amounts = options.map((option) => option[k]);
      return Math.max(widest, Math.max(...amounts) - Math.min(...amounts));
    }, 0),
  );
}

export interface WorthFit {
  coefficients: Coefficients;
  /** The positions that were estimated: the salary's, for the scale, and then those of the items that varied. */
  free: number[];
  /** Among the free positions, clustered by respondent. */
  covariance: number[][];
  /** Each respondent's likelihood at the estimates. */
  people: Likelihood[];
}

/** Maximises the likelihood by Fisher scoring. Cash that never varies counts at its face value. */
export function fitWorths(plan: PayPlan, respondents: SurveyTask[][]): WorthFit | undefined {
  const { items, salary } = plan;
  const tasks = respondents.flat();
  const gaps = gapsWithinTasks(plan, tasks);
  if (gaps[salary] === 0) return undefined;
  const free = [salary, ...[...items.keys()].filter((k) => k !== salary && gaps[k] > 0)];
  const start = items.map(({ cash }, k) => (k === salary ? 5 : Number(cash)));
  const widths = items.map(({ cash }, k) =>
    k === salary ? RIDGE.scale : cash ? RIDGE.cash : RIDGE.perk / (gaps[k] || 1),
  );
  const penalized = (at: number[]): Derivatives => {
    const { value, score, information } = likelihoodOf(plan, at, tasks);
    const pull = at.map((one, k) => (one - start[k]) / widths[k]);
    return {
      value: value - dot(pull, pull) / 2,
      gradient: score.map((one, k) => one - pull[k] / widths[k]),
      hessian: information.map((row, a) => row.map((one, b) => -one - (a === b ? widths[a] ** -2 : 0))),
    };
  };
  const { x, hessian, converged } = maximize(penalized, start, {
    lower: start.map((one, k) => (!free.includes(k) ? one : items[k].cash ? 0 : -Infinity)),
    upper: start.map((one, k) => (free.includes(k) ? Infinity : one)),
    stride: widths.map((width) => width / 10),
  });
  const inverse = invertCurvature(hessian, free);
  if (!converged || !inverse) return undefined;

  const people = respondents.map((own) => likelihoodOf(plan, x, own));
  const trust = (people.length - 1) / (people.length - 1 + MODEL_RESPONDENTS);
  const meat = free.map((a) =>
    free.map((b) => {
      const scatter = (sum(people.map(({ score }) => score[a] * score[b])) * people.length) / (people.length - 1 || 1);
      return trust * (scatter + (a === b ? widths[a] ** -2 : 0)) - (1 - trust) * hessian[a][b];
    }),
  );
  const bread = new Matrix(inverse);
  return { coefficients: x, free, covariance: bread.mmul(new Matrix(meat)).mmul(bread).to2DArray(), people };
}

/**
 * Restates an estimate of a cash worth for its logarithm, by matching moments over the plausible worths. A precise estimate
 * gets what the delta method gives. One near 0 stays finite and still says that the worth is low.
 */
function inLogarithms(worth: number, error: number): { mean: number; sd: number } {
  if (error < 0.05 * worth) return { mean: Math.log(worth), sd: error / worth };
  const points = Array.from({ length: 1201 }, (_, n) => PLAUSIBLE.mean + (n - 600) / 100);
  const logs = points.map(
    (at) => -(((at - PLAUSIBLE.mean) / PLAUSIBLE.sd) ** 2 + ((Math.exp(at) - worth) / error) ** 2) / 2,
  );
  const peak = Math.max(...logs);
  const weights = logs.map((one) => Math.exp(one - peak));
  const mean = dot(weights, points) / sum(weights);
  const variance = sum(points.map((at, n) => weights[n] * (at - mean) ** 2)) / sum(weights) + 1e-6;
  const precision = Math.max(1 / variance - PLAUSIBLE.sd ** -2, LEAST_PRECISION);
  return { mean: mean + (mean - PLAUSIBLE.mean) / PLAUSIBLE.sd ** 2 / precision, sd: precision ** -0.5 };
}

/**
 * The variance of each free coefficient between people, by the method of moments: to first order, a person's score has the
 * variance I + IΣI, where I is their information. A variance that chance could explain is null.
 */
function variancesBetween(people: Likelihood[], free: number[]): (number | null)[] {
  const sizes = free.map((k) => sum(people.map(({ information }) => information[k][k])));
  const equations = free.map((a, i) =>
    free.map((b, j) => sum(people.map(({ information }) => information[a][b] ** 2)) / sizes[i] / sizes[j]),
  );
  const excesses = people.map(({ score, information }) =>
    free.map((k, i) => (score[k] ** 2 - information[k][k]) / sizes[i]),
  );
  return pseudoInverse(new Matrix(equations))
    .to2DArray()
    .map((row, i) => {
      const parts = excesses.map((excess) => dot(row, excess));
      const total = sum(parts);
      const error = Math.sqrt(sum(parts.map((part) => (part - total / parts.length) ** 2)));
      return total > Z_95 * error ? total / sizes[i] : null;
    });
}

/**
 * What the respondents' choices say that each item is worth. It is undefined unless they show a liking for more pay,
 * since every worth is measured against that.
 */
export function fitSurvey(plan: PayPlan, respondents: SurveyTask[][]): SurveyEvidence | undefined {
  const fit = fitWorths(plan, respondents);
  if (!fit || fit.free.length < 2) return undefined;
  const { coefficients, free, covariance, people } = fit;
  const errors = free.map((_, i) => Math.sqrt(covariance[i][i]));
  if (!(coefficients[plan.salary] > Z_95 * errors[0])) return undefined;
  const patient = people.filter((_, n) => respondents[n].length >= FOR_SPREADS.tasks);
  const variances = patient.length >= FOR_SPREADS.respondents ? variancesBetween(patient, free) : undefined;
  const found = free.slice(1).map((k, n) => {
    const [at, worth, { cash }] = [n + 1, coefficients[k], plan.items[k]];
    const { mean, sd } = cash ? inLogarithms(worth, errors[at]) : { mean: worth, sd: errors[at] };
    // A cash worth is taken to be lognormal between people, which says nothing where its mean may be 0.
    const variance = !cash || worth > Z_95 * errors[at] ? variances?.[at] : null;
    const spread = variance ? Math.sqrt(cash ? Math.log1p(variance / worth ** 2) : variance) : null;
    return { at, mean, stretch: sd / errors[at], spread };
  });
  return {
    items: free.slice(1),
    estimates: found.map(({ mean }) => mean),
    covariance: found.map((a) =>
      found.map((b) => covariance[a.at][b.at] * a.stretch * b.stretch + (a === b ? (SKEW * (a.spread ?? 0)) ** 2 : 0)),
    ),
    spreads: found.map(({ spread }) => spread),
    respondents: respondents.length,
  };
}
