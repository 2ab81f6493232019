import { counted, grouped } from '../../../text/format.ts';
import { quote } from '../../../text/quote.ts';
import { caution } from '../kind.ts';

// Warnings about the tables of past offers.

export interface SomeOffers {
  count: number;
  first: { file: string; line: number };
}

function describeUnjoined({ count, first, all, ambiguous }: SomeOffers & { all: number; ambiguous: number }): string {
  const remedy =
    ambiguous > 0
      ? `${grouped(ambiguous, 0)} of them went to people who were finalists more than once. Map requisition_id under offers.columns.`
      : 'To join them, map the same candidate_id or application_id under columns and offers.columns.';
  return `No finalist of the hiring logs is found for ${counted(count, 'offer')} of ${grouped(all, 0)}, the first on line ${first.line} of ${first.file}. They count, but with no score. ${remedy}`;
}

export interface Shares {
  header: string;
  base: string;
  /** The largest cell and the percentage that it stands for. A confidential table gives none. */
  example?: { cell: number; percent: number };
}

const INCOMPLETE = 'The past offers lack part of their pay.';
const ASSUMED = 'The meaning of a column of the past offers was assumed.';

export const OFFER_TABLES_WARNINGS = {
  offers_far_from_usual_pay: caution(
    'Some past offers paid far more or less than their job usually does.',
    ({ count, first }: SomeOffers) =>
      `The salary of ${counted(count, 'offer')} is under two thirds of the usual for the job, or over one and a half times it. The first is on line ${first.line} of ${first.file}. Such offers can hide the effect of pay. If they are part-time, map their share of full time as offers.columns.paid_fte. If they are for other jobs, give each its level and location.`,
  ),
  offers_share_an_id: caution(
    'Some past offers share an id, and say nothing of acceptance.',
    ({ rows }: { rows: number }) =>
      `The offer logs have ${counted(rows, 'row')} that share a decision_id with other terms. They are taken as offers between which one candidate chose, and say nothing of acceptance. If each is an offer of yours, map its own id or its version under offers.columns.`,
  ),
  offers_without_salary: caution(
    INCOMPLETE,
    ({ count, line }: { count: number; line: number }) =>
      `has ${counted(count, 'answered offer')} with no salary, the first on line ${line}. Each is taken to have paid what its job usually does.`,
  ),
  opening_pay_unknown: caution(
    INCOMPLETE,
    ({ count, first }: SomeOffers) =>
      `The first version of ${counted(count, 'offer')} has no salary, or a cell that cannot be read. The first is on line ${first.line} of ${first.file}. A later version counts as the opening offer, which can hide the effect of pay. Complete those rows.`,
  ),
  offers_may_hold_final_pay: caution(
    'The past offers may hold the pay after negotiation.',
    () =>
      'The past offers have one row each, which is taken for the opening offer. If it holds the pay after negotiation, pay will seem to matter less than it does. Export every version of each offer, or map the first salary as offers.columns.opening_salary. If you never revise an offer, map the salary there too.',
  ),
  pay_column_missing: caution(
    INCOMPLETE,
    ({ item }: { item: string }) =>
      `has no column for ${item}, so its offers are taken to have what their jobs usually get. If it has another header, map it under offers.columns.`,
  ),
  pay_column_not_counted: caution(
    'The past offers have a kind of pay that the packages leave out.',
    ({ item }: { item: string }) => `has a column ${item}, which packages leave out. To count it, name it under pay.`,
  ),
  amounts_read_as_shares: caution(
    ASSUMED,
    ({ header, base, example }: Shares) =>
      `has small numbers under ${quote(header)}, which are read as shares of ${base}${example ? `: ${example.cell} is ${example.percent}%` : ''}.`,
  ),
  covariate_mostly_empty: caution(
    ASSUMED,
    ({ header, covariate }: { header: string; covariate: string }) =>
      `leaves ${quote(header)} empty in most rows, which counts as unknown. If it means that there was none, list ${covariate} under offers.flags in the settings.`,
  ),
  offered_salary_in_results: caution(
    'Whoever can query the results can read what single people were offered.',
    ({ count }: { count: number }) =>
      `advice_outcomes holds the salary of ${counted(count, 'offer')}. To leave it out of later runs, set hide_offered_salary: true in the settings. To keep it, set false.`,
  ),
  offers_without_finalist: caution('Some past offers match no finalist of the hiring logs.', describeUnjoined),
};
