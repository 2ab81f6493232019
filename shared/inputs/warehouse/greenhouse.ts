import type { Scale } from '../../../data-schemas/fields.ts';
import { InputError } from '../../errors.ts';
import { foldName } from '../../text/labels.ts';
import { warning } from '../../warnings/warning.ts';
import { historyOf, joinLabels, leaveOut, ofApplications, readEnder, stageName, statusReader } from './common-steps.ts';
import { GREENHOUSE } from './greenhouse-tables.ts';
import type { ApplicationRecord, Customs, Hiring, JobRecord, OfferVersion, ScorecardRecord } from './records.ts';
import type { Relation } from './relation.ts';
import type { WarehouseRow } from './row.ts';
import type { WarehouseTables } from './tables.ts';

// Greenhouse, in the layouts of Harvest v1 and v3. A warehouse that moved from one to the other may mix them.

const SCALE: Scale = {
  levels: new Map(Object.entries({ definitely_not: 0, strong_no: 0, no: 0.25, mixed: 0.5, yes: 0.75, strong_yes: 1 })),
};

const readJobState = statusReader<JobRecord['state']>({ open: 'open', closed: 'closed' });
const readState = statusReader({ open: 'active in_process', hired: 'hired', ended: 'rejected' });
const readOfferState = statusReader({
  draft: 'unresolved created',
  accepted: 'accepted',
  rejected: 'rejected',
  superseded: 'deprecated',
});

async function readJobs(tables: WarehouseTables, jobs: Relation, customs: Customs): Promise<JobRecord[]> {
  const team = await tables.read({ ...GREENHOUSE.team, without: 'managers' });
  leaveOut(team, 'not_needed', (row) => row.has('role') && !foldName(row.text('role')).startsWith('hiringmanager'));
  const managers = team.childrenOf(jobs, 'job');
  const openings = (await tables.read(GREENHOUSE.opening)).childrenOf(jobs, 'job');
  const namesOf = async (kind: 'office' | 'department'): Promise<(job: WarehouseRow) => string> => {
    const names = await tables.read(GREENHOUSE[kind]);
    const links = (await tables.read(GREENHOUSE[`job_${kind}`])).childrenOf(jobs, 'job');
    return (job) =>
      joinLabels(
        (job.id(kind) ? [job] : (links.get(job.id('id')) ?? [])).map(
          (row) => names.lookUp(row, kind)?.text('name') ?? '',
        ),
      );
  };
  const [officeOf, departmentOf] = [await namesOf('office'), await namesOf('department')];
  const isOpen = (row: WarehouseRow): boolean => row.flag('isOpen') ?? readJobState(row.text('status')) === 'open';
  return jobs.rows.map((row) => {
    const id = row.id('id');
    return {
      id,
      row,
      code: row.id('code'),
      title: row.text('name'),
      department: departmentOf(row),
      level: '',
      location: officeOf(row),
      managers: managers.get(id)?.map((one) => one.id('user')) ?? [],
      state: readJobState(row.text('status')) ?? 'paused',
      openings: openings.get(id)?.filter(isOpen).length ?? null,
      closedAt: row.time('closed'),
      fields: customs.job.of(row),
    };
  });
}

interface Core {
  jobs: Relation;
  applications: Relation;
  stages: Relation;
}

async function readApplications(tables: WarehouseTables, core: Core, jobs: JobRecord[]): Promise<ApplicationRecord[]> {
  const { applications, stages } = core;
  // A converted prospect goes on as another application.
  leaveOut(applications, 'prospect', (row) => row.flag('prospect') || foldName(row.text('status')) === 'converted');
  const bridge = await tables.read(GREENHOUSE.job_application);
  if (!bridge.present && applications.rows.some((row) => !row.has('job')))
    throw InputError.at(
      { file: applications.rows[0].part.table.file },
      'has no column job_id, and the table job_application is missing. Add that table to inputs/warehouse/.',
    );
  const links = bridge.childrenOf(applications, 'application');
  const moves = tables.filesOf('application_stage').length > 0 ? 'application_stage' : 'application_history';
  const history = (await tables.read(GREENHOUSE[moves])).childrenOf(applications, 'application');
  const details = await tables.read(GREENHOUSE.rejection_detail);
  const rejections = details.childrenOf(applications, 'application');
  const reasons = await tables.read({ ...GREENHOUSE.rejection_reason, without: 'reasons' });
  if (reasons.present && !details.present && applications.rows.some((row) => !row.has('reason')))
    tables.account.warn(warning('warehouse_table_missing', { table: 'rejection_detail', holds: 'reasons' }));
  const byRow = new Map(jobs.map((job) => [job.row, job]));

  const records = applications.rows.flatMap((row): ApplicationRecord[] => {
    const id = row.id('id');
    const jobIds = new Set(row.id('job') ? [row.id('job')] : links.get(id)?.map((link) => link.id('job')));
    if (jobIds.size > 1) {
      row.reject('id', 'The table job_application gives this application several jobs. Keep one.');
      return [];
    }
    const parent = core.jobs.parentOf(row, row.has('job') ? 'job' : 'id', [...jobIds][0] ?? '');
    const job = parent && byRow.get(parent);
    if (!job) return [];
    const byDate = (a: WarehouseRow, b: WarehouseRow): number => (a.time('rejected') ?? 0) - (b.time('rejected') ?? 0);
    const rejection = rejections.get(id)?.sort(byDate).at(-1) ?? row;
    const reason = reasons.lookUp(rejection, 'reason');
    return [
      {
        id,
        row,
        job,
        state: readState(row.text('status')),
        endedBy: readEnder(reason?.text('type') ?? ''),
        reason: reason?.text('name') ?? '',
        stage: stageName(stages, row, 'stage'),
        history: historyOf(history.get(id), (entry) => stageName(stages, entry, 'stage')),
        endedAt: rejection.time('rejected') ?? row.time('rejected'),
        seenAt: row.time('seen'),
      },
    ];
  });
  applications.checkJoined('job', core.jobs);
  return records;
}

async function readScorecards(
  tables: WarehouseTables,
  core: Core,
  of: ApplicationRecord[],
): Promise<ScorecardRecord[]> {
  const cards = await tables.read({ ...GREENHOUSE.scorecard, without: 'scorecards' });
  if (!cards.present) return [];
  leaveOut(cards, 'draft', (row) => foldName(row.text('status')) === 'draft');
  const pairs = ofApplications(cards, core.applications, of);
  const rated = await tables.read(GREENHOUSE.rating);
  const ratings = rated.childrenOf(cards, 'scorecard');
  rated.checkJoined('scorecard', cards);
  const attributes = await tables.read(GREENHOUSE.attribute);
  const kits = await tables.read(GREENHOUSE.interview_kit);
  const interviews = await tables.read(GREENHOUSE.job_interview);
  const stageNames = new Set(core.stages.all.map((stage) => stage.text('name')));
  return pairs.map(([row, application]) => {
    const kit = kits.lookUp(row, 'kit');
    const planned = kit && interviews.lookUp(kit, 'interview');
    const interview = row.text('interview');
    return {
      row,
      application,
      stage: planned ? stageName(core.stages, planned, 'stage') : stageNames.has(interview) ? interview : '',
      interview,
      time: row.time('held'),
      overall: { attribute: 'overall', value: row.sourced('overall'), scale: SCALE },
      attributes: (ratings.get(row.id('id')) ?? []).map((one) => ({
        attribute: one.text('name') || attributes.lookUp(one, 'attribute')?.text('name') || one.id('attribute'),
        value: one.sourced('rating'),
        scale: SCALE,
      })),
    };
  });
}

export async function readGreenhouse(tables: WarehouseTables, customs: Customs): Promise<Hiring> {
  const core = {
    applications: await tables.require(GREENHOUSE.application),
    jobs: await tables.require({ ...GREENHOUSE.job, custom: customs.job.picks }),
    stages: await tables.read({ ...GREENHOUSE.stage, without: 'stages' }),
  };
  leaveOut(core.jobs, 'template', (row) => row.flag('template'));
  const jobs = await readJobs(tables, core.jobs, customs);
  const applications = await readApplications(tables, core, jobs);
  const scorecards = await readScorecards(tables, core, applications);
  const versions = await tables.read({ ...GREENHOUSE.offer, custom: customs.offer.picks, without: 'offers' });
  const recordsSending = versions.rows.some((row) => row.text('sent') !== '');
  const offers = ofApplications(versions, core.applications, applications).map(([row, application]): OfferVersion => {
    const state = readOfferState(row.text('status'));
    return {
      row,
      application,
      state: state === 'draft' && row.text('sent') !== '' ? 'sent' : state,
      sent: row.text('sent') !== '' || (state === 'superseded' ? !recordsSending : state !== 'draft'),
      version: Number(row.text('version')) || 0,
      time: row.time('sent') ?? row.time('changed'),
      fields: customs.offer.of(row),
    };
  });
  return { jobs, applications, scorecards, offers };
}
