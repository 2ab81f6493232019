import { groupBy } from '../../../model/collections/group-by.ts';
import type { Basis, Placed } from '../finding.ts';
import { JOB_HEADERS } from '../jobs.ts';
import { byBothNames } from './both-names.ts';
import { type JobRow, keyOf, type Lead, type Part } from './naming.ts';
import { byPay } from './pay-order.ts';
import { bareLabel, byWords } from './shared-words.ts';

/** The tables that name one part of a job in one way. */
export interface Naming {
  tables: Placed[];
  /** The labels, by key. */
  names: Map<string, string>;
  rows: JobRow[];
}

export interface Pair extends Lead {
  basis: Basis;
}

/** Where their places differ in currency, a place of ours can only be one that has its currency. */
function inCurrencyOf(key: string, ours: Naming, theirs: Naming): Map<string, string> {
  const own = new Set(ours.rows.flatMap(({ location, currency }) => (location === key && currency) || []));
  const alike = new Set(theirs.rows.flatMap(({ location, currency }) => (own.has(currency) && location) || []));
  return alike.size > 0 ? new Map([...theirs.names].filter(([other]) => alike.has(other))) : theirs.names;
}

/** Weighs the evidence for each of our labels that they lack. `answered` holds what is settled, in keys. */
export function pairLabels(part: Part, ours: Naming, theirs: Naming, answered: Map<string, string>): Map<string, Pair> {
  const settled = (key: string): string | undefined => answered.get(key) ?? (theirs.names.has(key) ? key : undefined);
  const open = [...ours.names].filter(([key]) => settled(key) === undefined);
  if (open.length === 0) return new Map();
  const optionsFor = (key: string): Map<string, string> =>
    part === 'location' ? inCurrencyOf(key, ours, theirs) : theirs.names;
  const paired = byBothNames(part, JOB_HEADERS[part], ours, theirs);
  const worded = new Map(open.map(([key, label]) => [key, byWords(label, optionsFor(key))]));
  const named = (key: string): string | undefined => settled(key) ?? paired.get(key)?.choice ?? worded.get(key)?.choice;
  const paid = part === 'job_level' ? byPay(ours.rows, theirs.rows, named) : new Map<string, Lead>();
  const bare = ({ names }: Naming): Map<string, string[]> => groupBy([...names.values()], bareLabel);
  const [ourBare, theirBare] = [bare(ours), bare(theirs)];

  const pairs = new Map<string, Pair>();
  for (const [key, label] of open) {
    const [twins, own] = [theirBare, ourBare].map((labels) => labels.get(bareLabel(label)) ?? []);
    const [both, words, pay] = [paired.get(key), worded.get(key), paid.get(key)];
    // A column of countries or departments holds a name of theirs too, but a label of theirs may be nearer.
    const scoreOf = (other = ''): number => words?.scores.get(other) ?? 0;
    const isDisputed = words?.choice !== undefined && scoreOf(words.choice) > scoreOf(both?.choice);
    // A name that both sides use means that job, and a guess gives it to no other.
    const inferred = [both?.choice && !isDisputed ? both : (pay ?? words)]
      .map((lead) => lead?.choice)
      .find((other) => other !== undefined && !ours.names.has(other));
    const near = [both, pay, words].flatMap((lead) => lead?.near ?? []);
    if (twins.length === 1 && own.length === 1) pairs.set(key, { choice: keyOf(twins[0]), basis: 'evident', near: [] });
    else if (both?.unanimous && !isDisputed) pairs.set(key, { choice: both.choice, basis: 'evident', near: [] });
    else pairs.set(key, { choice: inferred, basis: inferred ? 'guess' : 'unknown', near });
  }

  // What no other label has taken is the nearest alternative. The one place that is left in a currency is a guess.
  const taken = new Set([...ours.names.keys()].map((key) => settled(key) ?? pairs.get(key)?.choice));
  const unknown = [...pairs].filter(([, { choice }]) => !choice).map(([key]) => key);
  for (const [key, pair] of pairs) {
    if (pair.basis === 'evident') continue;
    const options = [...optionsFor(key).keys()];
    const left = options.filter((other) => !taken.has(other));
    const isLast = left.length === 1 && unknown.filter((other) => optionsFor(other).has(left[0])).length === 1;
    if (!pair.choice && isLast && options.length < theirs.names.size)
      Object.assign(pair, { choice: left[0], basis: 'guess' });
    const others = pair.choice ? [...pair.near, ...left] : [...pair.near, ...left, ...options];
    pair.near = [...new Set(others)].filter((other) => other !== pair.choice);
  }
  return pairs;
}
