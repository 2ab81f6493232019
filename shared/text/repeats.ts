import type { Problem } from '../../data-schemas/problem.ts';
import { counted } from './format.ts';

/** A pair is quicker to read than a count of it. */
const LEAST_REPEATS = 3;
const LINES_SHOWN = 5;
/** Of problems that differ only in their values, this many are spelt out. */
const VALUES_SHOWN = 10;

/** A position in a line of YAML says nothing about the kind of problem, and a table's column does. */
const subjectOf = ({ file, column }: Problem): string => `${file}\0${typeof column === 'string' ? column : ''}\0`;

/** A message without the values that it quotes, and without the guess at what was meant. */
const kindOf = (problem: Problem): string =>
  subjectOf(problem) +
  problem.message.replace(/"(?:[^"\\]|\\.)*"|-?\d+(?:[.,]\d+)*/g, '').replace(' Did you mean ?', '');

function groupsOf<T>(items: T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

function linesOf(problems: Problem[]): string {
  const lines = problems.slice(0, LINES_SHOWN).flatMap(({ line }) => line ?? []);
  if (lines.length === 0) return '';
  return ` (${problems.length === 1 ? 'line' : 'lines'} ${lines.join(', ')}${problems.length > LINES_SHOWN ? ', …' : ''})`;
}

/**
 * Says each repeated problem once, at its first place and with its true count, and keeps the order. Folding a list that
 * is already folded changes nothing, so lists may be joined and folded again.
 */
export function foldRepeats(problems: Problem[]): Problem[] {
  const said = new Map<Problem, Problem>();
  const repeats = groupsOf(problems, (problem) => subjectOf(problem) + problem.message).map((same) =>
    groupsOf(same, ({ line, column }) => `${line} ${column}`).map(([first]) => first),
  );
  for (const kind of groupsOf(repeats, ([first]) => kindOf(first))) {
    const shown = kind.length < VALUES_SHOWN + LEAST_REPEATS ? kind.length : VALUES_SHOWN;
    for (const same of kind.slice(0, shown)) {
      const [first] = same;
      if (same.length < LEAST_REPEATS) for (const one of same) said.set(one, one);
      else
        said.set(first, {
          ...first,
          message: `${first.message} This occurs ${counted(same.length, 'time')}${linesOf(same)}.`,
        });
    }
    const rest = kind.slice(shown).flat();
    if (rest.length === 0) continue;
    const others = `There are ${counted(rest.length - 1, 'more problem')} like this one, with other values${linesOf(rest.slice(1))}.`;
    said.set(rest[0], { ...rest[0], message: `${rest[0].message} ${others}` });
  }
  return [...new Set(problems)].flatMap((problem) => said.get(problem) ?? []);
}
