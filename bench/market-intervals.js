// How often a market's 95% interval holds the true chance. Each log is simulated, and the truth is exact.
// Usage: node bench/market-intervals.js [logs for each row] [part of a row's name]
import { randomStream } from '../shared/model/numerics/random.ts';
import { exactOdds } from '../test/oracles/enumeration.ts';
import { plainMarket } from '../test/oracles/plain-market.ts';
import { chances } from '../test/oracles/plain-matching.ts';
import {
  chancesOf,
  fitLogs,
  logistic,
  loneOffersCsv,
  loneRole,
  marketWith,
  pairedOffersCsv,
  trueLogOdds,
} from '../test/support/fitted-markets.ts';
import { asCsv, simulateDecisions } from '../test/support/logs.ts';

const logs = Number(process.argv[2] ?? 200);
const offer = { salary: 118_000, remote: true };

const NOISE = { beta: 0.12, epsilon: 0.03 };
const WEIGHTS = { q: 0.6, r: 0.4 };

/** Three finalists and one rival. We are calibrated unless `ours` says otherwise. */
function contested(ours) {
  const role = loneRole({ rival: 115_000, candidate_rationality: { beta: 0.05 } });
  const profiles = [
    { q: 0.95, r: 0.8 },
    { q: 0.6, r: 0.9 },
    { q: 0.8, r: 0.4 },
  ];
  return {
    ...role,
    competencies: { q: { min: 0, max: 1 }, r: { min: 0, max: 1 } },
    employers: role.employers.with(0, { id: 'Us', ...ours }),
    candidates: profiles.map((profile, j) => ({ id: `c${j + 1}`, profile, weights: { salary: 0.85, remote: 0.15 } })),
    objective: { type: 'cheapest', probability: 0.5, candidates: ['c1'] },
  };
}
const trueContest = exactOdds(plainMarket(contested({ weights: WEIGHTS, rationality: NOISE }), offer))[0][0];

function ratingsCsv(decisions, seed) {
  const random = randomStream('ratings', seed);
  const rows = Array.from({ length: decisions }, (_, d) => {
    const pool = Array.from({ length: 4 }, () => [random(), random()]);
    let mark = random();
    const chosen = chances(
      pool.map(([q, r]) => WEIGHTS.q * q + WEIGHTS.r * r),
      NOISE,
    ).findIndex((chance) => {
      mark -= chance;
      return mark < 0;
    });
    return pool.map((ratings, k) => [d, k, ...ratings, Number(k === chosen)]);
  });
  return ['decision_id,candidate_id,q,r,chosen', ...rows.flat()].join('\n');
}

const survey = (size) => ({
  name: `${size} choices between two offers`,
  fit: (seed) => fitLogs({ offers: pairedOffersCsv(size, seed) }),
  role: loneRole({ rival: 115_000 }),
  truth: logistic(trueLogOdds(offer, 115_000)),
});
const lone = (size) => ({
  name: `${size} offers accepted or declined`,
  fit: (seed) => fitLogs({ offers: loneOffersCsv(size, seed) }),
  role: loneRole(),
  truth: logistic(trueLogOdds(offer, 120_000)),
});
const DESIGNS = [
  survey(60),
  survey(600),
  lone(60),
  lone(600),
  {
    name: '150 hires by 10 managers',
    fit: (seed) =>
      fitLogs({
        log: asCsv(
          simulateDecisions({ ...NOISE, alpha: NOISE.beta, delta: 0 }, { decisions: 150, managers: 10, seed }),
        ),
      }),
    role: contested({ weights: WEIGHTS }),
    truth: trueContest,
  },
  {
    name: '150 hires, with learnt competency weights',
    fit: (seed) =>
      fitLogs({ log: ratingsCsv(150, seed) }, { learn_weights: true, scales: { q: { max: 1 }, r: { max: 1 } } }),
    role: contested({}),
    truth: trueContest,
  },
].filter(({ name }) => name.includes(process.argv[3] ?? ''));

const rows = [];
for (const { name, fit, role, truth } of DESIGNS) {
  const found = [];
  for (let seed = 0; seed < logs; seed++) {
    const { hire, goal = hire } = chancesOf(await marketWith(await fit(seed), role), offer, { intervals: true, seed });
    found.push(goal);
  }
  const mean = (of) => found.reduce((sum, one) => sum + Number(of(one)), 0) / logs;
  const points = (share) => Number((100 * share).toFixed(1));
  rows.push({
    log: name,
    'true chance': points(truth),
    'mean estimate': points(mean(({ value }) => value)),
    'RMS error': points(Math.sqrt(mean(({ value }) => (value - truth) ** 2))),
    'mean width': points(mean(({ low, high }) => high - low)),
    coverage: points(mean(({ low, high }) => low <= truth && truth <= high)),
  });
}
console.table(rows);
