import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { addCounts, countScenarios } from '../../shared/model/matching/counts.ts';
import { outcomeOf, payoff } from '../../shared/model/matching/outcome.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { exactOdds } from '../oracles/enumeration.ts';
import { plainMarket } from '../oracles/plain-market.ts';
import { isBlocked, plainMatching, untriedOf } from '../oracles/plain-matching.ts';
import { caseStudy, DATA, hasData, qoffer } from '../support/files.ts';
import { marketOf, randomMarket, simulatedOdds, worstError } from '../support/markets.ts';

const employerOf = (odds) => odds[0].map((_, j) => odds.findIndex((row) => row[j] === 1));

describe('simulated odds agree with exact enumeration', () => {
  const kinds = [false, true].flatMap((coarse) =>
    [false, true].flatMap((noisyEmployers) =>
      [false, true].map((noisyCandidates) => ({ coarse, noisyEmployers, noisyCandidates })),
    ),
  );
  test.for(kinds)(
    'with ties $coarse, noisy employers $noisyEmployers, noisy candidates $noisyCandidates',
    async (kind) => {
      for (let seed = 0; seed < 25; seed++) {
        const { file, offer } = randomMarket(seed, { n: 3 + (seed % 2), m: 2 + ((seed >> 1) % 2), ...kind });
        const simulated = simulatedOdds(await marketOf(file), offer, 40_000, seed);
        expect(worstError(simulated, exactOdds(plainMarket(file, offer)), 40_000), `seed ${seed}`).toBeLessThan(4.5);
      }
    },
  );
});

describe('the fast loop agrees with the plain one on markets too large to enumerate', () => {
  async function worstErrorOf({ file, offer }, scenarios) {
    const [plain, random] = [plainMarket(file, offer), randomStream('plain matching')];
    const odds = plain.u.map((row) => row.map(() => 0));
    for (let k = 0; k < scenarios; k++) {
      for (const [j, e] of plainMatching(plain, random).entries()) if (e >= 0) odds[e][j] += 1 / scenarios;
    }
    return worstError(odds, simulatedOdds(await marketOf(file), offer, 50 * scenarios), scenarios);
  }

  test.for([false, true])('with noisy candidates %s', async (noisyCandidates) => {
    const made = randomMarket(7, { n: 24, m: 8, noisyEmployers: true, noisyCandidates });
    expect(await worstErrorOf(made, 4000)).toBeLessThan(4.5);
  });

  test.for([0, 0.3])('with many openings and ε %d', async (epsilon) => {
    const made = randomMarket(8, { n: 30, m: 2 });
    for (const [e, employer] of made.file.employers.entries())
      Object.assign(employer, { openings: 9 + 3 * e, rationality: { beta: 0.03, epsilon } });
    expect(await worstErrorOf(made, 1500)).toBeLessThan(4.5);
  });

  test('with many rivals whose offers tie', async () => {
    expect(await worstErrorOf(randomMarket(9, { n: 3, m: 90, coarse: true }), 1500)).toBeLessThan(4.5);
  });
});

test('a rational matching is stable, and the best stable one for every candidate', async () => {
  const property = fc.asyncProperty(
    fc.nat(),
    fc.integer({ min: 1, max: 5 }),
    fc.integer({ min: 1, max: 3 }),
    async (seed, n, m) => {
      const { file, offer } = randomMarket(seed, { n, m });
      const plain = plainMarket(file, offer);
      const at = employerOf(simulatedOdds(await marketOf(file), offer, 10));
      expect(isBlocked(plain, at)).toBe(false);
      const assignments = untriedOf(plain).reduce(
        (all, options) => all.flatMap((one) => [-1, ...options].map((e) => [...one, e])),
        [[]],
      );
      const fits = (other) =>
        plain.employers.every(({ openings }, e) => other.filter((held) => held === e).length <= openings);
      expect(fits(at)).toBe(true);
      for (const other of assignments.filter((one) => fits(one) && !isBlocked(plain, one))) {
        for (const j of at.keys()) expect(plain.v[j][at[j]] ?? -1).toBeGreaterThanOrEqual(plain.v[j][other[j]] ?? -1);
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test('any split of the scenarios adds up to the same counts', async () => {
  const property = fc.asyncProperty(
    fc.nat(),
    fc.nat(60),
    fc.boolean(),
    fc.boolean(),
    async (seed, cut, coarse, noisy) => {
      const { file } = randomMarket(seed, { n: 7, m: 4, coarse, noisyEmployers: noisy, noisyCandidates: noisy });
      const [used, fresh] = [await marketOf(file), await marketOf(file)];
      const count = (market, from, to, values = [0.5, 0.5]) =>
        countScenarios(market, { package: values }, seed, { from, to }, true);
      count(used, 0, 5, [1, 0]);
      expect(addCounts(count(used, cut, 60), count(used, 0, cut))).toEqual(count(fresh, 0, 60));
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 150 });
});

test('the standard error is the spread between seeds, also with several openings', async () => {
  const file = caseStudy({ rationality: { beta: 0.3, epsilon: 0.1 } });
  file.employers[0].openings = 2;
  const market = await marketOf(file);
  const estimates = Array.from({ length: 400 }, (_, seed) =>
    payoff(
      outcomeOf(market, countScenarios(market, { package: [900, 300, 0, 1] }, seed, { from: 0, to: 300 })),
      4000,
      -1500,
    ),
  );
  const mean = estimates.reduce((sum, { value }) => sum + value / 400, 0);
  const spread = Math.sqrt(estimates.reduce((sum, { value }) => sum + (value - mean) ** 2 / 399, 0));
  const stated = Math.sqrt(estimates.reduce((sum, { stdError }) => sum + stdError ** 2 / 400, 0));
  // The spread of 400 seeds is itself known to 3.5%.
  expect(Math.abs(spread / stated - 1)).toBeLessThan(0.12);
});

describe('edge cases', () => {
  const offer = { salary: 1400, bonus: 500, flexible_hours: 0, remote: false };

  test('an offer that only equals a rival wins half the time', async () => {
    const odds = simulatedOdds(await marketOf(caseStudy()), { ...offer, salary: 1300 }, 40_000);
    expect(odds[0][3]).toBeCloseTo(0.5, 1.7);
  });

  test('identical candidates have equal odds, wherever they stand', async () => {
    const file = caseStudy();
    const twin = { ...file.candidates[3], id: 'twin' };
    for (const at of [0, 5]) {
      const odds = simulatedOdds(
        await marketOf({ ...file, candidates: file.candidates.toSpliced(at, 0, twin) }),
        offer,
        40_000,
      );
      expect(odds[0][at]).toBeCloseTo(0.5, 1.7);
    }
  });

  test('openings of 1, 2, 0 and 0, more openings than candidates, and a candidate who accepts nobody', async () => {
    for (const openings of [
      [1, 2, 0, 0],
      [9, 9, 9, 9],
      [0, 0, 0, 0],
    ]) {
      const { file, offer } = randomMarket(3, { n: 4, m: 4, noisyEmployers: true });
      for (const [e, employer] of file.employers.entries()) employer.openings = openings[e];
      file.candidates[0].reservation_utility = 2;
      const odds = simulatedOdds(await marketOf(file), offer, 20_000);
      expect(worstError(odds, exactOdds(plainMarket(file, offer)), 20_000)).toBeLessThan(4.5);
    }
  });

  test('a market of 400 × 400', async () => {
    const { file, offer } = randomMarket(1, { n: 400, m: 400 });
    const at = employerOf(simulatedOdds(await marketOf(file), offer, 2));
    expect(at).toEqual(plainMatching(plainMarket(file, offer), randomStream(1)));
  });
});

describe.skipIf(!hasData)('927 students and 47 project centres', () => {
  const path = `${DATA}/wpi/market.yaml`;

  test('no scenario has a strictly blocking pair', async () => {
    const [file, pairs] = [parse(readFileSync(path, 'utf8')), readFileSync(`${DATA}/wpi/pairs.csv`, 'utf8')];
    const market = await marketOf(file, { 'pairs.csv': pairs });
    const ids = market.candidates.map(({ id }) => id);
    const plain = {
      u: file.employers.map(() => ids.map(() => null)),
      v: ids.map(() => file.employers.map(() => null)),
      employers: file.employers,
    };
    for (const [employer, candidate, u, v] of pairs
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','))) {
      const [e, j] = [file.employers.findIndex(({ id }) => id === employer), ids.indexOf(candidate)];
      [plain.u[e][j], plain.v[j][e]] = [Number(u), Number(v)];
    }
    const seen = new Set();
    for (let scenario = 0; scenario < 200; scenario++) {
      const { pairs: matched } = countScenarios(market, null, 1, { from: scenario, to: scenario + 1 }, true);
      const at = ids.map(() => -1);
      for (const [pair, times] of matched.entries())
        if (times > 0) at[pair % ids.length] = Math.floor(pair / ids.length);
      expect(isBlocked(plain, at)).toBe(false);
      seen.add(at.join());
    }
    expect(seen.size).toBe(200);
  });

  test('the command reports odds that fit the openings', () => {
    const { matches, cost } = qoffer('simulate', path, '--scenarios', '500', '--json').json;
    const hires = matches
      .filter(({ employer }) => employer === 'p1')
      .reduce((sum, { probability }) => sum + probability, 0);
    expect(hires).toBeGreaterThan(0);
    expect(hires).toBeLessThanOrEqual(19 + 1e-9);
    expect(cost).toBeNull();
  });
});
