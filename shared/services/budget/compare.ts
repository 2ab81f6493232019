import type { RunRow } from '../../../data-schemas/tables.ts';
import { jobKey } from '../../inputs/company/job.ts';
import { groupBy } from '../../model/collections/group-by.ts';
import { sum } from '../../model/numerics/vectors.ts';
import type { AcceptanceModel } from '../../pay/offer-terms.ts';
import { costAtCeilings, type Offered, recommendedOf } from '../../results/brief.ts';
import { comparisonRow, type DeclinePrice } from '../../results/comparison-rows.ts';
import { compareText } from '../../text/labels.ts';
import { drawerOf } from '../requisitions/own-draws.ts';

/** Sets the packages that the requisitions are to be offered against their usual ones. With no requisition, there is no row. */
export function compareOffers(
  offered: Offered[],
  model: AcceptanceModel,
  price: DeclinePrice | null,
): RunRow<'advice_comparison'>[] {
  const requisitions = offered.flatMap(({ role, option }) => (role.kind === 'requisition' ? { role, option } : []));
  const jobs = [...groupBy(requisitions, ({ role }) => jobKey(role.job))]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, same], stream) => {
      const [{ role, option }] = same;
      const draw = drawerOf(model, role.job, role.reference.pay, stream);
      return {
        roles: same.length,
        openings: sum(same.map((one) => one.role.openings)),
        reference: role.reference.pay,
        usual: draw(role.usual.amounts, role.usual.declines),
        offered: draw(option.values, option.declines ?? 0),
      };
    });
  const isCut = requisitions.some(({ role, option }) => option !== recommendedOf(role));
  return jobs.length > 0 ? [{ ...comparisonRow(jobs, price, isCut), ceiling_cost: costAtCeilings(requisitions) }] : [];
}
