import type { NamedPackage } from '../../data-schemas/run-result.ts';
import type { Result } from '../../data-schemas/tables.ts';
import type { Market, Package } from '../model/market.ts';
import type { Counts } from '../model/matching/counts.ts';
import { goalShare, type OfferOutcome, payoff, share } from '../model/matching/outcome.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { costOf } from '../model/utility.ts';

export type Odds = Pick<
  Result<'recommendations'>,
  | 'cost'
  | 'expected_utility'
  | 'expected_utility_std_error'
  | 'hire_probability'
  | 'hire_probability_std_error'
  | 'expected_hires'
>;

export function oddsOf(market: Market, values: Package, outcome: OfferOutcome): Odds {
  const utility = payoff(outcome, 1, 0);
  const hire = share(outcome.withHire, outcome.scenarios);
  return {
    cost: costOf(market.items, values),
    expected_utility: utility.value,
    expected_utility_std_error: utility.stdError,
    hire_probability: hire.value,
    hire_probability_std_error: hire.stdError,
    expected_hires: outcome.hires / outcome.scenarios,
  };
}

export type GoalOdds = Pick<Result<'recommendations'>, 'goal_probability' | 'goal_probability_std_error'>;

export function goalOddsOf({ objective }: Market, outcome: OfferOutcome): GoalOdds {
  const goal = objective?.goal ? goalShare(outcome) : undefined;
  return { goal_probability: goal?.value ?? null, goal_probability_std_error: goal?.stdError ?? null };
}

/** By employer, likeliest first. */
export function matchesOf({ employers, candidates }: Market, { pairs, sums }: Counts): Result<'matches'>[] {
  const n = candidates.length;
  const everyone = [...candidates.keys()];
  return employers.flatMap(({ id, utilities }, e) => {
    const times = pairs?.subarray(e * n, (e + 1) * n) ?? [];
    return everyone
      .filter((j) => times[j] > 0)
      .sort((a, b) => times[b] - times[a])
      .map((j) => {
        const { value, stdError } = share(times[j], sums.scenarios);
        return {
          employer: id,
          candidate_id: candidates[j].id,
          probability: value,
          std_error: stdError,
          employer_utility: tidy(utilities[j]),
        };
      });
  });
}

export function itemsOf({ items }: Market, values: Package): Omit<Result<'package_items'>, 'local_value'>[] {
  return items.map(({ name, type, cost }, k) => ({ item: name, value: values[k], type, cost: tidy(cost * values[k]) }));
}

export function namedPackage(items: Pick<Result<'package_items'>, 'item' | 'value' | 'type'>[]): NamedPackage {
  return Object.fromEntries(items.map(({ item, value, type }) => [item, type === 'binary' ? value === 1 : value]));
}

export function rationalitiesOf({ employers, candidateRationality }: Market): Result<'rationalities'>[] {
  return [...employers, { id: null, rationality: candidateRationality }].map(({ id, rationality }) => ({
    employer: id,
    source: rationality.source,
    beta: rationality.beta,
    epsilon: rationality.epsilon,
    round: rationality.learning?.round ?? null,
  }));
}
