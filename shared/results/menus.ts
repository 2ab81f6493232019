import type { Row } from '../../data-schemas/tables.ts';
import { jobKey } from '../inputs/company/job.ts';
import { groupBy } from '../model/collections/group-by.ts';
import type { Offer, OfferLine } from './offer.ts';

/** One job's menu. Its first package is the recommendation. */
export interface Menu {
  /** The job's roles. */
  lines: OfferLine[];
  packages: Offer[];
}

/** The menu of each job that has one, from the rows of `menu_items` and the roles' lines. */
export function menusOf(rows: Row<'menu_items'>[], lines: OfferLine[]): Menu[] {
  const byMarket = groupBy(rows, ({ market }) => market);
  const jobs = groupBy(
    lines.filter(({ market }) => byMarket.has(market)),
    ({ job }) => jobKey(job),
  );
  return [...jobs.values()].map((same) => {
    const [{ market, offer }] = same;
    const options = groupBy(byMarket.get(market) ?? [], ({ option }) => option);
    const packages = [...options.values()].map((items) => ({
      items: offer.items.map((item, k) => ({ ...item, value: items[k].value })),
      cost: items[0].package_cost,
      chance: items[0].accept_probability,
      low: items[0].accept_probability_low,
      high: items[0].accept_probability_high,
    }));
    return { lines: same, packages };
  });
}
