import type { Published } from '../../data-schemas/messages.ts';
import type { RunResult } from '../../data-schemas/run-result.ts';
import { namedPackage } from '../results/odds.ts';
import { reportKey } from '../store/layout.ts';
import type { Store } from '../store/store.ts';
import { readRun } from './published.ts';

/** A run's headlines, read back from what it published. */
export async function summarize(store: Store, published: Published): Promise<RunResult> {
  const { run_id } = published;
  const { manifest, tables } = await readRun(store, run_id, ['calibrations', 'recommendations', 'package_items']);
  const { calibrations, recommendations, package_items: items } = tables;
  const { account, failed_markets, warnings } = manifest;
  const packages = new Map<string, typeof items>();
  for (const item of items) if (!packages.get(item.market)?.push(item)) packages.set(item.market, [item]);
  return {
    ...published,
    report: reportKey(run_id),
    account,
    failed_markets,
    warnings,
    calibrations,
    recommendations: recommendations.map((row) => ({
      ...row,
      package: namedPackage(packages.get(row.market) ?? []),
    })),
  };
}
