import { LIMITS } from '../../../data-schemas/limits.ts';
import { InputError, problemAt } from '../../errors.ts';
import { groupBy } from '../../model/collections/group-by.ts';
import { grouped } from '../../text/format.ts';
import { quote } from '../../text/quote.ts';
import { suggest } from '../../text/suggest.ts';
import { JOB_PARTS } from '../company/job.ts';
import type { Job } from '../company/records.ts';
import { closestLabel, foldJobLabel, labelsOf } from '../company/spelling.ts';
import { CROSSWALK_ROWS } from '../limits.ts';
import { type CrosswalkRow, type CrosswalkTable, keyOf, PART_COLUMNS } from './rows.ts';

/** The rows of each folder under their own labels. Surveys that are blended stand apart, since each has its own names. */
export type LabelledTables = Record<CrosswalkTable, { job: Job }[][]>;

/** Returns a function that tells whether some rows have a crosswalk row's `theirs`. */
export function labelFinder(rows: { job: Job }[]): (row: CrosswalkRow) => boolean {
  const keys = new Set<string>();
  for (const { job } of rows) for (const part of JOB_PARTS) keys.add(keyOf(part, job[part]));
  return ({ part, theirs }) => keys.has(keyOf(part, theirs));
}

const named = (label: string | null): string => quote(label ?? 'All');

function lacking({ table, part, theirs }: CrosswalkRow, rows: { job: Job }[]): string {
  const known = labelsOf(rows, part);
  const column = PART_COLUMNS[part];
  if (known.length === 0) return `No row of inputs/${table} has a ${column}. Map its column, or delete this row.`;
  const near = theirs === null ? undefined : closestLabel(theirs, known);
  return `${named(theirs)} is no ${column} of inputs/${table}. ${near ? `Did you mean ${quote(near)}?` : suggest('', known)}`;
}

function contradiction(row: CrosswalkRow, earlier: CrosswalkRow): string {
  const { file, line } = earlier.place;
  const where = `line ${line}${file === row.place.file ? '' : ` of ${file}`}`;
  const isSame = foldJobLabel(row.theirs ?? '') === foldJobLabel(earlier.theirs ?? '');
  const [here, there] = [row, earlier].map((one) => (isSame ? `scaled by ${one.factor}` : named(one.theirs)));
  return `${quote(row.ours)} is ${here} here, and ${there} on ${where}. Keep one of the two rows.`;
}

/** Returns the rows that apply, each once. Throws if one names a label that its table lacks, or contradicts another. */
export function checkCrosswalk(rows: CrosswalkRow[], tables: LabelledTables): CrosswalkRow[] {
  if (rows.length > LIMITS.crosswalkRows)
    throw InputError.at(
      rows[LIMITS.crosswalkRows].place,
      `brings the crosswalk past ${grouped(LIMITS.crosswalkRows, 0)} rows. ${CROSSWALK_ROWS.remedy}`,
    );
  const problems: ReturnType<typeof problemAt>[] = [];
  const kept: CrosswalkRow[] = [];
  for (const [table, own] of groupBy(rows, (row) => row.table)) {
    const all = tables[table].flat();
    // A folder may be empty, and `predict` reads only some.
    if (all.length === 0) continue;
    const finders = tables[table].map(labelFinder);
    for (const same of groupBy(own, ({ part, ours }) => keyOf(part, ours)).values()) {
      const taken = new Map<unknown, CrosswalkRow>();
      for (const row of same) {
        const homes = finders.filter((has) => has(row));
        const earlier = homes.map((home) => taken.get(home)).find(Boolean);
        const refuse = (message: string): number =>
          problems.push(problemAt({ ...row.place, column: 'theirs' }, message));
        if (homes.length === 0) refuse(lacking(row, all));
        else if (!earlier) {
          for (const home of homes) taken.set(home, row);
          kept.push(row);
        } else if (keyOf(row.part, row.theirs) !== keyOf(row.part, earlier.theirs) || row.factor !== earlier.factor)
          refuse(contradiction(row, earlier));
      }
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  return kept;
}
