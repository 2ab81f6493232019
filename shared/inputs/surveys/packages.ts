import type { Settings } from '../../../data-schemas/settings.ts';
import type { Source } from '../../formats/source.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import type { Table } from '../../formats/tables/table.ts';
import { readCandidateTable } from '../barred-columns.ts';
import { FULL_TIME_HOURS } from '../company/columns.ts';
import { withWritten } from '../company/money.ts';
import { moneyOfOffers, payReader } from '../company/offer-pay.ts';
import { payItemsOf } from '../company/pay-items.ts';
import type { Row } from '../company/rows.ts';
import { recordsWithin, SURVEY_ROWS } from '../limits.ts';
import { featureColumn } from '../logs/scores.ts';

/** The columns that say in what unit a package is written. */
export const UNIT_COLUMNS = ['currency', 'paid_per', FULL_TIME_HOURS];

/** A survey's column may have our name for it, or the header that it has in the offers. */
export function surveyColumn({ offers }: Settings, name: string, kind: Wanted['kind'], required = false): Wanted {
  const headers = [name, offers?.columns?.get(name) ?? name];
  return { name, kind, headers, remedy: required ? 'Add it, or rename the column that holds it.' : undefined };
}

/** Reads a table with a package on each row. `amountsOf` gives a row's items in the plan's order, as an offer's would be. */
export async function readPackages(
  source: Source,
  keys: Wanted[],
  settings: Settings,
): Promise<{ table: Table; amountsOf(row: Row): number[] }> {
  const items = payItemsOf(settings);
  const ofItems = items.flatMap(({ name, cash, binary }, k) => {
    const kind = cash && !binary ? 'number' : settings.scales?.get(name)?.levels ? 'text' : 'amount';
    return withWritten({ ...surveyColumn(settings, name, kind, k === 0), name: featureColumn(name) });
  });
  const units = UNIT_COLUMNS.map((name) => surveyColumn(settings, name, name === FULL_TIME_HOURS ? 'number' : 'text'));
  const table = await readCandidateTable(
    source,
    [...keys, ...ofItems, ...units],
    settings.format,
    recordsWithin(SURVEY_ROWS),
  );
  // The offers' factors describe the offers' export, and no survey.
  const plain = { ...settings, offers: { ...settings.offers, factors: undefined } };
  const payOf = payReader(table, plain, moneyOfOffers(plain), true);
  // An item without a column never varies, which the survey's own warning says.
  for (const one of table.warnings) if (one.code === 'pay_column_missing') table.warnings.delete(one);
  const amountsOf = (row: Row): number[] => {
    const pay = payOf(row);
    return items.map(({ name }) =>
      table.columns.has(featureColumn(name)) ? row.required(featureColumn(name), pay.get(name) ?? null) : 0,
    );
  };
  return { table, amountsOf };
}
