import { expect, test } from 'vitest';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { yearlyIn } from '../../shared/model/requisition/pay-unit.ts';
import { sameWorthWays } from '../../shared/sheets/same-worth.ts';

const ITEM = {
  type: 'continuous',
  cash: true,
  shareOf: null,
  years: 1,
  unitCost: null,
  min: null,
  max: null,
  step: null,
};
const range = (from, to, step) => Array.from({ length: Math.round((to - from) / step) + 1 }, (_, k) => from + k * step);

/** A job with a salary, a bonus share, a sign-on over two years and remote days, and its cost and worth written out. */
function drawJob(random, dayCost = 500 + 2500 * random()) {
  const items = [
    { ...ITEM, name: 'salary', step: 500 },
    { ...ITEM, name: 'bonus', shareOf: 0, max: 0.14, step: 0.005 },
    { ...ITEM, name: 'sign_on', years: 2, max: 8000, step: 1000 },
    { ...ITEM, name: 'days', type: 'integer', cash: false, max: 3, unitCost: dayCost },
  ];
  const worths = [1, 0.5 + 0.8 * random(), 0.6 + random(), 0.03 * random()];
  const costOf = ([salary, bonus, signOn, days]) => salary + bonus + signOn / 2 + dayCost * days;
  const worthOf = ([salary, bonus, signOn, days]) =>
    (salary + worths[1] * bonus + (worths[2] * signOn) / 2) * Math.exp(worths[3] * days);
  const [opening, ceiling] = [100_000, 106_000]
    .map((pay) => [pay, pay / 10, 0, 0])
    .map((amounts) => ({ amounts, cost: costOf(amounts) }));
  const job = {
    plan: { items, salary: 0 },
    unit: yearlyIn('USD'),
    opening,
    ceiling,
    band: null,
    inPost: null,
    nextLevel: null,
  };
  const waysFor = (asked) =>
    sameWorthWays(
      job,
      worths.map((worth) => ({ worth })),
      asked,
    );
  return { ceiling, costOf, worthOf, waysFor };
}

test('every way is worth the ask and is within, and the first is within a step of the cheapest by enumeration', () => {
  const random = randomStream('same worth');
  const packages = range(100_000, 106_000, 500).flatMap((salary) =>
    range(0.1, 0.14, 0.005).flatMap((share) =>
      range(0, 8000, 1000).flatMap((signOn) => range(0, 3, 1).map((days) => [salary, share * salary, signOn, days])),
    ),
  );
  const [STEP, seen] = [550, { some: 0, none: 0 }];
  for (let trial = 0; trial < 200; trial++) {
    const { ceiling, costOf, worthOf, waysFor } = drawJob(random);
    const salary = 106_100 + Math.round(5000 * random());
    const asked = [salary, salary / 10, 0, 0];
    const ways = waysFor(asked);
    for (const { amounts, cost } of ways) {
      expect(worthOf(amounts)).toBeGreaterThan(worthOf(asked) - 0.01);
      expect(cost).toBeCloseTo(costOf(amounts), 2);
      expect(cost).toBeLessThanOrEqual(ceiling.cost + 0.5);
      expect(packages.some((one) => one.every((value, k) => Math.abs(value - amounts[k]) < 0.01))).toBe(true);
    }
    const least = Math.min(...packages.filter((one) => worthOf(one) >= worthOf(asked)).map(costOf));
    if (least < ceiling.cost - STEP) expect(ways[0].cost).toBeLessThan(least + STEP);
    seen[ways.length > 0 ? 'some' : 'none']++;
  }
  expect(Math.min(seen.some, seen.none)).toBeGreaterThan(30);
});

test('a perk that nobody has priced is given only where it was asked for', () => {
  const { waysFor } = drawJob(() => 0.9, null);
  const daysIn = (asked) => new Set(waysFor([107_000, 10_700, 0, asked]).map(({ amounts }) => amounts[3]));
  expect([daysIn(0), daysIn(2)]).toEqual([new Set([0]), new Set([2])]);
});

test('the opening offer needs no other way', () => {
  expect(drawJob(() => 0.9).waysFor([100_000, 10_000, 0, 0])).toEqual([]);
});
