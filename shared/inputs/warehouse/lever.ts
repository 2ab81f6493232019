import type { Scale } from '../../../data-schemas/fields.ts';
import { groupBy } from '../../model/collections/group-by.ts';
import { foldName } from '../../text/labels.ts';
import { PRESETS } from '../logs/presets.ts';
import { VENDOR_WORDS } from '../vocabulary/phrases.ts';
import { historyOf, leaveOut, ofApplications, stageName, statusReader } from './common-steps.ts';
import { listOf, textAt, valueAt } from './json.ts';
import { LEVER } from './lever-tables.ts';
import type {
  ApplicationRecord,
  Customs,
  Hiring,
  JobRecord,
  OfferVersion,
  Rating,
  ScorecardRecord,
} from './records.ts';
import type { Relation } from './relation.ts';
import type { WarehouseRow } from './row.ts';
import type { WarehouseTables } from './tables.ts';

// Lever. An opportunity is one candidacy, and a posting is the job.

const SCALE: Scale = PRESETS.lever.ratings;

const readJobState = statusReader<JobRecord['state']>({ open: 'published internal', closed: 'closed rejected' });
const readOfferState = statusReader({
  draft: 'draft approval-sent approved',
  sent: 'sent sent-manually opened',
  accepted: 'signed',
  declined: 'denied',
});

/** The seats that a posting's requisitions have left, or null if they do not tell. */
function seatsLeft(requisitions: WarehouseRow[]): number | null {
  const seats = requisitions.map((row) =>
    foldName(row.text('status')) === 'open' ? Number(row.text('total') || Number.NaN) - Number(row.text('hired')) : 0,
  );
  return seats.length > 0 && seats.every(Number.isFinite) ? seats.reduce((sum, n) => sum + Math.max(0, n), 0) : null;
}

async function readJobs(tables: WarehouseTables, postings: Relation, customs: Customs): Promise<JobRecord[]> {
  const requisitions = await tables.read(LEVER.requisition);
  const links = (await tables.read(LEVER.requisition_posting)).childrenOf(postings, 'posting');
  const byCode = groupBy(requisitions.rows, (row) => row.id('code'));
  const jobs = postings.rows.map((row) => {
    const [id, code] = [row.id('id'), row.id('code')];
    const linked = links.get(id)?.flatMap((link) => requisitions.lookUp(link, 'requisition') ?? []);
    const own = [...new Set(linked ?? (code ? byCode.get(code) : []))].filter(({ fate }) => fate === 'used');
    const job: JobRecord = {
      id,
      row,
      code,
      title: row.text('name'),
      department: row.text('department'),
      level: row.text('level'),
      location: row.text('location'),
      managers: (row.id('manager') ? [row] : own).map((one) => one.id('manager')).filter(Boolean),
      state: readJobState(row.text('status')) ?? 'paused',
      openings: seatsLeft(own),
      closedAt: null,
      fields: customs.job.of(row),
    };
    return { job, own };
  });
  const advertised = new Set<WarehouseRow>();
  for (const requisition of jobs.flatMap(({ job, own }) => (job.state === 'open' ? own : []))) {
    if (advertised.has(requisition)) requisition.note('id', 'warehouse_openings_shared');
    advertised.add(requisition);
  }
  return jobs.map(({ job }) => job);
}

interface Core {
  postings: Relation;
  opportunities: Relation;
  stages: Relation;
}

async function readApplications(tables: WarehouseTables, core: Core, jobs: JobRecord[]): Promise<ApplicationRecord[]> {
  const { postings, opportunities, stages } = core;
  const links = (await tables.require(LEVER.application)).childrenOf(opportunities, 'application');
  const history = (await tables.read(LEVER.history)).childrenOf(opportunities, 'application');
  const reasons = await tables.read({
    ...LEVER.archive_reason,
    without: 'reasons_and_hires',
  });
  const byRow = new Map(jobs.map((job) => [job.row, job]));
  const records = opportunities.rows.flatMap((row): ApplicationRecord[] => {
    const id = row.id('id');
    const applied = links.get(id)?.filter((link) => link.id('posting') !== '') ?? [];
    // Someone who was sourced, and never applied to a posting.
    if (applied.length === 0) row.fate = 'prospect';
    else if (new Set(applied.map((link) => link.id('posting'))).size > 1)
      row.reject('id', 'The table application gives this opportunity several postings. Keep one.');
    if (row.fate !== 'used') return [];
    const [link] = applied;
    const parent = postings.parentOf(link, 'posting');
    const job = parent && byRow.get(parent);
    if (!job) {
      row.fate = link.fate;
      return [];
    }
    const reason = reasons.lookUp(row, 'reason');
    const isHired = link.id('hiredFor') !== '' || foldName(reason?.text('type') ?? '') === 'hired';
    const isArchived = row.text('archived') !== '' || row.id('reason') !== '';
    return [
      {
        id,
        row,
        job,
        state: isArchived ? (isHired ? 'hired' : 'ended') : 'open',
        endedBy: null,
        reason: reason?.text('name') ?? '',
        stage: stageName(stages, row, 'stage'),
        history: historyOf(history.get(id), (entry) => stageName(stages, entry, 'stage')),
        endedAt: row.time('archived'),
        seenAt: row.time('seen'),
      },
    ];
  });
  // Older copies name the manager only on the applications.
  const unmanaged = new Set(jobs.filter(({ managers }) => managers.length === 0));
  for (const { id, job } of records) if (unmanaged.has(job)) job.managers.push(links.get(id)?.[0].id('manager') ?? '');
  opportunities.checkJoined('id', postings);
  return records;
}

/** Returns a function that gives a form's ratings of attributes. Only its template tells which of its numbers are ratings. */
async function attributeReader(tables: WarehouseTables, forms: Relation): Promise<(form: WarehouseRow) => Rating[]> {
  if (tables.filesOf(...LEVER.form_field.names).length === 0) return () => [];
  const questions = await tables.read({ ...LEVER.template_field, without: 'attributes' });
  if (!questions.present) return () => [];
  const scored = questions.rows.filter((row) => foldName(row.text('type')) === 'score');
  const names = new Map(scored.map((row) => [`${row.id('template')} ${row.id('index')}`, row.text('name')]));
  const answers = (await tables.read(LEVER.form_field)).childrenOf(forms, 'form');
  return (form) =>
    (answers.get(form.id('id')) ?? []).flatMap((row) => {
      const attribute = names.get(`${form.id('template')} ${row.id('index')}`);
      if (!attribute) row.fate = 'not_needed';
      return attribute ? { attribute, value: row.sourced('rating'), scale: SCALE } : [];
    });
}

async function readScorecards(
  tables: WarehouseTables,
  core: Core,
  of: ApplicationRecord[],
): Promise<ScorecardRecord[]> {
  const forms = await tables.read({ ...LEVER.feedback_form, without: 'scorecards' });
  if (!forms.present) return [];
  leaveOut(forms, 'draft', (row) => row.has('completed') && row.text('completed') === '');
  const pairs = ofApplications(forms, core.opportunities, of);
  const interviews = await tables.read(LEVER.interview);
  const attributesOf = await attributeReader(tables, forms);
  return pairs.map(([row, application]) => {
    const interview = interviews.lookUp(row, 'interview');
    return {
      row,
      application,
      stage: interview ? stageName(core.stages, interview, 'stage') : '',
      interview: '',
      time: interview?.time('held') ?? row.time('completed'),
      overall: { attribute: 'overall', value: row.sourced('overall'), scale: SCALE },
      attributes: attributesOf(row),
    };
  });
}

export async function readLever(tables: WarehouseTables, customs: Customs): Promise<Hiring> {
  const core = {
    opportunities: await tables.require(LEVER.opportunity),
    postings: await tables.require({ ...LEVER.posting, custom: customs.job.picks }),
    stages: await tables.read({ ...LEVER.stage, without: 'stages' }),
  };
  const jobs = await readJobs(tables, core.postings, customs);
  const applications = await readApplications(tables, core, jobs);
  const scorecards = await readScorecards(tables, core, applications);
  const versions = await tables.read({ ...LEVER.offer, custom: customs.offer.picks, without: 'offers' });
  const pairs = ofApplications(versions, core.opportunities, applications);
  const fieldRows = (await tables.read(LEVER.offer_field)).childrenOf(versions, 'offer');
  const offers = pairs.map(([row, application]): OfferVersion => {
    const fields = customs.offer.of(row);
    for (const field of listOf(row.nested('fields')))
      customs.offer.add(fields, textAt(field, 'identifier'), valueAt(field, 'value'), row, 'fields');
    for (const field of fieldRows.get(row.id('id')) ?? [])
      if (!customs.offer.add(fields, field.text('name'), field.text('value'), field, 'value'))
        field.fate = 'not_needed';
    const state = readOfferState(row.text('status'));
    return {
      row,
      application,
      state,
      sent: state !== 'draft',
      version: row.time('created') ?? 0,
      time: row.time('sent'),
      fields,
    };
  });
  return { jobs, applications, scorecards, offers, reasons: VENDOR_WORDS.lever };
}
