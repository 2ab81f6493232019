import { columnOf, type Placed, unusedColumns } from '../finding.ts';
import type { Concept } from '../headers.ts';
import { matchesOf } from '../matching.ts';
import { type Column, MOST, wordsOf } from '../profile.ts';
import { keyOf, type Lead, type Part } from './naming.ts';

// Rows that hold both our name and theirs, such as an office beside "G07 - US Zone 2".

/** A column with more values than this is not one of names for jobs. */
const MOST_VALUES = 2000;

/** A column is read for their names if this share of its cells hold one. */
const LEAST_HELD = 0.5;

export interface Pairing extends Lead {
  /** Whether every row agrees, in a column that is given over to the names. */
  unanimous: boolean;
}

type Reader = (cell: string) => string | undefined;

/** Finds the one name that a cell is or holds as whole words. A longer name hides those within it. */
function readerOf(names: Map<string, string>): Reader {
  const phrases = [...names].map(([key, name]) => ({ key, words: ` ${wordsOf(name)} ` }));
  return (cell) => {
    if (names.has(keyOf(cell))) return keyOf(cell);
    const text = ` ${wordsOf(cell)} `;
    const held = phrases.filter(({ words }) => text.includes(words));
    const longest = held.filter((one) => !held.some((other) => other !== one && other.words.includes(one.words)));
    return longest.length === 1 ? longest[0].key : undefined;
  };
}

interface Link {
  /** For each of our keys, how many rows have each of theirs. */
  votes: Map<string, Map<string, number>>;
  complete: boolean;
}

/** Pairs a column of one side's names with another column that holds the other side's. */
function linkOf(named: Column, other: Column, read: Reader, namedIsOurs: boolean): Link | undefined {
  const held = other.share((cell) => read(cell) !== undefined);
  if (held < LEAST_HELD) return undefined;
  const keys = new Map([...other.counts.keys()].map((cell) => [cell, read(cell)]));
  const votes: Link['votes'] = new Map();
  for (const [row, cell] of named.cells.entries()) {
    const found = keys.get(other.cells[row]);
    if (cell === '' || found === undefined) continue;
    const [ours, theirs] = namedIsOurs ? [keyOf(cell), found] : [found, keyOf(cell)];
    const counts = votes.get(ours) ?? new Map<string, number>();
    votes.set(ours, counts.set(theirs, (counts.get(theirs) ?? 0) + 1));
  }
  const tallies = [...votes.values()].map((counts) => [...counts.values()]);
  const agreeing = tallies.reduce((sum, counts) => sum + Math.max(...counts), 0);
  // Columns that share their labels by chance do not go together row by row.
  if (agreeing < MOST * tallies.flat().reduce((sum, count) => sum + count, 0)) return undefined;
  return { votes, complete: held >= MOST && new Set(keys.values()).size > 1 };
}

interface Side {
  tables: Placed[];
  names: Map<string, string>;
}

/** What the rows that hold both names say of each of our labels. */
export function byBothNames(part: Part, concept: Concept, ours: Side, theirs: Side): Map<string, Pairing> {
  const linksIn = ({ tables }: Side, sought: Side): Link[] => {
    const read = readerOf(sought.names);
    // Any count or code may hold a 3 or a B, so for such names the header must speak of this part of the job.
    const areShort = [...sought.names.keys()].some((key) => key.length < 2 || !/\p{L}/u.test(key));
    return tables.flatMap((placed) => {
      const named = columnOf(placed, part);
      if (!named) return [];
      const free = unusedColumns(placed).filter(({ counts }) => counts.size <= MOST_VALUES);
      const others = areShort ? matchesOf(free, concept).map(({ column }) => column) : free;
      return others.flatMap((other) => linkOf(named, other, read, sought === theirs) ?? []);
    });
  };
  const links = [...linksIn(ours, theirs), ...linksIn(theirs, ours)];
  const pairings = new Map<string, Pairing>();
  for (const key of ours.names.keys()) {
    const speaking = links.filter(({ votes }) => votes.has(key));
    const totals = new Map<string, number>();
    for (const [other, count] of speaking.flatMap(({ votes }) => [...(votes.get(key) ?? [])]))
      totals.set(other, (totals.get(other) ?? 0) + count);
    const [first, ...rest] = [...totals].sort((a, b) => b[1] - a[1]);
    if (!first) continue;
    pairings.set(key, {
      choice: first[1] > rest.reduce((sum, [, count]) => sum + count, 0) ? first[0] : undefined,
      near: [first, ...rest].map(([other]) => other),
      unanimous: rest.length === 0 && speaking.some(({ complete }) => complete),
    });
  }
  return pairings;
}
