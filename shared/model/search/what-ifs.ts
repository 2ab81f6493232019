import { quote } from '../../text/quote.ts';
import { betaAt, isRational, RATIONAL } from '../choice.ts';
import type { Employer, Rationality, Role, WhatIf } from '../market.ts';
import { Grid } from './grid.ts';

export const RESERVED_NAMES =
  /^(base|half_importance|cheap_non_cash|salary_only|rational_managers|our_managers_rational|\d+_more_rounds)$/;

const MORE_ROUNDS = [10, 50];

/** The paper's scenarios (section 4.4), where they apply. */
function standard(role: Role): WhatIf[] {
  const { objective, items, limits, salary } = role;
  const { floor, ceiling } = new Grid(role);
  const perks = items.filter(({ cash }) => !cash).map(({ name }) => name);
  const variations: Omit<WhatIf, 'kind'>[] = [];
  if (objective.type !== 'cheapest') {
    const half =
      objective.type === 'two_stage'
        ? { ...objective, rev: objective.rev / 2 }
        : { ...objective, value: objective.value / 2 };
    variations.push({
      name: 'half_importance',
      description: 'The role matters half as much',
      changes: { objective: half },
    });
  }
  if (perks.length > 0) {
    variations.push({
      name: 'cheap_non_cash',
      description: `Non-cash items cost a twentieth (${perks.join(', ')})`,
      changes: { items: items.map((item) => (item.cash ? item : { ...item, cost: item.cost / 20 })) },
    });
  }
  if (salary >= 0 && items.some((_, k) => k !== salary && ceiling[k] > floor[k])) {
    variations.push({
      name: 'salary_only',
      description: `Only ${quote(items[salary].name)} may rise`,
      changes: { limits: limits.map((band, k) => (k === salary ? band : { min: floor[k], max: floor[k] })) },
    });
  }
  return variations.map((one) => ({ ...one, kind: 'standard' }));
}

/** The price of noise, and the worth of experience. */
function noise({ employers, target }: Role): WhatIf[] {
  const rational: Rationality = { ...RATIONAL, source: 'given' };
  const ours = (rationality: Rationality): Employer[] => employers.with(target, { ...employers[target], rationality });
  const noisy = employers.filter(({ rationality }) => !isRational(rationality));
  const variations: WhatIf[] = [];
  if (noisy.length > 0) {
    const changes = { employers: employers.map((employer) => ({ ...employer, rationality: rational })) };
    variations.push({
      name: 'rational_managers',
      kind: 'noise',
      description: "Every employer's managers always pick their best",
      changes,
    });
  }
  if (noisy.length > 1 && noisy.includes(employers[target])) {
    const changes = { employers: ours(rational) };
    variations.push({
      name: 'our_managers_rational',
      kind: 'noise',
      description: 'Only our managers always pick their best',
      changes,
    });
  }
  const { learning, ...own } = employers[target].rationality;
  for (const more of learning && learning.curve.delta > 0 ? MORE_ROUNDS : []) {
    const { curve, round, curves } = learning as NonNullable<typeof learning>;
    const draws = curves?.map((one) => ({ beta: betaAt(one, round + more), epsilon: one.epsilon }));
    variations.push({
      name: `${more}_more_rounds`,
      kind: 'experience',
      description: `Our managers have ${more} more rounds of experience`,
      changes: { employers: ours({ ...own, beta: betaAt(curve, round + more), draws }) },
    });
  }
  return variations;
}

/** The role as given, and with `all`, every variation of it. */
export function variationsOf(role: Role, all: boolean): WhatIf[] {
  const base: WhatIf = { name: 'base', kind: 'base', description: 'As recommended', changes: {} };
  return all ? [base, ...standard(role), ...role.variations, ...noise(role)] : [base];
}
