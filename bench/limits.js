// Each stage at the documented limits, against the memory and the time that its Lambda function has by default.
// Usage: npm run bench:limits [-- --share=0.1 CASE...]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { driveRun } from '../cli/driver/pipeline.ts';
import { contextOf } from '../cli/driver/stages.ts';
import { LIMITS } from '../data-schemas/limits.ts';
import { optionsOf } from '../infra/deployment/options.ts';
import { STAGE_TIMEOUT, STAGES } from '../infra/stages.ts';
import { describeFailure, fromFailure, toFailure } from '../shared/errors.ts';
import { slots } from '../shared/pipeline/slots.ts';
import { summarize } from '../shared/pipeline/summary.ts';
import { LONGEST_SECONDS } from '../shared/services/planner.ts';
import { agree, report } from './timing.ts';
import { companyWorkspace, logWorkspace, marketWorkspace } from './workspaces.ts';

const OPTIONS = optionsOf({});
const memoryOf = (stage) => (STAGES[stage].bulky ? OPTIONS.dataMemorySize : OPTIONS.memorySize);
/** Lambda's runtime gives V8's heap about this share of a function's memory. */
const HEAP_SHARE = 0.9;

/** Simulating 200 markets in which every pair can match would take days, so small ones are given that many rows. */
async function fillMatches(scratch, job, { markets, matches }) {
  const rows = Array.from({ length: matches }, (_, k) => ({
    employer: `e${Math.floor(k / 1000)}`,
    candidate_id: `candidate-${k % 1000}`,
    probability: 1 / (k + 2),
    std_error: 1 / (k + 1000),
    employer_utility: (k % 997) / 997,
  }));
  for (let market = 0; market < markets; market++) await scratch.put(slots.matches({ ...job, market }), rows);
}

/** Runs a workspace with each stage in its own process, and returns each one's peak memory and longest call. */
async function runApart(workspace, sizes) {
  const pace = {
    leastSeconds: OPTIONS.minBatchSeconds,
    longestSeconds: LONGEST_SECONDS,
    mostParts: OPTIONS.maxConcurrency,
  };
  const folders = { workspace, scratch: join(workspace, 'scratch'), pace };
  const [children, peaks] = [new Map(), new Map()];
  async function callAlone(stage, message) {
    if (stage === 'publish' && sizes.matches) await fillMatches(runner.scratch, message, sizes);
    if (!children.has(stage)) {
      const setUp = JSON.stringify({ folders, heapMegabytes: Math.floor(HEAP_SHARE * memoryOf(stage)) });
      const child = fork(new URL('./stage-process.js', import.meta.url), [setUp]);
      const fault = { failure: toFailure(new Error(`The process of ${stage} died.`)) };
      children.set(stage, { child, died: once(child, 'exit').then(() => [fault]) });
    }
    const { child, died } = children.get(stage);
    child.send({ stage, message });
    const [{ answer, failure, seconds, megabytes }] = await Promise.race([once(child, 'message'), died]);
    if (failure) throw fromFailure(failure);
    peaks.set(stage, { megabytes, seconds: Math.max(seconds, peaks.get(stage)?.seconds ?? 0) });
    if (seconds > 1) console.error(`${stage}: ${megabytes.toFixed(0)} MB, ${seconds.toFixed(0)} s of CPU`);
    return answer;
  }
  let last = Promise.resolve();
  const runner = {
    ...contextOf(folders),
    attempt: 'bench',
    workers: 1,
    report() {},
    load() {},
    endThreads() {},
    call(stage, message) {
      const call = last.then(() => callAlone(stage, message));
      last = call.catch(() => undefined);
      return call;
    },
    async map(stage, { parts, ...message }) {
      for (const part of parts) await runner.call(stage, { ...message, ...part });
    },
  };
  try {
    const { failed_markets } = await summarize(runner.store, await driveRun(runner, {}));
    agree(`every role has a package. ${failed_markets.slice(0, 1).map(describeFailure)}`, failed_markets.length === 0);
    return peaks;
  } finally {
    for (const { child } of children.values()) child.kill();
  }
}

/** Resamples are cut into calls by their estimated time, so one shows a call's memory. */
const calibration = { bootstrap: 1 };

/** Each gives a workspace's maker and its sizes, at a share of the limits. */
const CASES = {
  rows: (share) => [logWorkspace, { rows: share * LIMITS.rows, competencies: 1, settings: { calibration } }],
  ratings: (share) => [
    logWorkspace,
    { rows: (share * LIMITS.ratings) / 10, competencies: 10, settings: { calibration, learn_weights: true } },
  ],
  competencies: (share) => [
    logWorkspace,
    {
      rows: (share * LIMITS.ratings) / LIMITS.competencies,
      competencies: LIMITS.competencies,
      settings: { calibration },
    },
  ],
  imputations: (share) => [
    logWorkspace,
    {
      rows: (share * LIMITS.imputedUtilities) / 5,
      competencies: 10,
      unrated: 0.05,
      settings: { calibration: { ...calibration, imputations: 5 } },
    },
  ],
  // Every limit on a company's exports at once: applications, finalists, ratings, offers and requisitions.
  company: (share) => [
    companyWorkspace,
    {
      applications: share * LIMITS.rows,
      requisitions: share * LIMITS.requisitions,
      pool: LIMITS.rows / LIMITS.pastOffers,
      finalists: LIMITS.joinedFinalists / LIMITS.pastOffers,
      attributes: LIMITS.rows / LIMITS.joinedFinalists / 3,
      settings: { calibration },
    },
  ],
  pairs: (share) => [
    marketWorkspace,
    { markets: 1, candidates: share * LIMITS.candidates, employers: LIMITS.pairs / LIMITS.candidates },
  ],
  matches: (share) => [
    marketWorkspace,
    { markets: (share * LIMITS.matchRows) / 200_000, candidates: 4, employers: 2, matches: 200_000 },
  ],
};

const { values, positionals } = parseArgs({
  options: { share: { type: 'string', default: '1' } },
  allowPositionals: true,
});
if (!positionals.every((name) => name in CASES)) throw new Error(`Name some of: ${Object.keys(CASES).join(', ')}.`);
console.log('| workspace | MB and longest CPU-seconds of each stage | target | |\n| --- | --- | --- | --- |');
for (const name of positionals.length > 0 ? positionals : Object.keys(CASES)) {
  const [make, { settings, ...sizes }] = CASES[name](Number(values.share));
  const workspace = make(name, { ...sizes, settings });
  const peaks = [...(await runApart(workspace, sizes))];
  rmSync(workspace, { recursive: true });
  report(
    Object.entries(sizes)
      .map(([size, count]) => `${size} ${count.toLocaleString('en-US')}`)
      .join(', '),
    peaks
      .map(([stage, { megabytes, seconds }]) => `${stage} ${megabytes.toFixed(0)}, ${seconds.toFixed(0)} s`)
      .join('; '),
    `its function's memory, ${STAGE_TIMEOUT.toSeconds()} s`,
    peaks.every(
      ([stage, { megabytes, seconds }]) => megabytes < memoryOf(stage) && seconds < STAGE_TIMEOUT.toSeconds(),
    ),
  );
}
