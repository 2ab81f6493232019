import { sum } from '../model/numerics/vectors.ts';
import { SAME_COST } from '../model/requisition/package-space.ts';
import { salaryUnit } from '../results/offer.ts';
import { roughChance, wholePercent } from '../text/format.ts';
import { payRangeText, payText, roundedPay } from '../text/local-pay.ts';
import { roughMoney } from '../text/money.ts';
import type { Plot } from './charts.ts';
import { type Content, html, type Markup, panel } from './markup.ts';
import { acceptanceChart } from './offer-views.ts';
import type { Role } from './role.ts';

// What the report says of a requisition and not of a market file.

const PERCENTILES = { p10: '10th', p25: '25th', p50: 'median', p75: '75th', p90: '90th' } as const;

export function percentileRules({ pay_references: [references] }: Role): NonNullable<Plot['rules']> {
  return Object.entries(PERCENTILES).flatMap(([column, name]) => {
    const x = references?.[column as keyof typeof PERCENTILES];
    return x ? [{ x, name }] : [];
  });
}

export function curvePanel(role: Role, currency: string | null): Markup {
  const curve = role.acceptance_curve.map((row) => ({
    x: row.salary,
    chance: row.accept_probability,
    low: row.accept_probability_low,
    high: row.accept_probability_high,
  }));
  const rules = percentileRules(role);
  const marks: Plot['marks'] = [
    { at: [role.package_items[0].value, role.accept_probability ?? 0], name: 'Recommended' },
  ];
  const { offer, isCut } = role.line;
  if (isCut) marks.push({ at: [offer.items[0].value, offer.chance], name: 'Plan', trial: true });
  return panel(
    'Acceptance across the band',
    acceptanceChart(curve, rules, marks, salaryUnit(role.line, currency)),
    html`${isCut && html`<span class="as-run">The curve has the recommended package’s other items. </span>`}The shading is the 95% range.${rules.length > 0 && ' Upright lines are the market’s percentiles.'}`,
  );
}

const REFERENCES: Record<string, string> = {
  benchmark: 'the survey’s median',
  band: 'the band’s middle',
  past_offers: 'the usual salary in past offers',
  given: 'the market rate given with past offers',
};

/** Whether the role's reference pay comes from so few past offers that it could be one person's. */
export const isPayOfFew = ({ reference_source: source, isPayWithheld }: Role): boolean =>
  isPayWithheld && (source === 'past_offers' || source === 'given');

export function whyRequisition(role: Role, currency: string | null): Content {
  const { aim, salary_low: low, salary_high: high, accept_goal, goal_met, reference_pay: reference } = role;
  const salary = role.package_items[0].value;
  const unit = salaryUnit(role.line, currency);
  const doubt = accept_goal !== null && goal_met && low !== null && high !== null && low < high;
  return [
    aim,
    goal_met === false && ' No package reaches that, and this one comes nearest.',
    isPayOfFew(role) &&
      ' Its reference pay would follow fewer than five offers, so that is withheld, and the role has no what-if.',
    reference !== null &&
      !isPayOfFew(role) &&
      ` The recommended salary is ${wholePercent(salary / reference)} of ${REFERENCES[role.reference_source ?? '']}, ${payText(roundedPay(reference, unit), unit)}.`,
    goal_met &&
      Math.abs(salary - (role.band_min ?? 0)) <= SAME_COST * salary &&
      ' The lowest salary allowed is enough.',
    doubt && ` Since the chance is uncertain, the goal might call for ${payRangeText([low, high], unit)}.`,
  ];
}

/** The range of what managers' noise costs, or nothing for a run that stored none. The roles' errors go together, so their ends add up. */
export function noiseCostRange(
  roles: Pick<Role, 'noise_cost_low' | 'noise_cost_high' | 'openings'>[],
  currency: string | null,
): string {
  if (roles.some(({ noise_cost_low }) => noise_cost_low === null)) return '';
  const [low, high] = (['noise_cost_low', 'noise_cost_high'] as const).map((end) =>
    roughMoney(sum(roles.map((role) => (role[end] ?? 0) * role.openings)), currency),
  );
  return low === high ? '' : ` (95% range: ${low} to ${high})`;
}

/** The caption under who is likely to be hired. */
export function hiringNote(role: Role, currency: string | null): Content {
  const { hire_probability, first_choice_probability: first, noise_cost, finalists } = role;
  return html`${finalists === 0 && 'There are no finalists yet. With finalists like past ones, '}${finalists === 0 ? 'offers' : 'Offers'} made one after another end in a hire with a chance of ${roughChance(hire_probability)}, and in the best-rated finalist with ${roughChance(first ?? 0)}.
    ${noise_cost !== null && noise_cost > 0 && `Always offering to the best-rated finalist first would hire as well for about ${roughMoney(noise_cost, currency)} less${noiseCostRange([{ ...role, openings: 1 }], currency)}.`}`;
}
