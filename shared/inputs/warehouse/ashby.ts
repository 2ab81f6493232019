import { groupBy } from '../../model/collections/group-by.ts';
import { foldName } from '../../text/labels.ts';
import { ratingReader } from './ashby-ratings.ts';
import { ASHBY } from './ashby-tables.ts';
import { historyOf, leaveOut, ofApplications, readEnder, stageName, statusReader } from './common-steps.ts';
import type { CustomFields } from './custom-fields.ts';
import { listOf, plainText, textAt, valueAt } from './json.ts';
import type { ApplicationRecord, Customs, Hiring, JobRecord, OfferState, OfferVersion } from './records.ts';
import type { Relation } from './relation.ts';
import type { Sourced, WarehouseRow } from './row.ts';
import type { WarehouseTables } from './tables.ts';

const readJobState = statusReader<JobRecord['state']>({ open: 'Open', closed: 'Closed Archived Filled' });
const readState = statusReader({ open: 'Active', hired: 'Hired', ended: 'Archived' });
const readAcceptance = statusReader({ accepted: 'Accepted', declined: 'Declined', cancelled: 'Cancelled' });
const readOfferStatus = statusReader({
  accepted: 'CandidateAccepted',
  declined: 'CandidateRejected',
  cancelled: 'OfferCancelled',
  sent: 'WaitingOnCandidateResponse',
});

function managersOf(row: WarehouseRow): string[] {
  return listOf(row.nested('team'))
    .filter((member) => foldName(textAt(member, 'role')) === 'hiringmanager')
    .map((member) => textAt(member, 'userId'));
}

function addNestedFields(custom: CustomFields, fields: Map<string, Sourced>, row: WarehouseRow): void {
  for (const field of listOf(row.nested('fields')))
    custom.add(fields, textAt(field, 'title') || textAt(field, 'id'), valueAt(field, 'value'), row, 'fields');
}

function stateOfOpenings(openings: WarehouseRow[]): JobRecord['state'] {
  const states = openings.map((row) => readJobState(row.text('status')));
  if (states.includes('open')) return 'open';
  return states.includes('closed') ? 'closed' : 'paused';
}

/** Each application repeats its job, so the table of jobs is not needed. A job's openings tell what it leaves open. */
async function readJobs(tables: WarehouseTables, applications: Relation, customs: Customs): Promise<JobRecord[]> {
  const jobs = await tables.read({ ...ASHBY.job, custom: customs.job.picks });
  const without = jobs.present ? undefined : 'open_jobs';
  const seats = (await tables.read({ ...ASHBY.opening, without })).rows.flatMap((row) =>
    listOf(row.nested('jobs')).map((job) => ({ job: plainText(job), row })),
  );
  const seatsOf = groupBy(seats, ({ job }) => job);
  const [locations, departments] = [await tables.read(ASHBY.location), await tables.read(ASHBY.department)];
  if (jobs.present) applications.childrenOf(jobs, 'job');
  else leaveOut(applications, 'prospect', (row) => row.id('job') === '');
  applications.checkJoined('job', jobs);
  const applied = groupBy(applications.rows, (row) => row.id('job'));
  const rows = jobs.present
    ? jobs.rows.map((row) => [row.id('id'), row] as const)
    : [
        ...new Map([
          ...seats.map(({ job, row }) => [job, row] as const),
          ...[...applied].map(([id, [row]]) => [id, row] as const),
        ]),
      ];
  return rows.map(([id, row]) => {
    const openings = seatsOf.get(id)?.map((seat) => seat.row) ?? [];
    const fields = customs.job.of(row);
    for (const holder of [...openings, row]) addNestedFields(customs.job, fields, holder);
    const teams = [jobs.present ? [row] : [], openings, applied.get(id) ?? []];
    const stated = jobs.present && row.has('status');
    return {
      id,
      row,
      code: row.id('code'),
      title: row.text('title'),
      department: departments.lookUp(row, 'department')?.text('name') ?? '',
      level: '',
      location: locations.lookUp(row, 'location')?.text('name') ?? '',
      managers: teams.find((holders) => holders.some((one) => managersOf(one).length > 0))?.flatMap(managersOf) ?? [],
      state: stated ? (readJobState(row.text('status')) ?? 'paused') : stateOfOpenings(openings),
      openings:
        openings.length > 0 ? openings.filter((one) => readJobState(one.text('status')) === 'open').length : null,
      closedAt: row.time('closed'),
      fields,
    };
  });
}

/** An offer has two statuses, and either may lag behind the other. One that has neither counts as sent. */
function offerStateOf(row: WarehouseRow): OfferState {
  const [acceptance, status] = [row.text('acceptance'), row.text('status')];
  const isKnown = /^(|pending|created)$/i.test(acceptance) || readAcceptance(acceptance);
  if (!isKnown) row.note('acceptance', 'warehouse_offer_status_unknown');
  const isSent = foldName(acceptance) === 'pending' || acceptance + status === '';
  return readAcceptance(acceptance) ?? readOfferStatus(status) ?? (isSent ? 'sent' : 'draft');
}

async function readOffers(
  tables: WarehouseTables,
  parents: Relation,
  applications: ApplicationRecord[],
  custom: CustomFields,
): Promise<OfferVersion[]> {
  const offers = await tables.read({ ...ASHBY.offer, without: 'offers' });
  const pairs = ofApplications(offers, parents, applications);
  const versions = (await tables.read(ASHBY.offer_version)).childrenOf(offers, 'offer');
  const fieldRows = (await tables.read(ASHBY.offer_field)).childrenOf(offers, 'offer');
  const titles = await tables.read(ASHBY.custom_field);
  const payOf = (terms: WarehouseRow, fields = new Map<string, Sourced>()): Map<string, Sourced> => {
    for (const name of ['salary', 'currency'])
      if (terms.has(name)) custom.add(fields, name, terms.text(name), terms, name);
    return fields;
  };
  return pairs.flatMap(([row, application]): OfferVersion[] => {
    const own = versions.get(row.id('id'))?.sort((a, b) => (a.time('made') ?? 0) - (b.time('made') ?? 0)) ?? [];
    const terms = own.pop() ?? row;
    const fields = payOf(terms);
    addNestedFields(custom, fields, row);
    for (const field of fieldRows.get(row.id('id')) ?? []) {
      const name = field.text('name') || titles.lookUp(field, 'field')?.text('name') || field.id('field');
      if (!custom.add(fields, name, field.text('value'), field, 'value')) field.fate = 'not_needed';
    }
    const time = terms.time('made') ?? row.time('made');
    const state = offerStateOf(row);
    const latest = { row, application, state, sent: state !== 'draft', version: time ?? 0, time, fields };
    // Ashby keeps only the salary of an earlier version, and not whether it was sent.
    const earlier = own.map((versionRow): OfferVersion => {
      const made = versionRow.time('made');
      const pay = payOf(versionRow, new Map(fields));
      return { ...latest, versionRow, state: 'superseded', version: made ?? 0, time: made, fields: pay };
    });
    return [...earlier, latest];
  });
}

export async function readAshby(tables: WarehouseTables, customs: Customs): Promise<Hiring> {
  const parents = await tables.require(ASHBY.application);
  leaveOut(parents, 'prospect', (row) => foldName(row.text('status')) === 'lead');
  const jobs = await readJobs(tables, parents, customs);
  const byId = new Map(jobs.map((job) => [job.id, job]));
  const lacks = (name: string): boolean => parents.rows.some((row) => !row.has(name));
  const stages = await tables.read({ ...ASHBY.stage, without: lacks('stageName') ? 'stages' : undefined });
  const reasons = await tables.read({
    ...ASHBY.archive_reason,
    without: lacks('reasonType') ? 'reasons' : undefined,
  });
  const moves = await tables.read(ASHBY.history);
  const history = moves.childrenOf(parents, 'application');
  const stageOf = (row: WarehouseRow): string => row.text('stageName') || stageName(stages, row, 'stage');

  const applications = parents.rows.flatMap((row): ApplicationRecord[] => {
    const [id, job] = [row.id('id'), byId.get(row.id('job'))];
    if (!job) return [];
    const reason = reasons.lookUp(row, 'reason');
    // Archiving moves an application to a stage of that name, which hides how far it came.
    const reached = (stage: string): string => (foldName(stage) === 'archived' ? '' : stage);
    return [
      {
        id,
        row,
        job,
        state: readState(row.text('status')),
        endedBy: readEnder(row.text('reasonType') || (reason?.text('type') ?? '')),
        reason: row.text('reasonName') || (reason?.text('name') ?? ''),
        stage: reached(stageOf(row)),
        history: historyOf(history.get(id), (entry) => reached(stageOf(entry))),
        endedAt: row.time('archived'),
        seenAt: row.time('seen'),
      },
    ];
  });

  const feedback = await tables.read({ ...ASHBY.feedback, without: 'scorecards' });
  const interviews = await tables.read(ASHBY.interview);
  const ratingsOf = ratingReader();
  const scorecards = ofApplications(feedback, parents, applications).map(([row, application]) => {
    const move = moves.lookUp(row, 'history');
    const interview = interviews.lookUp(row, 'interview')?.text('name') ?? '';
    return {
      row,
      application,
      stage: move ? stageOf(move) : '',
      interview,
      time: row.time('submitted'),
      ...ratingsOf(row),
    };
  });
  return { jobs, applications, scorecards, offers: await readOffers(tables, parents, applications, customs.offer) };
}
