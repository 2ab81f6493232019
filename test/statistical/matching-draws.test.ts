import { expect, test } from 'vitest';
import { addCounts, countScenarios } from '../../shared/model/matching/counts.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { exactOdds, mixedOdds, persistentOdds } from '../oracles/enumeration.ts';
import { plainMarket } from '../oracles/plain-market.ts';
import { plainMatching } from '../oracles/plain-matching.ts';
import { marketOf, randomMarket, simulatedOdds, worstError } from '../support/markets.ts';

// Each thing that a scenario draws is held to exact enumeration. The markets are altered after they are read, so that
// these tests concern the simulator alone.

const SCENARIOS = 15_000;
/** In standard errors. A few thousand odds are compared, so the worst lies near 3.5. */
const TOLERANCE = 4.5;
const NOISY = { noisyEmployers: true, noisyCandidates: true };
const seeds = (count) => [...Array(count).keys()];
const logistic = (x) => 1 / (1 + Math.exp(-x));

function expectOdds(market, offer, exact, seed) {
  expect(worstError(simulatedOdds(market, offer, SCENARIOS, seed), exact, SCENARIOS), `seed ${seed}`).toBeLessThan(
    TOLERANCE,
  );
}

/** Gives every candidate an outside option of this utility, in the product's market and in the plain one. */
function withOutside(market, plain, utility, includesRivals) {
  for (const one of market.candidates)
    one.outside = { offer: [utility, utility], scale: 0, offset: 0, spread: 0, includesRivals };
  for (const one of plain.candidates) one.outside = { utility, includesRivals };
}

test.for([false, true])('declining, with the rivals inside the outside option: %s', async (includesRivals) => {
  for (const seed of seeds(16)) {
    const { file, offer } = randomMarket(seed, { n: 3, m: 2 + (seed % 2), coarse: seed % 4 === 3, ...NOISY });
    const [market, plain] = [await marketOf(file), plainMarket(file, offer)];
    withOutside(market, plain, 0.5, includesRivals);
    expectOdds(market, offer, exactOdds(plain), seed);
  }
});

test('an outside option of its own is a rival with room for everyone', async () => {
  for (const seed of seeds(6)) {
    const { file, offer } = randomMarket(seed, { n: 3, m: 2, noisyEmployers: true });
    for (const one of file.candidates)
      Object.assign(one, { rationality: { beta: 0.2 }, reservation_utility: undefined });
    const phantom = { id: 'rest', weights: { skill: 1 }, offer: { pay: 0.5, perks: 0.5 }, openings: 9 };
    const market = await marketOf(file);
    withOutside(market, { candidates: [] }, 0.5, false);
    const exact = exactOdds(plainMarket({ ...file, employers: [...file.employers, phantom] }, offer));
    expectOdds(market, offer, exact.slice(0, 2), seed);
  }
});

test('an outside option that includes the rivals keeps its odds, whether or not they would hire', async () => {
  // We have room for all. The two rivals together weigh less than the outside option, and have one opening each.
  const { file, offer } = randomMarket(1, { n: 5, m: 3 });
  for (const one of file.candidates) Object.assign(one, { rationality: { beta: 0.2 }, reservation_utility: undefined });
  for (const one of file.employers)
    Object.assign(one, { openings: 1, min_utility: undefined, offer: { pay: 0.3, perks: 0.3 } });
  file.employers[0].openings = 5;
  const [market, plain] = [await marketOf(file), plainMarket(file, offer)];
  withOutside(market, plain, 0.5, true);
  const exact = plain.v.map(([ours]) => logistic((ours - 0.5) / 0.2));
  expect(worstError([simulatedOdds(market, offer, SCENARIOS)[0]], [exact], SCENARIOS)).toBeLessThan(TOLERANCE);
});

test('the plain matching declines as the enumeration does', async () => {
  const { file, offer } = randomMarket(2, { n: 3, m: 3, ...NOISY });
  const [plain, random] = [plainMarket(file, offer), randomStream('plain')];
  withOutside({ candidates: [] }, plain, 0.5, true);
  const odds = plain.u.map((row) => row.map(() => 0));
  for (const _ of seeds(3000))
    for (const [j, e] of plainMatching(plain, random).entries()) if (e >= 0) odds[e][j] += 1 / 3000;
  expect(worstError(odds, exactOdds(plain), 3000)).toBeLessThan(TOLERANCE);
});

test('all candidates share one draw of the weights, β and the outside option', async () => {
  const draws = [
    { weights: [0.9, 0.1], betaRatio: 0.5, offset: -2 },
    { weights: [0.3, 0.7], betaRatio: 2, offset: 1 },
  ];
  for (const seed of seeds(6)) {
    const { file, offer } = randomMarket(seed, { n: 3, m: 3, noisyEmployers: true });
    const market = await marketOf(file);
    for (const one of market.candidates) {
      one.rationality = { beta: 0.1, epsilon: 0, source: 'calibrated' };
      one.outside = { offer: [0.6, 0.2], scale: 0.1, offset: 0, spread: 0, includesRivals: seed % 2 === 0 };
      one.draws = draws;
    }
    const mixture = draws.map(({ weights: [pay, perks], betaRatio, offset }) => {
      const beta = 0.1 * betaRatio;
      const candidates = file.candidates.map((one) => ({ ...one, weights: { pay, perks }, rationality: { beta } }));
      const plain = plainMarket({ ...file, candidates }, offer);
      withOutside({ candidates: [] }, plain, 0.6 * pay + 0.2 * perks + beta * offset, seed % 2 === 0);
      return { p: 0.5, market: plain };
    });
    expectOdds(market, offer, mixedOdds(mixture), seed);
  }
});

test("an employer's weights and noise are drawn independently", async () => {
  const weights = [
    [0.9, 0.1],
    [0.1, 0.9],
  ];
  const noises = [
    { beta: 0.02, epsilon: 0 },
    { beta: 0.3, epsilon: 0.1 },
  ];
  for (const seed of seeds(6)) {
    const { file, offer } = randomMarket(seed, { n: 3, m: 2, ...NOISY });
    const e = seed % 2;
    file.employers[e].min_utility = undefined;
    const market = await marketOf(file);
    for (const [j, { profile }] of file.candidates.entries())
      market.candidates[j].profile = [profile.skill, profile.poise];
    market.employers[e].weightDraws = { draws: weights, learnt: true };
    market.employers[e].rationality = { ...noises[0], source: 'calibrated', draws: noises };
    const mixture = weights.flatMap(([skill, poise]) =>
      noises.map((rationality) => {
        const employers = file.employers.with(e, { ...file.employers[e], weights: { skill, poise }, rationality });
        return { p: 0.25, market: plainMarket({ ...file, employers }, offer) };
      }),
    );
    expectOdds(market, offer, mixedOdds(mixture), seed);
  }
});

test("a rival's range is drawn independently of the candidates' choices", async () => {
  for (const seed of seeds(6)) {
    const { file, offer } = randomMarket(seed, { n: 3, m: 2, noisyEmployers: true });
    for (const one of file.candidates) one.rationality = { beta: 0.2 };
    const rivalAt = (pay) => ({
      ...file,
      employers: file.employers.with(1, { ...file.employers[1], offer: { pay, perks: 0.5 } }),
    });
    const mixture = seeds(100).map((k) => ({ p: 0.01, market: plainMarket(rivalAt((k + 0.5) / 100), offer) }));
    expectOdds(await marketOf(rivalAt({ min: 0, max: 1 })), offer, mixedOdds(mixture), seed);
  }
});

test('a reservation and an outside option scatter normally', async () => {
  const { file } = randomMarket(1, { n: 1, m: 1 });
  Object.assign(file.employers[0], { openings: 1, min_utility: undefined });
  const scatters = [
    { reservationOffer: [0.4, 0.4], reservation: 0.4, reservationSpread: 0.1, spread: 0.3 },
    { reservation: -Infinity, outside: { offer: [0.3, 0.3], scale: 0.05, offset: 2, spread: 2, includesRivals: true } },
  ];
  for (const scatter of scatters) {
    const market = await marketOf(file);
    Object.assign(market.candidates[0], scatter);
    // The offer lies one standard deviation above the threshold.
    expectOdds(market, { pay: 0.5, perks: 0.5 }, [[0.841345]], 1);
  }
});

test('errors that persist are one ranking for the whole scenario', async () => {
  for (const seed of seeds(12)) {
    const { file, offer } = randomMarket(seed, { n: 3, m: 2, ...NOISY });
    const market = await marketOf(file);
    for (const one of market.employers) one.rationality = { ...one.rationality, persistent: true };
    expectOdds(market, offer, persistentOdds(plainMarket(file, offer)), seed);
  }
});

test('with everything drawn, any split of the scenarios adds up to the same counts', async () => {
  const { file } = randomMarket(5, { n: 7, m: 4, ...NOISY });
  const [used, fresh] = [await marketOf(file), await marketOf(file)];
  for (const market of [used, fresh]) {
    withOutside(market, { candidates: [] }, 0.3, true);
    for (const one of market.candidates)
      Object.assign(one, { spread: 0.2, reservationSpread: 0.1, profile: [one.weights[0], 0.5] });
    market.employers[1].rationality = { beta: 0.1, epsilon: 0.1, source: 'given', persistent: true };
    market.employers[2].weightDraws = {
      draws: [
        [1, 0],
        [0.2, 0.8],
      ],
      learnt: false,
    };
  }
  const count = (market, from, to, values = [0.5, 0.5]) =>
    countScenarios(market, { package: values }, 1, { from, to }, true);
  count(used, 0, 5, [1, 0]);
  expect(addCounts(count(used, 77, 200), count(used, 0, 77))).toEqual(count(fresh, 0, 200));
});
