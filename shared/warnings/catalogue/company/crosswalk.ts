import { type Commonest, listCommonest } from '../../../text/commonest.ts';
import { counted } from '../../../text/format.ts';
import { quote } from '../../../text/quote.ts';
import { decision } from '../kind.ts';
import { describeUnmapped, type JobPart, type JobTableName } from './job-tables.ts';

// Warnings about the names under which open roles find their survey rows and bands.

/** More rows than this are counted, and not listed. */
const MOST_LISTED = 20;

/** A row that the crosswalk lacks. `near` is the table's nearest label. */
export interface MissingRow {
  part: JobPart;
  ours: string;
  near?: string;
  csv: string;
}

export interface Unmatched {
  table: JobTableName;
  count: number;
  jobs: Commonest;
  /** The parts that every row of the table gives, and that no requisition does. */
  unmapped: JobPart[];
  rows: MissingRow[];
}

export interface Guess {
  table: string;
  ours: string;
  theirs: string | null;
  line: number;
}

function listed(items: string[]): string {
  const more = items.length - MOST_LISTED;
  return [...items.slice(0, MOST_LISTED), ...(more > 0 ? [`and ${more} more`] : [])].join('; ');
}

function describeUnmatched({ table, count, jobs, unmapped, rows }: Unmatched): string {
  const lines = (some: MissingRow[]): string => listed(some.map(({ csv }) => `[${csv}]`));
  const [near, far] = [rows.filter((row) => row.near), rows.filter((row) => !row.near)];
  const file = 'inputs/crosswalk/crosswalk.csv (table,part,ours,theirs,factor,basis)';
  return [
    `The ${table} have no row under the names of ${counted(count, 'open role')}: ${listCommonest(jobs)}.`,
    ...unmapped.map((part) => describeUnmapped(table, 'requisition', part)),
    near.length > 0 && `If the nearest names are right, add to ${file}: ${lines(near)}.`,
    far.length > 0 &&
      `${near.length > 0 ? 'Also add' : `Add to ${file}`}, with the name in the ${table} as the fourth cell, or All for a row that holds for all: ${lines(far)}.`,
    rows.length + unmapped.length === 0 &&
      `The ${table} have each of these names, but not together. Add a row for each job to the ${table}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

const describeGuess = ({ table, ours, theirs, line }: Guess): string =>
  `line ${line}, ${quote(ours)} as ${quote(theirs ?? 'All')} in the ${table}`;

export const CROSSWALK_WARNINGS = {
  roles_unmatched: decision('Some roles match no row of the salary survey or the pay bands.', describeUnmatched),
  crosswalk_guessed: decision(
    'Some roles are matched to other tables by names that were guessed.',
    ({ roles, guesses }: { roles: number; guesses: Guess[] }) =>
      `has guesses behind ${counted(roles, 'open role')}: ${listed(guesses.map(describeGuess))}. Check each, and change its basis to evident.`,
  ),
};
