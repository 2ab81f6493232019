import { parse } from 'yaml';
import type { Settings } from '../../data-schemas/settings.ts';
import { InputError } from '../errors.ts';
import { collect, type Source } from '../formats/source.ts';
import { textOf } from '../formats/tables/columns.ts';
import { openSheets } from '../formats/tables/open.ts';
import { textFile } from '../formats/tables/unpack.ts';
import { isStray } from '../store/layout.ts';
import type { Person } from './person.ts';

/** `unknown` is for a file that cannot be searched, such as an archive or a damaged workbook. */
export type Verdict = 'holds' | 'clear' | 'unknown';

const PERSON = /candidate|applica|opportunit|respon[ds]|person|contact/i;
const NOT_AN_ID = /count|score|rating|weight|salary|years/i;

/** An id that may be a word or a number counts only in the columns that name candidates. */
function personColumns(file: string, header: string[], { columns, offers, scorecards }: Settings): number[] {
  const mapped = [columns, offers?.columns, scorecards?.columns].flatMap((mapping) =>
    ['candidate_id', 'application_id'].map((name) => mapping?.get(name)?.toLowerCase()),
  );
  const listsPeople = PERSON.test(file) || file.startsWith('inputs/markets/');
  return [...header.keys()].filter((k) => {
    const name = textOf(header[k]).toLowerCase();
    return mapped.includes(name) || (PERSON.test(name) && !NOT_AN_ID.test(name)) || (listsPeople && name === 'id');
  });
}

async function tableHolds(source: Source, person: Person, settings: Settings): Promise<boolean> {
  const format = { ...settings.format, sheet: undefined };
  for (const sheet of await openSheets({ source, format, warnings: new Set() })) {
    const { header } = sheet;
    const positions = person.isDistinctive ? [...header.keys()] : personColumns(source.name, header, settings);
    const holds = (text: string): boolean =>
      person.isDistinctive ? person.isIn(text) : text.replace(/^(\d+)[.,]0+$/, '$1') === person.id;
    if (person.isDistinctive && header.some(holds)) return true;
    for await (const { rows } of sheet.blocks(positions))
      if (rows.some((row) => positions.some((k) => holds(textOf(row[k]))))) return true;
  }
  return false;
}

/** Whether a market lists the id among its candidates, or among those whom its objective wants. */
function listsCandidate(node: unknown, id: string): boolean {
  if (typeof node !== 'object' || node === null) return false;
  const { candidates } = node as { candidates?: unknown };
  if (Array.isArray(candidates) && candidates.some((one) => (one?.id ?? one) === id)) return true;
  return Object.values(node).some((child) => listsCandidate(child, id));
}

/** Searches every character, the titles and broken rows of a table included. */
async function searchText(source: Source, packed: boolean, person: Person, settings: Settings): Promise<Verdict> {
  let line = '';
  for await (const piece of textFile({ source, format: settings.format ?? {}, warnings: new Set() }, packed)()) {
    if (piece.includes('\0')) return 'unknown';
    const end = piece.lastIndexOf('\n') + 1;
    if (end > 0 && person.isIn(line + piece.slice(0, end))) return 'holds';
    line = end > 0 ? piece.slice(end) : line + piece;
  }
  return person.isIn(line) ? 'holds' : 'clear';
}

async function search(source: Source, person: Person, settings: Settings): Promise<Verdict> {
  const magic = (await collect(source.chunks(0, Math.min(8, source.size)))).toString('latin1');
  if (!/^(PAR1|PK.{2}.*\0|ARROW1|\xff{4})/s.test(magic)) {
    const verdict = await searchText(source, magic.startsWith('\x1f\x8b'), person, settings);
    // A table's quotes and escapes may hide an id that has other signs than these, and 7 may be written 7.0.
    if (verdict === 'clear' && /^(?!\d+$)[\w.@ -]+$/.test(person.id)) return verdict;
    if (verdict === 'clear' && (source.size === 0 || isStray(source.name))) return verdict;
    if (verdict === 'unknown' || (verdict === 'holds' && person.isDistinctive)) return verdict;
    if (/\.(ya?ml|json)$/i.test(source.name) && !source.name.startsWith('inputs/warehouse/')) {
      const text = (await collect(source.chunks())).toString();
      return listsCandidate(parse(text, { schema: 'failsafe', logLevel: 'error' }), person.id) ? 'holds' : 'clear';
    }
  }
  return (await tableHolds(source, person, settings)) ? 'holds' : 'clear';
}

/** Whether one of the user's files holds the person, in any column of any sheet, mapped or not. */
export function searchInput(source: Source, person: Person, settings: Settings): Promise<Verdict> {
  return search(source, person, settings).catch((error) => {
    if (error instanceof InputError || error.name === 'YAMLParseError') return 'unknown';
    throw error;
  });
}
