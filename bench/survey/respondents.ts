// Simulated respondents to a choice survey, who do not follow the model that qoffer fits.
import { normal, type Random } from '../../shared/model/numerics/random.ts';
import type { PayPlan } from '../../shared/model/requisition/pay.ts';
import type { SurveyTask } from '../../shared/model/worth/survey-likelihood.ts';

export interface Population {
  /** Each item's mean worth in the plan's order, and not its logarithm. The salary's is 1. */
  worths: number[];
  /** The standard deviation between people of the logarithm of a cash worth. */
  cashSpread: number;
  /** The share of people to whom a perk is worth nothing. The others' worths are exponential. */
  indifferent: number;
  /** The standard deviation of the normal noise in an option's value, as a share of pay, for the median person. */
  noise: number;
  /** The share of answers that are given at random. */
  lapses: number;
  /** The share of people who always pick one side. */
  straightLiners: number;
}

export const ORDINARY: Omit<Population, 'worths'> = {
  cashSpread: 0.4,
  indifferent: 0.5,
  noise: 0.06,
  lapses: 0.08,
  straightLiners: 0.05,
};

/** One person's worths. */
export function drawWorths({ items, salary }: PayPlan, population: Population, random: Random): number[] {
  const { worths, cashSpread, indifferent } = population;
  return worths.map((worth, k) => {
    if (k === salary) return 1;
    if (items[k].cash) return worth * Math.exp(cashSpread * normal(random) - cashSpread ** 2 / 2);
    return random() < indifferent ? 0 : (-Math.log(random()) * worth) / (1 - indifferent);
  });
}

/** Each respondent answers one block, in turn. People differ in their worths and in their noise, which is a probit's. */
export function simulateRespondents(
  plan: PayPlan,
  blocks: number[][][][],
  population: Population,
  count: number,
  random: Random,
): SurveyTask[][] {
  return Array.from({ length: count }, (_, n) => {
    const worths = drawWorths(plan, population, random);
    const noise = population.noise * Math.exp(0.3 * normal(random));
    const side = random() < population.straightLiners ? Number(random() < 0.3) : undefined;
    const feltValue = (amounts: number[]): number => {
      let [cash, perks] = [0, 0];
      for (const [k, item] of plan.items.entries())
        if (item.cash) cash += (worths[k] * amounts[k]) / item.years;
        else perks += worths[k] * amounts[k];
      return Math.log(cash) + perks + noise * normal(random);
    };
    return blocks[n % blocks.length].map((options) => {
      const values = options.map(random() < population.lapses ? () => random() : feltValue);
      return { options, chosen: side ?? values.indexOf(Math.max(...values)) };
    });
  });
}
