import type { Settings } from '../../data-schemas/settings.ts';
import { TextColumn } from '../formats/tables/columns.ts';
import type { Table } from '../formats/tables/table.ts';
import { moneyOfOffers } from '../inputs/company/offer-pay.ts';
import { payColumnOf } from '../inputs/company/pay-basis.ts';
import { payItemsOf } from '../inputs/company/pay-items.ts';
import { Row } from '../inputs/company/rows.ts';
import { featureColumn } from '../inputs/logs/scores.ts';
import { factorOf } from '../model/requisition/pay-unit.ts';
import type { DeskJob } from './role.ts';

function setColumn(table: Table, name: string, cells: (string | null)[]): void {
  const column = new TextColumn();
  column.reserve(cells.length);
  for (const [row, cell] of cells.entries()) column.add(cell, row);
  table.columns.set(name, { header: name, position: -1, ...table.columns.get(name), column });
}

/**
 * A rate and a yearly amount differ by the job's periods in a year, so the one that is nearer to the job's pay on a
 * logarithmic scale is meant.
 */
function periodBySize(amount: number, { unit, ceiling, band, plan }: DeskJob): string | null {
  const yearly = ceiling?.amounts[plan.salary] ?? band?.max ?? 0;
  return unit.periods > 1 && amount < (yearly / factorOf(unit)) * Math.sqrt(unit.periods) ? unit.per : null;
}

/**
 * Fills in the currency and the period of each draft that gives none, from its job's own. Returns the rows whose
 * amounts are thereby read in another currency than the workspace's.
 */
export function assumeLocalPay(table: Table, jobs: DeskJob[], settings: Settings): number[] {
  const { name } = payItemsOf(settings)[0];
  const salary = featureColumn(name);
  const money = moneyOfOffers(settings);
  const filled = jobs.map((job, index) => {
    const row = new Row(table, index);
    const isUnmarked = money.writtenIn(row, payColumnOf(row, salary), settings).currency === null;
    const assumed = isUnmarked && job.unit.currency !== job.currency ? job.unit.currency : null;
    const period = table.numbers(salary)?.periods.get(index) ?? periodBySize(row.number(salary) ?? Infinity, job);
    return {
      isAssumed: assumed !== null && row.label('currency') === null,
      currency: row.label('currency') ?? assumed,
      // A factor in the settings already says what the column is paid for.
      paid_per: row.label('paid_per') ?? (settings.offers?.factors?.has(name) ? null : period),
    };
  });
  for (const column of ['currency', 'paid_per'] as const)
    setColumn(
      table,
      column,
      filled.map((one) => one[column]),
    );
  return filled.flatMap(({ isAssumed }, index) => (isAssumed ? index : []));
}
