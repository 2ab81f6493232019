import { randomStream } from '../../shared/model/numerics/random.ts';
import { plainMarket } from '../oracles/plain-market.ts';

/** The most packages on a market's grid, before the budget cuts it. */
const MOST_PACKAGES = 60_000;

/**
 * A simulated market in which everything is noisy: managers, candidates and a rival's salary. It has a budget, and
 * four to seven items of mixed kinds and steps. It is small enough to enumerate.
 */
export function budgetMarket(seed) {
  const random = randomStream('budget market', seed);
  const any = (...options) => options[Math.floor(random() * options.length)];
  const between = (low, high, step) =>
    Number((low + step * Math.floor(random() * ((high - low) / step + 1))).toFixed(2));
  const extras = Object.entries({
    bonus: { type: 'continuous', min: 0, max: 30_000, step: any(1000, 2500, 5000), cost: any(0.8, 1) },
    equity: { type: 'continuous', min: 0, max: 60_000, step: any(5000, 10_000, 20_000), cost: any(0.3, 0.5) },
    signing: { type: 'continuous', min: 0, max: 20_000, step: any(2000, 5000), cost: any(0.5, 1) },
    leave: { type: 'integer', min: 0, max: any(3, 5, 10), cost: any(700, 1400, 3000) },
    remote: { type: 'binary', cost: any(3000, 9000, 15_000) },
    car: { type: 'binary', cost: any(4000, 8000, 11_000) },
    training: { type: 'binary', cost: any(1000, 5000) },
  }).map((entry) => ({ entry, order: random() }));
  const items = { salary: { type: 'continuous', min: 90_000, max: 150_000, step: any(500, 1000, 2500), cost: 1 } };
  const levelsOf = ({ min = 0, max = 1, step = 1 }) => (max - min) / step + 1;
  let packages = levelsOf(items.salary);
  for (const { entry } of extras.sort((a, b) => a.order - b.order).slice(0, any(4, 5, 6))) {
    if (packages * levelsOf(entry[1]) > MOST_PACKAGES) continue;
    packages *= levelsOf(entry[1]);
    items[entry[0]] = entry[1];
  }
  const each = (value) => Object.fromEntries(Object.entries(items).map(([name, item]) => [name, value(name, item)]));
  const employers = Array.from({ length: any(2, 3) }, (_, e) => ({
    id: `e${e}`,
    weights: { a: between(1, 9, 0.01), b: between(1, 9, 0.01) },
    rationality: { beta: any(0.04, 0.08, 0.15), epsilon: 0.02 },
    ...(e > 0 && {
      offer: each((name, { min = 0, max = 1, step = 1 }) =>
        name === 'salary' ? between(100_000, 125_000, 2500) : between(min, max, step),
      ),
    }),
  }));
  const { offer } = employers[1];
  offer.salary = [0.95 * offer.salary, 1.05 * offer.salary];
  // A dollar of an item is worth from half to twice a dollar of salary, so that many mixes are worth a look.
  const weightOf = (name, { min = 0, max = 1, cost }) =>
    Number((((max - min) * cost * (name === 'salary' ? 1 : 2 ** (2 * random() - 1))) / 10_000).toFixed(3));
  const reserves = random() < 0.5;
  const candidates = Array.from({ length: employers.length > 2 ? any(3, 4) : any(3, 4, 5) }, (_, j) => ({
    id: `c${j}`,
    profile: { a: between(0, 1, 0.01), b: between(0, 1, 0.01) },
    weights: each(weightOf),
    ...(reserves && { reservation_utility: between(0.1, 0.35, 0.01) }),
  }));
  const file = {
    version: 1,
    target: 'e0',
    items,
    competencies: { a: { min: 0, max: 1 }, b: { min: 0, max: 1 } },
    employers,
    candidates,
    candidate_rationality: { beta: any(0.02, 0.05, 0.1), epsilon: any(0, 0.02) },
    budget: between(110_000, 135_000, 100),
  };
  const merits = plainMarket(file, 0).u[0].toSorted((a, b) => b - a);
  return { ...file, objective: { type: 'cheapest', min_utility: merits[any(0, 0, 1)] - 1e-6 } };
}

/** The budget binds if the best package spends this share of it. A hire's value rises until it does, up to MOST_VALUE. */
const [SPENT, MOST_VALUE] = [0.98, 5e6];

/**
 * Both objectives for such a market, set from every package's exact figures so that the budget binds. The goal is one to
 * two points below the best chance that the budget can buy.
 */
export function bindingObjectives({ budget, objective }, all) {
  const bestBy = (merit) => all.reduce((best, one) => (merit(one) > merit(best) ? one : best));
  const bindsAt = (value) =>
    bestBy(({ utility, hires, cost }) => value * utility - cost * hires).cost >= SPENT * budget;
  let value = 300_000;
  while (value < MOST_VALUE && !bindsAt(value)) value *= 1.5;
  const probability = Math.max(1, Math.floor(100 * bestBy(({ goal }) => goal).goal - 1)) / 100;
  return {
    objectives: [
      { type: 'net_value', value },
      { ...objective, probability },
    ],
    binds: bindsAt(value),
  };
}

/**
 * The same market with 76 more candidates, who would accept no offer. No exact figure changes, and the search takes
 * the market for one of medium size, on which it spends less effort.
 */
export function withBystanders(file) {
  const [{ weights }] = file.candidates;
  const bystander = (_, k) => ({ id: `b${k}`, profile: { a: 0, b: 0 }, weights, reservation_utility: 1 });
  return { ...file, candidates: [...file.candidates, ...Array.from({ length: 76 }, bystander)] };
}
