import { describeReason } from '../desk/reasons.ts';
import { csvOf } from '../formats/write-csv.ts';
import { itemUnits, toLocal } from '../model/requisition/pay-unit.ts';
import { html, type Markup, named } from '../report/markup.ts';
import { instant } from '../text/format.ts';
import { ratesText } from '../text/local-pay.ts';
import { chanceOf } from './chance.ts';
import { type Draft, UNCHECKED, verdictView } from './draft-views.ts';
import { bandText, packageTable, runText, titleOf } from './package-views.ts';
import type { SheetData } from './sheet-types.ts';

/** What the recruiter types, and when. */
export interface Request {
  reason: string;
  approver: string;
  /** The team's own id for the offer or the application. */
  reference: string;
  /** An ISO instant. */
  writtenAt: string;
}

/** A request for approval on one page. */
export function memoView(data: SheetData, draft: Draft, { reason, approver, reference, writtenAt }: Request): Markup {
  const { job, roleId, isCompeting } = draft;
  return html`<h2>Request to approve an offer</h2>
    <p><b>${named(roleId)}</b>: ${named(titleOf(job))}${reference && html` · ${named(reference)}`}<br>
    ${data.owner.name !== null && html`From ${named(data.owner.name)}, `}${instant(writtenAt)}</p>
    <h3>The package against the advice</h3>
    ${packageTable(job, [
      ['Asked', draft],
      ['Opening offer', job.opening],
      ['Ceiling', job.ceiling],
    ])}
    <p>${bandText(job)}
    ${isCompeting ? 'The candidate reports a competing offer.' : 'No competing offer is reported.'}
    ${ratesText([{ unit: job.unit, location: null }], job.currency)}</p>
    <h3>The checks</h3>
    ${verdictView(data, draft)}
    <p class="note">${UNCHECKED} Some places do not accept a competing offer or negotiation as a ground for unequal pay.</p>
    <h3>Reason</h3><p class="line">${named(reason)}</p>
    <h3>Approver</h3><p class="line">${named(approver)}</p>
    <h3>Decision, signature and date</h3><p class="line"></p>
    <p class="note">${runText(data.run)}</p>`;
}

/** The memo as a header and one row. Every sheet of a run has the same columns. Items are in local pay. */
export function memoCsv(data: SheetData, draft: Draft, request: Request): string {
  const { job, amounts, reasons } = draft;
  const { plan, unit, opening, ceiling } = job;
  const units = itemUnits(plan, unit);
  const cents = (value: number): number => Number(value.toFixed(2));
  const local = (value: number, k: number): number => cents(units[k] ? toLocal(value, units[k]) : value);
  const { mean, low, high } = chanceOf(data.odds, job, amounts, draft.isCompeting);
  const cells: [string, unknown][] = [
    ['written_at', request.writtenAt],
    ['run_id', data.run.id],
    ['inputs_as_of', data.run.inputsAt],
    ['requisition_id', draft.roleId],
    ['reference', request.reference || null],
    ['job_family', job.job.family],
    ['job_level', job.job.level],
    ['location', job.job.location],
    ['requested_by', data.owner.name],
    ['pay_currency', unit.currency],
    ['paid_per', unit.per],
    ...plan.items.flatMap(({ name }, k): [string, number][] => [
      [`asked.${name}`, local(amounts[k], k)],
      [`opening.${name}`, local(opening.amounts[k], k)],
    ]),
    ['ceiling_salary', local(ceiling.amounts[plan.salary], plan.salary)],
    ['currency', job.currency],
    ['cost', cents(draft.cost)],
    ['opening_cost', cents(opening.cost)],
    ['ceiling_cost', cents(ceiling.cost)],
    ['competing_offer', draft.isCompeting],
    ['accept_probability', cents(mean)],
    ['accept_probability_low', cents(low)],
    ['accept_probability_high', cents(high)],
    ['verdict', draft.verdict],
    ['reason_codes', reasons.map(({ code }) => code).join(' ')],
    ['checks', reasons.map((reason) => describeReason(reason, job)).join(' ')],
    ['reason', request.reason],
    ['approver', request.approver],
  ];
  return csvOf(
    cells.map(([column]) => column),
    [cells.map(([, cell]) => cell)],
  );
}
