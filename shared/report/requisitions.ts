import type { Row } from '../../data-schemas/tables.ts';
import { jobKey } from '../inputs/company/job.ts';
import { sum } from '../model/numerics/vectors.ts';
import { SAME_COST } from '../model/requisition/package-space.ts';
import { salaryUnit } from '../results/offer.ts';
import { roughChance, wholePercent } from '../text/format.ts';
import { payRangeText, payText, roundedPay } from '../text/local-pay.ts';
import { roughMoney } from '../text/money.ts';
import type { Plot } from './charts.ts';
import type { Content } from './markup.ts';
import type { Role } from './role.ts';
import { type StoredCurve, storedCurve } from './stored-curve.ts';

// What the report says of a requisition and not of a market file.

const PERCENTILES = { p10: '10th', p25: '25th', p50: 'median', p75: '75th', p90: '90th' } as const;

export function percentileRules({ references }: Role): NonNullable<Plot['rules']> {
  return Object.entries(PERCENTILES).flatMap(([column, name]) => {
    const x = references?.[column as keyof typeof PERCENTILES];
    return x ? [{ x, name }] : [];
  });
}

type CurveRows = Row<'acceptance_curve'>[];

const isSameCurve = (rows: CurveRows, others: CurveRows): boolean =>
  rows.length === others.length &&
  rows.every(
    (row, k) =>
      row.salary === others[k].salary &&
      row.accept_probability === others[k].accept_probability &&
      row.accept_probability_low === others[k].accept_probability_low &&
      row.accept_probability_high === others[k].accept_probability_high,
  );

/** Each requisition's curve. Those of one job mostly have the same, which is then made once. */
export function curvesOf(requisitions: Role[]): Map<Role, StoredCurve> {
  const latest = new Map<string, { rows: CurveRows; curve: StoredCurve }>();
  const curveOf = ({ line, curve: rows }: Role): StoredCurve => {
    const known = latest.get(jobKey(line.job));
    if (known && isSameCurve(rows, known.rows)) return known.curve;
    const curve = storedCurve(
      rows.map((row) => ({
        x: row.salary,
        chance: row.accept_probability,
        low: row.accept_probability_low,
        high: row.accept_probability_high,
      })),
    );
    latest.set(jobKey(line.job), { rows, curve });
    return curve;
  };
  return new Map(requisitions.map((role) => [role, curveOf(role)]));
}

export const advisedSalary = ({ line }: Role): number => (line.uncut ?? line.offer).items[0].value;

const REFERENCES: Record<string, string> = {
  benchmark: 'the survey’s median',
  band: 'the band’s middle',
  past_offers: 'the usual salary in past offers',
  given: 'the market rate given with past offers',
};

/** Whether the role's reference pay comes from so few past offers that it could be one person's. */
export const isPayOfFew = ({ advice: { reference_source: source }, isPayWithheld }: Role): boolean =>
  isPayWithheld && (source === 'past_offers' || source === 'given');

export function whyRequisition(role: Role, currency: string | null): Content {
  const { aim, salary_low: low, salary_high: high, accept_goal, goal_met, reference_pay: reference } = role.advice;
  const salary = advisedSalary(role);
  const unit = salaryUnit(role.line, currency);
  const doubt = accept_goal !== null && goal_met && low !== null && high !== null && low < high;
  return [
    aim,
    goal_met === false && ' No package reaches that, and this one comes nearest.',
    isPayOfFew(role) &&
      ' Its reference pay would follow fewer than five offers, so that is withheld, and the role has no what-if.',
    reference !== null &&
      !isPayOfFew(role) &&
      ` The recommended salary is ${wholePercent(salary / reference)} of ${REFERENCES[role.advice.reference_source ?? '']}, ${payText(roundedPay(reference, unit), unit)}.`,
    goal_met &&
      Math.abs(salary - (role.advice.band_min ?? 0)) <= SAME_COST * salary &&
      ' The lowest salary allowed is enough.',
    doubt && ` Since the chance is uncertain, the goal might call for ${payRangeText([low, high], unit)}.`,
  ];
}

/** The range of what managers' noise costs, or nothing for a run that stored none. The roles' errors go together, so their ends add up. */
export function noiseCostRange(
  roles: Pick<Row<'recommendations'>, 'noise_cost_low' | 'noise_cost_high' | 'openings'>[],
  currency: string | null,
): string {
  if (roles.some(({ noise_cost_low }) => noise_cost_low === null)) return '';
  const [low, high] = (['noise_cost_low', 'noise_cost_high'] as const).map((end) =>
    roughMoney(sum(roles.map((role) => (role[end] ?? 0) * role.openings)), currency),
  );
  return low === high ? '' : ` (95% range: ${low} to ${high})`;
}

/** The caption under who is likely to be hired. */
export function hiringNote({
  hire_probability,
  first_choice_probability: first,
  finalists,
}: Row<'recommendations'>): string {
  return `${finalists === 0 ? 'There are no finalists yet. With finalists like past ones, offers' : 'Offers'} made one after another end in a hire with a chance of ${roughChance(hire_probability)}, and in the best-rated finalist with ${roughChance(first ?? 0)}.`;
}

/** How much less would hire as well for one opening, if managers had no noise. */
export function noiseSaving(advice: Row<'recommendations'>, currency: string | null): string | undefined {
  const { noise_cost: cost, noise_cost_low, noise_cost_high } = advice;
  if (cost === null || cost <= 0) return undefined;
  return `${roughMoney(cost, currency)} less${noiseCostRange([{ noise_cost_low, noise_cost_high, openings: 1 }], currency)}`;
}
