import { describeJob, indexByJob, JOB_PARTS } from '../inputs/company/job.ts';
import { locationIn } from '../inputs/company/pay-basis.ts';
import type { Job } from '../inputs/company/records.ts';
import type { Row } from '../inputs/company/rows.ts';
import { foldJobLabel } from '../inputs/company/spelling.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { unitOfWritten } from '../pay/local-pay.ts';
import { foldLabel } from '../text/labels.ts';
import { quote } from '../text/quote.ts';
import { nearest } from '../text/suggest.ts';
import type { DeskJob, DeskRole } from './role.ts';
import type { Desk } from './stored-desk.ts';

/** What a draft is for. A draft that names only a job takes the first open requisition of that job, if there is one. */
export interface Target {
  job: DeskJob;
  role: DeskRole | undefined;
  namesRole: boolean;
}

const foldedKey = (job: Job): string => JSON.stringify(JOB_PARTS.map((part) => job[part] && foldJobLabel(job[part])));

/** Returns a function that gives the target of a row, whose job is `named`. It refuses a row that has none. */
export function targetFinder({ roles, jobs, model, settings }: Desk): (row: Row, named: Job) => Target {
  const rolesById = groupBy(roles, ({ id }) => foldLabel(id));
  const [open, closed] = [groupBy(roles, ({ job }) => foldedKey(job)), groupBy(jobs, ({ job }) => foldedKey(job))];
  const bandOf = indexByJob(model.references.bands);
  const unreviewed = (job: Job): DeskJob => {
    const { plan, currency } = model;
    const band = bandOf(job);
    const written = { currency: locationIn(settings, job.location)?.currency ?? null, per: 'year' as const };
    const unit = unitOfWritten(written, currency, settings);
    return { job, plan, currency, unit, band: band?.ends ?? null, ceiling: null, inPost: null, nextLevel: null };
  };
  return (row, named) => {
    const id = row.id('requisition_id');
    const alike = (id !== null && rolesById.get(foldLabel(id))) || [];
    const role = alike.length === 1 ? alike[0] : alike.find((one) => one.id === id);
    if (role) {
      const stated = { ...role.job, ...Object.fromEntries(Object.entries(named).filter(([, label]) => label)) };
      if (foldedKey(stated) !== foldedKey(role.job))
        row.refuse(
          'requisition_id',
          `${quote(role.id)} is for ${describeJob(role.job)}, and the draft names ${describeJob(named)}. Correct one, or leave one out.`,
        );
      return { job: role, role, namesRole: true };
    }
    if (JOB_PARTS.every((part) => named[part] === null)) {
      const near =
        id !== null &&
        nearest(
          id,
          roles.map((one) => one.id),
        );
      const fault =
        id === null
          ? 'The draft names no requisition and no job.'
          : `${quote(id)} is no requisition of the latest run.`;
      row.refuse(
        'requisition_id',
        `${fault} ${near ? `Is it ${quote(near)}? ` : ''}Give an open requisition's id, or the job's family, level and location.`,
      );
    }
    const first = open.get(foldedKey(named))?.[0];
    return { job: first ?? closed.get(foldedKey(named))?.[0] ?? unreviewed(named), role: first, namesRole: false };
  };
}
