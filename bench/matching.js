import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { NO_EVIDENCE } from '../shared/inputs/market/evidence.ts';
import { readMarket } from '../shared/inputs/market/market.ts';
import { countOffers } from '../shared/model/matching/counts.ts';
import { outcomeOf, payoff } from '../shared/model/matching/outcome.ts';
import { costOf } from '../shared/model/utility.ts';
import { fileSource } from '../shared/store/folder.ts';
import { generatedMarket, python } from './baselines.ts';
import { folder, roleIn } from './solve.ts';
import { agree, qoffer, report } from './timing.ts';

/** The offer that the baselines simulate. */
const OFFER = [1400, 300, 2, 1];

const read = async (path) => readMarket({ file: await fileSource(path) }, NO_EVIDENCE);

export async function marketAt(candidates, employers) {
  const path = roleIn(generatedMarket(candidates, employers));
  return { path, market: await read(path) };
}

/** The same market with noisy candidates, a spread of their weights, and each rival's salary known to 5%. */
function madeUncertain(file) {
  const ranged = ({ offer, ...employer }) =>
    offer ? { ...employer, offer: { ...offer, salary: [0.95 * offer.salary, 1.05 * offer.salary] } } : employer;
  const guesses = { candidate_rationality: { beta: 0.05 }, candidate_weight_spread: 0.2 };
  return { ...file, ...guesses, employers: file.employers.map(ranged) };
}

/** The processor time of a scenario for each of so many offers, as the C baseline measures it. */
export function timeScenario(market, scenarios, offers = 1) {
  const packages = Array.from({ length: offers }, (_, k) => ({ package: OFFER.with(0, OFFER[0] + 20 * k) }));
  const tries = [0, 1, 2].map(() => {
    const start = process.threadCpuUsage();
    const [counts] = countOffers(market, packages, 1, { from: 0, to: scenarios });
    const { user, system } = process.threadCpuUsage(start);
    return { micros: (user + system) / scenarios / offers, utility: payoff(outcomeOf(market, counts), 1, 0) };
  });
  return tries.sort((a, b) => a.micros - b.micros)[0];
}

let baseline;

/** The microseconds and the expected utility of NumPy and of C, on the exact 100 × 20 market. */
function baselines() {
  baseline ??= python('baseline.py', 'match', roleIn(generatedMarket(100, 20)));
  return baseline;
}

const timeOf = ({ seconds, cpuSeconds }) => `${seconds.toFixed(1)} s, or ${cpuSeconds.toFixed(1)} s of one core`;

export async function scenario() {
  const { market } = await marketAt(100, 20);
  const { numpy, c } = baselines();
  const { micros, utility } = timeScenario(market, 50_000);
  agree('the expected utility', Math.abs(utility.value - c[1]) < 5 * utility.stdError);
  const times = `${micros.toFixed(1)} µs; C ${c[0].toFixed(1)}, NumPy ${numpy[0].toFixed(0)}`;
  const measured = `${(micros / c[0]).toFixed(2)} × C (${times})`;
  report('one exact scenario at 100 × 20', measured, 'at most 1.0 ×', micros <= c[0]);
}

/** Holds a package against that of a search which tries 5,000 packages on 1,000 scenarios each, and then refines. */
async function reportValue(label, file, { json }) {
  const path = roleIn(file, { race: false, patience: 300 });
  const market = await read(path);
  const found = [json, qoffer(1, 'optimize', path, '--workers', 2).json];
  const offers = found.map((one) => ({ package: market.items.map(({ name }) => Number(one.package[name])) }));
  const [ours, theirs] = countOffers(market, offers, 2, { from: 0, to: 100_000 }).map(
    (counts, k) =>
      payoff(outcomeOf(market, counts), file.objective.value, -costOf(market.items, offers[k].package)).value,
  );
  const measured = `${((100 * ours) / theirs).toFixed(2)}% (${ours.toFixed(0)} and ${theirs.toFixed(0)})`;
  report(`${label}, against evaluating everything`, measured, 'at least 99.5%', ours >= 0.995 * theirs);
}

async function reportOptimize(label, file, times) {
  const plainC = 5 * baselines().c[0];
  const quick = qoffer(2, 'optimize', roleIn(file), '--workers', 2);
  report(
    `\`optimize\` at 100 × 20, ${label}, two cores`,
    `${(plainC / quick.seconds).toFixed(1)} × as fast as C on 5 million exact scenarios (${timeOf(quick)})`,
    `at least ${times} ×`,
    plainC >= times * quick.seconds,
  );
  await reportValue('its value', file, quick);
}

export const optimize = () => reportOptimize('exact', generatedMarket(100, 20), 6);

export async function uncertain() {
  const file = madeUncertain(generatedMarket(100, 20));
  await reportOptimize('uncertain', file, 12);
  // That market's best package is its cheapest. Where a hire is worth more, the best lies inside the limits.
  await reportOptimize(
    'uncertain, a hire worth 5 times as much',
    { ...file, objective: { type: 'net_value', value: 40_000 } },
    12,
  );
}

/** The example's two markets with their frontiers and what-ifs, and the log that calibrates one of them. */
export function example() {
  const workspace = join(folder, 'example');
  const [ran] = [0, 1, 2]
    .map(() => {
      rmSync(workspace, { recursive: true, force: true });
      cpSync(new URL('../examples/workspace', import.meta.url), workspace, { recursive: true });
      return qoffer(1, 'run', workspace, '--workers', 2);
    })
    .sort((a, b) => a.seconds - b.seconds);
  agree("the run's status", ran.json.status === 'succeeded');
  report("`run` on the example's markets and log, two cores", timeOf(ran), '3 s', ran.seconds <= 3);
}

export function threads() {
  const path = roleIn(generatedMarket(100, 20));
  const [one, two] = [1, 2].map((workers) =>
    qoffer(1, 'simulate', path, '--scenarios', 1_000_000, '--workers', workers),
  );
  agree('one thread and two', JSON.stringify(one.json) === JSON.stringify(two.json));
  report(
    '`simulate` of a million scenarios, two threads against one',
    `${(one.seconds / two.seconds).toFixed(2)} ×`,
    'at least 1.7 ×',
    one.seconds >= 1.7 * two.seconds,
  );
}

export async function large() {
  const file = generatedMarket(1000, 200);
  for (const [label, posed, most] of [
    ['exact', file, 90],
    ['uncertain', madeUncertain(file), 600],
  ]) {
    const ran = qoffer(1, 'optimize', roleIn(posed), '--workers', 2);
    report(
      `\`optimize\` at 1,000 × 200, ${label}, two cores`,
      `${timeOf(ran)}; ${ran.gigabytes.toFixed(2)} GB`,
      `${most} s, 1 GB`,
      ran.seconds <= most && ran.gigabytes < 1,
    );
  }
}
