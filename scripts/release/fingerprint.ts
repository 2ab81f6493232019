import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdtempDisposableSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parquetReadObjects } from 'hyparquet';
import { runCommand } from './commands.ts';

/** Stands for the example that `init` writes, which has requisitions. */
const EXAMPLE = 'qoffer init';

/** The workspaces whose results are fingerprinted. To add one, list it here and run `npm run fingerprint`. */
const WORKSPACES = ['test/fixtures/release-0.1.0/workspace', 'test/fixtures/release-0.2.0/workspace', EXAMPLE];

export const FINGERPRINT_FILE = 'test/fixtures/fingerprint.json';

export interface Fingerprint {
  version: string;
  /** For each workspace, a hash of its inputs and a hash of each result table. */
  workspaces: Record<string, { inputs: string; tables: Record<string, string> }>;
}

/** These columns follow from the clock or from the version, whatever the results. */
const NOT_RESULTS = new Set(['run_id', 'product_version', 'pinned_at', 'finished_at', 'inputs_changed_at']);

/** The last bits of exp and log differ between processors and versions of Node, and an optimiser magnifies that. */
const SIGNIFICANT_DIGITS = 5;

/** A smaller number may be the rounding error of a difference that is really 0. */
const NEGLIGIBLE = 1e-9;

export function hashRows(rows: unknown[]): string {
  const text = JSON.stringify(rows, (name, value) => {
    if (NOT_RESULTS.has(name)) return undefined;
    if (typeof value !== 'number') return value;
    return Math.abs(value) < NEGLIGIBLE ? 0 : roundNumber(value);
  });
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

/**
 * Whole numbers stay exact, so a salary cannot move unseen. Rounding first to 12 digits sends a value such as
 * 0.123455, which lies on a boundary, the same way whatever its last bit.
 */
function roundNumber(value: number): string {
  const tidied = Number(value.toPrecision(12));
  return String(Number.isInteger(tidied) ? tidied : Number(tidied.toPrecision(SIGNIFICANT_DIGITS)));
}

interface StoredManifest {
  product_version: string;
  inputs: unknown[];
  tables: Record<string, { parquet: string }>;
}

/** Runs each workspace's inputs afresh with the built command. */
export async function takeFingerprint(): Promise<Fingerprint> {
  const fingerprint: Fingerprint = { version: '', workspaces: {} };
  for (const workspace of WORKSPACES) {
    using copy = mkdtempDisposableSync(join(tmpdir(), 'qoffer-fingerprint-'));
    if (workspace === EXAMPLE) runCommand('.', copy.path, ['init', '.']);
    else cpSync(join(workspace, 'inputs'), join(copy.path, 'inputs'), { recursive: true });
    const { run_id } = runCommand<{ run_id: string }>('.', copy.path, ['run', '.', '--workers', '1']);
    const manifest: StoredManifest = JSON.parse(readFileSync(join(copy.path, 'runs', run_id, 'manifest.json'), 'utf8'));
    const tables: Record<string, string> = {};
    for (const [table, { parquet }] of Object.entries(manifest.tables)) {
      const file = new Uint8Array(readFileSync(join(copy.path, parquet))).buffer;
      tables[table] = hashRows(await parquetReadObjects({ file }));
    }
    fingerprint.version = manifest.product_version;
    fingerprint.workspaces[workspace] = { inputs: hashRows(manifest.inputs), tables };
  }
  return fingerprint;
}

export function readFingerprint(): Fingerprint | undefined {
  return existsSync(FINGERPRINT_FILE) ? JSON.parse(readFileSync(FINGERPRINT_FILE, 'utf8')) : undefined;
}

/** Why a fingerprint may not replace the recorded one, if it may not: the same inputs gave other results. */
export function explainRefusal(recorded: Fingerprint, today: Fingerprint): string | undefined {
  const raised = today.version.localeCompare(recorded.version, 'en', { numeric: true }) > 0;
  const changes = Object.entries(today.workspaces).flatMap(([workspace, { inputs, tables }]) => {
    const before = recorded.workspaces[workspace];
    if (before?.inputs !== inputs) return [];
    const names = Object.keys({ ...before.tables, ...tables }).filter((name) => before.tables[name] !== tables[name]);
    return names.length > 0 ? [`  ${workspace}: ${names.join(', ')}`] : [];
  });
  if (raised || changes.length === 0) return undefined;
  return [
    `These result tables have changed since version ${recorded.version}, and the version has not been raised:`,
    ...changes,
    "A run's id derives from the version, so users with the same inputs would keep their old results, or lose them.",
    'If the change is meant, raise the version (npm version patch --no-git-tag-version), run npm run fingerprint,',
    `and commit ${FINGERPRINT_FILE}. If it is not meant, it is a bug.`,
  ].join('\n');
}
