import type { FormatSettings } from '../../../data-schemas/settings/reading.ts';
import type { Settings } from '../../../data-schemas/settings.ts';
import type { Source } from '../../formats/source.ts';
import { previewTable } from '../../formats/tables/preview.ts';
import { PERCENTILES } from '../company/columns.ts';
import { Money } from '../company/money.ts';
import type { Reading } from '../company/rows.ts';
import { isAshe, readAshe } from './ashe.ts';
import type { Occupation } from './occupation.ts';
import { isOews, readOews } from './oews.ts';

export interface WageTable {
  name: string;
  currency: string;
  reading: Reading<Occupation>;
}

/** A published wage table in its own currency, or null for any other table. */
export async function openWageTable(source: Source, format?: FormatSettings): Promise<WageTable | null> {
  const previews = await previewTable(source, 0, format);
  if (isOews(previews)) {
    const reading = await readOews(source, previews, format);
    return { name: 'the US Occupational Employment and Wage Statistics', currency: 'USD', reading };
  }
  const reading = isAshe(previews) ? await readAshe(source, format) : null;
  return reading && { name: 'the UK Annual Survey of Hours and Earnings', currency: 'GBP', reading };
}

/** A published wage table in the workspace's currency, or null for any other table. */
export async function readWageTable(source: Source, settings: Settings): Promise<Reading<Occupation> | null> {
  const table = await openWageTable(source, settings.format);
  if (!table) return null;
  const { reading, currency } = table;
  const money = new Money(settings);
  const rate = money.rateOf(currency, reading.records[0]?.place ?? { file: source.name });
  for (const occupation of reading.records)
    for (const name of PERCENTILES) occupation[name] &&= occupation[name] * rate;
  return { ...reading, currencies: money.marks };
}
