import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { optimize } from '../../cli/api/optimize.ts';
import { exactOdds } from '../oracles/enumeration.ts';
import { exactFiguresOf } from '../oracles/exact-figures.ts';
import { costOf } from '../oracles/optimum.ts';
import { plainMarket } from '../oracles/plain-market.ts';
import { bindingObjectives, budgetMarket, withBystanders } from '../support/budget-markets.ts';
import { mixedMarket } from '../support/mixed-markets.ts';
import { judge, searched, truthOf } from '../support/search-quality.ts';

/** Simulated markets on which an earlier search gave a confident wrong answer. */
async function solved(name) {
  const path = `test/fixtures/search/${name}.yaml`;
  const file = parse(readFileSync(path, 'utf8'));
  const result = await optimize(path, { workers: 1 });
  return { result, cost: costOf(file, result.package), exact: exactFiguresOf(file)(result.package), file };
}

describe('goals that were called out of reach, or overpaid for', () => {
  // Each cost is that of the cheapest package that meets the goal, by enumeration.
  test.for([
    ['false-unreachable', 120_000],
    ['unreachable-at-89', 109_500],
    ['cheapest-20-over', 105_300],
    ['too-close-to-tell', 122_000],
  ])('%s', async ([name, least]) => {
    const { result, cost, exact, file } = await solved(name);
    expect(result.goal_met).toBe(true);
    expect(result.warning_codes.join()).not.toMatch(
      /market_goal_unreachable|nobody_qualifies|goal_too_close|solver_gave_up/,
    );
    expect(exact.goal).toBeGreaterThanOrEqual(file.objective.probability);
    expect(cost).toBeLessThanOrEqual(1.005 * least);
  });
});

test('net-value-gap', async () => {
  const { exact, cost } = await solved('net-value-gap');
  expect(400_000 * exact.utility - cost * exact.hires).toBeGreaterThan(0.995 * 111_854);
});

test("the oracle for every package agrees with the enumeration of the matching's paths", () => {
  for (const seed of [3, 4, 10]) {
    const { file, objectives } = mixedMarket(seed);
    const { offer } = file.employers[1];
    const plain = plainMarket(file, offer);
    const [odds] = exactOdds(plain);
    const figures = exactFiguresOf({ ...file, objective: objectives[1] })(offer);
    expect(figures.utility).toBeCloseTo(
      odds.reduce((sum, chance, j) => sum + chance * plain.u[0][j], 0),
      10,
    );
    expect(figures.hires).toBeCloseTo(
      odds.reduce((sum, chance) => sum + chance),
      10,
    );
  }
});

// Between them: noisy candidates, reservations, a range, two openings, a budget and seven items.
test.for([3, 6, 11])('on mixed market %i both objectives and the frontier are near the exact best', async (seed) => {
  const { file, objectives } = mixedMarket(seed);
  const truth = truthOf({ ...file, objective: objectives[1] });
  for (const objective of objectives) {
    const posed = { ...file, objective };
    const { gap, dear, solverGaveUp, brokenPromise = false } = judge(posed, truth, await searched(posed));
    expect(gap).toBeLessThanOrEqual(0.005);
    expect(Math.max(...dear)).toBeLessThanOrEqual(0.01);
    expect([solverGaveUp, brokenPromise]).toEqual([false, false]);
  }
});

// Without the extra effort for a budget, these end 1.4% and 12% short.
test.for([
  [12, 'net_value'],
  [1049, 'cheapest'],
])('on budget market %i at a medium size, %s is near the exact best', async ([seed, type]) => {
  const file = budgetMarket(seed);
  const truth = truthOf(file);
  const objective = bindingObjectives(file, truth.all).objectives.find((one) => one.type === type);
  const posed = { ...withBystanders(file), objective };
  expect(judge(posed, truth, await searched(posed)).gap).toBeLessThanOrEqual(0.005);
});
