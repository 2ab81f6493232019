import { InputError } from '../../errors.ts';
import type { Labels } from '../../formats/tables/columns.ts';
import { readFlag, readNumber } from '../../formats/tables/numbers.ts';
import type { Table } from '../../formats/tables/table.ts';
import { quote } from '../../text/quote.ts';
import { warning } from '../../warnings/warning.ts';
import { answerOfWords } from '../vocabulary/keywords.ts';
import { type Outcome, outcomeOfPhrase, type Vocabulary } from '../vocabulary/outcomes.ts';

// Turns each row's status into the choice that it shows, as a small number for typed arrays.

export const [UNKNOWN, CHOSEN, PASSED, WITHDRAWN, OPEN, BLANK] = [0, 1, 2, 3, 4, 5];

/** The outcome of a row that belongs to no decision, such as an applicant who never reached a finalist stage. */
export const LEFT_OUT = 6;

/** Whoever declined an offer had been chosen. */
export const CHOICE_OF: Record<Outcome, number> = {
  hired: CHOSEN,
  declined: CHOSEN,
  rejected: PASSED,
  withdrawn: WITHDRAWN,
  open: OPEN,
};

function outcomeOf(label: string, vocabulary: Vocabulary): number {
  const known = outcomeOfPhrase(label, vocabulary);
  if (known) return CHOICE_OF[known];
  if (label === '') return BLANK;
  const flag = Number(readFlag(label) ?? readNumber(label)?.value);
  return flag === 1 ? CHOSEN : flag === 0 ? PASSED : UNKNOWN;
}

/** Whether a header names a failure and no success, as "Offer declined?" does and "Accepted / Declined" does not. */
function namesFailure(header: string): boolean {
  const words = header.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').toLowerCase();
  const meanings = words
    .replace(/[^\p{L}/]+/gu, ' ')
    .split(/\/|\b(?:or|vs)\b/)
    .map((part) => answerOfWords(part.trim()));
  return !meanings.includes('hired') && meanings.some((one) => one && one !== 'open');
}

/** A yes counts as a success, so under a header that names a failure every answer would be turned round. */
function refuseReversedFlags(table: Table, labels: string[], vocabulary: Vocabulary): void {
  const header = table.columns.get('chosen')?.header ?? '';
  const flag = labels.find(
    (label) => !outcomeOfPhrase(label, vocabulary) && [CHOSEN, PASSED].includes(outcomeOf(label, vocabulary)),
  );
  if (flag !== undefined && namesFailure(header))
    throw InputError.at(
      { file: table.file, line: table.headerLine ?? undefined, column: header },
      `has ${quote(flag)}, and its header suggests that a yes is no success. List each of its values under statuses in the settings, such as { hired: ["N"], rejected: ["Y"] }. For offers, that is offers.statuses.`,
    );
}

/** Each row's outcome, by its `chosen` cell alone. */
export function outcomesOf(table: Table, vocabulary: Vocabulary): Uint8Array {
  const { labels, codes } = table.text('chosen') as Labels;
  refuseReversedFlags(table, labels, vocabulary);
  const meanings = labels.map((label) => outcomeOf(label, vocabulary));
  const outcomes = new Uint8Array(table.rows);
  const marksOnly =
    meanings[0] === BLANK && meanings.length > 1 && meanings.slice(1).every((meaning) => meaning === CHOSEN);
  if (marksOnly && codes.subarray(0, table.rows).includes(0)) {
    meanings[0] = PASSED;
    table.warnings.add(warning('only_chosen_marked', {}));
  }
  for (let row = 0; row < table.rows; row++) outcomes[row] = meanings[codes[row]];
  return outcomes;
}
