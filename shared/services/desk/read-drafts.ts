import { type Target, targetFinder } from '../../desk/find-job.ts';
import { assumeLocalPay } from '../../desk/local-defaults.ts';
import type { Desk } from '../../desk/stored-desk.ts';
import { usualAmounts } from '../../desk/usual-amounts.ts';
import { InputError, problemAt } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import { openOffers } from '../../inputs/company/offers.ts';
import { Row } from '../../inputs/company/rows.ts';
import { withSalary } from '../../model/requisition/ceiling.ts';
import { amountsOfOffer } from '../../pay/offer-terms.ts';
import { type ReferenceFinder, referenceFinder } from '../../pay/reference-pay.ts';
import { type Warning, warning } from '../../warnings/warning.ts';
import { type DraftOffer, draftsIn, respellJobs } from '../acceptance/read-offers.ts';

export interface Draft extends DraftOffer, Target {
  /** Every item, yearly and in the workspace's currency. */
  amounts: number[];
}

/** An item that a draft leaves out is as in the ceiling package, whose items but the salary's shares are the opening's. */
function completeAmounts(
  { offer }: DraftOffer,
  { job }: Target,
  { model }: Desk,
  references: ReferenceFinder,
): number[] {
  const { plan } = model;
  let given = amountsOfOffer(plan, offer);
  const { per, hours, ownHours } = offer.writtenIn ?? {};
  // An hourly rate is held to the job's hourly rates, so both are made yearly by the same hours.
  if (per === 'hour' && job.unit.per === 'hour' && hours && !ownHours) {
    const follows = (k: number): boolean => k === plan.salary || plan.items[k].shareOf === plan.salary;
    given = given.map((amount, k) => (amount && follows(k) ? (amount * job.unit.periods) / hours : amount));
  }
  const salary = given[plan.salary] ?? 0;
  const standard = job.ceiling
    ? withSalary(plan, job.ceiling.amounts, salary)
    : usualAmounts(model, references, job.job, salary);
  return given.map((amount, k) => amount ?? standard[k]);
}

/** Reads a table as `predict` does, except that a requisition gives its job, and that bare amounts are in local pay. */
export async function readDrafts(source: Source, desk: Desk): Promise<{ drafts: Draft[]; warnings: Warning[] }> {
  const { model } = desk;
  const settings = { ...desk.settings, currency: model.currency ?? desk.settings.currency };
  const table = await openOffers(source, settings, 'predict');
  const rows = Array.from({ length: table.rows }, (_, index) => new Row(table, index));
  const named = rows.map((row) => ({ job: row.job() }));
  respellJobs(named, model);
  const targetOf = targetFinder(desk);
  const targets = rows.map((row, k) => targetOf(row, named[k].job));
  const problems = rows.flatMap(({ fault }) => (fault ? problemAt(fault.place, fault.reason) : []));
  if (problems.length > 0) throw new InputError(problems);

  const assumed = assumeLocalPay(
    table,
    targets.map(({ job }) => job),
    settings,
  );
  const read = draftsIn(table, settings);
  const references = referenceFinder(model.references);
  const drafts = read.drafts.map((draft, k): Draft => {
    const amounts = completeAmounts(draft, targets[k], desk, references);
    const pay = new Map(model.plan.items.map(({ name }, item) => [name, amounts[item]]));
    return { ...draft, ...targets[k], amounts, offer: { ...draft.offer, job: targets[k].job.job, pay } };
  });
  const idsOf = (some: Draft[]): string[] => some.map(({ offer }) => offer.id);
  const unknown = drafts.filter(({ offer, namesRole }) => offer.requisitionId !== null && !namesRole);
  return {
    drafts,
    warnings: [
      ...read.warnings.filter(({ code }) => code !== 'pay_column_missing'),
      ...(assumed.length > 0 ? [warning('drafts_read_as_local', { ids: idsOf(assumed.map((k) => drafts[k])) })] : []),
      ...(unknown.length > 0 ? [warning('draft_requisition_unknown', { ids: idsOf(unknown) })] : []),
    ],
  };
}
