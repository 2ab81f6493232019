import type { Problem } from '../../data-schemas/problem.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { counted } from './format.ts';

/** A pair is quicker to read than a count of it. */
const LEAST_REPEATS = 3;
const LINES_SHOWN = 5;
/** Of the different problems with one subject, this many are spelt out. */
const MESSAGES_SHOWN = 10;

/** A problem that may name its field in a YAML or JSON document. Folding drops the field, which is not public. */
export interface FoundProblem extends Problem {
  /** The path without its list positions, so that the same field of all entries is one subject. */
  field?: string;
}

/** The part of a file that a problem is in. A position in a line of YAML is no such part, and a table's column is. */
function partOf({ line, column, field }: FoundProblem): string | undefined {
  if (typeof column === 'string') return 'this column';
  if (field !== undefined) return 'this field';
  return line !== null && column === null ? 'other rows' : undefined;
}

const subjectOf = ({ file, column, field }: FoundProblem): string =>
  JSON.stringify([file, typeof column === 'string' ? column : null, field]);

const groupsOf = <T>(items: T[], keyOf: (item: T) => string): T[][] => [...groupBy(items, keyOf).values()];

function linesOf(problems: Problem[]): string {
  const lines = problems.slice(0, LINES_SHOWN).flatMap(({ line }) => line ?? []);
  if (lines.length === 0) return '';
  return ` (${problems.length === 1 ? 'line' : 'lines'} ${lines.join(', ')}${problems.length > LINES_SHOWN ? ', …' : ''})`;
}

/**
 * Says each repeated problem once, at its first place and with its true count, and keeps the order. Folding a list that
 * is already folded changes nothing, so lists may be joined and folded again.
 */
export function foldRepeats(problems: FoundProblem[]): Problem[] {
  const said = new Map<Problem, Problem>();
  const repeats = groupsOf(problems, (problem) => subjectOf(problem) + problem.message).map((same) =>
    groupsOf(same, ({ line, column }) => `${line} ${column}`).map(([first]) => first),
  );
  for (const alike of groupsOf(repeats, ([first]) => subjectOf(first) + partOf(first))) {
    const part = partOf(alike[0][0]);
    const shown = part && alike.length >= MESSAGES_SHOWN + LEAST_REPEATS ? MESSAGES_SHOWN : alike.length;
    for (const same of alike.slice(0, shown)) {
      const [first] = same;
      if (same.length < LEAST_REPEATS) for (const one of same) said.set(one, one);
      else
        said.set(first, {
          ...first,
          message: `${first.message} This occurs ${counted(same.length, 'time')}${linesOf(same)}.`,
        });
    }
    const rest = alike.slice(shown).flat();
    if (rest.length === 0) continue;
    const others = `There are ${counted(rest.length - 1, 'more problem')} in ${part}${linesOf(rest.slice(1))}.`;
    said.set(rest[0], { ...rest[0], message: `${rest[0].message} ${others}` });
  }
  return [...new Set(problems)]
    .flatMap((problem) => said.get(problem) ?? [])
    .map(({ file, line, column, message }) => ({ file, line, column, message }));
}
