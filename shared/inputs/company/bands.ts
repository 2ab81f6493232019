import type { Settings } from '../../../data-schemas/settings.ts';
import type { Source } from '../../formats/source.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import { readTable } from '../../formats/tables/table.ts';
import { RECORDS, recordsWithin } from '../limits.ts';
import { columnMapper } from '../logs/mapping.ts';
import { FULL_TIME_HOURS, JOB_COLUMNS } from './columns.ts';
import { oneRowForEachJob } from './job-rows.ts';
import type { Money } from './money.ts';
import { paidPer } from './pay-basis.ts';
import { LARGEST_SHARE, type PayColumn, payItemsOf } from './pay-items.ts';
import type { PayBand } from './records.ts';
import { dateReader, type Reading, type Row, readRows } from './rows.ts';
import { MoneyAsWritten } from './written-in.ts';

const ENDS = ['min', 'max'] as const;

type ItemRange = NonNullable<PayBand['items']>[string];

/** A row's range for one item, or nothing if both its cells are empty. Cash is in the currency of the column `lead`. */
function itemRange(
  row: Row,
  { name, cash, binary, percentOf }: PayColumn,
  money: Money,
  lead: string,
): [string, ItemRange][] {
  const [min, max] = ENDS.map((end) => {
    const column = `${name}_${end}`;
    const value = cash && !percentOf ? money.amount(row, column, lead) : row.number(column);
    if (value !== null && percentOf && (value < 0 || value > LARGEST_SHARE))
      row.refuse(column, `The cell is not a share of ${percentOf}. Write 15 percent as 15% or 0.15.`);
    if (value && binary && value !== 1) row.refuse(column, 'The item is yes or no. Write 1 or 0.');
    return value;
  });
  if (min !== null && max !== null && max < min)
    row.refuse(`${name}_max`, `The cell is below the row's ${name}_min. Correct one of them.`);
  return min === null && max === null ? [] : [[name, { min, max }]];
}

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
  const items = payItemsOf(settings).slice(1);
  const wanted = [
    ...['min', 'max'].map((name) => column(name, 'number', true)),
    ...steps,
    column(FULL_TIME_HOURS, 'number'),
    ...items.flatMap(({ name }) => ENDS.map((end) => column(`${name}_${end}`, 'number'))),
    ...[...JOB_COLUMNS, 'as_of', 'currency', 'paid_per'].map((name) => column(name, 'text')),
  ];
  const table = await readTable(source, wanted, settings.format, recordsWithin(RECORDS));
  const ladder = ['min', ...steps.map(({ name }) => name), 'max'];
  const money = new MoneyAsWritten(settings, (name, row) =>
    ladder.includes(name) ? (settings.bands?.factor ?? 1) * paidPer(row, settings) : 1,
  );
  const dateOf = dateReader(table, 'as_of', settings.format);
  const reading = readRows<PayBand>(table, (row) => {
    const filled = steps.length > 0 ? ladder.filter((name) => row.number(name) !== null) : [];
    const [first, last] = [filled.at(0) ?? 'min', filled.at(-1) ?? 'max'];
    const min = row.required(first, money.positive(row, first, last));
    const max = row.required(last, money.positive(row, last, first));
    if (max < min) row.refuse(last, "The cell is below the row's min. Correct one of them.");
    const asOf = dateOf(row);
    const writtenIn = money.writtenIn(row, first, settings, settings.bands?.factor);
    const ranges = items.flatMap((item) => itemRange(row, item, money, first));
    return {
      job: row.job(),
      min,
      max,
      writtenIn,
      ...(ranges.length > 0 && { items: Object.fromEntries(ranges) }),
      ...(asOf !== null && { asOf }),
      place: row.place,
    };
  });
  return { ...reading, currencies: money.marks };
}

export function mergeBands(readings: Reading<PayBand>[]): Reading<PayBand> {
  return oneRowForEachJob(readings, ({ min, max, items }) => [min, max, JSON.stringify(items)]);
}
