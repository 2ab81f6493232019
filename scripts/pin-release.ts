import { cpSync, mkdirSync, mkdtempDisposableSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Call, captureFlags, captureOutput, runCommand } from './release/commands.ts';
import { captureExports } from './release/exports.ts';
import { captureStack } from './release/stack.ts';
import { captureTables, captureViews } from './release/tables.ts';

// Runs a built checkout of a release on its fixture, and records there what it stores and what it promises.

/** The fixture's `usage.json`: how a user of the release called it. */
interface Usage {
  /** The runs to store, oldest first. A run may add or replace input files, which is undone after it. */
  runs: { flags: string[]; extraInputs?: Record<string, string> }[];
  calls: Call[];
  /** The stack's options, for each deployment. */
  stacks: Record<string, object>;
}

const [checkout] = process.argv.slice(2);
if (!checkout) throw new Error('Name a built checkout of the release: node scripts/pin-release.ts CHECKOUT');
const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
const fixture = `test/fixtures/release-${version}`;
const workspace = join(fixture, 'workspace');
const usage: Usage = JSON.parse(readFileSync(join(fixture, 'usage.json'), 'utf8'));

function storeRun({ flags, extraInputs = {} }: Usage['runs'][number]): string {
  const inputs = join(workspace, 'inputs');
  using original = mkdtempDisposableSync(join(tmpdir(), 'qoffer-inputs-'));
  cpSync(inputs, original.path, { recursive: true });
  try {
    for (const [to, from] of Object.entries(extraInputs)) cpSync(join(fixture, from), join(workspace, to));
    return runCommand<{ run_id: string }>(checkout, workspace, ['run', '.', ...flags]).run_id;
  } finally {
    rmSync(inputs, { recursive: true });
    cpSync(original.path, inputs, { recursive: true });
    // The cache is keyed by the build, so no later release could read it.
    rmSync(join(workspace, 'cache'), { recursive: true, force: true });
  }
}

for (const folder of ['results', 'runs']) rmSync(join(workspace, folder), { recursive: true, force: true });
const runs = usage.runs.map(storeRun);

using copy = mkdtempDisposableSync(join(tmpdir(), 'qoffer-pin-'));
cpSync(fixture, copy.path, { recursive: true });

const contract = {
  release: { version, runs },
  flags: await captureFlags(checkout),
  outputs: Object.fromEntries(usage.calls.map((call) => [call.command, captureOutput(checkout, copy.path, call)])),
  exports: await captureExports(checkout),
  tables: await captureTables(checkout),
  views: captureViews(checkout, workspace),
  stacks: Object.fromEntries(
    Object.entries(usage.stacks).map(([name, options]) => [name, captureStack(checkout, options)]),
  ),
};

/** Indented JSON in which each list of words takes one line. */
function formatJson(value: unknown): string {
  const indented = JSON.stringify(value, null, 1);
  return `${indented.replace(/\[(\n +"(?:[^"\\]|\\.)*",?)+\n *\]/g, (list) => JSON.stringify(JSON.parse(list)))}\n`;
}

mkdirSync(join(fixture, 'contract'), { recursive: true });
for (const [name, part] of Object.entries(contract))
  writeFileSync(join(fixture, 'contract', `${name}.json`), formatJson(part));
console.log(`Pinned ${version} in ${fixture}.`);
