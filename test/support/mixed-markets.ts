import { randomStream } from '../../shared/model/numerics/random.ts';
import { plainMarket } from '../oracles/plain-market.ts';

/**
 * A simulated market that is small enough to enumerate, with both objectives. It may have noisy candidates,
 * reservations, a rival's salary as a range, two openings, a budget and seven items, each drawn on its own.
 */
export function mixedMarket(seed) {
  const random = randomStream('mixed market', seed);
  const any = (...options) => options[Math.floor(random() * options.length)];
  const between = (low, high, step) =>
    Number((low + step * Math.floor(random() * ((high - low) / step + 1))).toFixed(2));
  const kind = {
    noisy: random() < 0.5,
    reservations: random() < 0.6,
    range: random() < 0.3,
    twoOpenings: random() < 0.25,
    budget: random() < 0.3,
    sevenItems: random() < 0.25,
  };
  const items = {
    salary: { type: 'continuous', min: 80_000, max: 160_000, step: kind.sevenItems ? 1000 : 500, cost: 1 },
    bonus: { type: 'continuous', min: 0, max: 30_000, step: kind.sevenItems ? 10_000 : 5000, cost: 0.8 },
    leave: { type: 'integer', min: 0, max: kind.sevenItems ? 2 : 5, cost: any(700, 1400, 3000) },
    remote: { type: 'binary', cost: any(3000, 9000, 15_000) },
    ...(kind.sevenItems && {
      equity: { type: 'continuous', min: 0, max: 40_000, step: 20_000, cost: any(0.25, 0.5) },
      car: { type: 'binary', cost: any(4000, 8000) },
      training: { type: 'binary', cost: any(1000, 5000) },
    }),
  };
  const each = (value) => Object.fromEntries(Object.entries(items).map(([name, item]) => [name, value(name, item)]));
  const rivalOffer = () =>
    each((name, { min = 0, max = 1, step = 1 }) =>
      name === 'salary' ? between(95_000, 135_000, 500) : between(min, max, step),
    );
  const employers = Array.from({ length: kind.noisy ? any(2, 3, 3) : any(2, 3, 4) }, (_, e) => ({
    id: `e${e}`,
    weights: { a: between(1, 9, 0.01), b: between(1, 9, 0.01) },
    rationality: { beta: any(0.04, 0.08, 0.15), epsilon: 0.02 },
    ...(e > 0 ? { offer: rivalOffer() } : { openings: kind.twoOpenings ? 2 : 1 }),
  }));
  const { offer } = employers[1];
  if (kind.range) offer.salary = [0.95 * offer.salary, 1.05 * offer.salary];
  const candidates = Array.from({ length: kind.noisy ? any(3, 4, 4) : any(4, 5, 6) }, (_, j) => ({
    id: `c${j}`,
    profile: { a: between(0, 1, 0.01), b: between(0, 1, 0.01) },
    weights: each((name) => (name === 'salary' ? between(3, 9, 0.01) : between(0.05, kind.sevenItems ? 2 : 3, 0.01))),
    ...(kind.reservations && random() < 0.8 && { reservation_utility: between(0.25, 0.6, 0.01) }),
  }));
  const file = {
    version: 1,
    target: 'e0',
    items,
    competencies: { a: { min: 0, max: 1 }, b: { min: 0, max: 1 } },
    employers,
    candidates,
    ...(kind.noisy && { candidate_rationality: { beta: any(0.05, 0.1), epsilon: any(0, 0, 0.02) } }),
    ...(kind.budget && { budget: between(115_000, 160_000, 5000) }),
  };
  const merits = plainMarket(file, 0).u[0].toSorted((a, b) => b - a);
  const objectives = [
    { type: 'net_value', value: any(300_000, 400_000, 600_000) },
    { type: 'cheapest', probability: any(0.5, 0.7, 0.8, 0.9), min_utility: merits[any(0, 0, 1)] - 1e-6 },
  ];
  return { file, objectives, kind };
}
