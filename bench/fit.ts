// The fit of the learning curve beside SciPy's L-BFGS-B, each side in fresh processes. On both sides the clock starts
// once the code is imported and the log is in arrays, and stops at the best of twelve starts. So qoffer's first fit
// includes compiling its kernel and running JavaScript that is not yet optimized, and SciPy's has no such cost.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { serialize } from 'node:v8';
import { buildSync } from 'esbuild';
import { keepConstants } from '../scripts/keep-constants.ts';
import { python } from './baselines.ts';
import { folder, written } from './solve.ts';
import type { TimedFit } from './timed-fit.ts';
import { agree, node, report } from './timing.ts';

// The tests' helpers have no types, so they are imported by a name that the type checker does not follow.
const { asCsv, asDecisions, simulateDecisions } = await import(
  new URL('../test/support/logs.ts', import.meta.url).href
);

const TRUTH = { alpha: 0.4, beta: 0.06, delta: 0.05, epsilon: 0.02 };
/** A first fit happens once in a process, and is brief, so its time is the median of several processes. */
const CASES = [
  { decisions: 660, managers: 6, processes: 7 },
  { decisions: 100_000, managers: 500, processes: 1 },
];

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Bundles the script as the command is bundled. Run as TypeScript, it would share the cores with Node's type stripper. */
function bundledScript(): string {
  const entryPoints = [fileURLToPath(new URL('timed-fit.ts', import.meta.url))];
  const { outputFiles } = buildSync({ entryPoints, bundle: true, format: 'esm', platform: 'node', write: false });
  return written('timed-fit.mjs', keepConstants(outputFiles[0].text));
}

export function fit(): void {
  const script = bundledScript();
  for (const { decisions, managers, processes } of CASES) {
    const log = simulateDecisions(TRUTH, { decisions, managers });
    const [csv, arrays] = [written('log.csv', asCsv(log)), join(folder, 'log.arrays')];
    writeFileSync(arrays, serialize(asDecisions(log)));
    const runs = Array.from({ length: processes }, () => {
      const [scipy, reached] = python<number[]>('baseline.py', 'fit', csv);
      const [first, ...later]: TimedFit[] = JSON.parse(node([script, arrays]).stdout);
      agree('the log-likelihood', first.logLikelihood > reached - 1e-4);
      return { scipy, first: first.seconds, later: Math.min(...later.map(({ seconds }) => seconds)) };
    });
    const scipy = median(runs.map((run) => run.scipy));
    for (const [which, label, least] of [
      ['first', "a process's first fit", 3],
      ['later', 'a later fit', 5],
    ] as const) {
      const ours = median(runs.map((run) => run[which]));
      report(
        `${label}, at ${decisions.toLocaleString('en-US')} decisions`,
        `${(scipy / ours).toFixed(1)} × as fast as SciPy (${(1000 * ours).toFixed(1)} ms and ${(1000 * scipy).toFixed(0)} ms)`,
        `at least ${least} ×`,
        scipy >= least * ours,
      );
    }
  }
}
