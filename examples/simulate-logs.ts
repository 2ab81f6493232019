// The example workspace's simulated logs, which `npm run generate` writes.
import { betaAt, type Curve, choose } from '../shared/model/choice.ts';
import { type Random, randomStream } from '../shared/model/numerics/random.ts';
import { dot } from '../shared/model/numerics/vectors.ts';

/** The truth that the calibration should recover. */
export const TRUE_CURVES = {
  senior: { alpha: 0.3, beta: 0.05, delta: 0.1, epsilon: 0.02 },
  junior: { alpha: 0.14, beta: 0.14, delta: 0, epsilon: 0.02 },
};
const COMPETENCY_WEIGHTS = [0.5, 0.2, 0.3];
const INTERVIEW = Object.entries({ weak: 0, mixed: 0.35, good: 0.7, excellent: 1 });

function pick(utilities: number[], beta: number, epsilon: number, random: Random): number {
  return choose(
    Float64Array.from(utilities),
    utilities.length,
    beta,
    epsilon,
    random(),
    new Float64Array(utilities.length),
  );
}

function hiringRows(level: string, curve: Curve, managers: number, rounds: number): string[] {
  const random = randomStream('example', level);
  const below = (count: number): number => Math.floor(random() * count);
  return Array.from({ length: managers * rounds }, (_, d) => {
    const finalists = Array.from({ length: 3 + below(3) }, () => {
      const [technical, experience, [word, score]] = [(10 + below(41)) / 10, below(16), INTERVIEW[below(4)]] as const;
      const utility = dot(COMPETENCY_WEIGHTS, [(technical - 1) / 4, experience / 15, score]);
      return { cells: [technical, experience, word], utility };
    });
    const beta = betaAt(curve, Math.floor(d / managers) + 1);
    const chosen = pick(
      finalists.map(({ utility }) => utility),
      beta,
      curve.epsilon,
      random,
    );
    const id = `${level[0].toUpperCase()}${d + 1}`;
    const day = new Date(Date.UTC(2023, 0, 2 + Math.floor((d * 1000) / (managers * rounds))))
      .toISOString()
      .slice(0, 10);
    const decision = [id, day, 'Northwind', level, `m${(d % managers) + 1}`];
    return finalists.map(({ cells }, k) => [...decision, `${id}-${k + 1}`, ...cells, Number(k === chosen)].join(','));
  }).flat();
}

/** What a unit of each item adds to a simulated candidate's utility, in a logit. Declining a lone offer is worth 14. */
const TRUE_TASTES = { salary: 0.0001, bonus: 0.00006, extra_leave: 0.1, remote: 1.2 };

function offerRows(decisions: number): string[] {
  const random = randomStream('example', 'offers');
  const below = (count: number): number => Math.floor(random() * count);
  return Array.from({ length: decisions }, (_, d) => {
    const offers = Array.from({ length: 1 + below(3) }, () => [
      90_000 + 1000 * below(61),
      1000 * below(31),
      below(11),
      below(2),
    ]);
    const worth = offers.map((offer) => dot(offer, Object.values(TRUE_TASTES)));
    const chosen = pick(offers.length === 1 ? [...worth, 14] : worth, 1, 0, random);
    return offers.map((offer, k) => [`O${d + 1}`, ...offer, Number(k === chosen)].join(','));
  }).flat();
}

/** Each file's text, by its path within examples/. */
export function simulatedLogs(): Map<string, string> {
  const hires = [
    'decision_id,decided_at,employer,job_level,manager,candidate_id,technical,experience,interview,chosen',
    ...hiringRows('senior', TRUE_CURVES.senior, 10, 40),
    ...hiringRows('junior', TRUE_CURVES.junior, 6, 30),
  ];
  const offers = [`decision_id,${Object.keys(TRUE_TASTES)},chosen`, ...offerRows(400)];
  return new Map([
    ['workspace/inputs/logs/simulated-hires.csv', `${hires.join('\n')}\n`],
    ['weights/simulated-offers.csv', `${offers.join('\n')}\n`],
  ]);
}
