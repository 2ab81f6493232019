import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { KERNELS, kernelDigest } from '../../../scripts/kernel-source.ts';
import { countOffers, countScenarios } from '../../../shared/model/matching/counts.ts';
import { marketOf, randomMarket } from '../../support/markets.ts';

test('each compiled kernel comes from the present source; if not, run npm run kernel', () => {
  for (const kernel of KERNELS) expect(readFileSync(kernel.bytes, 'utf8')).toContain(kernelDigest(kernel));
});

test("an offer's counts are the same alone as among many others", async () => {
  const span = { from: 3, to: 23 };
  // More than one pass holds, on a coarse grid, so that many tie with a rival and many stand in the same places.
  const offers = Array.from({ length: 600 }, (_, k) => ({ package: [(k % 25) / 24, (k % 7) / 6] }));
  offers.push({ level: 0.5 }, null);
  for (let seed = 0; seed < 8; seed++) {
    const kind = { coarse: seed % 2 === 0, noisyEmployers: seed % 4 > 1, noisyCandidates: seed > 3 };
    const market = await marketOf(randomMarket(seed, { n: 5, m: 3, ...kind }).file);
    const together = countOffers(market, offers, seed, span, true);
    for (const k of [0, 12, 87, 299, 302, 599, 600, 601])
      expect(together[k]).toEqual(countScenarios(market, offers[k], seed, span, k === 0));
  }
});
