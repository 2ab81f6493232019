import type { PayBand } from '../../inputs/company/records.ts';
import { type JobProblem, type PricedPackage, searchPackages } from '../../model/requisition/package-search.ts';
import { type Steps, stepsWithin, valueAt } from '../../model/requisition/pay.ts';

/** What keeps a job's salary down. */
export interface Hold {
  by: 'band' | 'employees_limit';
  /** The higher of the usual salary and the goal's choice with neither limit. Null if the goal knows no bound. */
  wanted: number | null;
  /** The salary that the band's top must reach to hold nothing back. It is 0 where no move would help. */
  topNeeded: number;
}

/** A goal that would pay this many times the usual salary and the band's top is taken to know no bound. */
const FAR = 2;

const topOf = (salaries: Steps): number => valueAt(salaries, salaries.count - 1);

/** The same steps, up to another top. */
const upTo = ({ first, step }: Steps, max: number): Steps =>
  stepsWithin({ min: first, max: Math.max(first, max) }, step, first);

/** `limit` is that of `employees.limit`, and `best` the goal's choice under it and the band. */
export function holdOn(problem: JobProblem, best: PricedPackage, band: PayBand | null, limit: number): Hold | null {
  if (!band && limit === Infinity) return null;
  const { space } = problem;
  const salaryOf = ({ values }: PricedPackage): number => values[space.plan.salary];
  const allowed = space.plan.items[space.plan.salary].max ?? Infinity;
  const usual = Math.min(
    salaryOf(problem.usual),
    topOf(upTo(space.salaries, Math.min(allowed, FAR * salaryOf(problem.usual)))),
  );
  const far = FAR * Math.max(usual, band?.max ?? salaryOf(best));
  const salaries = upTo(space.salaries, Math.min(far, allowed));
  const chosen = salaryOf(searchPackages({ ...problem, space: { ...space, salaries } }));
  const top = topOf(space.salaries);
  if (Math.max(usual, chosen) <= top) return null;

  const isBoundless = far < allowed && chosen === topOf(salaries);
  const wanted = isBoundless ? null : Math.max(usual, chosen);
  const withinLimit = topOf(upTo(salaries, Math.min(limit, topOf(salaries))));
  if (withinLimit <= top) return { by: 'employees_limit', wanted, topNeeded: 0 };
  if (!band) return null;
  const needed = wanted ?? (limit < far ? limit : usual);
  return { by: 'band', wanted, topNeeded: Math.min(needed, withinLimit) };
}
