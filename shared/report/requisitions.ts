import { amount, chanceWithInterval, figure, percent } from '../text/format.ts';
import { plot } from './charts.ts';
import { type Content, html, type Markup, named, panel } from './markup.ts';
import type { Role } from './role.ts';

// What the report says of a requisition and not of a market file.

/** A chart takes a while to draw, so with more requisitions than this the curves stay in their table. */
export const MOST_CHARTED = 60;

export const isRequisition = ({ accept_probability }: Role): boolean => accept_probability !== null;

export function jobLine({ job_family, job_level, location, currency }: Role): Content {
  const parts = [job_family, job_level, location].filter((part) => part !== null);
  return parts.length > 0 && html`<br><small>${named(parts.join(', '))}${currency && ` · ${currency}`}</small>`;
}

export function curvePanel(role: Role): Markup {
  const { acceptance_curve: curve, package_items, salary_low, salary_high } = role;
  const salary = package_items[0].value;
  const chart = plot({
    description: `The chance of acceptance against salary. The recommended salary is ${amount(salary)}.`,
    x: { name: 'Salary' },
    y: [{ name: 'Chance of acceptance', share: true }],
    lines: [{ name: 'Chance of acceptance', points: curve.map((row) => [row.salary, row.accept_probability]) }],
    band: curve.map((row) => ({ x: row.salary, low: row.accept_probability_low, high: row.accept_probability_high })),
    mark: { x: salary, name: 'Recommended' },
  });
  return panel(
    'Acceptance across the band',
    chart,
    `The shading is the 95% interval. The goal might call for ${amount(salary_low ?? salary)} to ${amount(salary_high ?? salary)}.`,
  );
}

/** The caption under who is likely to be hired. */
export function hiringNote({
  hire_probability,
  first_choice_probability,
  noise_utility_loss,
  noise_cost,
}: Role): Content {
  return [
    `If the requisition stays open, somebody is hired with a chance of ${percent(hire_probability)}, and the best-rated finalist with ${percent(first_choice_probability ?? 0)}.`,
    noise_utility_loss !== null &&
      html` <b>The price of noise:</b> a manager who always offered to the best-rated finalist would gain
      ${figure(Number(noise_utility_loss.toFixed(3)))} in quality, or hire as well for ${amount(noise_cost ?? 0)} less.`,
  ];
}

export function acceptanceChance(row: Partial<Pick<Role, `accept_probability${'' | '_low' | '_high'}`>>): string {
  const { accept_probability: chance = null, accept_probability_low = null, accept_probability_high = null } = row;
  return chance === null ? '–' : chanceWithInterval(chance, accept_probability_low, accept_probability_high);
}
