import { textOf } from './columns.ts';
import { type Cell, HEADER_WITHIN, isBlank, type Likeness } from './sheet.ts';

// Finds the header that has the wanted columns. It may stand under titles, and may be several rows high.

/** A header is at most this many rows high. */
export const HEADER_ROWS = 4;

export interface FoundHeader {
  names: string[];
  /** Its first row, counted from 0, and how many rows it has. */
  top: number;
  depth: number;
  score: number;
}

/** For each column, the distinct texts that stand in it, from the top down. */
export function stacksOf(rows: Cell[][]): string[][] {
  const width = Math.max(0, ...rows.map(({ length }) => length));
  return Array.from({ length: width }, (_, at) => [
    ...new Set(rows.map((row) => textOf(row[at])).filter((text) => text !== '')),
  ]);
}

/** A text that its neighbour repeats is a merged cell, which names a group of columns and none of them alone. */
export function namesGroup(stacks: string[][], at: number, text: string): boolean {
  return [at - 1, at + 1].some((next) => stacks[next]?.includes(text));
}

/** Each column goes by its whole name ("Candidate" over "ID"), or by a part, whichever is wanted. Else by its lowest. */
function namesOf(stacks: string[][], { wants }: Likeness): string[] {
  return stacks.map((stack, at) => {
    const endings = stack.map((_, from) => stack.slice(from).join(' '));
    const own = stack.filter((text) => !namesGroup(stacks, at, text));
    return [...endings, ...own].find(wants) ?? stack.at(-1) ?? '';
  });
}

/** The header that starts at the first of these rows. A lower row joins it if it adds a wanted name or is merged in. */
function growHeader(rows: Cell[][], likeness: Likeness, tied: (row: number) => boolean): Omit<FoundHeader, 'top'> {
  const countWanted = (names: string[]): number => new Set(names.filter(likeness.wants)).size;
  let stacks = stacksOf(rows.slice(0, 1));
  let names = namesOf(stacks, likeness);
  let best = { names, depth: 1 };
  for (let k = 1; k < rows.length && stacks.length > 0 && !rows[k].every(isBlank); k++) {
    const filled = [...names.keys()].filter((at) => !isBlank(rows[k][at]) && likeness.wants(names[at]));
    const mergedIn = filled.some((at) => rows[k][at] === rows[k - 1][at]) && tied(k);
    // A value under a column that has its name already is data.
    if (!mergedIn && filled.some((at) => !namesGroup(stacks, at, names[at]))) break;
    stacks = stacksOf(rows.slice(0, k + 1));
    names = namesOf(stacks, likeness);
    if (mergedIn || countWanted(names) > countWanted(best.names)) best = { names, depth: k + 1 };
  }
  return { ...best, score: likeness.score(best.names) };
}

/**
 * The first header with all the required columns, or else the nearest to that. `rowsFrom` gives up to HEADER_ROWS rows,
 * and `tied` says whether a merged cell comes down into a row.
 */
export function findHeader(
  rowsFrom: (top: number) => Cell[][],
  likeness: Likeness,
  tied: (row: number) => boolean = () => false,
): FoundHeader {
  let best: FoundHeader = { names: [], top: 0, depth: 1, score: 0 };
  for (let top = 0; top < (best.score < 1 ? HEADER_WITHIN : best.top + best.depth); top++) {
    const found = growHeader(rowsFrom(top), likeness, (row) => tied(top + row));
    if (found.score > best.score) best = { ...found, top };
  }
  return best;
}
