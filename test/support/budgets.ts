import { randomStream } from '../../shared/model/numerics/random.ts';

const logistic = (x) => 1 / (1 + Math.exp(-x));

/** How a role's packages are priced. Steps that are nearly, but not quite, alike are the hardest to search. */
export const COST_KINDS = {
  'round steps': () => 1,
  'a bonus of its own share': (random) => 1 + 0.25 * random(),
  'bonuses within 0.001 points': (random) => 1.1 + 1e-5 * random(),
  'bonuses within 0.1 points': (random) => 1.1 + 1e-3 * random(),
  'bonuses within 1 point': (random) => 1.1 + 1e-2 * random(),
  'bonuses of 0, 10% or 15%, rounded': (random) => [1, 1.1, 1.15][Math.floor(3 * random())] + 1e-3 * random(),
};

/** Simulated roles, each with rising options whose value has diminishing returns, as acceptance does. */
export function simulateOptions({ seed, roles, steps, kind, alike = false }) {
  const outer = randomStream('budget', seed);
  return Array.from({ length: roles }, () => {
    const random = alike ? randomStream('alike', seed) : outer;
    const [first, slope, worth] = [60 + Math.floor(120 * random()), 3 + 4 * random(), 0.5 + 0.4 * random()];
    const openings = random() < 0.8 ? 1 : 2;
    const rate = COST_KINDS[kind](outer);
    return Array.from({ length: steps }, (_, k) => ({
      cost: 1000 * (first + k) * rate * openings,
      value: worth * openings * logistic(slope * Math.log(1 + k / first)),
    }));
  });
}

export const totalOf = (groups, picks, field) => groups.reduce((sum, options, g) => sum + options[picks[g]][field], 0);

/** A budget that pays for this share of the way from the first options to the last. */
export function budgetAt(groups, share) {
  return groups.reduce((sum, options) => sum + options[0].cost + share * (options.at(-1).cost - options[0].cost), 0);
}

/** The most value of any combination within the budget. */
export function bruteForce([options, ...rest], budget) {
  if (!options) return budget >= -1e-7 ? 0 : -Infinity;
  return Math.max(...options.map(({ cost, value }) => value + bruteForce(rest, budget - cost)));
}
