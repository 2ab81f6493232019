import { countOffers } from '../../shared/model/matching/counts.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';

const candidate = (id, skill) => ({ id, profile: { skill }, weights: { salary: 1 } });
export const TWO_CANDIDATES = [candidate('first', 1), candidate('second', 0.8)];

/** Employers A, B, … bid a salary for one candidate, to whom the hire is worth `values`. A is the target. */
export function auction([ours, ...values], { salary, others = [], ...fields } = {}) {
  const manager = { weights: { skill: 1 }, rationality: 'rational' };
  return {
    target: 'A',
    objective: { type: 'net_value', value: ours },
    items: { salary: { type: 'continuous', min: 50, max: 150, step: 0.01, cost: 1, ...salary } },
    competencies: { skill: { min: 0, max: 1 } },
    employers: [
      { id: 'A', ...manager },
      ...values.map((value, k) => ({ id: 'BCDEFG'[k], ...manager, offer: { salary: 90 }, responds: { value } })),
      ...others.map((other) => ({ ...manager, ...other })),
    ],
    candidates: [candidate('first', 1)],
    candidate_rationality: { beta_money: 10 },
    ...fields,
  };
}

/** An outside offer with a range this narrow changes no answer, and yet leaves the chances to the simulation. */
export const SIMULATED_OUTSIDE = { others: [{ id: 'Outside', offer: { salary: [89.99, 90.01] } }] };

/** Three employers, three items on a grid of 210 packages, and candidates who differ in what they value. */
export function randomContest(seed, { candidates, candidateNoise, managerNoise }) {
  const random = randomStream('contest', seed);
  const employer = (id) => ({
    id,
    weights: { skill: 0.2 + random(), poise: 0.2 + random() },
    rationality: managerNoise,
  });
  const value = () => Math.round(170 + 60 * random());
  const rival = (id) => ({
    ...employer(id),
    offer: { salary: 90, leave: 1, remote: false },
    responds: { value: value() },
  });
  return {
    target: 'A',
    objective: { type: 'net_value', value: value() },
    items: {
      salary: { type: 'continuous', min: 60, max: 160, step: 5, cost: 1 },
      leave: { type: 'integer', min: 0, max: 4, cost: 2 },
      remote: { type: 'binary', cost: 6 },
    },
    competencies: { skill: { min: 0, max: 1 }, poise: { min: 0, max: 1 } },
    employers: [employer('A'), rival('B'), rival('C')],
    candidates: Array.from({ length: candidates }, (_, j) => ({
      id: `c${j}`,
      profile: { skill: 0.5 + random() / 2, poise: 0.5 + random() / 2 },
      worth: { leave: 4 * random(), remote: 12 * random() },
    })),
    candidate_rationality: candidateNoise,
    outside_option: 80,
  };
}

/** Each employer's regret as a share of its value, from simulating every package of a `randomContest`. */
export function regretsByEnumeration(file, market, offers, scenarios) {
  const packages = Array.from({ length: 210 }, (_, k) => [
    60 + 5 * (k % 21),
    Math.floor(k / 21) % 5,
    Math.floor(k / 105),
  ]);
  const employers = market.employers.map((one) => ({ ...one, offer: Object.values(offers[one.id]).map(Number) }));
  return employers.map(({ offer, utilities }, target) => {
    const { value } = file.employers[target].responds ?? file.objective;
    const tried = [offer, ...packages];
    const proposals = tried.map((values) => ({ package: values }));
    const counts = countOffers({ ...market, employers, target }, proposals, 99, { from: 0, to: scenarios });
    const [own, ...rest] = tried.map(([salary, leave, remote], k) =>
      counts[k].hired.reduce(
        (net, times, j) => net + times * (value * utilities[j] - salary - 2 * leave - 6 * remote),
        0,
      ),
    );
    return (Math.max(...rest) - own) / scenarios / value;
  });
}
