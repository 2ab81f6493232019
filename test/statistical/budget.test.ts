import { expect, test } from 'vitest';
import { allocateBudget } from '../../shared/model/budget/allocation.ts';
import { solveKnapsack } from '../../shared/model/budget/knapsack.ts';
import { liftCost, medianBlockPay, microaggregate } from '../../shared/model/equity/microaggregation.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { bruteForce, budgetAt, COST_KINDS, simulateOptions, totalOf } from '../support/budgets.ts';

/** Values are sums of a few doubles, so they agree to rounding. */
const DIGITS = 9;

function expectBest(groups, budget, best) {
  const { picks, gap } = solveKnapsack(groups, budget);
  expect(totalOf(groups, picks, 'cost')).toBeLessThanOrEqual(budget + 1e-6);
  expect(totalOf(groups, picks, 'value')).toBeCloseTo(best, DIGITS);
  expect(gap).toBe(0);
}

test('the plan is that of brute force, on options of any shape, with ties and budgets that are met exactly', () => {
  const random = randomStream('knapsack', 1);
  const upTo = (most) => 1 + Math.floor(most * random());
  for (let trial = 0; trial < 1500; trial++) {
    const draw = trial % 3 === 0 ? () => upTo(6) : () => 100 * random();
    const groups = Array.from({ length: upTo(6) }, () =>
      Array.from({ length: upTo(5) }, () => ({ cost: 1.1 * draw(), value: draw() })),
    );
    const some = groups.map(({ length }) => upTo(length) - 1);
    const budget = totalOf(groups, some, 'cost') + (trial % 2) * draw();
    expectBest(groups, budget, bruteForce(groups, budget));
  }
});

test.for(Object.keys(COST_KINDS))('the plan is that of brute force on pay steps: %s', (kind) => {
  const random = randomStream('shares', 1);
  for (let seed = 0; seed < 40; seed++) {
    const groups = simulateOptions({ seed, roles: 5, steps: 5, kind, alike: seed % 4 === 0 });
    // Every other budget lies within a few units of some plan's cost, where the count of steps alone misleads.
    const near = totalOf(groups, [1, 4, 0, 2, 3], 'cost') + 4 * (random() - 0.5);
    const budget = seed % 2 ? near : budgetAt(groups, random());
    expectBest(groups, budget, bruteForce(groups, budget));
  }
});

test('on 60 roles it equals a table over every whole amount of money', () => {
  for (const kind of ['a bonus of its own share', 'bonuses within 1 point', 'bonuses of 0, 10% or 15%, rounded']) {
    const groups = simulateOptions({ seed: 3, roles: 60, steps: 6, kind }).map((options) =>
      options.map(({ cost, value }) => ({ cost: Math.round(cost - options[0].cost), value })),
    );
    const budget = Math.round(budgetAt(groups, 0.2));
    let best = new Float64Array(budget + 1);
    for (const options of groups) {
      const next = new Float64Array(budget + 1);
      for (const { cost, value } of options)
        for (let spent = cost; spent <= budget; spent++)
          next[spent] = Math.max(next[spent], best[spent - cost] + value);
      best = next;
    }
    expectBest(groups, budget, best[budget]);
  }
});

test.for(['a bonus of its own share', 'bonuses within 0.001 points'])('2,000 roles are proved best: %s', (kind) => {
  const groups = simulateOptions({ seed: 1, roles: 2000, steps: 30, kind });
  const budget = budgetAt(groups, 0.4371);
  const { picks, gap } = solveKnapsack(groups, budget);
  expect(gap).toBe(0);
  const unspent = budget - totalOf(groups, picks, 'cost');
  expect(unspent).toBeGreaterThanOrEqual(-1e-4);
  expect(groups.filter((options, g) => options[picks[g] + 1]?.cost - options[picks[g]].cost <= unspent)).toEqual([]);
});

const claim = (key, priority, utilities, openings = 1) => ({
  key,
  priority,
  openings,
  pool: 'requisition',
  floor: 0,
  options: utilities.map((merit, k) => ({ cost: 100 + 10 * k, merit })),
});

test('one job gets one package, although its urgent role alone would get more', () => {
  const claims = [claim('a', 9, [0.1, 0.9]), claim('a', 1, [0.1, 0.2]), claim('b', 1, [0.1, 0.2])];
  expect(allocateBudget(claims, 310, 10)).toMatchObject({ status: 'cut', picks: [0, 0, 1], nextPicks: [0, 0, 1] });
  expect(allocateBudget(claims, 320, 10)).toMatchObject({ picks: [1, 1, 0], nextPicks: [1, 1, 1] });
  expect(allocateBudget(claims, 1e6, 10)).toMatchObject({ status: 'fits', picks: [1, 1, 1] });
  expect(allocateBudget(claims, 299, 11)).toMatchObject({ status: 'short', picks: [0, 0, 0], nextPicks: [0, 0, 1] });
});

test('openings multiply the cost, and a role of priority 0 gets only what is left', () => {
  const claims = [claim('a', 1, [0.1, 0.2, 0.3], 3), claim('b', 0, [0.1, 0.8, 0.9])];
  expect(allocateBudget(claims, 445, 0).picks).toEqual([1, 1]);
  expect(allocateBudget(claims, 460, 0).picks).toEqual([2, 0]);
});

test('each block holds five or more, typical pay is near the median, and the cost of a lift is never overstated', () => {
  const random = randomStream('blocks', 1);
  for (let people = 0; people < 60; people++) {
    const salaries = Array.from({ length: people }, () => 80_000 + Math.round(40_000 * random())).sort((a, b) => a - b);
    const blocks = microaggregate(salaries);
    expect(blocks.length).toBe(Math.floor(people / 5));
    if (people < 5) continue;
    expect(Math.min(...blocks.map((block) => block.people))).toBeGreaterThanOrEqual(5);
    const exact = (salary) => salaries.reduce((total, one) => total + Math.max(0, salary - one), 0);
    expect(liftCost(blocks, 125_000)).toBeCloseTo(exact(125_000), 6);
    expect(liftCost(blocks, 100_000)).toBeLessThanOrEqual(exact(100_000) + 1e-6);
    const middle = (people - 1) / 2;
    expect(medianBlockPay(blocks)).toBeGreaterThanOrEqual(salaries[Math.max(0, Math.floor(middle) - 6)]);
    expect(medianBlockPay(blocks)).toBeLessThanOrEqual(salaries[Math.min(people - 1, Math.ceil(middle) + 6)]);
  }
});
