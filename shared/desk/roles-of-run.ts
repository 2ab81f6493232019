import type { Row, Tables } from '../../data-schemas/tables.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { withSalary } from '../model/requisition/ceiling.ts';
import { type PayPlan, packageCost } from '../model/requisition/pay.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import { unitOfRow } from '../results/local-columns.ts';
import type { DeskJob, DeskPackage, DeskRole } from './role.ts';
import { coarsePay, peerThresholds } from './thresholds.ts';

export const DESK_TABLES = ['recommendations', 'package_items', 'allocation_items', 'pay_checks'] as const;

export const deskPackage = (plan: PayPlan, amounts: number[]): DeskPackage => ({
  amounts,
  cost: packageCost(plan, amounts),
});

type JobRow = Row<'pay_checks'> | Row<'job_review'>;

/** What a row of either table says of its job. */
export function jobOfRow(
  row: JobRow,
  { plan, currency }: Pick<AcceptanceModel, 'plan' | 'currency'>,
): Omit<DeskJob, 'ceiling' | 'inPost' | 'nextLevel'> {
  const { band_min: min, band_max: max } = row;
  return {
    job: { family: row.job_family, level: row.job_level, location: row.location },
    plan,
    currency,
    unit: unitOfRow(row, currency),
    band: min !== null && max !== null ? { min, max } : null,
  };
}

/** A run's open requisitions, in the order of their ids. A market file has no desk, nor has a run before release 0.3. */
export function deskRolesOf(
  tables: Pick<Tables, (typeof DESK_TABLES)[number]>,
  model: Pick<AcceptanceModel, 'plan' | 'currency'>,
): DeskRole[] {
  const { plan } = model;
  const advice = new Map(tables.recommendations.map((row) => [row.market, row]));
  const offered = tables.allocation_items.length > 0 ? tables.allocation_items : tables.package_items;
  const itemsOf = groupBy<Row<'package_items'>, string>(offered, ({ market }) => market);
  return tables.pay_checks.flatMap((check): DeskRole[] => {
    const role = advice.get(check.market);
    if (!role?.reference_pay || check.advertise_high === null) return [];
    const { job, currency, unit, band } = jobOfRow(check, model);
    const values = new Map(itemsOf.get(check.market)?.map(({ item, value }) => [item, value]));
    const amounts = plan.items.map(({ name }) => values.get(name) ?? 0);
    const isPublished = role.reference_source === 'benchmark' || role.reference_source === 'band';
    const peers = { own: check.employee_pay, level: check.next_level, above: check.next_level_pay };
    const { inPost, nextLevel } = peerThresholds(peers, unit);
    return [
      {
        id: check.market,
        recruiter: check.recruiter,
        manager: check.manager,
        openings: role.openings,
        job,
        plan,
        currency,
        unit,
        band,
        opening: deskPackage(plan, amounts),
        isCut: check.basis === 'plan',
        ceiling: deskPackage(plan, withSalary(plan, amounts, check.advertise_high)),
        referencePay: isPublished ? role.reference_pay : coarsePay(role.reference_pay, unit),
        inPost,
        nextLevel,
      },
    ];
  });
}
