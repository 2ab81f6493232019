// Whole runs on simulated companies, on two cores. With `--against`, the earlier release runs on the same inputs.
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { sum } from '../shared/model/numerics/vectors.ts';
import { folder } from './solve.ts';
import { agree, bareNode, built, earlier, type Measured, measure, node, report } from './timing.ts';
import { companyWorkspace } from './workspaces.ts';

const COMPANY_CASE = fileURLToPath(new URL('../test/fixtures/cases/company', import.meta.url));
const OURS = built('qoffer.js');
const OUTPUTS = ['runs', 'results', 'reports'];

function run(command: string, workspace: string): Measured {
  const ran = measure(command, 1, 'run', workspace, '--workers', 2);
  agree('every role has a package', ran.json.status === 'succeeded' && !ran.json.unchanged);
  return ran;
}

/** The quickest of some runs that each start with nothing to reuse. */
function freshRun(command: string, workspace: string, tries = 1): Measured {
  const runs = Array.from({ length: tries }, () => {
    for (const kept of ['cache', ...OUTPUTS]) rmSync(join(workspace, kept), { recursive: true, force: true });
    return run(command, workspace);
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}

/** Reports what `work` finds with this checkout, and beside it with the earlier one. */
function compare(what: string, target: string, work: (command: string) => [figures: string, met: boolean]): void {
  const [figures, met] = work(OURS);
  report(what, earlier ? `${figures}. Earlier: ${work(earlier)[0]}` : figures, target, met);
}

const figuresOf = ({ seconds, cpuSeconds, gigabytes }: Measured): string =>
  `${seconds.toFixed(1)} s, ${cpuSeconds.toFixed(1)} s of CPU, ${gigabytes.toFixed(2)} GB`;

function initialisedRun(command: string, ...flags: string[]): Measured {
  const workspace = join(folder, 'initialised');
  rmSync(workspace, { recursive: true, force: true });
  node([command, 'init', workspace, ...flags]);
  return freshRun(command, workspace, 5);
}

export function runExample(): void {
  compare('`run` on the example', '3 s', (command) => {
    const ran = initialisedRun(command);
    return [figuresOf(ran), ran.seconds <= 3];
  });
}

export function runCompany(): void {
  const exports = readdirSync(COMPANY_CASE).flatMap((name) => (name.includes('.csv') ? join(COMPANY_CASE, name) : []));
  compare('`run` on the company case', '25 × bare node', (command) => {
    const ran = initialisedRun(command, '--from', ...exports);
    const ratio = ran.seconds / bareNode();
    return [`${ratio.toFixed(0)} × bare node (${figuresOf(ran)})`, ratio <= 25];
  });
}

/** A company of 400 jobs that has filled over twice as many roles as it has open. */
const hiringCompany = (roles: number, settings: object = {}): string =>
  companyWorkspace(`roles-${roles}`, { applications: 35 * roles, pool: 10, requisitions: roles, settings });

/** Copies a workspace's inputs, so that each release starts from the same. */
function copyOf(workspace: string): string {
  const copy = join(folder, 'copy');
  rmSync(copy, { recursive: true, force: true });
  cpSync(join(workspace, 'inputs'), join(copy, 'inputs'), { recursive: true });
  return copy;
}

function changeSettings(workspace: string, changes: object): void {
  const path = join(workspace, 'inputs/settings.json');
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), ...changes }));
}

export function rebudget(): void {
  const original = hiringCompany(3000, { total_budget: 1e10 });
  compare('3,000 open roles, when only `total_budget` changed', '25% of a whole run', (command) => {
    const workspace = copyOf(original);
    const whole = run(command, workspace);
    changeSettings(workspace, { total_budget: Math.round(0.98 * (whole.json.budget?.planned_cost ?? NaN)) });
    const again = run(command, workspace);
    agree('the budget binds', (again.json.budget?.roles_cut ?? 0) > 0);
    const share = again.seconds / whole.seconds;
    return [
      `${(100 * share).toFixed(0)}% (${again.seconds.toFixed(1)} of ${whole.seconds.toFixed(1)} s)`,
      share <= 0.25,
    ];
  });
}

/** Counts each file once, however many names it has. */
function megabytesIn(workspace: string, folders: string[]): number {
  const files = readdirSync(workspace, { recursive: true, encoding: 'utf8' })
    .filter((path) => folders.some((name) => path.startsWith(name)))
    .map((path) => statSync(join(workspace, path)))
    .filter((file) => file.isFile());
  return sum([...new Map(files.map(({ ino, size }) => [ino, size])).values()]) / 1e6;
}

function storedBy(command: string, workspace: string): [string, boolean] {
  const ran = freshRun(command, workspace);
  const [stored, cached] = [OUTPUTS, ['cache']].map((folders) => megabytesIn(workspace, folders));
  return [`${stored.toFixed(0)} MB, and ${cached.toFixed(0)} MB of cache (${figuresOf(ran)})`, stored <= 60];
}

export function stored(): void {
  const workspace = hiringCompany(10_000);
  compare('What a run stores for 10,000 roles', '60 MB', (command) => storedBy(command, workspace));
  changeSettings(workspace, { arrow_files: false });
  const [figures, met] = storedBy(OURS, workspace);
  report('The same with `arrow_files: false`', figures, '60 MB', met);
}

function runLarge(what: string, workspace: string, target: string, meets: (ran: Measured) => boolean): void {
  compare(`\`run\` on ${what}`, target, (command) => {
    const ran = freshRun(command, workspace);
    return [figuresOf(ran), meets(ran)];
  });
  rmSync(workspace, { recursive: true });
}

export function runMillion(): void {
  const workspace = companyWorkspace('million', { applications: 1e6, requisitions: 2000 });
  runLarge('a million applications and 2,000 open roles', workspace, '15 s', ({ seconds }) => seconds <= 15);
}

export function manyOffers(): void {
  const sizes = { applications: 200_100, pool: 1, finalists: 1, attributes: 0, requisitions: 100 };
  const workspace = companyWorkspace('offers', sizes);
  for (const table of ['logs', 'scorecards']) rmSync(join(workspace, 'inputs', table), { recursive: true });
  const meets = ({ cpuSeconds, gigabytes }: Measured): boolean => cpuSeconds <= 20 && gigabytes <= 1;
  runLarge('200,000 offers and 100 open roles', workspace, '20 s of CPU, 1 GB', meets);
}
