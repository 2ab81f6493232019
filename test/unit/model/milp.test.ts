import { expect, test } from 'vitest';
import { randomStream } from '../../../shared/model/numerics/random.ts';
import { Grid } from '../../../shared/model/search/grid.ts';
import { PackageSolver } from '../../../shared/model/search/package-solver.ts';
import { everyPackage, plainMarket } from '../../oracles/plain-market.ts';
import { caseStudy } from '../../support/files.ts';
import { marketOf } from '../../support/markets.ts';

function randomProblem(seed) {
  const random = randomStream('milp', seed);
  const whole = (most) => Math.floor(random() * (most + 1));
  const items = {
    salary: { type: 'continuous', min: 500, max: 2500, step: [50, 70, 125][whole(2)], cost: 1 },
    bonus: { type: 'continuous', min: 0, max: 500, step: 50, cost: whole(20) / 10 },
    flexible_hours: { type: 'integer', min: 0, max: 4, cost: whole(400) },
    remote: { type: 'binary', cost: whole(900) },
  };
  const limits = [{}, { salary: { min: 810, max: 1900 } }, { flexible_hours: { min: 2, max: 2 }, remote: { max: 0 } }][
    whole(2)
  ];
  const constraints = Array.from({ length: 1 + whole(2) }, (_, candidate) => {
    const min = 0.2 + random() * 0.4;
    return { candidate, min, max: random() < 0.5 ? Infinity : min + random() * 0.2 };
  });
  return { file: caseStudy({ items, limits, budget: 1900 + whole(1500) }), constraints };
}

test('the MILP agrees with brute force, on cost and on feasibility', async () => {
  const verdicts = new Set();
  for (let seed = 0; seed < 120; seed++) {
    const { file, constraints } = randomProblem(seed);
    const all = everyPackage(file).map((one) => ({
      ...one,
      worth: plainMarket(file, one.offer).v.map((row) => row[0]),
    }));
    const meeting = all.filter(({ worth }) =>
      constraints.every(({ candidate, min, max }) => worth[candidate] >= min && worth[candidate] <= max),
    );
    const grid = new Grid(await marketOf(file));
    const found = new PackageSolver(grid).cheapest(constraints);
    verdicts.add(found === null);
    expect(found === null, `seed ${seed}`).toBe(meeting.length === 0);
    if (found) {
      expect(meeting.map(({ offer }) => Object.values(offer).join())).toContain(found.join());
      expect(grid.cost(found)).toBeCloseTo(Math.min(...meeting.map(({ cost }) => cost)), 6);
    }
    expect(new PackageSolver(grid).mostAttractive(3, file.budget).utility).toBeCloseTo(
      Math.max(...all.map(({ worth }) => worth[3])),
      9,
    );
  }
  expect(verdicts.size).toBe(2);
});

test('on a grid of ten million packages it finds the exact cheapest', async () => {
  const grid = new Grid(await marketOf(caseStudy()));
  const random = randomStream('fine');
  for (let trial = 0; trial < 100; trial++) {
    const [candidate, min] = [trial % 5, random() * 0.9];
    const w = Object.values(caseStudy().candidates[candidate].weights);
    let least = Infinity;
    for (let other = 0; other < 501 * 10; other++) {
      const [bonus, hours, remote] = [other % 501, Math.floor(other / 501) % 5, Math.floor(other / 2505)];
      const raise = Math.max(
        0,
        Math.ceil(((min - (w[1] * bonus) / 500 - (w[2] * hours) / 4 - w[3] * remote) / w[0]) * 2000),
      );
      if (raise <= 2000) least = Math.min(least, 500 + raise + bonus / 2 + 4000 * (hours + remote));
    }
    expect(grid.cost(new PackageSolver(grid).cheapest([{ candidate, min, max: Infinity }]))).toBe(least);
  }
});

test('a package that lies within a hair of whole steps does not make the solver give up', async () => {
  const item = (min, max) => ({ type: 'continuous', min, max, step: 1000, cost: 1 });
  const market = await marketOf({
    target: 'us',
    items: {
      salary: item(110_000, 256_000),
      signon: item(0, 20_000),
      equity: item(0, 66_000),
      remote: { type: 'binary', cost: 3000 },
    },
    limits: { salary: { min: 146_000, max: 220_000 } },
    competencies: { skill: { max: 1 } },
    employers: [{ id: 'us', weights: { skill: 1 } }],
    candidates: [{ id: 'c', profile: { skill: 1 }, weights: { salary: 0.6, signon: 0.1, equity: 0.2, remote: 0.1 } }],
  });
  const solver = new PackageSolver(new Grid(market));
  // Salary 197,000 with all the sign-on and remote work is worth just this.
  const found = solver.cheapest([{ candidate: 0, min: (0.6 * 87) / 146 + 0.2, max: Infinity }]);
  expect([found, solver.gaveUp]).toEqual([[197_000, 20_000, 0, 1], 0]);
});
