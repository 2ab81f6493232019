import type { Settings } from '../../../data-schemas/settings.ts';
import { codesOf } from '../../formats/tables/currency.ts';
import { median } from '../../model/numerics/statistics.ts';
import { warning } from '../../warnings/warning.ts';
import { middleOf, type PaySource, type PayTables } from './pay-sources.ts';
import { lowYearlyPay, possibleSalaries } from './pay-units.ts';
import { rowAt } from './rows.ts';

// When every table is in the same wrong unit, the vote is unanimous. Only the currency can then raise a doubt.

const TABLES = ['offers', 'benchmarks', 'bands', 'employees'] as const;

/** Warns of the first table whose pay is possible, and yet unlikely in its currency. `possible_salary` vouches for it. */
export function warnOfUnusualPay(
  tables: PayTables,
  sources: Record<keyof PayTables, PaySource>,
  currency: string | null,
  { possible_salary: vouched }: Settings,
): void {
  const mark = currency ?? TABLES.flatMap((name) => [...(tables[name]?.currencies?.keys() ?? [])])[0];
  if (!mark) return;
  const low = vouched?.min ?? lowYearlyPay(codesOf(mark));
  const most = mark === '$' ? possibleSalaries('USD', vouched).max : Number.POSITIVE_INFINITY;
  for (const name of TABLES) {
    const { factor, figures } = sources[name];
    const high = figures.find((figure) => figure.high > most);
    if (!high && !(figures.length > 0 && median(figures.map(middleOf)) < low)) continue;
    const { file, line } = rowAt((high ?? figures[0]).place);
    tables[name]?.warnings.push(
      high
        ? warning('pay_high_for_dollars', { line, most }, { file })
        : warning('pay_looks_monthly', { low, mark, factor }, { file }),
    );
    return;
  }
}
