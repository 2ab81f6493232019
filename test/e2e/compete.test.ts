import { expect, test } from 'vitest';
import { blocksOf } from '../support/docs.ts';
import { fileWith, qoffer } from '../support/files.ts';

test('the documented market prints the documented equilibrium', () => {
  const [[market], [table]] = ['yaml', 'text'].map((kind) => blocksOf('docs/compete.md', kind));
  const { status, stdout } = qoffer('compete', fileWith('role.yaml', market));
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Converged/);
  expect(stdout).toContain(table.trim());
});
