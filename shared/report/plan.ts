import type { Tables } from '../../data-schemas/tables.ts';
import { sum } from '../model/numerics/vectors.ts';
import { unitOfRow } from '../results/local-columns.ts';
import { describeBudget, totalCost } from '../results/offer.ts';
import { counted, grouped, signed, wholePercent } from '../text/format.ts';
import { payCell } from '../text/local-pay.ts';
import { money, roughMoney } from '../text/money.ts';
import { type Content, type Field, folded, html, table } from './markup.ts';
import type { PageRole, PayCheck, Planned } from './page-types.ts';
import type { Role } from './role.ts';
import { checkFields, hasPeopleInPost, planFields, rolesWith } from './role-views.ts';
import { MOST_ON_SHEET } from './summary.ts';
import { restNote, writtenOf } from './written-roles.ts';

// What spans the roles: the plan within the budget, and the checks of pay.

/** A long table is folded, so that what follows it is within reach. */
function tableOf<R>(roles: R[], fields: Field<R>[], totals?: string[]): Content {
  const rows = [table(writtenOf(roles), fields, undefined, totals), restNote(roles)];
  return roles.length > MOST_ON_SHEET.roles ? folded(counted(roles.length, 'role'), rows) : rows;
}

export const plannedOf = ({ allocation: row }: Role, { allocation_summary: [plan] }: Tables): Planned | undefined =>
  row && plan.status !== 'fits' ? { saved: row.cut, next: row.next_cost } : undefined;

export function planSection(
  { allocation_summary: [plan] }: Tables,
  roles: PageRole[],
  currency: string | null,
): Content {
  if (!plan || plan.status === 'fits') return false;
  const cash = (value: number): string => money(value, currency);
  const lines = roles.map(({ line }) => line);
  const [recommended, planned] = [totalCost(lines, ({ uncut, offer }) => (uncut ?? offer).cost), totalCost(lines)];
  const inPlan = rolesWith(roles, 'planned');
  const apart = sum(lines.map(({ isOtherUnit, offer, openings }) => (isOtherUnit ? offer.cost * openings : 0)));
  const lost = plan.recommended_expected_hires - plan.expected_hires;
  const outcome =
    plan.status === 'short'
      ? `Even the cheapest packages cost ${cash(planned)}, which is ${describeBudget(planned, plan.total_budget, currency)}. This report lists those.`
      : `This report lists the plan that loses least within it, which cuts ${grouped(plan.roles_cut, 0)} of ${counted(plan.roles, 'role')} and costs ${cash(planned)}.`;
  const next = sum(inPlan.map((role) => (role.line.isOtherUnit ? 0 : role.planned.next)));
  const totals = ['Total', '', cash(recommended), cash(planned), cash(recommended - planned), signed(next, cash)];
  return html`<p>The recommended packages cost ${cash(recommended)}, against a budget of ${cash(plan.total_budget)}. ${outcome}
    ${apart > 0 && `The plan also sets aside ${money(apart, null)} for markets that the totals leave out.`}
    If each declined offer is followed by one to the next finalist, the cuts lose ${lost < 0.1 ? 'less than 0.1' : `about ${lost.toFixed(1)}`} of the ${plan.recommended_expected_hires.toFixed(1)} hires expected.</p>
    ${tableOf(inPlan, planFields(plan.next_amount, currency), totals)}
    <p class="note">Each amount is for all of a role’s openings.${apart > 0 && ' One in brackets is not in the total.'}</p>
    <p><b>What more money would buy.</b> ${plan.next_explanation} <span class="note">That counts what the plan leaves unspent too.</span></p>`;
}

const CHECK_NAMES: Record<string, string> = {
  departs_from_job: 'unlike the same job',
  below_band: 'below band',
  above_band: 'above band',
  above_employees: 'above people in post',
  above_next_level: 'above next level',
  limited_by_employees: 'held to people in post',
};

export const checkName = (check: string): string => CHECK_NAMES[check] ?? check;

export function payCheckOf({ check: row }: Role, currency: string | null): PayCheck | undefined {
  if (!row || (row.advertise_low === null && row.band_min === null && row.flags.length === 0)) return undefined;
  const unit = unitOfRow(row, currency);
  return {
    flags: row.flags.map(checkName),
    salary: payCell([row.salary], unit),
    ofMiddle: row.compa_ratio === null ? '–' : wholePercent(row.compa_ratio),
    advertise: payCell([row.advertise_low, row.advertise_high], unit),
    inPost: row.employee_pay === null ? null : payCell([row.employee_pay], unit),
    lift: row.lift_cost ? roughMoney(row.lift_cost, currency) : '–',
  };
}

export function checksSection(roles: PageRole[]): Content {
  const checked = rolesWith(roles, 'check');
  if (checked.length === 0) return false;
  return html`${tableOf(checked, checkFields(checked))}
  <p class="note">${hasPeopleInPost(checked) ? 'No figure is given for a job with fewer than five people in post.' : 'The offers were not compared with the pay of people in post.'} These checks establish no legal compliance.</p>`;
}
