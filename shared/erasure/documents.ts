import { unzipSync } from 'fflate';
import { damaged } from '../pipeline/run-list.ts';
import { isWholeReport } from '../report/is-whole.ts';
import { isOwnPage } from '../store/layout.ts';
import type { Person } from './person.ts';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The words of a page or a workbook, without its tags, styles and code. */
function wordsOf(markup: string): string {
  return markup
    .replace(/<(style|script)>.*?<\/\1>|<v>.*?<\/v>|<[^>]*>/gs, ' ')
    .replace(/&(?:#(\d+)|(\w+));/g, (all, code, name) => (code ? String.fromCharCode(code) : (ENTITIES[name] ?? all)));
}

/** A long report holds most of its roles only as data, in which some texts are plain and some are markup. */
function allWordsOf(document: string): string {
  const [, data = 'null'] = /<script type="application\/json" id="page-data">(.*?)<\/script>/s.exec(document) ?? [];
  const words = [wordsOf(document)];
  JSON.parse(data, (_, value) => typeof value === 'string' && words.push(value, wordsOf(value)));
  return words.join('\n');
}

/** Whether a page or a workbook may show the person. One of ours that is damaged may. In any other, only a distinctive id counts. */
export function pageShows(key: string, bytes: Uint8Array, person: Person): boolean {
  const isOwn = isOwnPage(key);
  if (isOwn && !isWholeReport(key, bytes)) return true;
  if (!isOwn && !person.isDistinctive) return false;
  try {
    const parts = key.endsWith('.xlsx') ? Object.values(unzipSync(bytes)) : [bytes];
    return parts.some((part) => person.isIn(allWordsOf(Buffer.from(part).toString())));
  } catch {
    return isOwn;
  }
}

/** The fields of manifests, failure records and desks that hold sentences. */
const SENTENCES = ['warnings', 'message', 'stack'];

/**
 * A JSON file without the person, or undefined if nothing in it changes. `rows` gives the number of rows that a table's
 * file has after the erasure, which a manifest repeats.
 */
export function erasedJson(
  key: string,
  bytes: Uint8Array,
  person: Person,
  rows: Map<string, number> = new Map(),
): Uint8Array | undefined {
  let isChanged = false;
  const erased = (node: unknown, field: string): unknown => {
    if (typeof node === 'string' && SENTENCES.includes(field)) {
      const sentence = person.erasedFrom(node);
      isChanged ||= sentence !== node;
      return sentence;
    }
    if (typeof node !== 'object' || node === null) return node;
    if (Array.isArray(node)) return node.map((one) => erased(one, field));
    const copy = Object.fromEntries(Object.entries(node).map(([name, one]) => [name, erased(one, name)]));
    const count = rows.get(String(copy.parquet)) ?? copy.rows;
    if (count !== copy.rows) [copy.rows, isChanged] = [count, true];
    return copy;
  };
  const text = Buffer.from(bytes).toString();
  try {
    const document = erased(JSON.parse(text), '');
    return isChanged ? Buffer.from(`${JSON.stringify(document, null, 2)}\n`) : undefined;
  } catch {
    if (person.isIn(text)) throw damaged(key);
    return undefined;
  }
}
