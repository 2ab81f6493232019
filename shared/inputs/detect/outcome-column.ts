import { readFlag } from '../../formats/tables/numbers.ts';
import { answerOfWords, outcomeOfWords } from '../vocabulary/keywords.ts';
import type { Meaning } from '../vocabulary/outcomes.ts';
import { evident, guessed, type Match } from './finding.ts';
import { HEADERS } from './headers.ts';
import { bestOf, matchesOf } from './matching.ts';
import { type Column, wordsOf } from './profile.ts';

/** A column with more distinct values than this is free text, and not a list of statuses, stages or reasons. */
export const MOST_LABELS = 80;

/** Whether a cell says yes or no, as 1, 0, a word or a tick. */
export function flagOf(cell: string): boolean | undefined {
  return /^(1|1\.0|x)$/i.test(cell) || (/^(0|0\.0)$/.test(cell) ? false : readFlag(cell));
}

export function meaningOf(cell: string, kind: 'logs' | 'offers'): Meaning | undefined {
  const flag = flagOf(cell);
  if (flag !== undefined) return flag ? 'hired' : 'rejected';
  return (kind === 'logs' ? outcomeOfWords : answerOfWords)(wordsOf(cell));
}

/** The share of all rows, blank ones too, that have a meaning in either vocabulary. */
export function shareMeaning(column: Column, meaning: Meaning): number {
  const share = column.share((cell) => [meaningOf(cell, 'logs'), meaningOf(cell, 'offers')].includes(meaning));
  return (share * column.filled) / column.cells.length;
}

/** A status column with no success in it: every row is still open, or its words are not known. */
export function findUnknownOutcome(columns: Column[]): Match | undefined {
  const isOpen = (column: Column): boolean => column.share((cell) => meaningOf(cell, 'logs') === 'open') === 1;
  const isWordList = ({ counts, filled }: Column): boolean =>
    counts.size > 1 && counts.size <= Math.min(MOST_LABELS, filled / 2);
  const [match] = matchesOf(
    columns,
    HEADERS.outcome,
    (column) => column.type === 'text' && (isOpen(column) || isWordList(column)),
  );
  return match && guessed(match.column, 'Its header suggests it, but none of its words is known to mean a success.');
}

/** The column that says how each application or offer ended. Some row of it must be a success. */
export function findOutcome(columns: Column[], kind: 'logs' | 'offers'): Match | undefined {
  const short = columns.filter(({ counts, type }) => counts.size <= MOST_LABELS && type !== 'date');
  const named = matchesOf(short, HEADERS.outcome, () => true);
  const scored = short.flatMap((column) => {
    const match = named.find((one) => one.column === column);
    const isOfOffers = HEADERS.offerStatus.sure[0].test(column.words);
    const has = (...meanings: Meaning[]): boolean =>
      column.values().some((cell) => meanings.some((meaning) => meaningOf(cell, kind) === meaning));
    const [succeeds, fails] = [has('hired', 'offered'), has('rejected', 'refused', 'left', 'declined')];
    const known = (column.share((cell) => meaningOf(cell, kind) !== undefined) * column.filled) / column.cells.length;
    const inWords = column.type === 'text' && !/\b(recommend\w*|rating|overall|vote|verdict)\b/.test(column.words);
    const isStage = HEADERS.stage.sure[1].test(column.words);
    if (!(match ? succeeds || (fails && match.basis === 'evident') : inWords && has('hired') && (fails || isStage)))
      return [];
    const byHeader = match ? (match.basis === 'evident' ? 1 : 0.5) : 0;
    const ofThisKind = isOfOffers ? (kind === 'offers' ? 1 : -1) : 0;
    // The manager chose whoever had an offer, so that flag beats one of hires. A status in words says more than either.
    const detail =
      column.type === 'text' ? 0.8 : kind === 'logs' && /^offer(ed| made| extended)$/.test(column.words) ? 0.6 : 0;
    return [{ column, match, score: byHeader + known + Number(succeeds) + Number(fails) + ofThisKind + detail }];
  });
  const best = bestOf(scored, ({ score }) => score);
  if (!best) return undefined;
  return best.match ? evident(best.column) : guessed(best.column, 'Its values read as outcomes.');
}
