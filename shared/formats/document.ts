import * as YAML from 'yaml';
import type * as z from 'zod';
import { LIMITS } from '../../data-schemas/limits.ts';
import { InputError, type Place, problemAt } from '../errors.ts';
import { quote } from '../text/quote.ts';
import { type Complaint, explain, type Path, problemWith } from './schema-issues.ts';
import type { Source } from './source.ts';
import { decodeText } from './text.ts';
import { parseWithinDepth } from './yaml-parse.ts';
import { explainSyntax, findSlips, findTabs, isIndentation, type Slip } from './yaml-slips.ts';

/** A YAML or JSON file as its schema reads it, which can say where each of its values stands. */
export interface Document<T> {
  value: T;
  placeOf(path: Path): Place;
  /** What did not fit the schema, and was left out of `value` so that the checks can go on. */
  dropped: Complaint[];
}

/** What another script, or UTF-8, becomes when it is read as Windows-1252. No Western word looks like this. */
const GARBLED = /[^\p{ASCII}\s]{4}|[ÂÃ][\u00a0-\u00bf]/u;

async function textOf(source: Source): Promise<string> {
  if (source.size > LIMITS.documentBytes) {
    const remedy = 'Move its candidates into a table, and name the table in their place.';
    throw InputError.at({ file: source.name }, `is larger than ${LIMITS.documentBytes / 2 ** 20} MiB. ${remedy}`);
  }
  let text = '';
  let guessed = false;
  for await (const part of decodeText(source.name, source.chunks(), { onGuess: () => (guessed = true) })) text += part;
  const garbled = guessed ? text.split('\n').findIndex((line) => GARBLED.test(line.replace(/(^|\s)#.*/, ''))) : -1;
  if (garbled >= 0)
    throw InputError.at(
      { file: source.name, line: garbled + 1 },
      'is neither UTF-8 nor Western European text. Save the file as UTF-8.',
    );
  return text;
}

/** Gives back their written form to the fields that must stay text. */
function keepText(node: unknown, path: string, textFields: RegExp): void {
  if (YAML.isScalar(node)) {
    if (typeof node.value !== 'string' && node.value !== null && textFields.test(path)) node.value = node.source;
  } else if (YAML.isSeq(node)) {
    for (const [k, item] of node.items.entries()) keepText(item, `${path}/${k}`, textFields);
  } else if (YAML.isMap(node)) {
    for (const { key, value } of node.items) keepText(value, path ? `${path}/${key}` : `${key}`, textFields);
  }
}

function offsetOf(document: YAML.Document, path: Path): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const part of path) {
    if (YAML.isAlias(node)) node = node.resolve(document);
    const pair = YAML.isMap(node) ? node.items.find(({ key }) => `${key}`.trim() === String(part)) : undefined;
    const found = pair ? pair.key : YAML.isSeq(node) ? node.items[part as number] : undefined;
    if (!YAML.isNode(found)) break;
    offset = found.range?.[0] ?? offset;
    node = pair ? pair.value : found;
  }
  return offset;
}

const isNumeral = (value: unknown): boolean => typeof value === 'string' && /^\s*\d+(\.0)?\s*$/.test(value);

function remove(root: unknown, path: Path): void {
  const parent = path
    .slice(0, -1)
    .reduce((node, key) => (node && Object.hasOwn(node, key) ? (node as never)[key] : undefined), root);
  if (typeof parent === 'object' && parent !== null) Reflect.deleteProperty(parent, path.at(-1) ?? '');
}

/** Reads a YAML or JSON file against a schema. The caller must report `dropped`, which `ProblemList` does. */
export async function readDocument<S extends z.ZodType>(
  source: Source,
  schema: S,
  textFields = /$^/,
): Promise<Document<z.output<S>>> {
  const text = await textOf(source);
  const lines = new YAML.LineCounter();
  lines.addNewLine(0);
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines.addNewLine(at + 1);
  const placeAt = (offset: number): Place => {
    const { line, col } = lines.linePos(offset);
    return { file: source.name, line, column: col };
  };
  const refuse = (slips: Slip[]): InputError =>
    new InputError(slips.map(({ offset, message }) => problemAt(placeAt(offset), message)));
  const document = parseWithinDepth(text);
  if (typeof document === 'number')
    throw InputError.at(placeAt(document), `nests deeper than ${LIMITS.yamlDepth} levels. Flatten it.`);

  const slips = findSlips(text);
  if (document.errors.length > 0) {
    const causes = [...slips, ...(/^\s*[{[]/.test(text) ? [] : findTabs(text))];
    const errors = document.errors.map((error) => ({ offset: error.pos[0], message: explainSyntax(error) }));
    throw refuse(causes.length > 0 ? causes : errors);
  }
  keepText(document.contents, '', textFields);
  let raw: unknown;
  try {
    raw = document.toJS({ maxAliasCount: LIMITS.yamlAliases }) ?? {};
  } catch (error) {
    const alias = /^Unresolved alias.*: (.*)/.exec((error as Error).message)?.[1];
    if (alias === undefined)
      throw InputError.at(
        placeAt(0),
        `has a merge (<<) of something that is no mapping, or more than ${LIMITS.yamlAliases} aliases. Write those values out.`,
      );
    throw InputError.at(
      placeAt(text.indexOf(`*${alias}`)),
      `${quote(`*${alias}`)} refers to no anchor above it. Define the anchor first, or put quotes around text that starts with *.`,
    );
  }

  // Editors and templates put quotes around the version.
  if (typeof raw === 'object' && raw !== null && 'version' in raw && isNumeral(raw.version))
    raw.version = Number(raw.version);

  const placeOf = (path: Path): Place => placeAt(offsetOf(document, path));
  const parsed = schema.safeParse(raw, { reportInput: true });
  // An odd space that only pads a name does no harm. One in the indentation moves a key to another level.
  const harmful = parsed.success ? slips.filter(({ offset }) => isIndentation(text, offset)) : slips;
  if (harmful.length > 0) throw refuse(harmful);
  if (parsed.success) return { value: parsed.data, placeOf, dropped: [] };
  const found = explain(schema, parsed.error.issues);
  for (const { path } of found) remove(raw, path);
  const rest = schema.safeParse(raw);
  if (rest.success) return { value: rest.data, placeOf, dropped: found };
  throw new InputError(found.map(({ path, message }) => problemWith(path, placeOf(path), message)));
}
