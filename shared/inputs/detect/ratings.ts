import { counted } from '../../text/format.ts';
import { foldLabel } from '../../text/labels.ts';
import type { Findings } from './finding.ts';
import { anywhere, HEADERS } from './headers.ts';
import { isText, overlap } from './matching.ts';
import { type Column, MOST, numberOf, wordsOf } from './profile.ts';
import { NO_RATING, placeOfRating } from './words.ts';

/** The tops of the scales that people rate on. */
const TOPS = [1, 3, 4, 5, 6, 7, 10, 20, 100];

/** A scale in words has no more of them than this. */
const MOST_WORDS = 15;

const SAYS_RATING = anywhere(
  'rating|score|scores|utility|bewertung|punkte|mark|stars|recommendation|[01] (?:to )?(?:4|5|10|100)|out of \\d+',
);
const OVERALL = anywhere('overall|total|average|avg|mean|sum|recommend\\w*|verdict|decision|vote|gesamt\\w*|final');
const NEVER_A_RATING = anywhere(
  'id|no|nr|number|count|days?|weeks?|months?|years?|yrs|minutes|duration|level|grade|band|round|stage|step|version|openings|headcount|priority|rank|ranking|fte|salary|bonus|percent|status|hired|chosen|selected|offer\\w*|accepted|outcome|result|submitted|completed?|remote|referr\\w+|internal|nps|satisfaction|probation|first year|performance (?:review|rating)|post hire|quality of hire|index|row|notes|comments?|remarks?',
);

/** Pairs of such columns share their words too, as a candidate's and a job's location do. */
const NAMES_A_THING = anywhere(
  'name|by|manager|interviewer|recruiter|location|office|city|country|stage|step|status|title|role|job|department|grade|band|source|currency|level$',
);

/** The place of a grade from A+ down to F. */
function placeOfGrade(cell: string): number | undefined {
  const [, letter, sign] = /^([A-F])([+-]?)$/.exec(cell) ?? [];
  return letter ? 'FEDCBA'.indexOf(letter) + (sign === '' ? 0 : Number(`${sign}0.3`)) : undefined;
}

/** The number that a label such as "3 - Hire" or "4/5" starts with. */
const leadingNumber = (cell: string): number | undefined =>
  numberOf(/^\d{1,2}(?=\s*[-–:=(/]|\.? +\p{L})/u.exec(cell)?.[0] ?? cell);

const placeOf = (cell: string): number | undefined => leadingNumber(cell) ?? placeOfRating(wordsOf(cell));

const numbersOf = (column: Column): number[] => column.values().flatMap((cell) => plainNumber(cell) ?? []);

/** A rating of 3.125 is not in the thousands. */
function plainNumber(cell: string): number | undefined {
  return /^-?\d+([.,]\d+)?$/.test(cell) ? Number(cell.replace(',', '.')) : undefined;
}

/** Whether a column's values could be ratings, whatever its header says. */
export function isRating(column: Column): boolean {
  if (column.type === 'number') return column.share((cell) => Math.abs(plainNumber(cell) ?? Infinity) <= 100) >= MOST;
  return column.type !== 'date' && column.type !== 'empty' && column.counts.size <= MOST_WORDS;
}

/** Columns that hold the same few words are on one scale, whatever the words are. */
function sharingWords(columns: Column[]): Column[] {
  const worded = columns.filter(
    (column) => isText(column) && isRating(column) && column.counts.size > 2 && !NAMES_A_THING.test(column.words),
  );
  return worded.filter((column) => worded.some((other) => other !== column && overlap(column, other) >= MOST));
}

/** The columns that each rate one attribute. An overall rating serves only where there are no others. */
export function ratingColumns(columns: Column[], kind: 'logs' | 'scorecards'): Column[] {
  const top = (column: Column): number => Math.max(...numbersOf(column));
  const possible = columns.filter(
    (column) =>
      isRating(column) &&
      !NEVER_A_RATING.test(
        SAYS_RATING.test(column.words) ? column.words.replace(/\b(round|stage|step|level)\b/g, '') : column.words,
      ) &&
      ![HEADERS.requisition, HEADERS.application, HEADERS.candidate, HEADERS.interviewer, HEADERS.manager].some(
        ({ sure }) => sure.some((pattern) => pattern.test(column.words) && !SAYS_RATING.test(column.words)),
      ),
  );
  const rated = possible.filter((column) => {
    const says = SAYS_RATING.test(column.words);
    if (column.type === 'number') return says || (column.counts.size > 2 && top(column) <= 10);
    // In a log, a column of yes and no is more likely a fact about the candidate than a rating.
    if (column.type === 'flag' && column.counts.size <= 2)
      return says || (kind === 'scorecards' && OVERALL.test(column.words));
    return column.share((cell) => placeOf(cell) !== undefined || NO_RATING.test(wordsOf(cell))) > (says ? 0.2 : 0.6);
  });
  if (kind === 'scorecards') rated.push(...sharingWords(columns).filter((column) => !rated.includes(column)));
  const single = rated.filter(({ words }) => !OVERALL.test(words));
  if (single.length > 0) return single;
  const numeric = rated.filter(({ type }) => type === 'number');
  return (numeric.length > 0 ? numeric : rated).slice(0, 1);
}

/** The ends of the scale that some numbers are on. A stray value in a thousand does not stretch it. */
export function rangeOf(columns: Column[]): [number, number] {
  const within = (top: number): boolean =>
    columns.every((column) => column.share((cell) => (plainNumber(cell) ?? 0) <= top) >= 0.999);
  const numbers = columns.flatMap(numbersOf);
  const least = numbers.reduce((low, value) => Math.min(low, value), 1);
  const max = TOPS.find(within) ?? 100;
  return [least < 1 || max === 100 || max === 1 ? Math.min(0, Math.floor(least)) : 1, max];
}

/** Writes the scale of some columns at `path`. Words are spaced evenly, in their order. */
export function detectScale(findings: Findings, path: string[], columns: Column[]): void {
  if (columns.every(({ type }) => type === 'number')) {
    const [min, max] = rangeOf(columns);
    const numbers = new Set(columns.flatMap(numbersOf));
    for (const [end, value] of [
      ['min', min],
      ['max', max],
    ] as const) {
      if (numbers.has(value)) findings.set([...path, end], value);
      else findings.set([...path, end], value, 'guess', 'It is the usual end of such a scale. No rating reaches it.');
    }
    return;
  }
  const cells = new Map(columns.flatMap((column) => column.values()).map((cell) => [foldLabel(cell), cell]));
  const labels = [...cells.values()].filter((cell) => findings.mayShow(cell) && !NO_RATING.test(wordsOf(cell)));
  const rankOf = labels.every((label) => placeOfGrade(label) !== undefined) ? placeOfGrade : placeOf;
  const places = [...new Set(labels.flatMap((label) => rankOf(label) ?? []))].sort((a, b) => a - b);
  // A scale in which some labels have numbers and others do not has no one order.
  const mixed =
    new Set(labels.filter((label) => rankOf(label) !== undefined).map((label) => leadingNumber(label) === undefined))
      .size > 1;
  const complete = !mixed && labels.every((label) => rankOf(label) !== undefined);
  for (const label of labels.sort((a, b) => (rankOf(a) ?? 99) - (rankOf(b) ?? 99))) {
    const place = rankOf(label);
    const uses = columns.reduce((sum, { counts }) => sum + (counts.get(label) ?? 0), 0);
    if (place === undefined || places.length < 2 || (mixed && leadingNumber(label) === undefined))
      findings.ask(
        [...path, 'levels', label],
        `${counted(uses, 'rating')}. Give its score, from 0 for the worst to 1 for the best.`,
      );
    else {
      const score = Number((places.indexOf(place) / (places.length - 1)).toFixed(3));
      if (complete) findings.set([...path, 'levels', label], score);
      else findings.set([...path, 'levels', label], score, 'guess', 'It leaves no room for the words to fill in.');
    }
  }
}
