import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError } from '../../errors.ts';
import type { Labels } from '../../formats/tables/columns.ts';
import type { Table } from '../../formats/tables/table.ts';
import { commonest, listCommonest } from '../../text/commonest.ts';
import { foldLabel } from '../../text/labels.ts';
import { nearest } from '../../text/suggest.ts';
import { warning } from '../../warnings/warning.ts';
import type { Vocabulary } from '../vocabulary/outcomes.ts';
import { showsOfferWasMade } from '../vocabulary/phrases.ts';
import { matchReason } from '../vocabulary/reasons.ts';
import { KeyIndex, NOT_FOUND, pairKey } from './key-index.ts';
import { type Feature, featureColumn } from './scores.ts';
import { CHOICE_OF, CHOSEN, LEFT_OUT, OPEN, outcomesOf, PASSED, UNKNOWN, WITHDRAWN } from './statuses.ts';
import { tallyLabels } from './tally.ts';

/** What a hiring log's statuses, reasons and stages say of each row. */
export interface HiringOutcomes {
  /** With the state of each row's decision applied: every row of a job that is still open is open. */
  outcomes: Uint8Array;
  /** What became of the application itself. */
  own: Uint8Array;
  leftOut: Record<string, number>;
}

const OFFER_STAGE = /^(verbal |written )?offer/i;
const STILL_OPEN = /^(open|draft|pending|published|internal|active|on.?hold)$/i;
const CLOSED = /^(closed|filled|cancell?ed|archived)$/i;

/** Returns a function that gives what a row's cell in a column means. Each label is interpreted once. */
function interpret<T>(column: Labels | undefined, meaning: (label: string) => T): (row: number) => T | undefined {
  if (!column) return () => undefined;
  const meanings = column.labels.map((label) => (label === '' ? undefined : meaning(label)));
  return (row) => meanings[column.codes[row]];
}

/** A candidate who left at an offer stage had been chosen. */
function choiceOfReason(reason: string, vocabulary: Vocabulary, atOffer: boolean): number | undefined {
  const meaning = matchReason(reason, vocabulary)?.meaning;
  if (meaning === 'left') return atOffer ? CHOSEN : WITHDRAWN;
  return meaning && CHOICE_OF[meaning];
}

function applyReasons(table: Table, own: Uint8Array, vocabulary: Vocabulary): void {
  const atOffer = interpret(table.text('stage'), (label) => OFFER_STAGE.test(label));
  for (const column of ['rejection_type', 'rejection_reason'].flatMap((name) => table.text(name) ?? [])) {
    const meanings = interpret(column, (label) => [false, true].map((had) => choiceOfReason(label, vocabulary, had)));
    for (let row = 0; row < own.length; row++) {
      const meant = meanings(row)?.[Number(atOffer(row) ?? false)];
      if (meant === undefined || own[row] === CHOSEN) continue;
      if (meant === CHOSEN || meant === WITHDRAWN || (own[row] === UNKNOWN && meant === PASSED)) own[row] = meant;
    }
  }
  // Whoever was made an offer was chosen, whatever they answered.
  const made = interpret(table.text('offer_status'), showsOfferWasMade);
  for (let row = 0; row < own.length && table.columns.has('offer_status'); row++) if (made(row)) own[row] = CHOSEN;
}

/** Leaves out the applications that ended before a finalist stage, and counts them. Whoever was chosen was a finalist. */
function screenOut(table: Table, own: Uint8Array, stages: string[] | undefined): number {
  const column = table.text('stage');
  if (!stages?.length || table.rows === 0) return 0;
  if (!column) {
    table.warnings.add(warning('stage_column_missing', {}));
    return 0;
  }
  const wanted = new Set(stages.map(foldLabel));
  const isFinal = interpret(column, (label) => wanted.has(foldLabel(label)));
  const earlier = tallyLabels(column, table.rows, (row) => !isFinal(row) && own[row] !== CHOSEN);
  const found = new Set(column.labels.map(foldLabel));
  const absent = stages.filter((stage) => !found.has(foldLabel(stage)));
  if (absent.length === stages.length && own.includes(CHOSEN))
    throw InputError.at(
      { file: table.file, line: table.headerLine, column: table.placeOf('stage', 0).column },
      `has none of the finalist_stages. Its stages are ${listCommonest(commonest(tallyLabels(column, table.rows, () => true)))}. Correct finalist_stages in the settings.`,
    );
  for (const stage of absent) {
    const near = nearest(stage, earlier.keys());
    if (near) table.warnings.add(warning('finalist_stage_missing', { stage, nearest: near }));
  }
  let count = 0;
  for (let row = 0; row < own.length; row++) {
    if (isFinal(row) || own[row] === CHOSEN) continue;
    own[row] = LEFT_OUT;
    count++;
  }
  if (count > 0) table.warnings.add(warning('stages_screened_out', { stages: commonest(earlier) }));
  return count;
}

/** Leaves out the applications that were decided with no rating at all, and counts them. */
function leaveOutUnscored(table: Table, own: Uint8Array, features: Feature[]): number {
  if (features.length === 0) return 0;
  const isRated = (row: number): boolean =>
    features.some(({ name, values }) => !Number.isNaN(values[row]) || table.faultAt(featureColumn(name), row));
  // An empty scorecard does not make a finalist unscored who has another on a row of its own.
  const [options, ids] = [table.values('option'), table.text('decision_id') as Labels];
  const keyOf = (row: number): number => pairKey(options?.[row] ?? Number.NaN, ids.codes[row]);
  const rated = new KeyIndex(own.length);
  for (let row = 0; row < own.length; row++) if (isRated(row)) rated.set(keyOf(row), row);
  let [count, chosen] = [0, 0];
  for (let row = 0; row < own.length; row++) {
    if ((own[row] !== CHOSEN && own[row] !== PASSED) || isRated(row) || rated.get(keyOf(row)) !== NOT_FOUND) continue;
    chosen += Number(own[row] === CHOSEN);
    own[row] = LEFT_OUT;
    count++;
  }
  if (count > 0) table.warnings.add(warning('applications_unscored', { count, chosen }));
  return count;
}

/** Says which reasons are taken for the manager's own rejection, since a wrong one makes managers look noisier. */
function listReasons(table: Table, own: Uint8Array, stated: Uint8Array): void {
  const column = table.text('rejection_reason') ?? table.text('rejection_type');
  if (!column || column.labels.length < 2) return;
  // Where nobody was chosen, as in a search that was cancelled, nobody was passed over.
  const ids = table.text('decision_id') as Labels;
  const decided = new Uint8Array(ids.labels.length);
  for (let row = 0; row < own.length; row++) if (own[row] === CHOSEN) decided[ids.codes[row]] = 1;
  const counts = (row: number): boolean =>
    own[row] === PASSED ? decided[ids.codes[row]] > 0 : stated[row] !== own[row];
  const [passed, withdrew, offered] = [PASSED, WITHDRAWN, CHOSEN].map((outcome) =>
    tallyLabels(column, table.rows, (row) => own[row] === outcome && counts(row)),
  );
  offered.delete('');
  if (passed.size + withdrew.size + offered.size > 0)
    table.warnings.add(
      warning('rejection_reasons_sorted', {
        passed: commonest(passed),
        withdrew: commonest(withdrew),
        offered: commonest(offered),
      }),
    );
}

function warnOfRejectedOffers(table: Table, own: Uint8Array): void {
  const atOffer = interpret(table.text('stage'), (label) => OFFER_STAGE.test(label));
  let count = 0;
  for (let row = 0; row < own.length; row++) if (own[row] === PASSED && atOffer(row)) count++;
  if (count > 0) table.warnings.add(warning('rejected_at_offer_stage', { count }));
}

/** The one reading of a hiring log's statuses, for every command. `features` are the ratings that the table has itself. */
export function hiringOutcomes(
  table: Table,
  vocabulary: Vocabulary,
  features: Feature[],
  settings: Settings,
): HiringOutcomes {
  const stated = outcomesOf(table, vocabulary);
  const own = stated.slice();
  applyReasons(table, own, vocabulary);
  const screened = screenOut(table, own, settings.finalist_stages);
  const unscored = settings.unscored === 'leave_out' ? leaveOutUnscored(table, own, features) : 0;
  listReasons(table, own, stated);
  warnOfRejectedOffers(table, own);

  const state = interpret(table.text('decision_status'), (label) =>
    STILL_OPEN.test(label) ? 'open' : CLOSED.test(label) && 'closed',
  );
  for (let row = 0; row < own.length; row++) if (own[row] === OPEN && state(row) === 'closed') own[row] = PASSED;
  const outcomes = table.columns.has('decision_status')
    ? own.map((outcome, row) => (outcome !== LEFT_OUT && state(row) === 'open' ? OPEN : outcome))
    : own;
  return { outcomes, own, leftOut: { screened_out: screened, unscored } };
}
