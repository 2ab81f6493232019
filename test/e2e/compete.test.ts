import { expect, test } from 'vitest';
import { blocksOf } from '../support/docs.ts';
import { fileWith, qoffer } from '../support/files.ts';

test('the documented market prints the documented equilibrium', () => {
  const [[market], [table]] = ['yaml', 'text'].map((kind) => blocksOf('docs/reference/compete.md', kind));
  const { status, stdout } = qoffer('compete', fileWith('role.yaml', market));
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Converged/);
  expect(stdout).toContain(table.trim());
  expect(stdout).not.toContain('assumed');
});

test('where nobody can decline, no chance of a hire stands bare', () => {
  const [market] = blocksOf('docs/reference/compete.md', 'yaml');
  const { stdout, stderr } = qoffer('compete', fileWith('role.yaml', market.replace('outside_option: 90', '')));
  expect(stdout.match(/^(base|rivals_respond|equilibrium) .*, assumed/gm)).toHaveLength(3);
  expect(stderr).toContain('Nobody in this market can decline');
});
