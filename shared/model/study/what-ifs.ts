import { betaAt, isRational, RATIONAL } from '../choice.ts';
import type { Employer, Rationality, Role, WhatIf } from '../market.ts';
import { objectiveFor } from '../objectives/objectives.ts';
import { Grid } from '../search/grid.ts';

const MORE_ROUNDS = [10, 50];
/** The paper's scenario of cheap perks divides their costs by this. */
const NON_CASH_DISCOUNT = 20;

/** The paper's scenarios (section 4.4), where they apply. */
function paperWhatIfs(role: Role): WhatIf[] {
  const { items, limits, salary } = role;
  const { floor, ceiling } = new Grid(role);
  const { halved } = objectiveFor(role);
  const whatIfs: WhatIf[] = [];
  if (halved) whatIfs.push({ label: { type: 'half_importance' }, changes: { objective: halved } });
  if (items.some(({ cash }) => !cash)) {
    const discounted = items.map((item) => (item.cash ? item : { ...item, cost: item.cost / NON_CASH_DISCOUNT }));
    whatIfs.push({ label: { type: 'cheap_non_cash' }, changes: { items: discounted } });
  }
  if (salary >= 0 && items.some((_, k) => k !== salary && ceiling[k] > floor[k])) {
    const held = limits.map((band, k) => (k === salary ? band : { min: floor[k], max: floor[k] }));
    whatIfs.push({ label: { type: 'salary_only' }, changes: { limits: held } });
  }
  return whatIfs;
}

/** Lists the what-ifs that measure what the managers' noise costs, and what more experience would gain. */
function noiseWhatIfs({ employers, target }: Role): WhatIf[] {
  const rational: Rationality = { ...RATIONAL, source: 'given' };
  const ours = (rationality: Rationality): Employer[] => employers.with(target, { ...employers[target], rationality });
  const noisy = employers.filter(({ rationality }) => !isRational(rationality));
  const whatIfs: WhatIf[] = [];
  if (noisy.length > 0) {
    const changes = { employers: employers.map((employer) => ({ ...employer, rationality: rational })) };
    whatIfs.push({ label: { type: 'rational_managers' }, changes });
  }
  if (noisy.length > 1 && noisy.includes(employers[target])) {
    whatIfs.push({ label: { type: 'our_managers_rational' }, changes: { employers: ours(rational) } });
  }
  if (noisy.some(({ rationality }) => !rationality.persistent)) {
    const lasting = (one: Employer): Employer => ({ ...one, rationality: { ...one.rationality, persistent: true } });
    whatIfs.push({ label: { type: 'persistent_errors' }, changes: { employers: employers.map(lasting) } });
  }
  const { learning, ...own } = employers[target].rationality;
  for (const more of learning && learning.curve.delta > 0 ? MORE_ROUNDS : []) {
    const { curve, round, curves, rounds } = learning as NonNullable<typeof learning>;
    const draws = curves?.map((one, k) => ({ beta: betaAt(one, (rounds?.[k] ?? round) + more), epsilon: one.epsilon }));
    whatIfs.push({
      label: { type: 'more_rounds', rounds: more },
      changes: { employers: ours({ ...own, beta: betaAt(curve, round + more), draws }) },
    });
  }
  return whatIfs;
}

/** The role as given, and with `all`, every what-if of it. */
export function whatIfsOf(role: Role, all: boolean): WhatIf[] {
  const base: WhatIf = { label: { type: 'base' }, changes: {} };
  return all ? [base, ...paperWhatIfs(role), ...role.whatIfs, ...noiseWhatIfs(role)] : [base];
}
