import {
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type Node,
  parse,
  parseDocument,
  Scalar,
  YAMLMap,
  YAMLSeq,
} from 'yaml';
import { FORMAT_VERSION } from '../../../data-schemas/fields.ts';
import { DETECTORS } from './detectors.ts';
import type { Finding } from './finding.ts';
import { unconfirmedPaths } from './unconfirmed.ts';

/** The sections in the order in which they are written, each with its comment. */
const SECTIONS: Record<string, string> = {
  unconfirmed:
    'Guesses that could move a salary. Check each one, correct it if need be, and delete its line from this list.\nUntil then, the first page of each report asks for it.',
  preset: 'The applicant-tracking system whose conventions apply.',
  format: 'What the tables leave open.',
  currency: 'The currency of every amount in the results.',
  exchange_rates: 'What one unit of each other currency is worth in yours.',
  locations: 'The currency and the full-time week of each location.',
  ...Object.fromEntries(Object.values(DETECTORS).flatMap(({ sections }) => Object.entries(sections))),
};

const HEAD = `yaml-language-server: $schema=../schemas/settings.schema.json
Written by qoffer init. Check each line that is marked GUESS.`;

const START = `version: ${FORMAT_VERSION}

# No result holds the salary of a single offer.
hide_offered_salary: true`;

const FOOT = `By default, the advice spends what your usual offers do. To spend 2% more:
goal: { spend: 0.02 }`;

const ORDER = Object.keys(SECTIONS);

/** Within a section, the columns come first. */
const rankOf = ({ path }: Finding): number => ORDER.indexOf(path[0]) + (path[1] === 'columns' ? 0 : 0.5);

export const compareFindings = (a: Finding, b: Finding): number => rankOf(a) - rankOf(b);

const comment = (text: string): string => text.replace(/^/gm, ' ');

/** Every value is kept as text, so that 007 or 1.270 is written back as it was typed. */
export const parseSettings = (text: string): Document => parseDocument(text, { schema: 'failsafe' });

/** Text that a run would take for a number or a flag gets quotes. */
function textNode(value: string | number | boolean): Scalar {
  const scalar = new Scalar(String(value));
  if (
    typeof value === 'string' &&
    (value === '' || (/^[\w.+~-]+$/.test(value) && !/^[-.]+$/.test(value) && parse(value) !== value))
  )
    scalar.type = Scalar.QUOTE_DOUBLE;
  return scalar;
}

function scalarOf(value: string | number | boolean, { basis, reason }: Finding): Scalar {
  const scalar = textNode(value);
  const note = basis === 'guess' ? `GUESS: ${reason}` : reason;
  // A line break in a file's name must not end the comment.
  if (note) scalar.comment = ` ${note.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')}`;
  return scalar;
}

/** The mapping or list under a key, in the block style that has room for comments. A lone word becomes a list's first. */
function childOf<T extends YAMLMap | YAMLSeq>(
  document: Document,
  map: YAMLMap,
  key: string,
  fits: (node: unknown) => node is T,
  fresh: T,
): T {
  const found: unknown = map.get(key, true);
  // What an alias shares with another setting must not grow with this one.
  const child = isAlias(found) ? document.createNode(found.resolve(document)?.toJS(document)) : found;
  const node: T = fits(child) ? child : fresh;
  if (isScalar(child) && child.value && isSeq(node)) node.add(child);
  else if (isScalar(child)) node.commentBefore = child.comment;
  node.flow = false;
  if (node !== found) map.set(map.has(key) ? key : textNode(key), node);
  return node;
}

/**
 * A settings file with some findings added, each with its reason beside it. Without `text`, it is a new one. `doubted`
 * are findings that only `unconfirmed` lists.
 */
export function formatSettings(findings: Finding[], doubted: Finding[] = [], text?: string): string {
  const document = parseSettings(text ?? START);
  if (!isMap(document.contents)) document.contents = new YAMLMap();
  const root = document.contents as YAMLMap<Scalar<string>, Node>;
  const [before, listed] = [root.items.length, [document.toJS().unconfirmed].flat()];
  const paths = unconfirmedPaths(findings).filter((path) => !listed.includes(path));
  const guesses: Finding = { path: ['unconfirmed'], value: paths, basis: 'evident', reason: '' };
  root.flow = false;
  for (const finding of [guesses, ...doubted, ...findings]) {
    const { path, value } = finding;
    const parent = path
      .slice(0, -1)
      .reduce<YAMLMap>((map, key) => childOf(document, map, key, isMap, new YAMLMap()), root);
    const key = path[path.length - 1];
    if (!Array.isArray(value)) parent.set(textNode(key), scalarOf(value, finding));
    else for (const item of value) childOf(document, parent, key, isSeq, new YAMLSeq()).add(scalarOf(item, finding));
  }
  for (const { key } of root.items.slice(before))
    Object.assign(key, { spaceBefore: true, commentBefore: comment(SECTIONS[key.value]) });
  if (text === undefined) Object.assign(document, { commentBefore: comment(HEAD), comment: comment(FOOT) });
  const written = document.toString({ lineWidth: 0 });
  return text?.includes('\r\n') ? written.replace(/\r?\n/g, '\r\n') : written;
}
