import { describe, expect, test } from 'vitest';
import { settingsFile } from '../../../data-schemas/settings.ts';
import { countOffers } from '../../../shared/model/matching/counts.ts';
import { cheapest } from '../../../shared/model/objectives/cheapest.ts';
import { keyCandidates } from '../../../shared/model/search/cell-packages.ts';
import { Cells } from '../../../shared/model/search/cells.ts';
import { chooseEffort } from '../../../shared/model/search/effort.ts';
import { Grid } from '../../../shared/model/search/grid.ts';
import { byScore, isLeadClear } from '../../../shared/model/search/landscape.ts';
import { Lattice } from '../../../shared/model/search/lattice.ts';
import { alongMainAxis, exchanges } from '../../../shared/model/search/neighbours.ts';
import { PackageSolver } from '../../../shared/model/search/package-solver.ts';
import { leader, runRound } from '../../../shared/model/search/racing.ts';
import { advanceRefinement, startRefinement } from '../../../shared/model/search/refinement.ts';
import { survey } from '../../../shared/model/search/survey.ts';
import { concludeStudy } from '../../../shared/model/study/conclusion.ts';
import { paretoFront } from '../../../shared/model/study/frontier.ts';
import { buildShortlist } from '../../../shared/model/study/shortlist.ts';
import { planStudy, startStudy } from '../../../shared/model/study/study.ts';
import { takeTurn } from '../../../shared/services/optimize.ts';
import { simulateRequests } from '../../../shared/services/simulate.ts';
import { cheapestOfEachRanking } from '../../oracles/optimum.ts';
import { caseStudy } from '../../support/files.ts';
import { marketOf } from '../../support/markets.ts';
import { mixedMarket } from '../../support/mixed-markets.ts';

/** The outcome of a hire of utility 1, which meets the goal, with this chance. */
function outcomeWith(chance, scenarios) {
  const times = Math.round(chance * scenarios);
  const sums = { withHire: times, withGoal: times, hires: times, hiresSquared: times };
  const quantized = { quantizedUtility: times, quantizedUtilitySquared: times, quantizedUtilityByHires: times };
  return { scenarios, stochastic: scenarios, ...sums, ...quantized, expectedUtility: chance, quantum: 1, likeliest: 0 };
}

/** A simulator that answers at once from a function, and notes what it was asked. */
function simulatorOf(chanceOf) {
  const asked = [];
  return {
    asked,
    entrantOf: (offer) => ({ offer, cell: JSON.stringify(offer) }),
    lookUp({ offer }, scenarios) {
      asked.push([offer, scenarios]);
      return outcomeWith(chanceOf(offer, scenarios), scenarios);
    },
  };
}

const byChance = (_, { expectedUtility: value, scenarios }) => {
  const margin = 1 / Math.sqrt(scenarios);
  return { value, low: value - margin, high: value + margin, feasible: true };
};

/** The landscape of `cheapest` at 70%, in a market with only a salary. */
async function goalLandscape() {
  const role = await marketOf({
    target: 'us',
    items: { salary: { type: 'continuous', min: 80_000, max: 160_000, step: 500, cost: 1 } },
    competencies: { skill: { max: 1 } },
    employers: [{ id: 'us', weights: { skill: 1 } }],
    candidates: [{ id: 'ann', profile: { skill: 1 }, weights: { salary: 1 }, rationality: { beta: 0.1 } }],
    objective: { type: 'cheapest', probability: 0.7, candidates: ['ann'] },
  });
  const effort = chooseEffort(role, { particles: 50, scenarios: 1000, race: true, refine: true }, true);
  const terrain = { role, cells: new Cells(role), effort, solver: new PackageSolver(new Grid(role)) };
  return { landscape: cheapest(role.objective.goal).landscape(terrain), effort };
}

describe('racing', () => {
  const effort = {
    rungs: [
      { scenarios: 100, places: Infinity },
      { scenarios: 1000, places: 2 },
    ],
    stages: [],
  };
  const round = (race, offers) => runRound(race, { entrants: offers.map(race.simulator.entrantOf), rung: 0 });
  const levels = (...some) => some.map((level) => ({ level }));

  test('only offers that could be the best meet more scenarios, and a lucky one is found out', () => {
    const simulator = simulatorOf(({ level }, scenarios) => (level === 0.4 && scenarios === 100 ? 0.9 : level));
    const race = { runners: new Map(), guide: { score: byChance }, effort, simulator };
    round(race, levels(0.1, 0.4, 0.6, 0.2));
    round(race, levels(0.3, 0.55));
    expect(simulator.asked.filter(([, count]) => count === 1000).map(([{ level }]) => level)).toEqual([0.4, 0.6, 0.55]);
    expect(leader(race).offer).toEqual({ level: 0.6 });
  });

  test('an offer that clearly meets a goal passes a leader that misses it', async () => {
    const simulator = simulatorOf((offer) => (offer.package[0] >= 120_000 ? 0.99 : 0));
    const race = { runners: new Map(), guide: (await goalLandscape()).landscape, effort, simulator };
    round(race, [{ package: [80_000] }]);
    round(race, [{ package: [120_000] }]);
    expect(leader(race).offer.package).toEqual([120_000]);
  });

  test('a round waits for the outcomes that are not known yet', () => {
    const simulator = { ...simulatorOf(() => 0), lookUp: () => undefined };
    expect(round({ runners: new Map(), guide: { score: byChance }, effort, simulator }, levels(0.5))).toBe(false);
  });
});

describe('the refinement', () => {
  const stage = (scenarios, more) => ({
    scenarios,
    places: 2,
    centres: 1,
    steps: 0,
    reach: 1,
    optional: false,
    ...more,
  });
  const guide = {
    score: byChance,
    select: (trials, places) => byScore(trials).slice(0, places),
    neighbours: ({ offer: { level } }, { reach }) => [{ level: level - reach }, { level: level + reach }],
    settled: isLeadClear,
  };

  test('it climbs from its seeds, and carries a pinned offer to the end', () => {
    const simulator = simulatorOf(({ level }) => 1 - Math.abs(level - 5) / 10);
    const state = startRefinement(simulator, [{ level: 1 }], [{ level: 0 }]);
    expect(advanceRefinement(state, [stage(100, { steps: 3 }), stage(400)], guide, simulator)).toBe(true);
    expect(byScore([...state.field.values()]).map(({ offer }) => offer.level)).toEqual([5, 4, 3, 0]);
  });

  test.for([
    ['a clear goal takes no more', 0.2, 32_000],
    ['a close one takes more scenarios, until the cheaper package is promised', 0.702, 512_000],
  ])('%s', async ([, below, scenarios]) => {
    const { landscape, effort } = await goalLandscape();
    const simulator = simulatorOf(({ package: [salary] }) =>
      salary >= 120_000 ? 0.99 : salary >= 100_000 ? below : 0,
    );
    const state = startRefinement(simulator, landscape.seeds().offers);
    advanceRefinement(state, effort.stages, landscape, simulator);
    const passing = [...state.field.values()].filter(
      ({ offer, outcome }) => landscape.score(offer, outcome, true).feasible,
    );
    expect(Math.min(...passing.map(({ offer }) => offer.package[0]))).toBe(below > 0.7 ? 100_000 : 120_000);
    expect(Math.max(...simulator.asked.map(([, count]) => count))).toBe(scenarios);
  });
});

describe('with rational candidates and exact rivals', async () => {
  const { file, objectives } = mixedMarket(11);
  file.budget += 20_000;
  const role = await marketOf({ ...file, objective: objectives[0] });
  const [grid, cells] = [new Grid(role), new Cells(role)];
  const lattice = new Lattice(role, grid, keyCandidates(role, 6));

  test('offers in one cell have one outcome', () => {
    const offers = Array.from({ length: 200 }, (_, k) => ({ package: grid.at([k % 100, k % 7, k % 6, k % 2]) }));
    const counts = countOffers(role, offers, 1, { from: 0, to: 50 });
    const firstIn = (offer) => offers.findIndex((other) => cells.keyOf(other) === cells.keyOf(offer));
    expect(offers.filter((offer, k) => firstIn(offer) < k).length).toBeGreaterThan(50);
    expect(offers.map((offer) => counts[firstIn(offer)])).toEqual(counts);
  });

  test('the survey finds the cheapest package of every cell, as brute force does', () => {
    const cheapestByCell = (packages) =>
      new Map(
        packages
          .toSorted((a, b) => grid.cost(b) - grid.cost(a))
          .map((values) => [cells.keyOf({ package: values }), grid.cost(values)]),
      );
    const brute = cheapestByCell(cheapestOfEachRanking(file).map(Object.values));
    expect(brute.size).toBeGreaterThan(10);
    expect(cheapestByCell(survey(lattice, true, 1500).map((steps) => grid.at(steps)))).toEqual(brute);
  });

  test('neighbours keep to the limits and the budget, and some exchange an item at no more cost', () => {
    const home = [30, 1, 2, 0];
    const packages = [...alongMainAxis(lattice, home, 0.5), ...exchanges(lattice, home, 0, 0.1)].map((steps) =>
      grid.at(steps),
    );
    expect(packages.filter((values) => !grid.allows(values))).toEqual([]);
    const saving = (values) => grid.cost(grid.at(home)) - grid.cost(values);
    expect(packages.some((values) => values[3] === 1 && saving(values) >= 0 && saving(values) < 500)).toBe(true);
  });
});

test('the frontier keeps a dearer point only if it is clearly better in something', () => {
  const points = [
    [100, 0.5],
    [110, 0.501],
    [120, 0.6],
    [130, 0.55],
    [90, 0.2],
  ].map(([cost, chance]) => ({ cost, outcome: outcomeWith(chance, 10_000) }));
  expect(paretoFront(points).map(({ cost }) => cost)).toEqual([90, 100, 120]);
  expect(paretoFront(points, () => 0).map(({ cost }) => cost)).toEqual([90, 100, 110, 120]);
});

test('a solver that gives up says so, and so does the conclusion, whichever search it served', async () => {
  const role = await marketOf(caseStudy());
  const constraints = [{ candidate: 3, min: 0.3401, max: Infinity }];
  const [patient, hasty] = [undefined, 0].map((branches) => new PackageSolver(new Grid(role), branches));
  expect([patient.cheapest(constraints), patient.gaveUp]).toEqual([[1301, 499, 0, 0], 0]);
  expect([hasty.cheapest([{ candidate: 3, min: 0.81, max: Infinity }]), hasty.gaveUp]).toEqual([null, 1]);

  const study = planStudy(role, settingsFile.parse({ search: { iterations: 1 } }).search, 1, true);
  const progress = startStudy(study);
  takeTurn(study, progress, [], { leastSeconds: Infinity, longestSeconds: Infinity, mostParts: 1 });
  const diagnose = () => {
    const shortlist = buildShortlist(study, progress);
    return concludeStudy(study, shortlist, simulateRequests(study, shortlist.requests)).diagnostics;
  };
  expect(diagnose()).toEqual([]);
  progress.searches[1].solverGaveUp++;
  progress.frontier.solverGaveUp++;
  expect(diagnose()).toEqual([{ type: 'solver_gave_up', programs: 2 }]);
});
