import { endOfPeriod, readFileName } from '../../formats/file-order.ts';
import { hashId } from '../../formats/tables/ids.ts';
import type { Warning } from '../../warnings/warning.ts';
import { warning } from '../../warnings/warning.ts';
import { AMBIGUOUS, type ApplicationIndex } from './application-index.ts';
import { JOB_PARTS } from './job.ts';
import type { OfferRow } from './offers.ts';
import type { Requisition } from './records.ts';
import type { Requisitions } from './requisitions.ts';
import { discount, type Reading, rowAt } from './rows.ts';

export interface JoinedOffers {
  /** The finalist to whom each offer was made, where one is found. */
  finalists: Map<OfferRow, number>;
  /** The finalists who had an offer for the very decision that the log has them in. */
  offered: Set<number>;
  warnings: Warning[];
}

/**
 * Closes each role that was filled after the date in its list's name. An earlier hire leaves that in doubt, since the
 * list may count the openings that remain, and so do more hires than openings, as an evergreen role has.
 */
function closeFilledRoles(offers: OfferRow[], requisitions: Requisitions): void {
  const hires = new Map<string | null, number[]>();
  for (const { offer } of offers) {
    const time = offer.time ?? Number.NaN;
    if (offer.accepted && !hires.get(offer.requisitionId)?.push(time)) hires.set(offer.requisitionId, [time]);
  }
  const found = { roles_filled: [] as Requisition[], roles_may_be_filled: [] as Requisition[] };
  for (const role of requisitions.records) {
    const times = hires.get(role.id) ?? [];
    const { file } = rowAt(role.place);
    // A warehouse says itself which openings are unfilled.
    if (times.length < role.openings || file.startsWith('inputs/warehouse')) continue;
    const listed = endOfPeriod(readFileName(file)) ?? Number.POSITIVE_INFINITY;
    const isCertain = times.length === role.openings && times.every((time) => time >= listed);
    found[isCertain ? 'roles_filled' : 'roles_may_be_filled'].push(role);
  }
  const filled = new Set(found.roles_filled);
  requisitions.records = requisitions.records.filter((role) => !filled.has(role));
  discount(requisitions, 'closed', found.roles_filled.length);
  for (const code of ['roles_filled', 'roles_may_be_filled'] as const) {
    const [first] = found[code];
    if (first)
      requisitions.warnings.push(
        warning(code, { count: found[code].length, first: first.id }, { file: rowAt(first.place).file }),
      );
  }
}

/**
 * Gives each offer the parts of its job that it leaves out and its requisition has, whether that is open or closed.
 * In return, the accepted offers close the roles that they filled.
 */
export function takeJobsFromRequisitions(offers: Reading<OfferRow>, requisitions: Requisitions): void {
  for (const { offer } of offers.records) {
    const listed = offer.requisitionId === null ? undefined : requisitions.jobs.get(offer.requisitionId);
    if (listed) for (const part of JOB_PARTS) offer.job[part] ??= listed[part];
  }
  closeFilledRoles(offers.records, requisitions);
}

/** Finds each offer's finalist. An offer that leaves out a part of its job takes it from that finalist's decision. */
export function joinOffers(offers: OfferRow[], index: ApplicationIndex): JoinedOffers {
  const joined: JoinedOffers = { finalists: new Map(), offered: new Set(), warnings: [] };
  let ambiguous = 0;
  for (const row of offers) {
    const { requisitionId, job } = row.offer;
    const application = row.application ?? Number.NaN;
    const candidate = row.candidate ?? Number.NaN;
    const decision = hashId(requisitionId ?? '');
    const finalist = index.find(application, candidate, decision, false);
    ambiguous += Number(finalist === AMBIGUOUS);
    if (finalist < 0) continue;
    joined.finalists.set(row, finalist);
    if (index.find(application, candidate, decision, true) !== finalist) continue;
    joined.offered.add(finalist);
    const logged = index.jobOf(finalist);
    for (const part of JOB_PARTS) job[part] ??= logged[part];
  }
  const lost = index.finalists > 0 ? offers.filter((row) => !joined.finalists.has(row)) : [];
  if (lost.length > 0) {
    const values = { count: lost.length, first: rowAt(lost[0].offer.place), all: offers.length, ambiguous };
    joined.warnings.push(warning('offers_without_finalist', values));
  }
  return joined;
}
