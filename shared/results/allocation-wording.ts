import type { Result } from '../../data-schemas/tables.ts';
import { amount, counted, figure, grouped, itemValue, percent } from '../text/format.ts';
import { quote } from '../text/quote.ts';
import type { Warning } from '../warnings/warning.ts';
import { type Offered, type PackageOption, recommendedOf } from './brief.ts';
import { nameRoles } from './pay-check-rows.ts';

type Figures = Omit<Result<'allocation_summary'>, 'explanation' | 'next_explanation' | 'warnings' | 'warning_codes'>;

const money = (value: number): string => grouped(value, 2);

const fromTo = (from: number, to: number): string => `from ${percent(from)} to ${percent(to)}`;

export const CUT_BY_BUDGET = 'The plan within total_budget changes this package. Offer the one in allocation_items.';

/** What the plan takes from a role, and at what loss of odds. */
export function explainCut({ role, option }: Offered): string {
  const best = recommendedOf(role);
  if (option === best) return 'The plan keeps the recommended package.';
  const changes = role.items.flatMap(({ item, type }, k) => {
    const [from, to] = [best, option].map(({ values }) => itemValue(type === 'binary' ? values[k] === 1 : values[k]));
    return from === to ? [] : [`${item} from ${from} to ${to}`];
  });
  const odds = [
    ...(best.accept && option.accept ? [`of acceptance goes ${fromTo(best.accept.mean, option.accept.mean)}`] : []),
    `of a hire ${option.accept ? '' : 'goes '}${fromTo(best.hireProbability, option.hireProbability)}`,
  ];
  const saving = money((best.cost - option.cost) * role.openings);
  const openings = role.openings > 1 ? ` over ${counted(role.openings, 'opening')}` : '';
  return `The plan changes ${changes.join(', ')}, which saves ${saving}${openings}. The chance ${odds.join(', and that ')}.`;
}

export function explainPlan(plan: Figures): string {
  const budget = money(plan.total_budget);
  const recommended = `The recommendations cost ${money(plan.recommended_cost)}`;
  if (plan.status === 'fits') return `${recommended}, which leaves ${money(plan.unspent)} of the budget of ${budget}.`;
  if (plan.status === 'short')
    return `The budget of ${budget} is ${money(plan.shortfall)} short: even the cheapest packages, at the band minimums, cost ${money(plan.minimum_cost)}. The plan lists those. Raise total_budget, or close some openings.`;
  const [from, to] = [plan.recommended_expected_hires, plan.expected_hires].map((hires) => grouped(hires, 1));
  return `${recommended}, which is ${money(plan.recommended_cost - plan.total_budget)} over the budget of ${budget}. The plan cuts ${grouped(plan.roles_cut, 0)} of ${counted(plan.roles, 'role')} and costs ${money(plan.planned_cost)}. Expected hires go from ${from} to ${to}.`;
}

const RAISES_NAMED = 3;

/** Where more money would help most. `next` is each role's package with it. */
export function explainNext(plan: Figures, offered: Offered[], next: PackageOption[]): string {
  const more = `Another ${amount(plan.next_amount)}`;
  if (plan.status === 'fits') return `${more} would change nothing, since every role has its recommendation.`;
  const raises = offered
    .map(({ role, option }, k) => ({ role, from: option, to: next[k] }))
    .filter(({ from, to }) => from !== to)
    .map((one) => ({ ...one, gain: one.role.priority * (one.to.expectedUtility - one.from.expectedUtility) }))
    .sort((a, b) => b.gain - a.gain);
  if (raises.length === 0)
    return plan.status === 'short'
      ? `${more} would go toward the shortfall.`
      : `${more} would not pay for a better package for all the openings of any job.`;
  const named = raises.slice(0, RAISES_NAMED).map(({ role, from, to }) => {
    const odds =
      from.accept && to.accept
        ? `acceptance ${fromTo(from.accept.mean, to.accept.mean)}`
        : `a hire ${fromTo(from.hireProbability, to.hireProbability)}`;
    return `${quote(role.market)} (${money((to.cost - from.cost) * role.openings)} more, ${odds})`;
  });
  const rest = raises.length > named.length ? `, and on ${counted(raises.length - named.length, 'more role')}` : '';
  const first = plan.status === 'short' ? 'would cover the shortfall, and the rest ' : '';
  return `${more} ${first}would help most on ${named.join(', ')}${rest}.`;
}

/** A market file's package that costs less than this share of every requisition's is probably not in yearly amounts. */
const OTHER_UNIT = 0.2;

/** A cut that leaves less than this share of a role's chance of a hire has all but given it up. */
const GIVEN_UP = 0.5;

export function planWarnings(plan: Figures, offered: Offered[], failed: number): Warning[] {
  const advice = plan.status === 'cut' ? ' Offer the packages in allocation_items.' : '';
  const warnings = plan.status === 'fits' ? [] : [explainPlan(plan) + advice];
  const some = (holds: (one: Offered) => unknown, say: (names: string) => string): void => {
    const roles = offered.filter(holds).map(({ role }) => role);
    if (roles.length > 0) warnings.push(say(nameRoles(roles)));
  };
  if (failed > 0) warnings.push(`The plan leaves no money for ${counted(failed, 'role')} without a recommendation.`);
  some(
    ({ role, option }) => option.hireProbability < GIVEN_UP * recommendedOf(role).hireProbability,
    (names) => `The plan more than halves the chance of a hire for ${names}. Closing an opening may serve better.`,
  );
  some(
    ({ role, option }) => option.extrapolated && !recommendedOf(role).extrapolated,
    (names) =>
      `The plan pays less than any past offer, relative to reference pay, for ${names}. Those odds are extrapolated.`,
  );
  const lowest = offered.reduce(
    (least, { role }) => (role.target === null ? Math.min(least, recommendedOf(role).cost) : least),
    Infinity,
  );
  some(
    ({ role }) => lowest < Infinity && recommendedOf(role).cost < OTHER_UNIT * lowest,
    (names) =>
      `The budget adds the costs of ${names} to the requisitions', but they are far smaller. Give every market file yearly amounts in the same currency.`,
  );
  if (plan.objective_gap > 0)
    warnings.push(
      `The plan is not proved best: another could add up to ${figure(plan.objective_gap)} to its objective.`,
    );
  return warnings;
}
