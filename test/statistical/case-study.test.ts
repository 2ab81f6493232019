import { describe, expect, test } from 'vitest';
import { optimize } from '../../cli/api/optimize.ts';
import { simulate } from '../../cli/api/simulate.ts';
import { exactOdds } from '../oracles/enumeration.ts';
import { plainMarket } from '../oracles/plain-market.ts';
import { caseStudy, fileWith } from '../support/files.ts';
import { worstError } from '../support/markets.ts';

const solve = (fields, options = {}) => optimize(fileWith('m.json', caseStudy(fields)), { workers: 1, ...options });
const pack = (salary, bonus, flexible_hours = 0, remote = false) => ({ salary, bonus, flexible_hours, remote });
const noise = (beta) => ({ beta, epsilon: 0.004 });
const { items } = caseStudy();

describe("the paper's rational scenarios", () => {
  const cheapPerks = {
    ...items,
    flexible_hours: { ...items.flexible_hours, cost: 200 },
    remote: { type: 'binary', cost: 200 },
  };
  const salaryOnly = { bonus: { max: 0 }, flexible_hours: { max: 0 }, remote: { max: false } };
  test.for([
    ['rev 1', {}, pack(1301, 499), 'A-c4 B-c2 C-c1'],
    ['rev 0.5', { objective: { type: 'two_stage', rev: 0.5 } }, pack(500, 0), 'A-c1 B-c2 C-c4'],
    ['perks at 1/20 of their cost', { items: cheapPerks }, pack(967, 500, 0, true), 'A-c4 B-c2 C-c1'],
    ['salary only', { limits: salaryOnly }, pack(1634, 0), 'A-c4 B-c2 C-c1'],
  ])('%s', async ([, fields, expected, matching]) => {
    for (const seed of [1, 2, 3]) {
      const result = await solve(fields, { seed });
      expect(result.package).toEqual(expected);
      expect(result.matches.map((match) => `${match.employer}-${match.candidate_id}`).join(' ')).toBe(matching);
    }
  });

  test('a budget that cannot buy c4 is not spent in vain', async () => {
    expect((await solve({ budget: 1550 })).package).toEqual(pack(500, 0));
    expect((await solve({ budget: 1550.5 })).package).toEqual(pack(1301, 499));
  });

  test('items without a step get values that can be quoted, and that still win', async () => {
    const result = await solve({ items: { ...items, salary: { ...items.salary, step: undefined } } });
    expect(result.package).toEqual(pack(1300.01, 500));
    expect(result.likeliest_hire).toBe('c4');
  });
});

describe('the bounded odds', () => {
  const table2 = { alpha: 8.2542, beta: 0.0432, delta: 0.015, epsilon: 0.004, round: 185 };
  test.for([
    [noise(0.0432), 'rational', [0.0013, 0.004, 0.0008, 0.9937, 0.0001], 0.8962],
    [noise(0.2), 'rational', [0.03, 0.1142, 0.0332, 0.8067, 0.0159], 0.8059],
    [noise(0.2), { beta: 0.05, epsilon: 0 }, [0.139, 0.2472, 0.0565, 0.51, 0.0474], 0.6622],
    [table2, 'rational', [0.0961, 0.2056, 0.1846, 0.4127, 0.101], 0.5652],
  ])('employers %j, candidates %j', async ([rationality, candidate_rationality, published, utility]) => {
    const file = caseStudy({ rationality, candidate_rationality });
    const result = await simulate(fileWith('m.json', file), { offer: pack(1400, 500), scenarios: 100_000, workers: 1 });
    const odds = file.candidates.map(
      ({ id }) => result.matches.find((m) => m.employer === 'A' && m.candidate_id === id)?.probability ?? 0,
    );
    expect(worstError([odds], [published], 100_000)).toBeLessThan(4);
    expect(Math.abs(result.expected_utility - utility)).toBeLessThan(4 * result.expected_utility_std_error + 5e-5);
    // The oracle that other tests lean on is itself held to these figures.
    if (rationality === table2) return;
    for (const [j, exact] of exactOdds(plainMarket(file, pack(1400, 500)))[0].entries())
      expect(exact).toBeCloseTo(published[j], 4);
  });
});

test('the two_stage optimum at β 0.12', async () => {
  const result = await solve({ rationality: noise(0.12) });
  expect(result.package).toEqual(pack(1301, 499));
  expect(result.equivalent_utility).toBeGreaterThan(0.34);
  expect(result.equivalent_utility).toBeCloseTo(0.34, 6);
  expect(result.stage_one_objective).toBeCloseTo(-0.5416, 2.4);
  expect(result.stage_one_expected_utility).toBeCloseTo(0.8816, 2.4);

  const real = plainMarket(caseStudy({ rationality: noise(0.12) }), result.package);
  const exact = exactOdds(real)[0].reduce((sum, chance, j) => sum + chance * real.u[0][j], 0);
  expect(Math.abs(result.expected_utility - exact)).toBeLessThan(4 * result.expected_utility_std_error);
  expect(result.objective).toBeCloseTo(result.equivalent_utility - result.expected_utility, 12);
});
