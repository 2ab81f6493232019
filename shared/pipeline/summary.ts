import type { Published } from '../../data-schemas/messages.ts';
import type { NamedPackage, RoleSummary, RunResult } from '../../data-schemas/run-result.ts';
import type { Row } from '../../data-schemas/tables.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { toLocal } from '../model/requisition/pay-unit.ts';
import { FIRST_PAGE_TABLES, firstPageOf } from '../results/first-page.ts';
import { unitColumns } from '../results/local-columns.ts';
import { namedPackage } from '../results/odds.ts';
import {
  bandPosition,
  describeTotal,
  jobTitle,
  marketRatio,
  type OfferLine,
  salaryChange,
  totalCost,
} from '../results/offer.ts';
import { reportKey, workbookKey } from '../store/layout.ts';
import type { Store } from '../store/store.ts';
import { readRun } from './published.ts';

function withPackages<T extends { market: string }>(
  rows: T[],
  items: Row<'package_items'>[],
): (T & { package: NamedPackage })[] {
  const packages = groupBy(items, ({ market }) => market);
  return rows.map((row) => ({ ...row, package: namedPackage(packages.get(row.market) ?? []) }));
}

function roleSummary(line: OfferLine, ceiling_salary: number | null): RoleSummary {
  const { market, openings, offer, flags } = line;
  return {
    market,
    kind: line.kind,
    job: jobTitle(line),
    openings,
    package: Object.fromEntries(
      offer.items.map(({ item, value, unit }) => [item, unit === 'switch' ? value === 1 : value]),
    ),
    cost: offer.cost,
    probability_of: line.chanceOf,
    probability: offer.chance,
    probability_low: offer.low,
    probability_high: offer.high,
    band_position: bandPosition(line),
    market_ratio: marketRatio(line),
    flags,
    ceiling_salary,
    usual_salary: line.usualSalary,
    salary_change: salaryChange(line),
    ...unitColumns(offer.items[0].paidIn),
    local_package: Object.fromEntries(
      offer.items.flatMap(({ item, value, paidIn }) => (paidIn ? [[item, toLocal(value, paidIn)]] : [])),
    ),
  };
}

/** A run's headlines, read back from what it published. */
export async function summarize(store: Store, { lost, ...published }: Published): Promise<RunResult> {
  const { run_id } = published;
  const run = await readRun(store, run_id, [...FIRST_PAGE_TABLES, 'negotiation']);
  const { tables } = run;
  const { account, failed_markets, warnings, warning_codes } = run.manifest;
  const { currency, budget, lines, trackRecord, comparison } = firstPageOf(run);
  const ceilings = new Map(tables.pay_checks.map(({ market, advertise_high }) => [market, advertise_high]));
  const [advice] = tables.advice_comparison;
  return {
    ...published,
    report: reportKey(run_id),
    workbook: workbookKey(run_id),
    account,
    failed_markets,
    warnings: [...(lost?.warnings ?? []), ...warnings],
    warning_codes: [...(lost?.warning_codes ?? []), ...warning_codes],
    calibrations: tables.calibrations,
    recommendations: withPackages(tables.recommendations, tables.package_items),
    budget: tables.allocation_summary[0] ?? null,
    allocation: withPackages(tables.allocation, tables.allocation_items),
    pay_checks: tables.pay_checks,
    advice_comparison: tables.advice_comparison[0] ?? null,
    spend_frontier: tables.spend_frontier,
    decline_delays: tables.decline_delays[0] ?? null,
    negotiation: tables.negotiation,
    summary: {
      currency,
      total_cost: totalCost(lines),
      ceiling_cost: advice?.ceiling_cost
        ? tidy(advice.ceiling_cost + totalCost(lines.filter(({ kind }) => kind === 'market')))
        : null,
      total_budget: budget,
      backtest: trackRecord && `${trackRecord.headline}. ${trackRecord.verdict}`,
      roles: lines.map((line) => roleSummary(line, ceilings.get(line.market) ?? null)),
      comparison,
      rates: describeTotal(lines, currency),
    },
  };
}
