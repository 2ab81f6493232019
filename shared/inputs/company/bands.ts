import type { Settings } from '../../../data-schemas/settings.ts';
import type { Source } from '../../formats/source.ts';
import { readTable } from '../../formats/tables/table.ts';
import { columnMapper } from '../logs/mapping.ts';
import { JOB_COLUMNS } from './columns.ts';
import { oneRowForEachJob } from './job-rows.ts';
import { Money } from './money.ts';
import type { PayBand } from './records.ts';
import { type Reading, readRows } from './rows.ts';

/** Reads one table of pay bands. A job may still have several rows. */
export async function readBands(source: Source, settings: Settings): Promise<Reading<PayBand>> {
  const column = columnMapper(settings.bands?.columns, 'bands.columns');
  const wanted = [
    ...['min', 'max'].map((name) => column(name, 'number', true)),
    ...[...JOB_COLUMNS, 'currency'].map((name) => column(name, 'text')),
  ];
  const money = new Money(settings, () => settings.bands?.factor ?? 1);
  const reading = readRows<PayBand>(await readTable(source, wanted, settings.format), (row) => {
    const min = row.required('min', money.positive(row, 'min', 'max'));
    const max = row.required('max', money.positive(row, 'max', 'min'));
    if (max < min) row.refuse('max', "The cell is below the row's min. Correct one of them.");
    return { job: row.job(), min, max, place: row.place };
  });
  return { ...reading, currencies: money.marks };
}

export function mergeBands(readings: Reading<PayBand>[]): Reading<PayBand> {
  return oneRowForEachJob(readings, ({ min, max }) => [min, max]);
}
