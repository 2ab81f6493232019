import type { Settings } from '../../../data-schemas/settings.ts';
import type { Source } from '../../formats/source.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import { readTable } from '../../formats/tables/table.ts';
import { columnMapper } from '../logs/mapping.ts';
import { JOB_COLUMNS } from './columns.ts';
import { oneRowForEachJob } from './job-rows.ts';
import { paidPer } from './pay-basis.ts';
import type { PayBand } from './records.ts';
import { dateReader, type Reading, readRows } from './rows.ts';
import { MoneyAsWritten } from './written-in.ts';

/** Reads one table of pay bands. A job may still have several rows. */
export async function readBands(source: Source, settings: Settings): Promise<Reading<PayBand>> {
  const column = columnMapper(settings.bands?.columns, 'bands.columns');
  const steps = (settings.bands?.steps ?? []).map(
    (header): Wanted => ({
      name: `step ${header}`,
      headers: [header],
      kind: 'number',
    }),
  );
  const wanted = [
    ...['min', 'max'].map((name) => column(name, 'number', true)),
    ...steps,
    ...[...JOB_COLUMNS, 'as_of', 'currency', 'paid_per'].map((name) => column(name, 'text')),
  ];
  const table = await readTable(source, wanted, settings.format);
  const money = new MoneyAsWritten(settings, (_, row) => (settings.bands?.factor ?? 1) * paidPer(row, settings));
  const dateOf = dateReader(table, 'as_of', settings.format);
  const ladder = ['min', ...steps.map(({ name }) => name), 'max'];
  const reading = readRows<PayBand>(table, (row) => {
    const filled = steps.length > 0 ? ladder.filter((name) => row.number(name) !== null) : [];
    const [first, last] = [filled.at(0) ?? 'min', filled.at(-1) ?? 'max'];
    const min = row.required(first, money.positive(row, first, last));
    const max = row.required(last, money.positive(row, last, first));
    if (max < min) row.refuse(last, "The cell is below the row's min. Correct one of them.");
    const asOf = dateOf(row);
    const writtenIn = money.writtenIn(row, first, settings, settings.bands?.factor);
    return { job: row.job(), min, max, writtenIn, ...(asOf !== null && { asOf }), place: row.place };
  });
  return { ...reading, currencies: money.marks };
}

export function mergeBands(readings: Reading<PayBand>[]): Reading<PayBand> {
  return oneRowForEachJob(readings, ({ min, max }) => [min, max]);
}
