import type { Row, Tables } from '../../data-schemas/tables.ts';
import { sum } from '../model/numerics/vectors.ts';
import { unitOfRow } from '../results/local-columns.ts';
import { describeBudget, itemText, jobTitle, type OfferLine, totalCost } from '../results/offer.ts';
import { counted, grouped, signed, wholePercent } from '../text/format.ts';
import { payCell } from '../text/local-pay.ts';
import { money, roughMoney } from '../text/money.ts';
import { type Content, type Field, flag, folded, html, type Markup, named, table } from './markup.ts';
import { describeOddsChange, itemList } from './offer-views.ts';
import type { Role } from './role.ts';
import { MOST_ON_SHEET } from './summary.ts';

// What spans the roles: the plan within the budget, and the checks of pay.

const link = ({ line }: Role): Markup => html`<a href="#${line.anchor}">${named(line.market)}</a>`;

/** A long table is folded, so that what follows it is within reach. */
function tableOf(roles: Role[], fields: Field<Role>[], totals?: string[]): Markup {
  const rows = table(roles, fields, undefined, totals);
  return roles.length > MOST_ON_SHEET.roles ? folded(counted(roles.length, 'role'), rows) : rows;
}

function cutCell({ offer, uncut, chanceOf }: OfferLine, currency: string | null): Content {
  if (!uncut) return '–';
  const changes = uncut.items.flatMap((one, k) =>
    one.value === offer.items[k].value
      ? []
      : html`${itemList([one], currency)} to ${itemText(offer.items[k], currency)}; `,
  );
  return [changes, html`<b>${describeOddsChange(uncut, offer, chanceOf)}</b>`];
}

export function planSection({ allocation_summary: [plan] }: Tables, roles: Role[], currency: string | null): Content {
  if (!plan || plan.status === 'fits') return false;
  const cash = (value: number): string => money(value, currency);
  const own = ({ line }: Role, value: number): string => (line.isOtherUnit ? `(${money(value, null)})` : cash(value));
  const lines = roles.map(({ line }) => line);
  const [recommended, planned] = [totalCost(lines, ({ uncut, offer }) => (uncut ?? offer).cost), totalCost(lines)];
  const inPlan = roles.filter(({ allocation }) => allocation.length > 0);
  const apart = sum(lines.map(({ isOtherUnit, offer, openings }) => (isOtherUnit ? offer.cost * openings : 0)));
  const lost = plan.recommended_expected_hires - plan.expected_hires;
  const outcome =
    plan.status === 'short'
      ? `Even the cheapest packages cost ${cash(planned)}, which is ${describeBudget(planned, plan.total_budget, currency)}. This report lists those.`
      : `This report lists the plan that loses least within it, which cuts ${grouped(plan.roles_cut, 0)} of ${counted(plan.roles, 'role')} and costs ${cash(planned)}.`;
  const fields: Field<Role>[] = [
    {
      head: 'Role',
      cell: (role) =>
        html`${link(role)}${role.openings > 1 && ` × ${role.openings}`} <small class="job">${named(jobTitle(role.line))}</small>`,
    },
    { head: 'What the cut changes', cell: ({ line }) => cutCell(line, currency) },
    { head: 'Recommended cost', cell: (role) => own(role, role.cost * role.openings), figure: true },
    { head: 'Planned cost', cell: (role) => own(role, role.line.offer.cost * role.openings), figure: true },
    { head: 'Saved', cell: (role) => own(role, role.allocation[0].cut), figure: true },
    {
      head: `With ${cash(plan.next_amount)} more`,
      cell: (role) => (role.allocation[0].next_cost > 0 ? `+${own(role, role.allocation[0].next_cost)}` : '–'),
      figure: true,
    },
  ];
  const next = sum(inPlan.map(({ line, allocation: [row] }) => (line.isOtherUnit ? 0 : row.next_cost)));
  const totals = ['Total', '', cash(recommended), cash(planned), cash(recommended - planned), signed(next, cash)];
  return html`<p>The recommended packages cost ${cash(recommended)}, against a budget of ${cash(plan.total_budget)}. ${outcome}
    ${apart > 0 && `The plan also sets aside ${money(apart, null)} for markets that the totals leave out.`}
    If each declined offer is followed by one to the next finalist, the cuts lose ${lost < 0.1 ? 'less than 0.1' : `about ${lost.toFixed(1)}`} of the ${plan.recommended_expected_hires.toFixed(1)} hires expected.</p>
    ${tableOf(inPlan, fields, totals)}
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

export function checksSection(roles: Role[], currency: string | null): Content {
  const checked = roles.filter(
    ({ pay_checks: [row] }) => row && (row.advertise_low !== null || row.band_min !== null || row.flags.length > 0),
  );
  if (checked.length === 0) return false;
  const pay = (row: Row<'pay_checks'>, ...ends: (number | null)[]): string => payCell(ends, unitOfRow(row, currency));
  const figure = (head: string, cell: (row: Row<'pay_checks'>) => Content): Field<Role> => ({
    head,
    figure: true,
    cell: ({ pay_checks: [row] }) => cell(row),
  });
  const hasEmployees = checked.some(({ pay_checks: [row] }) => row.employee_pay !== null);
  return html`${tableOf(checked, [
    { head: 'Role', cell: (role) => [link(role), role.pay_checks[0].flags.map(checkName).map(flag)] },
    figure('Salary', (row) => pay(row, row.salary)),
    figure('Of the band’s middle', (row) => (row.compa_ratio === null ? '–' : wholePercent(row.compa_ratio))),
    figure('Range to advertise', (row) => pay(row, row.advertise_low, row.advertise_high)),
    ...(hasEmployees
      ? [
          figure('People in post earn', (row) => pay(row, row.employee_pay)),
          figure('Cost to lift them', (row) => (row.lift_cost ? roughMoney(row.lift_cost, currency) : '–')),
        ]
      : []),
  ])}
  <p class="note">${hasEmployees ? 'No figure is given for a job with fewer than five people in post.' : 'The offers were not compared with the pay of people in post.'} These checks establish no legal compliance.</p>`;
}
