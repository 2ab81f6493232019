import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Makes a folder for one run of Vitest, which holds the tests' own files and what they leave each other. */
export default function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'qoffer-test-shared-'));
  process.env.QOFFER_TEST_SHARED = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
