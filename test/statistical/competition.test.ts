import { expect, test } from 'vitest';
import { compete } from '../../cli/library.ts';
import { computeExactHirings, hasExactShares } from '../../shared/model/competition/exact-shares.ts';
import { marketSeenBy } from '../../shared/model/competition/standing.ts';
import { fileWith } from '../support/files.ts';
import { marketOf, randomMarket, simulatedOdds } from '../support/markets.ts';
import { auction, randomContest, regretsByEnumeration, SIMULATED_OUTSIDE, TWO_CANDIDATES } from '../support/rivals.ts';

const play = (file, options) => compete(fileWith('market.json', file), { workers: 1, ...options });
const salaries = ({ offers }) => ['A', 'B', 'C'].flatMap((id) => offers[id]?.salary ?? []);
const worstGap = (found, known) => Math.max(...known.map((salary, k) => Math.abs(found[k] - salary)));
const rowsOf = (result, scenario = result.scenario) => result.competition.filter((row) => row.scenario === scenario);
const QUICK = { verifyScenarios: 1000, scenarios: 200 };

/** The solution of w = v - β / (1 - share) for values of 110, 120 and 140. */
const LOGIT = [98.74, 106.7, 115.42];

test.each([
  ['an outside option, and β in money', { outside_option: 90 }],
  [
    'a fixed fourth employer, β in utility and no step',
    {
      others: [{ id: 'Outside', offer: { salary: 90 } }],
      candidate_rationality: { beta: 0.05 },
      salary: { min: 0, max: 200, step: undefined },
    },
  ],
])('logit bidding reaches its equilibrium with %s', async (_, fields) => {
  const result = await play(auction([110, 120, 140], fields), QUICK);
  expect(result).toMatchObject({ converged: true, scenario: 'equilibrium', regret: { A: 0, B: 0, C: 0 } });
  // The known salaries are rounded to 0.01, and so is the step.
  expect(worstGap(salaries(result), LOGIT)).toBeLessThan(0.015);
});

test('equal values give equal salaries, also where every employer has responds and some no offer', async () => {
  const { objective, ...file } = auction([120, 120, 120], { outside_option: 90 });
  file.employers[0].responds = { value: objective.value };
  file.employers[1].offer = undefined;
  const result = await play(file, QUICK);
  expect(worstGap(salaries(result), [105.48, 105.48, 105.48])).toBeLessThan(0.015);
  expect(result.warning_codes).toEqual(['rival_offer_assumed']);
});

test('simulated chances give the logit equilibrium too, and each regret has an error', async () => {
  const result = await play(auction([110, 120, 140], SIMULATED_OUTSIDE));
  expect(result.converged).toBe(true);
  // Over four times the error that bench/competition.js measures over seeds.
  expect(worstGap(salaries(result), LOGIT)).toBeLessThan(0.3);
  for (const { regret, regret_std_error } of rowsOf(result)) {
    expect(regret_std_error).toBeGreaterThan(0);
    expect(regret).toBeLessThan(0.01);
  }
}, 120_000);

test.each([
  ['rational', 1, 0],
  ['rational', undefined, 0.001],
  // With noise, the winner leads by β ln(20 / β), less the β that the runner-up keeps.
  [{ beta_money: 0.01 }, undefined, 0.07],
])('Bertrand bidding ends at the second highest value: candidate %j, step %s', async (noise, step, above) => {
  const file = auction([110, 120, 140], { candidate_rationality: noise, outside_option: 90, salary: { step } });
  const result = await play(file, QUICK);
  const [first, second, winner] = salaries(result);
  expect(result.converged).toBe(true);
  expect(winner).toBeGreaterThanOrEqual(120);
  expect(winner).toBeLessThanOrEqual(120 + above);
  expect([first <= 110, second <= 120]).toEqual([true, true]);
  expect(rowsOf(result)[2].expected_hires).toBeGreaterThan(0.999);
});

test('a rival keeps within its own limits, and not within ours', async () => {
  const file = auction([110, 140], { outside_option: 90, limits: { salary: { max: 95 } } });
  file.employers[1].responds.limits = { salary: { max: 100 } };
  expect(salaries(await play(file, QUICK))).toEqual([95, 100]);
});

test('offers with no equilibrium are reported as a cycle, with their range and the regret', async () => {
  // The loser still gets the second candidate at the floor, for a net 70. So bids climb to 80, and then collapse.
  const file = auction([150, 150], {
    candidate_rationality: 'rational',
    candidates: TWO_CANDIDATES,
    salary: { step: 1 },
  });
  const result = await play(file, QUICK);
  expect(result).toMatchObject({
    converged: false,
    status: 'cycle',
    warning_codes: ['responses_cycle', 'hire_assumed'],
  });
  const items = result.competition_items.filter(({ scenario }) => scenario === 'equilibrium');
  expect(Math.min(...items.map(({ cycle_low }) => cycle_low))).toBe(50);
  expect(Math.abs(Math.max(...items.map(({ cycle_high }) => cycle_high)) - 80)).toBeLessThanOrEqual(1);
  const [low, high] = salaries(result).sort((a, b) => a - b);
  const regrets = Object.values(result.regret).sort((a, b) => a - b);
  expect(regrets).toEqual([high - low - 1, 150 - (high + 1) - (120 - low)]);
  expect(result.sensitivity.at(-1).description).toContain('do not settle');
});

test('under another objective we keep the recommendation, and see what the answer does to the goal', async () => {
  const objective = { type: 'cheapest', probability: 0.5, min_utility: 0 };
  const result = await play(auction([0, 140], { objective, outside_option: 90 }), QUICK);
  expect(result).toMatchObject({ converged: true, scenario: 'rivals_respond' });
  expect(result.warning_codes).toEqual(['only_rivals_respond']);
  expect(result.sensitivity).toMatchObject([{ goal_met: true }, { goal_met: false, cost_change: 0 }]);
  const [ours, theirs] = salaries(result);
  const share = 1 / (1 + Math.exp((ours - theirs) / 10) + Math.exp((90 - theirs) / 10));
  expect(theirs).toBeCloseTo(140 - 10 / (1 - share), 1);
});

test.each([
  [1, 1, 'rational', 'rational'],
  [2, 2, 'rational', 'rational'],
  [3, 1, { beta_money: 8 }, 'rational'],
  [4, 3, { beta_money: 8 }, { beta: 0.1 }],
])(
  'the regrets are those of trying every package: market %i',
  async (seed, candidates, candidateNoise, managerNoise) => {
    const file = randomContest(seed, { candidates, candidateNoise, managerNoise });
    const result = await play(file, { verifyScenarios: 2000 });
    const truth = regretsByEnumeration(file, await marketOf(file), result.offers, 10_000);
    for (const [e, { regret }] of rowsOf(result).entries()) {
      const { value } = file.employers[e].responds ?? file.objective;
      // Both sides carry a simulation error of up to 0.1% of the value.
      expect(Math.abs(regret / value - truth[e])).toBeLessThan(0.003);
    }
    if (result.converged) expect(Math.max(...truth)).toBeLessThan(0.003);
  },
  120_000,
);

test('exact shares agree with the simulation, with ties, lapses, reservations and outside options', async () => {
  for (let seed = 0; seed < 20; seed++) {
    const { file, offer } = randomMarket(seed, { n: 3, m: 3, coarse: seed % 2 === 0, noisyCandidates: true });
    for (const employer of file.employers) employer.openings = 3;
    const market = await marketOf({ ...file, outside_option: seed % 3 ? { pay: 0, perks: 1 } : undefined });
    expect(hasExactShares(market)).toBe(true);
    const [{ hires }] = computeExactHirings(market, [[offer.pay, offer.perks]]);
    const simulated = simulatedOdds(market, offer, 10_000)[0].reduce((sum, chance) => sum + chance);
    // Four standard errors of a sum of three shares.
    expect(Math.abs(hires - simulated)).toBeLessThan(0.035);
  }
});

test("taking the named rivals out of a fitted outside option keeps a lone candidate's odds", async () => {
  const market = await marketOf(auction([110, 120], { outside_option: 100 }));
  const [one] = market.candidates;
  one.outside = { ...one.outside, scale: one.rationality.beta, includesRivals: true };
  const split = marketSeenBy(market, { mover: 0, offers: [] });
  expect(computeExactHirings(split, [[105]])[0].hires).toBeCloseTo(1 / (1 + Math.exp(-0.5)), 9);
});

test('a market in which no rival responds, or with a wrong limit, is refused with the remedy', async () => {
  await expect(play(auction([110], SIMULATED_OUTSIDE))).rejects.toThrow(/No rival responds.*responds: \{value/);
  const file = auction([110, 120]);
  file.employers[1].responds.limits = { salry: { max: 100 } };
  await expect(play(file)).rejects.toThrow(/responds\.limits\.salry is not a known item.*salary/);
});
