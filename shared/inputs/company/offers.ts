import type { Settings } from '../../../data-schemas/settings.ts';
import type { Source } from '../../formats/source.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import { meansMissing } from '../../formats/tables/numbers.ts';
import type { Table } from '../../formats/tables/table.ts';
import { warning } from '../../warnings/warning.ts';
import { readCandidateTable } from '../barred-columns.ts';
import { DRAFTS, PAST_OFFERS, recordsWithin } from '../limits.ts';
import { checkMapping, columnMapper } from '../logs/mapping.ts';
import { EMPTY, unknownOutcome } from '../logs/row-faults.ts';
import { featureColumn } from '../logs/scores.ts';
import { BLANK, CHOSEN, OPEN, outcomesOf, UNKNOWN, WITHDRAWN } from '../logs/statuses.ts';
import { vocabularyOf } from '../vocabulary/outcomes.ts';
import { OFFER_WORDS } from '../vocabulary/phrases.ts';
import { FULL_TIME_HOURS, HOURLY_RATE, JOB_COLUMNS, OPENING_SALARY, offerColumns } from './columns.ts';
import { covariateAmount, covariateColumn, covariateReader } from './covariates.ts';
import { withWritten } from './money.ts';
import { dayOf } from './offer-days.ts';
import { moneyOfOffers, openedAt, payReader } from './offer-pay.ts';
import { payColumnOf } from './pay-basis.ts';
import { payItemsOf } from './pay-items.ts';
import type { OfferRecord } from './records.ts';
import { dateReader, type Reading, type Row, readRows } from './rows.ts';

/** An offer, with the ids that join it to an application and the fields that tell its versions apart. */
export interface OfferRow {
  /** Its `accepted` is null until it is answered. */
  offer: OfferRecord;
  /** Whether the table gives its id. Otherwise the id is the row's number. */
  named: boolean;
  /** Whether the team took it back, or replaced it. */
  withdrawn: boolean;
  /** Whether it reached the candidate, as far as the table tells. */
  sent: boolean;
  /** The day on which it was sent, or else of its date, counted from 1970. */
  day: number | null;
  /** Whether a cell could not be read. Only a row without an answer is kept in spite of that. */
  faulty: boolean;
  /** Whether the row itself shows what the offer opened at. */
  showsOpening: boolean;
  version: number | null;
  /** The hashes of its ids. */
  candidate: number | null;
  application: number | null;
}

/** `past` offers have an answer. Those to `predict` need none, nor any other column that describes the past. */
export type OfferUse = 'past' | 'predict';

const LIMIT_OF = { past: PAST_OFFERS, predict: DRAFTS };

/** Columns whose names show that they hold pay. They count only if `pay` lists them, and otherwise get a warning. */
const USUAL_ITEMS = ['bonus', 'equity', 'sign_on'];

/** The statuses of an offer that is still being written or approved. */
const UNSENT = /draft|approv|created|unsent|not sent/i;

/** What else a table of drafts may call its own ids. */
const DRAFT_IDS = ['draft_id', 'offer_id', 'id'];

const uncounted = (name: string): string => `uncounted ${name}`;

function wantedFor(settings: Settings, use: OfferUse): Wanted[] {
  const column = columnMapper(settings.offers?.columns, 'offers.columns');
  const [salary, ...items] = payItemsOf(settings);
  const past = use === 'past';
  const id = column('decision_id', 'text');
  const optional = [
    ...(past
      ? [
          column('chosen', 'text', true),
          column('decline_reason', 'text'),
          column('version', 'number'),
          column('sent_at', 'text'),
          ...withWritten(column(OPENING_SALARY, 'number')),
        ]
      : []),
    { ...id, headers: [...id.headers, ...(past ? [] : DRAFT_IDS)] },
    ...['requisition_id', ...JOB_COLUMNS, 'decided_at', 'currency', 'paid_per'].map((name) => column(name, 'text')),
    // The ids of past offers are only ever hashed. A draft's are given back as they were written.
    ...['candidate_id', 'application_id'].flatMap((name) =>
      past ? column(name, 'key') : withWritten(column(name, 'key')),
    ),
    ...['reference_pay', 'paid_fte', HOURLY_RATE, FULL_TIME_HOURS].map((name) => column(name, 'number')),
    ...items.flatMap(({ name, cash, binary }) => {
      const kind = cash && !binary ? 'number' : settings.scales?.get(name)?.levels ? 'text' : 'amount';
      return withWritten({ ...column(name, kind), name: featureColumn(name) });
    }),
    ...(settings.pay || settings.offers?.items ? [] : USUAL_ITEMS).map((name) => ({
      ...column(name, 'key'),
      name: uncounted(name),
    })),
    ...settings.acceptance.covariates.flatMap((name) =>
      withWritten({ ...column(name, 'amount', true), name: covariateColumn(name) }),
    ),
  ];
  return [
    ...withWritten({ ...column(salary.name, 'number', true), name: featureColumn(salary.name), confidential: past }),
    ...optional.map((one) => (past ? one : { ...one, remedy: undefined })),
  ];
}

function outcomeReader(table: Table, settings: Settings): (row: Row) => number {
  if (!table.columns.has('chosen')) return () => OPEN;
  const vocabulary = vocabularyOf(OFFER_WORDS, settings.offers?.statuses);
  const outcomes = outcomesOf(table, vocabulary);
  return (row) => {
    const outcome = outcomes[row.index];
    if (outcome === UNKNOWN)
      row.refuse('chosen', unknownOutcome(table, row.text('chosen'), vocabulary, 'offers.statuses in the settings'));
    return outcome === BLANK ? OPEN : outcome;
  };
}

export async function openOffers(source: Source, settings: Settings, use: OfferUse): Promise<Table> {
  if (use === 'past') checkMapping(settings.offers?.columns, offerColumns(settings), 'an offer log');
  return readCandidateTable(source, wantedFor(settings, use), settings.format, recordsWithin(LIMIT_OF[use]));
}

/** Reads each row of a table of offers. `mergeOffers` then leaves one row for each past offer. */
export const readOfferRows = async (source: Source, settings: Settings, use: OfferUse): Promise<Reading<OfferRow>> =>
  offerRowsIn(await openOffers(source, settings, use), settings, use);

export function offerRowsIn(table: Table, settings: Settings, use: OfferUse): Reading<OfferRow> {
  const money = moneyOfOffers(settings);
  for (const name of USUAL_ITEMS)
    if (table.columns.has(uncounted(name)) && !settings.acceptance.covariates.includes(name))
      table.warnings.add(warning('pay_column_not_counted', { item: name }));
  const outcomeOf = outcomeReader(table, settings);
  const payOf = payReader(table, settings, money, use === 'predict');
  const dateOf = dateReader(table, 'decided_at', settings.format);
  const sentAtOf = dateReader(table, 'sent_at', settings.format);
  const recordsSending = table.text('sent_at')?.labels.some((label) => !meansMissing(label));
  const covariates = settings.acceptance.covariates
    .filter((name) => table.columns.has(covariateColumn(name)))
    .map((name) => ({ name, read: covariateReader(table, name, settings) }));
  const covariatesOf = (row: Row, lead: string): OfferRecord['covariates'] => {
    const values: OfferRecord['covariates'] = new Map();
    for (const { name, read } of covariates)
      values.set(name, settings.offers?.amounts?.includes(name) ? covariateAmount(row, name, money, lead) : read(row));
    return values;
  };
  const salaryItem = payItemsOf(settings)[0].name;
  const salary = featureColumn(salaryItem);
  const named = table.columns.has('decision_id');
  const parse = (row: Row): OfferRow => {
    const outcome = outcomeOf(row);
    const id = named ? row.id('decision_id') : String(row.index + 1);
    const sentAt = sentAtOf(row);
    const opening = row.number(OPENING_SALARY) === null ? null : payOf(row, OPENING_SALARY);
    const lead = payColumnOf(row, salary);
    const offer: OfferRecord = {
      id: id ?? '',
      accepted: outcome === OPEN || outcome === WITHDRAWN ? null : outcome === CHOSEN,
      job: row.job(),
      time: dateOf(row) ?? sentAt,
      requisitionId: row.id('requisition_id'),
      referencePay: money.positive(row, 'reference_pay', salary),
      ...(opening ? openedAt(opening, payOf(row, lead)) : { pay: payOf(row, lead) }),
      writtenIn: money.writtenIn(row, lead, settings, settings.offers?.factors?.get(salaryItem)),
      covariates: covariatesOf(row, lead),
      declineReason: row.label('decline_reason'),
      score: null,
      place: row.place,
    };
    const faulty = row.fault !== undefined;
    // An offer that nobody has answered is not used, so a draft may be incomplete.
    if (use === 'past' && offer.accepted === null) row.fault = undefined;
    else if (id === null) row.refuse('decision_id', EMPTY);
    const [candidate, application] = [row.number('candidate_id'), row.number('application_id')];
    const version = table.values('version')?.[row.index] ?? Number.NaN;
    return {
      offer,
      named,
      withdrawn: outcome === WITHDRAWN,
      sent:
        offer.accepted !== null ||
        (recordsSending ? sentAt !== null : use === 'past' && !UNSENT.test(row.text('chosen'))),
      day: dayOf(sentAt ?? offer.time),
      faulty,
      showsOpening: opening !== null || version === 1,
      version: Number.isNaN(version) ? null : version,
      candidate,
      application,
    };
  };
  const reading = readRows(table, parse, { idColumn: 'decision_id', limit: LIMIT_OF[use] });
  // Leaving these out would bias the acceptance rate, since it is mostly declined offers whose pay goes unrecorded.
  const unpaid = reading.records.filter(({ offer }) => offer.accepted !== null && offer.pay.get(salaryItem) === null);
  if (unpaid.length > 0)
    reading.warnings.push(
      warning(
        'offers_without_salary',
        { count: unpaid.length, line: unpaid[0].offer.place.line ?? 0 },
        { file: table.file },
      ),
    );
  return { ...reading, currencies: money.marks };
}
