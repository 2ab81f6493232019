import { settingsFile } from '../data-schemas/settings.ts';
import { mostWork, planStudy } from '../shared/model/study/study.ts';
import { EVENTS, forecast, HISTORY_BUDGET, LONGEST_SECONDS } from '../shared/services/planner.ts';
import { startCloud } from '../test/aws/harness/cloud.ts';
import { synthesize } from '../test/aws/harness/template.ts';
import { generatedMarket } from './baselines.ts';
import { marketAt, timeScenario } from './matching.js';
import { folder } from './solve.ts';
import { report } from './timing.ts';

/** AWS's list prices in dollars for us-east-1, with Lambda on arm64 and without the free tier. */
const PRICES = { transitions: 25e-6, calls: 0.2e-6, gbSeconds: 0.0000133, reads: 0.4e-6, writes: 5e-6 };

const priced = (used) => Object.entries(used).reduce((sum, [unit, count]) => sum + count * PRICES[unit], 0);

let measured;

/** Runs one role on the synthesised stack, on the tests' emulators, and counts what it uses. */
async function oneRole() {
  const template = synthesize(folder);
  const cloud = await startCloud(template);
  try {
    await cloud.put({ 'inputs/markets/role.json': generatedMarket(100, 20) });
    // One call at a time, so that each has a core to itself as it would on Lambda.
    let queue = Promise.resolve();
    cloud.faults.invoke = (_, call) => {
      const next = () => call();
      queue = queue.then(next, next);
      return queue;
    };
    const { status, transitions } = await cloud.run();
    if (status !== 'SUCCEEDED') throw new Error(`The run ended as ${status}.`);
    const { calls, requests } = cloud.seen;
    const gbSeconds = calls.reduce(
      (sum, { name, seconds }) => sum + (seconds * template.functions[name].memory) / 1024,
      0,
    );
    const reads = requests.filter(({ action }) => action.startsWith('s3:Get')).length;
    const used = { transitions, calls: calls.length, gbSeconds, reads, writes: requests.length - reads };
    return {
      used,
      seconds: calls.reduce((sum, call) => sum + call.seconds, 0),
      gigabytes: template.functions.evaluate.memory / 1024,
    };
  } finally {
    await cloud.close();
  }
}

export async function cost() {
  measured ??= await oneRole();
  const { used } = measured;
  const counts = `${used.transitions} transitions, ${used.gbSeconds.toFixed(0)} GB-seconds, ${used.reads + used.writes} S3 requests`;
  report(
    'a 100 × 20 role with frontier and sensitivity, emulated',
    `$${priced(used).toFixed(4)} (${counts})`,
    'at most $0.05',
    priced(used) <= 0.05,
  );
}

/** The planner's worst case: a search that never converges and never meets a cell twice. */
export async function plans() {
  measured ??= await oneRole();
  for (const [roles, candidates, employers] of [
    [500, 100, 20],
    [1, 5000, 500],
  ]) {
    const { market } = await marketAt(candidates, employers);
    const study = planStudy(market, settingsFile.parse({}).search, 1, true);
    const { events, turns, pace } = forecast(study, {
      leastSeconds: 2,
      longestSeconds: LONGEST_SECONDS,
      mostParts: 40,
    });
    const { draws, scenarios } = mostWork(study);
    const [alone, together] = [1, 10].map((offers) => timeScenario(market, Math.ceil(2e4 / candidates), offers).micros);
    const seconds = (draws * Math.max(0, alone - together) + scenarios * together) / 1e6;
    const calls = (events - turns * EVENTS.turn) / EVENTS.part;
    const worst = priced({
      transitions: calls + 3 * turns,
      calls,
      gbSeconds: seconds * measured.gigabytes,
      writes: calls + 2 * turns,
    });
    const [each, dollars] = roles > 1 ? [measured.seconds, priced(measured.used)] : [seconds, worst];
    const estimate = `${roles > 1 ? 'about' : 'at most about'} ${((roles * each) / 3600).toFixed(1)} core-hours and $${(roles * dollars).toFixed(2)}`;
    const plan = `at most ${events} events a role, at ${pace.mostParts} calls a turn`;
    report(
      `estimate for ${roles} at ${candidates} × ${employers}`,
      `${estimate}; ${plan}`,
      `${HISTORY_BUDGET} events`,
      events <= HISTORY_BUDGET,
    );
  }
}
