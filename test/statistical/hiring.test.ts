import { expect, test } from 'vitest';
import { RATIONAL } from '../../shared/model/choice.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { OfferList } from '../../shared/model/requisition/hiring.ts';
import { orderOffers } from '../../shared/model/requisition/offer-order.ts';
import { adviseCompany, simulateCompany } from '../support/companies.ts';
import { marketOf, simulatedOdds, worstError } from '../support/markets.ts';

function chancesOfHire(utilities, noise, accepts, withdrawal = 0, openings = 1) {
  const order = orderOffers([utilities], [noise], openings);
  const { byPlace } = new OfferList(order.filled.length, openings, withdrawal).hire(order, Float64Array.from(accepts));
  return order.ranks.map((row) => row.reduce((sum, chance, place) => sum + chance * byPlace[place], 0));
}

/** ∫ a w_j exp(-w_j t) Π (1 - a + a exp(-w_k t)) dt, by the trapezoidal rule in ln t. */
function integral(utilities, beta, a) {
  const w = utilities.map((utility) => Math.exp((utility - Math.max(...utilities)) / beta));
  const STEP = 0.05;
  return w.map((own, j) => {
    let total = 0;
    for (let s = -30; s < 40; s += STEP) {
      const t = Math.exp(s);
      const others = w.reduce(
        (product, other, k) => (k === j ? product : product * (1 - a + a * Math.exp(-other * t))),
        1,
      );
      total += STEP * t * a * own * Math.exp(-own * t) * others;
    }
    return total;
  });
}

const worstGap = (a, b) => Math.max(...a.map((value, k) => Math.abs(value - b[k])));

test('who is hired agrees with the integral, for each draw of the chance of acceptance', () => {
  const random = randomStream('pools');
  for (let size = 1; size <= 9; size++) {
    const utilities = Array.from({ length: size }, () => Math.round(10 * random()) / 10);
    const [beta, withdrawal, accepts] = [0.05 + 0.3 * random(), 0.2 * random(), [random(), random()]];
    const [first, second] = accepts.map((chance) => integral(utilities, beta, chance * (1 - withdrawal)));
    const expected = first.map((chance, j) => (chance + second[j]) / 2);
    expect(worstGap(chancesOfHire(utilities, { beta, epsilon: 0 }, accepts, withdrawal), expected)).toBeLessThan(1e-9);
  }
});

test('a pool too large for exact sums agrees with the integral within its simulation error', () => {
  const utilities = Array.from({ length: 70 }, (_, j) => 1 - j / 70);
  // No chance is above 0.15, so 10,000 orders give a standard error below 0.003.
  expect(
    worstGap(chancesOfHire(utilities, { beta: 0.1, epsilon: 0 }, [0.6]), integral(utilities, 0.1, 0.6)),
  ).toBeLessThan(0.009);
});

test.for([
  { noise: { beta: 0.15, epsilon: 0 }, openings: 1 },
  { noise: { beta: 0.1, epsilon: 0.2 }, openings: 2 },
])(
  'who is hired agrees with the matching simulator against the rest of the market: %o',
  async ({ noise, openings }) => {
    const utilities = [0.9, 0.75, 0.7, 0.4];
    const weights = { skill: 1 };
    // The rest of the market takes anyone, and each candidate prefers our offer to it with a chance of logistic(0.1 / 0.2).
    const market = await marketOf({
      target: 'us',
      items: { salary: { type: 'continuous', min: 0, max: 1, cost: 1 } },
      competencies: { skill: { min: 0, max: 1 } },
      employers: [
        { id: 'us', weights, openings, rationality: noise },
        { id: 'rest', weights, openings: 4, rationality: 'rational', offer: { salary: 0.5 } },
      ],
      candidate_rationality: { beta: 0.2, epsilon: 0 },
      candidates: utilities.map((skill, j) => ({ id: `c${j}`, profile: { skill }, weights: { salary: 1 } })),
    });
    const [simulated] = simulatedOdds(market, { salary: 0.6 }, 60_000);
    const exact = chancesOfHire(utilities, noise, [1 / (1 + Math.exp(-0.5))], 0, openings);
    expect(worstError([simulated], [exact], 60_000)).toBeLessThan(4);
  },
);

test('a rational manager goes down the ratings, and finalists who tie share their places', () => {
  expect(chancesOfHire([0.5, 0.9, 0.5], RATIONAL, [0.5])).toEqual([0.1875, 0.5, 0.1875]);
});

test('where every finalist gets an offer, the likeliest hire is the best rated', () => {
  const { company } = simulateCompany({ seed: 2, offers: 60, requisitions: 8 });
  const requisitions = company.requisitions.map((one) => ({ ...one, openings: one.finalists.length }));
  const levels = [
    { employer: null, jobLevel: null, rationality: { source: 'calibrated', beta: 0.2, epsilon: 0.1 }, warnings: [] },
  ];
  for (const [k, { advice }] of adviseCompany({ ...company, requisitions }, undefined, levels).entries()) {
    const [best] = requisitions[k].finalists.toSorted((a, b) => b.utility - a.utility);
    const named = [...advice.recommendations, ...advice.frontier].map(({ likeliest_hire }) => likeliest_hire);
    expect(new Set(named)).toEqual(new Set([best.candidateId]));
  }
});
