import { MARKET_TEXT_FIELDS, marketFile } from '../../../data-schemas/market.ts';
import type { Result } from '../../../data-schemas/tables.ts';
import { readDocument } from '../../formats/document.ts';
import type { Source } from '../../formats/source.ts';
import type { Market } from '../../model/market.ts';
import type { PackageOption, RoleBrief } from '../../results/brief.ts';
import { aimPhrase } from '../../results/grounds.ts';
import type { Advice } from '../../results/role-rows.ts';
import { marketName } from '../../store/layout.ts';

/** What a market file says of its role beside what is searched. The search's cache does not depend on it. */
export type MarketTerms = Pick<RoleBrief, 'market' | 'job' | 'priority' | 'items' | 'salary'>;

export async function readMarketTerms(file: Source, { items, salary }: Market): Promise<MarketTerms> {
  const { value } = await readDocument(file, marketFile, MARKET_TEXT_FIELDS);
  return {
    market: marketName(file.name),
    job: { family: value.job_family ?? null, level: value.job_level ?? null, location: value.location ?? null },
    priority: value.priority ?? 1,
    items: items.map(({ name, type, cost }) => ({ item: name, type, unitCost: cost })),
    salary,
  };
}

function optionOf(row: Result<'recommendations'> | Result<'frontier'>, items: { value: number }[]): PackageOption {
  return {
    cost: row.cost,
    values: items.map(({ value }) => value),
    expectedUtility: row.expected_utility,
    hireProbability: row.hire_probability,
    expectedHires: row.expected_hires,
    accept: null,
    extrapolated: null,
    declines: null,
  };
}

/** A market's options are its recommendation and the cheaper points of its frontier. */
export function marketBrief(terms: MarketTerms, advice: Advice): RoleBrief {
  const [row] = advice.recommendations;
  const itemsAt = (point: number): { value: number }[] => advice.frontier_items.filter((one) => one.point === point);
  const cheaper = advice.frontier.filter(({ cost, recommended }) => cost < row.cost && !recommended);
  return {
    ...terms,
    kind: 'market',
    target: row.target,
    openings: row.openings,
    options: [...cheaper.map((one) => optionOf(one, itemsAt(one.point))), optionOf(row, advice.package_items)],
    goal: aimPhrase(row),
  };
}
