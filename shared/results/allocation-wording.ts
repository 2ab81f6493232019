import type { Result } from '../../data-schemas/tables.ts';
import { sum } from '../model/numerics/vectors.ts';
import { amount, counted, itemValue, percent } from '../text/format.ts';
import { quotedPay } from '../text/local-pay.ts';
import { money as moneyIn } from '../text/money.ts';
import { quote } from '../text/quote.ts';
import { describeCuts, describeShortfall } from '../warnings/catalogue/budget.ts';
import type { Warning } from '../warnings/warning.ts';
import { warning } from '../warnings/warning.ts';
import { type Offered, type PackageOption, type RoleBrief, recommendedOf } from './brief.ts';
import { declinesText } from './comparison-wording.ts';
import { otherUnitTest, readableName } from './offer.ts';

type Figures = Omit<Result<'allocation_summary'>, 'explanation' | 'next_explanation' | 'warnings' | 'warning_codes'>;

const money = (value: number): string => moneyIn(value, null);

const fromTo = (from: number, to: number): string => `from ${percent(from)} to ${percent(to)}`;

function describeChanges({ items }: RoleBrief, before: PackageOption, after: PackageOption): string {
  const changes = items.flatMap(({ item, type, paidIn }, k) => {
    const [from, to] = [before, after].map(({ values }) =>
      type === 'binary' ? itemValue(values[k] === 1) : quotedPay(values[k], paidIn),
    );
    return from === to ? [] : [`${readableName(item)} from ${from} to ${to}`];
  });
  return changes.join(', ');
}

/** What the plan takes from a role, and at what loss of odds. */
export function explainCut({ role, option }: Offered): string {
  const best = recommendedOf(role);
  if (option === best) return 'The plan keeps the recommended package.';
  const odds = [
    ...(best.accept && option.accept ? [`of acceptance goes ${fromTo(best.accept.mean, option.accept.mean)}`] : []),
    `of a hire ${option.accept ? '' : 'goes '}${fromTo(best.hireProbability, option.hireProbability)}`,
  ];
  const rating = option.accept
    ? ''
    : ` The expected rating goes from ${best.expectedUtility.toFixed(2)} to ${option.expectedUtility.toFixed(2)}.`;
  const saving = money((best.cost - option.cost) * role.openings);
  const openings = role.openings > 1 ? ` over ${counted(role.openings, 'opening')}` : '';
  return `The plan changes ${describeChanges(role, best, option)}, which saves ${saving}${openings}. The chance ${odds.join(', and that ')}.${rating}`;
}

export function explainPlan(plan: Figures): string {
  if (plan.status === 'fits')
    return `The recommendations cost ${money(plan.recommended_cost)}, which leaves ${money(plan.unspent)} of the budget of ${money(plan.total_budget)}.`;
  return plan.status === 'short' ? describeShortfall(plan) : describeCuts(plan);
}

const RAISES_NAMED = 3;

/** For a requisition it is the declines avoided, so that no finalist's rating sets the order. */
const gainOf = (from: PackageOption, to: PackageOption): number =>
  from.declines === null || to.declines === null
    ? to.expectedUtility - from.expectedUtility
    : from.declines - to.declines;

/** Where more money would help most. `next` is each role's package with it. */
export function explainNext(plan: Figures, offered: Offered[], next: PackageOption[]): string {
  const more = `Another ${amount(plan.next_amount)}`;
  if (plan.status === 'fits') return `${more} would change nothing, since every role has its recommendation.`;
  const raises = offered
    .map(({ role, option }, k) => ({ role, from: option, to: next[k] }))
    .filter(({ from, to }) => from !== to)
    .map((one) => ({ ...one, gain: one.role.priority * one.role.openings * gainOf(one.from, one.to) }))
    .sort((a, b) => b.gain - a.gain);
  if (raises.length === 0)
    return plan.status === 'short'
      ? `${more} would go toward the shortfall.`
      : `${more} would not pay for a better package for all the openings of any job.`;
  const named = raises.slice(0, RAISES_NAMED).map(({ role, from, to }) => {
    const odds =
      from.accept && to.accept
        ? `acceptance ${fromTo(from.accept.mean, to.accept.mean)}`
        : `a hire ${fromTo(from.hireProbability, to.hireProbability)}, expected rating from ${from.expectedUtility.toFixed(2)} to ${to.expectedUtility.toFixed(2)}`;
    return `${quote(role.market)} (${money((to.cost - from.cost) * role.openings)} more: ${describeChanges(role, from, to)}; ${odds})`;
  });
  const rest = raises.length > named.length ? `, and on ${counted(raises.length - named.length, 'more role')}` : '';
  const avoided = sum(
    raises.map(({ role, from, to }) => (role.kind === 'requisition' ? role.openings * gainOf(from, to) : 0)),
  );
  const inAll = avoided > 0 ? ` In all, it would avoid about ${declinesText(avoided)} declines.` : '';
  const first = plan.status === 'short' ? 'would cover the shortfall, and the rest ' : '';
  return `${more} ${first}would help most on ${named.join(', ')}${rest}.${inAll}`;
}

/** A cut that leaves less than this share of a role's chance of a hire has all but given it up. */
const GIVEN_UP = 0.5;

export function planWarnings(plan: Figures, offered: Offered[], failed: number): Warning[] {
  const warnings =
    plan.status === 'fits' ? [] : [warning(plan.status === 'cut' ? 'budget_cuts' : 'budget_short', plan)];
  const warnOf = (
    code: 'cuts_halve_hires' | 'cuts_extrapolated' | 'budget_mixes_units',
    holds: (one: Offered) => unknown,
  ): void => {
    const roles = offered.filter(holds).map(({ role }) => role.market);
    if (roles.length > 0) warnings.push(warning(code, { roles }));
  };
  if (failed > 0) warnings.push(warning('budget_omits_failed_roles', { failed }));
  warnOf(
    'cuts_halve_hires',
    ({ role, option }) => option.hireProbability < GIVEN_UP * recommendedOf(role).hireProbability,
  );
  warnOf('cuts_extrapolated', ({ role, option }) => option.extrapolated && !recommendedOf(role).extrapolated);
  const isOtherUnit = otherUnitTest(
    offered.flatMap(({ role }) => (role.kind === 'requisition' ? recommendedOf(role).cost : [])),
  );
  warnOf('budget_mixes_units', ({ role }) => isOtherUnit(recommendedOf(role).cost));
  if (plan.objective_gap > 0) warnings.push(warning('plan_not_proved_best', { gap: plan.objective_gap }));
  return warnings;
}
