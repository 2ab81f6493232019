import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Makes a folder for one run of Vitest, in which test files leave each other what is slow to make. */
export default function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'qoffer-test-shared-'));
  process.env.QOFFER_TEST_SHARED = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
