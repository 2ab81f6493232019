import type { Settings } from '../../../data-schemas/settings.ts';
import type { Source } from '../../formats/source.ts';
import { foldLabel } from '../../text/labels.ts';
import { warning } from '../../warnings/warning.ts';
import { JOB_COLUMNS, OFFER_COLUMNS, OPENING_SALARY } from '../company/columns.ts';
import { payItemsOf } from '../company/pay-items.ts';
import type { RowAudit } from '../company/rows.ts';
import { vocabularyOf } from '../vocabulary/outcomes.ts';
import { HIRING_WORDS } from '../vocabulary/phrases.ts';
import { protectedAttributeIn } from '../vocabulary/protected-attributes.ts';
import { joinLabels } from './common-steps.ts';
import { type CustomFields, fieldKey } from './custom-fields.ts';
import { type JobColumn, jobFields, jobLabellers, jobNamer } from './job-labels.ts';
import { type JoinedColumn, joinedTable } from './joined-table.ts';
import { requireLayout } from './layouts.ts';
import { offerFields, resolveOfferFields } from './offer-fields.ts';
import { offerHistories, outcomeOf, rowOfVersion, type StatusAndAnswer } from './outcomes.ts';
import { type ScoredRating, scoreRatings } from './ratings.ts';
import type { ApplicationRecord, JobRecord, OfferVersion } from './records.ts';
import { WarehouseTables } from './tables.ts';

/** A warehouse copy as the tables that the ordinary readers take. One with no rows is absent. */
export interface JoinedWarehouse {
  layout: string;
  tables: Partial<Record<'log' | 'scorecards' | 'offers' | 'requisitions', Source>>;
  /** The settings under which to read those tables. */
  settings: Settings;
  /** Of the rows that are in none of them. */
  audit: RowAudit;
  /** The files that were not opened. */
  unread: Source[];
}

/** An application with its offer, and what the two together say. */
interface Decided extends ApplicationRecord, StatusAndAnswer {
  offer?: OfferVersion;
  /** The versions that were sent before `offer`. */
  earlier: OfferVersion[];
}

/** The columns that describe a job, for any record that has one. */
type JobColumns = <T>(idHeader: string, jobOf: (record: T) => JobRecord) => JoinedColumn<T>[];

const isoOf = (time: number | null | undefined): string => (time ? new Date(time).toISOString() : '');

/** An application that was moved on, or back, from a finalists' stage has still been before the manager. */
function stageReader({ finalist_stages }: Settings): (application: ApplicationRecord) => string {
  const finals = new Set(finalist_stages?.map(foldLabel));
  return ({ stage, history }) => {
    const reached = [...history.map((entry) => entry.stage), stage].filter(Boolean);
    return (finals.size > 0 && reached.findLast((one) => finals.has(foldLabel(one)))) || (reached.at(-1) ?? '');
  };
}

function logTable(applications: Decided[], jobColumns: JobColumns, settings: Settings): Source | undefined {
  const timeOf = ({ status, offer, endedAt, job, seenAt }: Decided): number | null =>
    status === 'open' ? null : (offer?.time ?? endedAt ?? job.closedAt ?? seenAt);
  return joinedTable(applications, [
    ...jobColumns<Decided>('decision_id', ({ job }) => job),
    { header: 'application_id', cell: ({ row, id }) => row.sourced('id', id) },
    { header: 'chosen', cell: ({ row, status }) => row.sourced('status', status ?? undefined), required: true },
    { header: 'rejection_reason', cell: ({ reason, status }) => (status === 'rejected' ? reason : '') },
    { header: 'stage', cell: stageReader(settings) },
    { header: 'manager', cell: ({ job }) => joinLabels(job.managers) },
    { header: 'decided_at', cell: (application) => isoOf(timeOf(application)) },
  ]);
}

function scorecardTable(ratings: ScoredRating[]): Source | undefined {
  return joinedTable(ratings, [
    { header: 'application_id', cell: ({ application }) => application.id },
    { header: 'stage', cell: ({ stage }) => stage },
    { header: 'attribute', cell: ({ attribute }) => attribute, required: true },
    { header: 'rating', cell: ({ score }) => String(score) },
  ]);
}

type Offered = OfferVersion & { chosen: string; reason: string; number: string };

/** An application's rows in the table of offers, whose reader finds the opening offer among them. */
function offeredRows({ offer, earlier, answer, reason }: Decided): Offered[] {
  if (!offer) return [];
  const before = answer === 'accepted' || answer === 'declined' ? earlier : [];
  const rows = before.map((version, k) => {
    const isRefused = version.state === 'declined' || version.state === 'rejected';
    const chosen = isRefused ? 'declined' : version.state === 'accepted' ? 'accepted' : 'superseded';
    return { ...version, chosen, reason: '', number: String(k + 1) };
  });
  // A lone version has no number, since the copy may lack those before it.
  const number = rows.length > 0 ? String(rows.length + 1) : '';
  return [...rows, { ...offer, chosen: answer ?? '', reason: answer === 'declined' ? reason : '', number }];
}

function offerTable(offers: Offered[], jobColumns: JobColumns, fields: string[]): Source | undefined {
  return joinedTable(offers, [
    { header: 'decision_id', cell: ({ row, application }) => row.id('id') || application.id },
    { header: 'application_id', cell: ({ application }) => application.id },
    ...jobColumns<Offered>('requisition_id', ({ application }) => application.job),
    { header: 'chosen', cell: ({ chosen }) => chosen },
    { header: 'version', cell: ({ number }) => number },
    { header: 'decided_at', cell: ({ time }) => isoOf(time) },
    { header: 'decline_reason', cell: ({ reason }) => reason },
    ...fields.map((header) => {
      const key = fieldKey(header);
      return { header, cell: (offer: Offered) => offer.fields.get(key), required: true };
    }),
  ]);
}

/** The fields that could be columns beside the join's own. */
function spareFields({ names }: CustomFields): string[] {
  const taken = OFFER_COLUMNS.filter((name) => !['currency', 'reference_pay', OPENING_SALARY].includes(name)).map(
    fieldKey,
  );
  return [...names].flatMap(([key, name]) => (taken.includes(key) || protectedAttributeIn(name) ? [] : name));
}

/**
 * Joins a warehouse copy of an applicant-tracking system. `everyField` gives the offers all their custom fields, for
 * `init` to choose among.
 */
export async function joinWarehouse(
  sources: Source[],
  settings: Settings,
  everyField = false,
): Promise<JoinedWarehouse> {
  const files = new WarehouseTables(sources, settings.format);
  const { account } = files;
  const layout = await requireLayout(files);
  const customs = { job: jobFields(settings), offer: offerFields(settings, everyField) };
  const hiring = await layout.read(files, customs);

  const labellers = jobLabellers(hiring.jobs, customs.job, settings, account);
  const nameOf = jobNamer(hiring.jobs);
  const jobColumns: JobColumns = (idHeader, jobOf) => [
    { header: idHeader, cell: (record) => nameOf(jobOf(record)) },
    ...JOB_COLUMNS.map((header) => ({
      header,
      cell: (record: Parameters<typeof jobOf>[0]) => labellers[header as JobColumn](jobOf(record)),
    })),
  ];

  const histories = offerHistories(hiring.offers);
  const vocabulary = vocabularyOf(HIRING_WORDS, hiring.reasons, settings.statuses);
  const applications = hiring.applications.map((application): Decided => {
    const { last: offer, earlier = [] } = histories.get(application) ?? {};
    return { ...application, ...outcomeOf(application, offer, vocabulary), offer, earlier };
  });
  const ratings = scoreRatings(hiring.scorecards, settings, account);
  const roles = hiring.jobs.filter(({ state, openings }) => state === 'open' && openings !== 0);

  let offers = applications.flatMap(offeredRows);
  const file = offers[0]?.row.part.table.file;
  const columns = file ? resolveOfferFields(customs.offer, settings, file) : new Map<string, string>();
  const [{ name: salary }] = payItemsOf(settings);
  if (file && !everyField && !columns.has(salary)) {
    account.warn(warning('warehouse_salary_missing', { salary, fields: [...customs.offer.names.values()] }, { file }));
    offers = [];
  }
  const fields = everyField ? spareFields(customs.offer) : [...new Set(columns.values())];

  for (const records of [applications, ratings]) for (const { row } of records) row.fate = 'passed on';
  for (const offer of offers) rowOfVersion(offer).fate = 'passed on';
  for (const { row } of roles) if (row.fate === 'used') row.fate = 'passed on';
  return {
    layout: layout.name,
    tables: {
      log: logTable(applications, jobColumns, settings),
      scorecards: scorecardTable(ratings),
      offers: offerTable(offers, jobColumns, fields),
      requisitions: joinedTable(roles, [
        ...jobColumns<JobRecord>('requisition_id', (job) => job),
        { header: 'manager', cell: ({ managers }) => joinLabels(managers) },
        { header: 'openings', cell: ({ openings }) => String(openings ?? 1) },
      ]),
    },
    settings: {
      ...settings,
      preset: undefined,
      columns: undefined,
      scales: undefined,
      requisitions: undefined,
      scorecards: { stages: settings.scorecards?.stages },
      offers: { ...settings.offers, columns, statuses: undefined },
    },
    unread: files.unread,
    audit: files.close(),
  };
}
