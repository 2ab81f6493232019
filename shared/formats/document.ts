import * as YAML from 'yaml';
import type * as z from 'zod';
import { LIMITS } from '../../data-schemas/limits.ts';
import { InputError, type Place, problemAt } from '../errors.ts';
import { type Complaint, explain, type Path, pathText } from './schema-issues.ts';
import type { Source } from './source.ts';
import { decodeText } from './text.ts';

/** A YAML or JSON file as its schema reads it, which can say where each of its values stands. */
export interface Document<T> {
  value: T;
  placeOf(path: Path): Place;
  /** What did not fit the schema, and was left out of `value` so that the checks can go on. */
  dropped: Complaint[];
}

async function textOf(source: Source): Promise<string> {
  if (source.size > LIMITS.documentBytes) {
    const remedy = 'Move its candidates into a table, and name the table in their place.';
    throw InputError.at({ file: source.name }, `is larger than ${LIMITS.documentBytes / 2 ** 20} MiB. ${remedy}`);
  }
  let text = '';
  for await (const part of decodeText(source.name, source.chunks())) text += part;
  return text;
}

/** Where nesting first goes too deep, found on the flat token stream before anything recurses into it. */
function tooDeep(text: string): number | undefined {
  const parser = new YAML.Parser();
  for (const lexeme of new YAML.Lexer().lex(text)) {
    for (const _ of parser.next(lexeme));
    if (parser.stack.length > LIMITS.yamlDepth + 2) return parser.offset;
  }
  return undefined;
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

const SYNTAX_REMEDIES: Partial<Record<YAML.ErrorCode, string>> = {
  DUPLICATE_KEY: 'Remove one of the two.',
  MULTIPLE_DOCS: 'Keep one document in each file.',
  TAB_AS_INDENT: 'Indent with spaces.',
};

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
  const placeAt = (offset: number): Place => {
    const before = text.slice(0, offset);
    return { file: source.name, line: before.split('\n').length, column: offset - before.lastIndexOf('\n') };
  };
  const deep = tooDeep(text);
  if (deep !== undefined)
    throw InputError.at(placeAt(deep), `nests deeper than ${LIMITS.yamlDepth} levels. Flatten it.`);

  const document = YAML.parseDocument(text, { stringKeys: true, merge: true, prettyErrors: false, logLevel: 'error' });
  if (document.errors.length > 0) {
    const problems = document.errors.slice(0, 20).map(({ code, message, pos }) => {
      const remedy = SYNTAX_REMEDIES[code] ?? 'Check the indentation, quotes and brackets here.';
      return problemAt(placeAt(pos[0]), `${message.replace(/; please use.*/, '')}. ${remedy}`);
    });
    throw new InputError(problems);
  }
  keepText(document.contents, '', textFields);
  let raw: unknown;
  try {
    raw = document.toJS({ maxAliasCount: LIMITS.yamlAliases }) ?? {};
  } catch (error) {
    const remedy = `Define each anchor before its use, and keep within ${LIMITS.yamlAliases} aliases.`;
    throw InputError.at(placeAt(0), `${(error as Error).message}. ${remedy}`);
  }

  const placeOf = (path: Path): Place => placeAt(offsetOf(document, path));
  const parsed = schema.safeParse(raw, { reportInput: true });
  if (parsed.success) return { value: parsed.data, placeOf, dropped: [] };
  const found = explain(schema, parsed.error.issues).slice(0, 200);
  for (const { path } of found) remove(raw, path);
  const rest = schema.safeParse(raw);
  if (rest.success) return { value: rest.data, placeOf, dropped: found };
  throw new InputError(found.map(({ path, message }) => problemAt(placeOf(path), `${pathText(path)} ${message}`)));
}
