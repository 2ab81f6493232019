import { groupBy } from '../../../model/collections/group-by.ts';
import type { Basis, Placed } from '../finding.ts';
import { JOB_HEADERS } from '../jobs.ts';
import { byBothNames, type Pairing } from './both-names.ts';
import { type JobRow, keyOf, type Lead, type Part } from './naming.ts';
import { byPay } from './pay-order.ts';
import { areOfOneSeries, bareLabel, byWords, type Likeness } from './shared-words.ts';

/** The tables that name one part of a job in one way. */
export interface Naming {
  tables: Placed[];
  /** The labels, by key. */
  names: Map<string, string>;
  rows: JobRow[];
}

/** Their labels that one of ours may be. */
type Options = (key: string) => Map<string, string>;

export interface Pair extends Lead {
  basis: Basis;
}

/** Where their places differ in currency, a place of ours can only be one that has its currency. */
function inCurrencyOf(key: string, ours: Naming, theirs: Naming): Map<string, string> {
  const own = new Set(ours.rows.flatMap(({ location, currency }) => (location === key && currency) || []));
  const alike = new Set(theirs.rows.flatMap(({ location, currency }) => (own.has(currency) && location) || []));
  return alike.size > 0 ? new Map([...theirs.names].filter(([other]) => alike.has(other))) : theirs.names;
}

/** What is known of one of our labels that they lack. */
interface Evidence {
  /** Their label that differs only in case and punctuation. */
  twin?: string;
  both?: Pairing;
  words: Likeness;
  pay?: Lead;
}

function weigh({ twin, both, words, pay }: Evidence, mayGuess: (other: string) => boolean): Pair {
  if (twin) return { choice: twin, basis: 'evident', near: [] };
  // A column of countries or departments holds a name of theirs too, but another of theirs may be nearer.
  const scoreOf = (other = ''): number => words.scores.get(other) ?? 0;
  const paired = scoreOf(words.choice) > scoreOf(both?.choice) ? undefined : both?.choice;
  if (paired && both?.unanimous && mayGuess(paired)) return { choice: paired, basis: 'evident', near: [] };
  const inferred = (pay ?? words).choice;
  const choice = paired ?? (inferred && mayGuess(inferred) ? inferred : undefined);
  return { choice, basis: choice ? 'guess' : 'unknown', near: [both, pay, words].flatMap((lead) => lead?.near ?? []) };
}

/** Adds what no label has taken to the alternatives. The one place that is left in a currency is a guess. */
function eliminate(
  pairs: Map<string, Pair>,
  taken: Set<string | undefined>,
  optionsFor: Options,
  isNarrowed: (key: string) => boolean,
): void {
  const unknown = [...pairs].filter(([, { choice }]) => !choice).map(([key]) => key);
  for (const [key, pair] of pairs) {
    if (pair.basis === 'evident') continue;
    const options = [...optionsFor(key).keys()];
    const left = options.filter((other) => !taken.has(other));
    const isLast = left.length === 1 && unknown.filter((other) => optionsFor(other).has(left[0])).length === 1;
    if (!pair.choice && isLast && isNarrowed(key)) Object.assign(pair, { choice: left[0], basis: 'guess' });
    const others = [...pair.near, ...left, ...(pair.choice ? [] : options)];
    pair.near = [...new Set(others)].filter((other) => other !== pair.choice);
  }
}

/**
 * Weighs the evidence for each of our labels that they lack. `answered` holds what is settled, in keys. Where they
 * `mayLack` the job altogether, one word in common makes no guess: Product Design is not Product Management.
 */
export function pairLabels(
  part: Part,
  ours: Naming,
  theirs: Naming,
  answered: Map<string, string>,
  mayLack: boolean,
): Map<string, Pair> {
  const settled = (key: string): string | undefined => answered.get(key) ?? (theirs.names.has(key) ? key : undefined);
  const open = [...ours.names].filter(([key]) => settled(key) === undefined);
  if (open.length === 0) return new Map();
  const options = new Map(open.map(([key]) => [key, part === 'location' && inCurrencyOf(key, ours, theirs)]));
  const optionsFor: Options = (key) => options.get(key) || theirs.names;
  const paired = byBothNames(part, JOB_HEADERS[part], ours, theirs);
  const worded = new Map(
    open.map(([key, label]) => {
      const words = byWords(label, optionsFor(key));
      // London may be "London, UK", but an analyst is no senior analyst.
      const isWeak = mayLack && words.contained < (part === 'location' ? 1 : 2);
      return [key, isWeak ? { ...words, choice: undefined } : words];
    }),
  );
  const named = (key: string): Lead => ({
    choice: settled(key) ?? paired.get(key)?.choice ?? worded.get(key)?.choice,
    near: worded.get(key)?.near ?? [],
  });
  const paid = part === 'job_level' ? byPay(ours.rows, theirs.rows, named) : undefined;
  const [ourBare, theirBare] = [ours, theirs].map(({ names }) => groupBy([...names.values()], bareLabel));

  const pairs = new Map<string, Pair>();
  for (const [key, words] of worded) {
    const label = ours.names.get(key) ?? key;
    const [twins, own] = [theirBare, ourBare].map((labels) => labels.get(bareLabel(label)) ?? []);
    const twin = twins.length === 1 && own.length === 1 ? keyOf(twins[0]) : undefined;
    // A name that both sides use means that job and no other.
    const mayGuess = (other: string): boolean =>
      !(ours.names.has(other) || areOfOneSeries(label, theirs.names.get(other) ?? ''));
    pairs.set(key, weigh({ twin, both: paired.get(key), words, pay: paid?.get(key) }, mayGuess));
  }
  const taken = new Set([...ours.names.keys()].map((key) => settled(key) ?? pairs.get(key)?.choice));
  eliminate(pairs, taken, optionsFor, (key) => !mayLack && optionsFor(key).size < theirs.names.size);
  return pairs;
}
