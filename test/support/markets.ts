import { bytesSource } from '../../shared/formats/source.ts';
import { NO_EVIDENCE } from '../../shared/inputs/market/evidence.ts';
import { readMarket } from '../../shared/inputs/market/market.ts';
import { countScenarios } from '../../shared/model/matching/counts.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';

export function marketOf(file, tables = {}) {
  const source = (name, text) => bytesSource(name, Buffer.from(text));
  const table = async (path) => tables[path] && source(path, tables[path]);
  return readMarket(
    { file: source('market.yaml', typeof file === 'string' ? file : JSON.stringify(file)), table },
    NO_EVIDENCE,
  );
}

/** `odds[e][j]` by the product's simulation. */
export function simulatedOdds(market, offer, scenarios, seed = 1) {
  const values = offer && { package: market.items.map(({ name }) => Number(offer[name])) };
  const { pairs } = countScenarios(market, values, seed, { from: 0, to: scenarios }, true);
  const n = market.candidates.length;
  return market.employers.map((_, e) => market.candidates.map((_, j) => pairs[e * n + j] / scenarios));
}

/** How far simulated odds lie from exact ones at the worst, in standard errors. */
export function worstError(simulated, exact, scenarios) {
  const errors = exact.flat().map((p, k) => {
    const off = Math.abs(simulated.flat()[k] - p);
    if (p === 0) return off === 0 ? 0 : Infinity;
    return off / Math.sqrt(Math.max(0, p * (1 - p)) / scenarios + (1.5 / scenarios) ** 2);
  });
  return Math.max(...errors);
}

const NOISES = [
  'rational',
  { beta: 0.1, epsilon: 0 },
  { beta: 0.3, epsilon: 0.2 },
  { beta: 0, epsilon: 0.3 },
  { beta: 1e-5, epsilon: 0.05 },
];

/** A random market file and an offer. `coarse` values make ties common. */
export function randomMarket(seed, { n, m, coarse = false, noisyEmployers = false, noisyCandidates = false }) {
  const random = randomStream('market', seed);
  const any = (options) => options[Math.floor(random() * options.length)];
  const value = () => (coarse ? any([0, 0.5, 1]) : random());
  const weights = (a, b) => ({ [a]: coarse ? 1 : random(), [b]: coarse ? 1 : random() });
  const offer = () => ({ pay: value(), perks: value() });
  const item = { type: 'continuous', min: 0, max: 1, cost: 1 };
  const file = {
    target: 'e0',
    items: { pay: item, perks: item },
    competencies: { skill: { min: 0, max: 1 }, poise: { min: 0, max: 1 } },
    employers: Array.from({ length: m }, (_, e) => ({
      id: `e${e}`,
      weights: weights('skill', 'poise'),
      offer: offer(),
      openings: any([1, 1, 1, 1, 2, 3, 0]),
      min_utility: any([undefined, undefined, 0.25]),
      rationality: noisyEmployers ? any(NOISES) : 'rational',
    })),
    candidates: Array.from({ length: n }, (_, j) => ({
      id: `c${j}`,
      profile: { skill: value(), poise: value() },
      weights: weights('pay', 'perks'),
      reservation_utility: any([undefined, undefined, 0.25]),
      rationality: noisyCandidates ? any(NOISES) : 'rational',
    })),
  };
  return { file, offer: offer() };
}
