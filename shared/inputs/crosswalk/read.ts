import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import { readTable } from '../../formats/tables/table.ts';
import { foldName } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import { suggest } from '../../text/suggest.ts';
import { JOB_PARTS, meansAll } from '../company/job.ts';
import { type Reading, type Row, readRows, Unused } from '../company/rows.ts';
import { CROSSWALK_ROWS, recordsWithin } from '../limits.ts';
import { badRows } from '../logs/merge.ts';
import { CROSSWALK_COLUMNS, CROSSWALK_TABLES, type CrosswalkRow, type CrosswalkTable, PART_COLUMNS } from './rows.ts';

/** No place pays a smaller or a greater multiple of another's pay for one job. */
const FACTORS = { min: 0.1, max: 5 };

const OPTIONAL = ['factor', 'basis'];

function oneOf<T extends string>(row: Row, name: string, choices: readonly T[]): T {
  const text = row.text(name);
  const found = choices.find((choice) => foldName(choice) === foldName(text));
  if (!found)
    row.refuse(
      name,
      `${text ? `${quote(text)} is not a known ${name}.` : 'The cell is empty.'} ${suggest(text, choices)}`,
    );
  return found ?? choices[0];
}

const statesPay = (table: CrosswalkTable): boolean => table === 'benchmarks' || table === 'bands';

function factorOf(row: Row, table: CrosswalkTable): number {
  const factor = row.number('factor') ?? 1;
  if (factor < FACTORS.min || factor > FACTORS.max)
    row.refuse('factor', `A factor lies between ${FACTORS.min} and ${FACTORS.max}. For 15% less pay, write 0.85.`);
  if (factor !== 1 && !statesPay(table))
    row.refuse('factor', 'Only the pay of benchmarks and bands can be scaled. Empty the cell.');
  return factor;
}

function readRow(row: Row): CrosswalkRow | Unused {
  const table = oneOf(row, 'table', CROSSWALK_TABLES);
  const column = oneOf(row, 'part', Object.values(PART_COLUMNS));
  const part = JOB_PARTS.find((one) => PART_COLUMNS[one] === column) ?? 'family';
  const basis = row.text('basis') ? oneOf(row, 'basis', ['evident', 'guess', 'unknown']) : 'evident';
  const [ours, theirs, factor] = [row.text('ours'), row.text('theirs'), factorOf(row, table)];
  if (!ours) row.refuse('ours', 'The cell is empty. Write the label that the requisitions use.');
  if (!theirs && basis === 'unknown') return new Unused('unanswered');
  if (!theirs)
    row.refuse('theirs', `The cell is empty. Write the label that inputs/${table} uses, or set basis to unknown.`);
  const label = statesPay(table) && meansAll(theirs) ? null : theirs;
  return { table, part, ours, theirs: label, factor, guessed: basis === 'guess', place: row.place };
}

/** Reads one crosswalk. A row may decide the pay of many roles, so one bad row refuses the table. */
export async function readCrosswalk(source: Source, settings: Settings): Promise<Reading<CrosswalkRow>> {
  const wanted = CROSSWALK_COLUMNS.map(
    (name): Wanted => ({
      name,
      headers: [name],
      kind: name === 'factor' ? 'number' : 'text',
      remedy: OPTIONAL.includes(name) ? undefined : `A crosswalk has the headers ${CROSSWALK_COLUMNS.join(', ')}.`,
    }),
  );
  const table = await readTable(source, wanted, settings.format, recordsWithin(CROSSWALK_ROWS));
  const reading = readRows(table, readRow, { limit: CROSSWALK_ROWS });
  if (reading.rejected.length > 0) throw new InputError(badRows(reading.rejected));
  return reading;
}
