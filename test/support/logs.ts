import { randomStream } from '../../shared/model/numerics/random.ts';
import { chances } from '../oracles/plain-matching.ts';

/** Simulated decisions: { manager, round, utilities, chosen }, with `chosen` a list of positions. */
export function simulateDecisions(
  { alpha, beta, delta, epsilon },
  { decisions, managers = 1, seed = 1, scale = 1, hires = 1 },
) {
  const random = randomStream('log', seed);
  return Array.from({ length: decisions }, (_, d) => {
    const round = Math.floor(d / managers) + 1;
    const noise = { beta: beta + (alpha - beta) * Math.exp(-delta * (round - 1)), epsilon };
    const utilities = Array.from({ length: hires + 2 + Math.floor(random() * 3) }, random);
    const left = [...utilities.keys()];
    const chosen = Array.from({ length: hires }, () => {
      let mark = random();
      const at = chances(
        left.map((k) => utilities[k]),
        noise,
      ).findIndex((chance) => {
        mark -= chance;
        return mark < 0;
      });
      return left.splice(at, 1)[0];
    });
    return { manager: d % managers, round, utilities: utilities.map((u) => u * scale), chosen };
  });
}

/** Nobody learns. Five careful managers make half the decisions, and twenty careless ones the rest. */
export function unevenManagers(decisions, seed) {
  return [
    [0.05, 5],
    [0.3, 20],
  ].flatMap(([beta, managers], k) =>
    simulateDecisions(
      { alpha: beta, beta, delta: 0, epsilon: 0.02 },
      { decisions: Math.round(decisions / 2), managers, seed: `${seed} ${k}` },
    ).map((one) => ({ ...one, manager: one.manager + 5 * k })),
  );
}

export function asDecisions(list) {
  const start = [0];
  for (const { utilities } of list) start.push(start.at(-1) + utilities.length);
  const hiresFirst = ({ utilities, chosen }) => [
    ...chosen.map((k) => utilities[k]),
    ...utilities.filter((_, k) => !chosen.includes(k)),
  ];
  return {
    start: Int32Array.from(start),
    utility: Float64Array.from(list.flatMap(hiresFirst)),
    hires: Uint8Array.from(list, ({ chosen }) => chosen.length),
    round: Float64Array.from(list, ({ round }) => round),
    time: new Float64Array(list.length).fill(Number.NaN),
    manager: Int32Array.from(list, ({ manager }) => manager),
  };
}

export function asCsv(list) {
  const rows = list.flatMap(({ manager, round, utilities, chosen }, d) =>
    utilities.map((utility, k) => `d${d},c${k},m${manager},${round},${utility},${Number(chosen.includes(k))}`),
  );
  return `decision_id,candidate_id,manager,round,utility,chosen\n${rows.join('\n')}\n`;
}

const OFFER_RANGES = { salary: [500, 2500], bonus: [0, 500], flexible_hours: [0, 4], remote: [0, 1] };

/** A simulated offer log from a logit with these coefficients. With `outside`, every other decision is a lone offer. */
export function offerCsv(coefficients, decisions, { outside, segment = '' } = {}) {
  const random = randomStream('offers', segment);
  const items = Object.keys(coefficients);
  const gumbel = () => -Math.log(-Math.log(random()));
  const rows = Array.from({ length: decisions }, (_, d) => {
    const size = outside !== undefined && d % 2 ? 1 : 2 + (d % 3);
    const offers = Array.from({ length: size }, () =>
      items.map(
        (item) => OFFER_RANGES[item][0] + Math.round(random() * (OFFER_RANGES[item][1] - OFFER_RANGES[item][0])),
      ),
    );
    const worth = offers.map((offer) =>
      offer.reduce((sum, value, k) => sum + value * coefficients[items[k]], gumbel()),
    );
    const best = Math.max(...worth, size === 1 ? outside + gumbel() : -Infinity);
    return offers.map((offer, k) =>
      [`${segment}${d}`, segment, worth[k] === best ? 'accepted' : 'declined', ...offer].join(),
    );
  });
  return `decision_id,segment,chosen,${items}\n${rows.flat().join('\n')}\n`;
}
