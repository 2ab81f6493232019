import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { folder } from './solve.ts';
import { agree, built, node, qoffer, report } from './timing.ts';
import { companyWorkspace } from './workspaces.ts';

const COMPANY_CASE = fileURLToPath(new URL('../test/fixtures/cases/company', import.meta.url));

/** The fastest of some runs that each start with nothing to reuse. */
function freshRun(tries, workspace) {
  const runs = Array.from({ length: tries }, () => {
    for (const kept of ['cache', 'runs', 'results']) rmSync(join(workspace, kept), { recursive: true, force: true });
    return qoffer(1, 'run', workspace, '--workers', 2);
  });
  const [best] = runs.sort((a, b) => a.seconds - b.seconds);
  agree('every role has a package', best.json.status === 'succeeded' && !best.json.unchanged);
  return best;
}

const figuresOf = ({ seconds, cpuSeconds, gigabytes }) =>
  `${seconds.toFixed(1)} s, ${cpuSeconds.toFixed(1)} s of CPU, ${gigabytes.toFixed(2)} GB`;

function runInitialised(name, what, mostSeconds, ...flags) {
  node([built('qoffer.js'), 'init', join(folder, name), ...flags]);
  const run = freshRun(3, join(folder, name));
  report(`\`run\` on ${what}, two cores`, figuresOf(run), `${mostSeconds} s`, run.seconds <= mostSeconds);
}

export function runExample() {
  runInitialised('example', 'the example', 3);
}

export function runCompany() {
  const exports = readdirSync(COMPANY_CASE).filter((name) => name.includes('.csv'));
  runInitialised('company', 'the company case', 5, '--from', ...exports.map((name) => join(COMPANY_CASE, name)));
}

export function runMillion() {
  const [tenth, whole] = [1, 10].map((tenths) => {
    const sizes = { applications: tenths * 100_000, requisitions: tenths * 200 };
    const run = freshRun(1, companyWorkspace(`tenths-${tenths}`, sizes));
    agree('the requisitions', run.json.recommendations.length === sizes.requisitions);
    return run;
  });
  const met = whole.seconds <= 60 && whole.gigabytes < 1.5;
  report('`run` on a million applications and 2,000 requisitions', figuresOf(whole), '60 s, 1.5 GB', met);
  const growth = whole.seconds / tenth.seconds;
  report(
    'The same against a tenth of it',
    `${growth.toFixed(1)} × (${figuresOf(tenth)})`,
    'at most 12 ×',
    growth <= 12,
  );
}
