import type { RunRow } from '../../data-schemas/tables.ts';
import type { Interval } from '../model/numerics/credible-interval.ts';
import { tidy } from '../model/numerics/tidy.ts';
import {
  type Change,
  compareWithUsual,
  costOfFilling,
  declinesInFilling,
  type Openings,
} from '../model/requisition/comparison.ts';

/** What one decline counts for, and whether the goal says so or the team's usual spend implies it. */
export interface DeclinePrice {
  price: number;
  source: 'goal' | 'usual_spend';
}

const columnsOf = <Name extends string>(name: Name, { mean, low, high }: Interval) =>
  ({ [name]: mean, [`${name}_low`]: low, [`${name}_high`]: high }) as Record<
    Name | `${Name}_${'low' | 'high'}`,
    number
  >;

/** `jobs` has an entry for each job that is open. */
export function comparisonRow(
  jobs: (Change & { roles: number })[],
  priced: DeclinePrice | null,
  isCut: boolean,
): Omit<RunRow<'advice_comparison'>, 'ceiling_cost'> {
  const found = compareWithUsual(jobs, priced?.price ?? null);
  const count = (of: (job: (typeof jobs)[number]) => number): number => jobs.reduce((total, job) => total + of(job), 0);
  return {
    roles: count(({ roles }) => roles),
    openings: count(({ openings }) => openings),
    roles_raised: count(({ roles, offered, usual }) => (offered.cost > usual.cost ? roles : 0)),
    roles_lowered: count(({ roles, offered, usual }) => (offered.cost < usual.cost ? roles : 0)),
    basis: isCut ? 'plan' : 'recommendation',
    usual_cost: tidy(found.usualCost),
    cost: tidy(found.cost),
    ...columnsOf('usual_declines', found.usualDeclines),
    ...columnsOf('expected_declines', found.declines),
    ...columnsOf('declines_change', found.change),
    decline_price: priced?.price ?? null,
    decline_price_source: priced?.source ?? null,
    ...(found.gain ? columnsOf('gain', found.gain) : { gain: null, gain_low: null, gain_high: null }),
  };
}

/** `levels` come by rising spend. */
export function spendFrontierRows(levels: { spend: number; jobs: Openings[] }[]): RunRow<'spend_frontier'>[] {
  const points = levels.map(({ spend, jobs }) => ({
    spend,
    cost: tidy(costOfFilling(jobs)),
    ...columnsOf('expected_declines', declinesInFilling(jobs)),
  }));
  return points.map((point, k) => {
    const before = points[k - 1] ?? point;
    const avoided = before.expected_declines - point.expected_declines;
    return { ...point, cost_per_decline_avoided: avoided > 0 ? (point.cost - before.cost) / avoided : null };
  });
}
