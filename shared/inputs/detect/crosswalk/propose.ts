import { compareText } from '../../../text/labels.ts';
import { type Basis, columnOf, type Placed } from '../finding.ts';
import { LEAST_SHARED } from '../jobs.ts';
import { type JobRow, jobRowsOf, keyOf, namesIn, PARTS, type Part } from './naming.ts';
import { type Naming, pairLabels } from './pairing.ts';

/** A row of a crosswalk as a workspace has it. */
export interface KnownRow {
  table: string;
  part: string;
  ours: string;
  theirs?: string | null;
}

export interface ProposedRow extends KnownRow {
  /** Empty where the basis is unknown. */
  theirs: string;
  factor?: number | null;
  basis: Basis;
  /** The nearest other labels of theirs, for a person to choose from. */
  alternatives: string;
}

/** Every job should be in these, where the team's own history may well lack one. */
const PAY_TABLES = ['benchmarks', 'bands'];
const HISTORY = ['offers', 'employees', 'logs'];

const MOST_ALTERNATIVES = 3;

/** Whether two sets of labels are one way of naming, by their overlap coefficient. */
function areAlike(a: Map<string, string>, b: Map<string, string>): boolean {
  const shared = [...a.keys()].filter((key) => b.has(key)).length;
  return shared > 0 && shared >= LEAST_SHARED * Math.min(a.size, b.size);
}

function proposeFor(table: string, tables: Placed[], known: KnownRow[]): ProposedRow[] {
  const of = (kind: string): Placed[] => tables.filter((placed) => placed.kind === kind);
  const [leading] = [of('requisitions'), of('offers')].filter((some) => some.length > 0);
  const theirTables = of(table);
  if (!leading || theirTables.length === 0 || leading[0].kind === table) return [];
  const isPayTable = PAY_TABLES.includes(table);
  const rowsOf = new Map(tables.map((placed) => [placed, jobRowsOf([placed])]));
  const rowsIn = (some: Placed[]): JobRow[] => some.flatMap((placed) => rowsOf.get(placed) ?? []);
  const translations = new Map<Part, Map<string, string>>();
  const translated = (row: JobRow): JobRow => {
    const parts = [...translations].map(([part, keys]) => [part, keys.get(row[part]) ?? row[part]]);
    return { ...row, ...Object.fromEntries(parts) };
  };

  return PARTS.flatMap((part) => {
    const wanted = namesIn(leading, part);
    const theirs: Naming = { tables: theirTables, names: namesIn(theirTables, part), rows: rowsIn(theirTables) };
    if (wanted.size === 0 || theirs.names.size === 0) return [];
    const alike = tables.filter((placed) => placed.kind !== table && areAlike(namesIn([placed], part), wanted));
    // Past offers are measured against the survey too, so their jobs need rows though no role is open for them.
    const past = alike.filter(({ kind }) => isPayTable && kind === 'offers');
    const ours: Naming = {
      tables: alike,
      names: namesIn([...leading, ...past], part),
      rows: rowsIn(alike).map(translated),
    };
    const rows = known.filter((row) => row.table === table && row.part === part);
    const answered = new Map(rows.map((row) => [keyOf(row.ours), keyOf(row.theirs ?? '')]));
    const namesAlike = areAlike(ours.names, theirs.names);
    const pairs = pairLabels(part, ours, theirs, answered, namesAlike || !isPayTable);
    const chosen = [...pairs].map(([key, { choice }]): [string, string] => [key, choice ?? key]);
    translations.set(part, new Map([...answered, ...chosen]));

    const holdsForAll = theirTables.some((placed) => (columnOf(placed, part)?.filled ?? 0) < placed.table.rows);
    const isAsked = (key: string, basis: Basis): boolean => {
      if (basis === 'evident' || !namesAlike) return true;
      return basis === 'guess' ? wanted.has(key) : isPayTable && wanted.has(key) && !holdsForAll;
    };
    const labelOf = (key = ''): string => theirs.names.get(key) ?? '';
    return [...pairs]
      .filter(([key, { basis }]) => isAsked(key, basis))
      .map(([key, { choice, basis, near }]) => ({
        table,
        part,
        ours: ours.names.get(key) ?? key,
        theirs: labelOf(choice),
        basis,
        alternatives: near.slice(0, MOST_ALTERNATIVES).map(labelOf).join(' | '),
      }))
      .sort((a, b) => compareText(a.ours, b.ours));
  });
}

/**
 * The rows that tie the requisitions' names to those of the other tables, once `detectSettings` has mapped their columns.
 * There are none where the names match, and none for a label that has a row in `known`, even one that is still open.
 */
export function proposeCrosswalk(tables: Placed[], known: KnownRow[] = []): ProposedRow[] {
  return [...PAY_TABLES, ...HISTORY].flatMap((table) => proposeFor(table, tables, known));
}
