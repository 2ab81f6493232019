import { Document, isMap, isSeq, type Node, Scalar, YAMLMap, YAMLSeq } from 'yaml';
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

const FOOT = `By default, the advice spends what your usual offers do. To spend 2% more:
goal: { spend: 0.02 }`;

const ORDER = Object.keys(SECTIONS);

/** Within a section, the columns come first. */
const rankOf = ({ path }: Finding): number => ORDER.indexOf(path[0]) + (path[1] === 'columns' ? 0 : 0.5);

export const compareFindings = (a: Finding, b: Finding): number => rankOf(a) - rankOf(b);

const comment = (text: string): string => text.replace(/^/gm, ' ');

function scalarOf(value: string | number | boolean, { basis, reason }: Finding): Scalar {
  const scalar = new Scalar(value);
  const note = basis === 'guess' ? `GUESS: ${reason}` : reason;
  // A line break in a file's name must not end the comment.
  if (note) scalar.comment = ` ${note.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')}`;
  return scalar;
}

function childOf<T extends Node>(map: YAMLMap, key: string, fits: (node: unknown) => node is T, fresh: T): T {
  const child = map.get(key, true);
  if (fits(child)) return child;
  map.set(new Scalar(key), fresh);
  return fresh;
}

/** The findings as a settings file, with each one's reason beside it. `doubted` are findings that only `unconfirmed` lists. */
export function formatSettings(findings: Finding[], doubted: Finding[] = []): string {
  const root = new YAMLMap<Scalar<string>>();
  root.set(new Scalar('version'), FORMAT_VERSION);

  const guesses: Finding = { path: ['unconfirmed'], value: unconfirmedPaths(findings), basis: 'evident', reason: '' };
  for (const finding of [guesses, ...doubted, ...findings]) {
    const { path, value } = finding;
    const parent = path.slice(0, -1).reduce<YAMLMap>((map, key) => childOf(map, key, isMap, new YAMLMap()), root);
    const key = path[path.length - 1];
    if (!Array.isArray(value)) parent.set(new Scalar(key), scalarOf(value, finding));
    else for (const item of value) childOf(parent, key, isSeq, new YAMLSeq()).add(scalarOf(item, finding));
  }
  for (const { key } of root.items.slice(1))
    Object.assign(key, { spaceBefore: true, commentBefore: comment(SECTIONS[key.value]) });
  const document = new Document(root);
  document.commentBefore = comment(HEAD);
  document.comment = comment(FOOT);
  return document.toString({ lineWidth: 0 });
}
