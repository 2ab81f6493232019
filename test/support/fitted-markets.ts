import { settingsFile } from '../../data-schemas/settings.ts';
import { bytesSource } from '../../shared/formats/source.ts';
import { readMarket } from '../../shared/inputs/market/market.ts';
import { FIRST_FRESH_SCENARIO } from '../../shared/model/matching/counts.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { computeHeadline, intervalRequests } from '../../shared/model/odds/intervals.ts';
import { fitGroup, resampleGroup } from '../../shared/services/calibrate.ts';
import { concludeCalibration } from '../../shared/services/conclude-calibration.ts';
import { groupLogs } from '../../shared/services/group-logs.ts';
import { ingestAs } from '../../shared/services/ingest.ts';
import { simulateRequests } from '../../shared/services/simulate.ts';

const sourceOf = (name, content) =>
  bytesSource(name, Buffer.from(typeof content === 'string' ? content : JSON.stringify(content)));

export const logistic = (x) => 1 / (1 + Math.exp(-x));

/** What a hiring log (`log`) or an offer log (`offers`), given as CSV, teaches a market. The items are salary and remote. */
export async function fitLogs(tables, given = {}) {
  const settings = settingsFile.parse({ offers: { items: ['salary', 'remote'] }, ...given });
  const contents = new Set(Object.keys(tables));
  const ingested = await Promise.all(
    Object.entries(tables).map(([kind, text]) => ingestAs(kind, sourceOf(`${kind}.csv`, text), settings, contents)),
  );
  const { groups, learnt, warnings } = groupLogs(ingested, settings);
  const fits = groups.map((group) => fitGroup(settings, group));
  const spans = groups.map((_, group) => ({ group, from: 0, to: settings.calibration.bootstrap }));
  const replicates = spans.map((span, k) =>
    resampleGroup({ settings, group: groups[k], sample: fits[k].sample }, span),
  );
  const calibrations = fits.map(({ calibration }) => calibration);
  return { ...concludeCalibration(calibrations, { spans, replicates }, learnt, settings), warnings };
}

export const marketWith = ({ evidence }, file) =>
  readMarket({ file: sourceOf('role.yaml', file), table: async () => undefined }, evidence);

/** A package's chances, as `simulate` gives them. Without `intervals`, they cover the simulation alone. */
export function chancesOf(market, offer, { scenarios = 20_000, intervals = false, seed = 1 } = {}) {
  const values = market.items.map(({ name }) => Number(offer[name] ?? 0));
  const span = { from: FIRST_FRESH_SCENARIO, to: FIRST_FRESH_SCENARIO + scenarios };
  const requests = [
    { marketIndex: 0, offer: { package: values }, ...span },
    ...(intervals ? intervalRequests(market, values, scenarios) : []),
  ];
  const [counts, ...atDraws] = simulateRequests({ markets: [market], seed }, requests);
  return computeHeadline(market, counts, atDraws);
}

/** A role with one candidate, whose preferences are left to the logs. A rival pays `rival`, if that is given. */
export function loneRole({ rival, ...fields } = {}) {
  const employer = (id) => ({ id, weights: { q: 1 }, rationality: 'rational' });
  return {
    target: 'Us',
    items: {
      salary: { type: 'continuous', min: 60_000, max: 200_000, step: 500, cost: 1 },
      remote: { type: 'binary', cost: 9000 },
    },
    competencies: { q: { min: 0, max: 1 } },
    employers: [employer('Us'), ...(rival ? [{ ...employer('Rival'), offer: { salary: rival, remote: false } }] : [])],
    candidates: [{ id: 'c1', profile: { q: 0.9 } }],
    ...fields,
  };
}

/** In the simulated logs below, remote work is worth 10,000 and β is 10,000 in salary. */
export const trueLogOdds = ({ salary, remote }, alternative) =>
  (salary + 10_000 * Number(remote) - alternative) / 10_000;

const offerNear = (salary, random) => ({
  salary: Math.round(salary + 40_000 * (random() - 0.5)),
  remote: Number(random() < 0.5),
});

/** A simulated log of lone offers. `personOf(d, random)` gives the other columns, the `outside` option and the usual `pay`. */
export function loneOffersCsv(count, seed, personOf = () => ({ outside: 120_000 })) {
  const random = randomStream('lone offers', seed);
  const rows = Array.from({ length: count }, (_, d) => {
    const { outside, pay = outside, ...columns } = personOf(d, random);
    const offer = offerNear(pay, random);
    return { decision_id: d, ...columns, ...offer, chosen: Number(random() < logistic(trueLogOdds(offer, outside))) };
  });
  return [Object.keys(rows[0]), ...rows.map(Object.values)].join('\n');
}

/** A simulated survey, each of whose choices is between two offers. */
export function pairedOffersCsv(count, seed) {
  const random = randomStream('paired offers', seed);
  const rows = Array.from({ length: count }, (_, d) => {
    const pair = [offerNear(115_000, random), offerNear(115_000, random)];
    const taken = Number(random() > logistic(trueLogOdds(pair[0], 0) - trueLogOdds(pair[1], 0)));
    return pair.map(({ salary, remote }, k) => [d, salary, remote, Number(k === taken)]);
  });
  return ['decision_id,salary,remote,chosen', ...rows.flat()].join('\n');
}
