// Each stage at the documented limits, against the memory and the time that its Lambda function has by default.
// Usage: npm run bench:limits [-- --share=0.1 --keep=FOLDER CASE...]. `--keep` only writes the cases' inputs there.
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import type { LimitCase } from './limits/case.ts';
import { CASES } from './limits/cases.ts';
import { allowanceOf, Peaks, USABLE_SHARE } from './limits/peaks.ts';
import { runApart } from './limits/run-apart.ts';
import { folder } from './solve.ts';
import { node, qoffer, report } from './timing.ts';

const WRITER = fileURLToPath(new URL('./limits/write-case.ts', import.meta.url));

const { values, positionals } = parseArgs({
  options: { share: { type: 'string', default: '1' }, keep: { type: 'string' } },
  allowPositionals: true,
});
const share = Number(values.share);
if (!(share > 0 && share <= 1)) throw new Error('Give a share above 0 and at most 1.');
if (!positionals.every((name) => name in CASES)) throw new Error(`Name some of: ${Object.keys(CASES).join(', ')}.`);

function writeInputs(name: string, parent: string): string {
  mkdirSync(parent, { recursive: true });
  node(['--max-old-space-size=8192', WRITER, name, String(share), join(parent, name)]);
  return join(parent, name);
}

async function measureCase(name: string, one: LimitCase, peaks: Peaks): Promise<void> {
  const workspace = writeInputs(name, folder);
  if (!one.commands) return runApart(workspace, one, share, peaks);
  for (const args of one.commands(workspace, share)) {
    const { gigabytes, cpuSeconds } = qoffer(1, ...args);
    peaks.add('command', { megabytes: (gigabytes * 1e9) / 2 ** 20, seconds: cpuSeconds });
  }
}

/** Prints a case's verdict, and returns whether it is met. A case that fails shows the stages that ended before it. */
async function judge(name: string, one: LimitCase): Promise<boolean> {
  const [start, peaks] = [performance.now(), new Peaks()];
  const failures = await measureCase(name, one, peaks).then(
    () => [],
    (error: Error) => [`FAILED: ${error.message.trim().replace(/\s+/g, ' ').slice(0, 600)}`],
  );
  rmSync(join(folder, name), { recursive: true, force: true });
  const seconds = (performance.now() - start) / 1000;
  const met = failures.length === 0 && peaks.fit();
  report(
    `\`${name}\`: ${one.what}${share < 1 ? `, at ${share} of that size` : ''}`,
    [...peaks.describe(), ...failures].join('; '),
    `${peaks.totalSeconds.toFixed(0)} s of CPU; ${seconds.toFixed(0)} s with the writing`,
    met,
  );
  return met;
}

const cases = Object.entries<LimitCase>(CASES).filter(
  ([name]) => positionals.length === 0 || positionals.includes(name),
);
if (values.keep) for (const [name] of cases) console.log(writeInputs(name, values.keep));
else {
  const [data, simulation] = [allowanceOf('ingest'), allowanceOf('evaluate')];
  console.log(
    `A stage may use ${100 * USABLE_SHARE}% of its function: ${data.seconds} s, and ${data.megabytes} MB, or ${simulation.megabytes} MB if it holds no tables.\n`,
  );
  console.log('| case | peak and longest call, in CPU time | all calls | |\n| --- | --- | --- | --- |');
  for (const [name, one] of cases) if (!(await judge(name, one))) process.exitCode = 1;
}
