import { FACTORS, type Factor, type JobLabels } from '../acceptance/observations.ts';
import { groupBy } from '../collections/group-by.ts';
import { rowsByJob } from '../collections/per-job.ts';
import { orderStatistic } from '../numerics/order-statistic.ts';
import { tidy } from '../numerics/tidy.ts';
import { sum } from '../numerics/vectors.ts';
import type { PackageSpace } from './package-space.ts';
import { amountsOf, defaultStep, type PayPlan, valueAt, yearlyValue } from './pay.ts';

/** What one past offer held. Null is unknown. */
export interface PastPackage {
  job: JobLabels;
  reference: number | null;
  amounts: (number | null)[];
}

/**
 * For each set of like jobs, each item's median. It is a share for an item that is one. Other cash is relative to
 * reference pay, unless the set is a single job.
 */
export type UsualPackages = Record<string, number[]>;

/** Fewer offers than this do not show what a job usually gets. */
const ENOUGH_OFFERS = 3;

/** The parts that like jobs share, the most alike first. Equity and bonuses follow the level more than the family. */
const LIKENESS: Factor[][] = [[...FACTORS], ['family', 'level'], ['level'], ['family'], []];

/** A share is kept to a tenth of a percent. */
const SHARE_STEP = 0.001;

const keyOfSet = (likeness: number, job: JobLabels): string =>
  JSON.stringify([likeness, ...LIKENESS[likeness].map((part) => job[part])]);

/** The lower median is a value that was really offered. */
function lowerMedian(values: Float64Array, jobs: number[][]): number {
  const known = new Float64Array(sum(jobs.map(({ length }) => length)));
  let count = 0;
  for (const rows of jobs) for (const i of rows) if (Number.isFinite(values[i])) known[count++] = values[i];
  return count > 0 ? orderStatistic(known.subarray(0, count), (count - 1) >> 1) : 0;
}

const roundTo = (value: number, step: number): number => tidy(Math.round(tidy(value / step)) * step);

/** Each item's value in each offer, as a set of one job or of several takes it. */
function columnsOf({ items }: PayPlan, past: PastPackage[], sameJob: boolean): Float64Array[] {
  return items.map(({ cash, shareOf }, k) => {
    const values = new Float64Array(past.length);
    for (let i = 0; i < past.length; i++) {
      const { amounts, reference } = past[i];
      const divisor = shareOf !== null ? amounts[shareOf] : cash && !sameJob ? reference : 1;
      values[i] = (amounts[k] ?? Number.NaN) / (divisor ?? Number.NaN);
    }
    return values;
  });
}

export function tabulateUsualPackages(plan: PayPlan, past: PastPackage[]): UsualPackages {
  const usual: UsualPackages = {};
  const jobs = rowsByJob(past);
  const [ofOneJob, ofSeveral] = [true, false].map((sameJob) => columnsOf(plan, past, sameJob));
  for (const [likeness, shared] of LIKENESS.entries()) {
    const sets = groupBy(jobs, ({ job }) => keyOfSet(likeness, job));
    for (const key of [...sets.keys()].sort()) {
      const rows = (sets.get(key) ?? []).map((one) => one.rows);
      if (sum(rows.map(({ length }) => length)) >= ENOUGH_OFFERS || shared.length === 0)
        usual[key] = (likeness === 0 ? ofOneJob : ofSeveral).map((values) => lowerMedian(values, rows));
    }
  }
  return usual;
}

/** For each item, the median among the past offers most like the job. With no past offers, it is 0. */
export function usualValues(plan: PayPlan, usual: UsualPackages, job: JobLabels, reference: number): number[] {
  const likeness = LIKENESS.findIndex((_, k) => keyOfSet(k, job) in usual);
  return plan.items.map(({ cash, shareOf, step }, k) => {
    const median = likeness < 0 ? 0 : usual[keyOfSet(likeness, job)][k];
    if (shareOf !== null) return roundTo(median, step ?? SHARE_STEP);
    if (likeness === 0 || !cash) return median;
    return roundTo(reference * median, step ?? plan.items[plan.salary].step ?? defaultStep(reference));
  });
}

/** The values of a job's usual package: its usual other items, and the salary on a step that makes up its usual yearly value. */
export function usualPackage({ plan, salaries }: PackageSpace, others: number[], value: number): number[] {
  const valueWith = (salary: number): number => yearlyValue(plan, amountsOf(plan, others.with(plan.salary, salary)));
  const salary = ((value - valueWith(0)) * value) / (valueWith(value) - valueWith(0));
  const step = Math.max(
    Math.round((salary - salaries.first) / salaries.step),
    Math.floor(-salaries.first / salaries.step) + 1,
  );
  return others.with(plan.salary, valueAt(salaries, step));
}
