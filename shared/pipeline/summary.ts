import type { Published } from '../../data-schemas/messages.ts';
import type { NamedPackage, RunResult } from '../../data-schemas/run-result.ts';
import type { Row } from '../../data-schemas/tables.ts';
import { namedPackage } from '../results/odds.ts';
import { reportKey } from '../store/layout.ts';
import type { Store } from '../store/store.ts';
import { readRun } from './published.ts';

function withPackages<T extends { market: string }>(
  rows: T[],
  items: Row<'package_items'>[],
): (T & { package: NamedPackage })[] {
  const packages = new Map<string, typeof items>();
  for (const item of items) if (!packages.get(item.market)?.push(item)) packages.set(item.market, [item]);
  return rows.map((row) => ({ ...row, package: namedPackage(packages.get(row.market) ?? []) }));
}

const ACROSS_ROLES = ['allocation_summary', 'allocation', 'allocation_items', 'pay_checks'] as const;

/** A run's headlines, read back from what it published. */
export async function summarize(store: Store, published: Published): Promise<RunResult> {
  const { run_id } = published;
  const { manifest, tables } = await readRun(store, run_id, ['calibrations', 'recommendations', 'package_items']);
  const { calibrations, recommendations, package_items: items } = tables;
  const { account, failed_markets, warnings } = manifest;
  // A stack that runs an older release writes none of these.
  const across = 'pay_checks' in manifest.tables ? (await readRun(store, run_id, [...ACROSS_ROLES])).tables : undefined;
  return {
    ...published,
    report: reportKey(run_id),
    account,
    failed_markets,
    warnings,
    calibrations,
    recommendations: withPackages(recommendations, items),
    budget: across?.allocation_summary[0] ?? null,
    allocation: across ? withPackages(across.allocation, across.allocation_items) : [],
    pay_checks: across?.pay_checks ?? [],
  };
}
