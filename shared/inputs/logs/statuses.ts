import type { Statuses } from '../../../data-schemas/settings/reading.ts';
import type { Labels } from '../../formats/tables/columns.ts';
import { readFlag, readNumber } from '../../formats/tables/numbers.ts';
import type { Table } from '../../formats/tables/table.ts';
import { foldLabel } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import { nearest } from '../../text/suggest.ts';

// A status is not the manager's choice. This turns the one into the other.

export const [UNKNOWN, CHOSEN, PASSED, WITHDRAWN, OPEN, BLANK] = [0, 1, 2, 3, 4, 5];

/** The outcome of a row that belongs to no decision, such as an applicant who never reached a finalist stage. */
export const LEFT_OUT = 6;

const OUTCOMES: Record<keyof Statuses, number> = {
  hired: CHOSEN,
  declined: CHOSEN,
  rejected: PASSED,
  withdrawn: WITHDRAWN,
  open: OPEN,
};

/** "Declined" alone is left out, since some teams decline candidates and others are declined by them. */
export const HIRING_WORDS: Statuses = {
  hired: ['hired', 'hire', 'chosen', 'selected', 'x', 'offer accepted'],
  declined: ['offer declined', 'declined offer', 'offer rejected'],
  rejected: ['rejected', 'reject', 'not hired', 'no hire', 'not chosen', 'not selected', 'RejectedByOrg'],
  withdrawn: ['withdrawn', 'withdrew', 'candidate withdrew', 'RejectedByCandidate'],
  open: ['active', 'open', 'in process', 'in progress', 'pending', 'lead'],
};

/** In an offer log, the candidate is the one who chooses. */
export const OFFER_WORDS: Statuses = {
  hired: ['accepted', 'accept', 'signed', 'hired', 'chosen', 'selected', 'x', 'offer accepted', 'candidate accepted'],
  rejected: [
    ...['declined', 'decline', 'denied', 'rejected', 'not chosen', 'not selected', 'not accepted', 'turned down'],
    ...['offer declined', 'offer rejected', 'candidate declined', 'candidate rejected'],
  ],
  withdrawn: ['withdrawn', 'rescinded', 'deprecated', 'superseded', 'cancelled', 'canceled', 'offer cancelled'],
  open: ['pending', 'open', 'unresolved', 'sent', 'extended', 'draft', 'created', 'approved'],
};

/** Each word's outcome. Later lists override earlier ones. */
export type Vocabulary = Map<string, number>;

export function vocabularyOf(...lists: (Statuses | undefined)[]): Vocabulary {
  const entries = lists.flatMap((list) => Object.entries(list ?? {}) as [keyof Statuses, string[]][]);
  return new Map(
    entries.flatMap(([status, words]) => words.map((word) => [foldLabel(word), OUTCOMES[status]] as const)),
  );
}

function outcomeOf(label: string, vocabulary: Vocabulary): number {
  const known = vocabulary.get(foldLabel(label));
  if (known !== undefined || label === '') return known ?? BLANK;
  const flag = Number(readFlag(label) ?? readNumber(label)?.value);
  return flag === 1 ? CHOSEN : flag === 0 ? PASSED : UNKNOWN;
}

/** Each row's outcome, by its `chosen` cell alone. */
export function outcomesOf(table: Table, vocabulary: Vocabulary): Uint8Array {
  const { labels, codes } = table.text('chosen') as Labels;
  const meanings = labels.map((label) => outcomeOf(label, vocabulary));
  const outcomes = new Uint8Array(table.rows);
  const marksOnly =
    meanings[0] === BLANK && meanings.length > 1 && meanings.slice(1).every((meaning) => meaning === CHOSEN);
  if (marksOnly && codes.subarray(0, table.rows).includes(0)) {
    meanings[0] = PASSED;
    table.warnings.add('marks only those chosen, so an empty cell there counts as not chosen.');
  }
  for (let row = 0; row < table.rows; row++) outcomes[row] = meanings[codes[row]];
  return outcomes;
}

export function unknownStatus(label: string, vocabulary: Vocabulary, setting: string): string {
  const near = nearest(label, vocabulary.keys());
  return `${quote(label)} is not a known outcome. ${near ? `Did you mean ${quote(near)}? ` : ''}Write 1 or 0, or list it under ${setting}.`;
}
