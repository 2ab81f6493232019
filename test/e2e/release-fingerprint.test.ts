import { expect, test } from 'vitest';
import { explainRefusal, hashRows, readFingerprint, takeFingerprint } from '../../scripts/release/fingerprint.ts';

test('results do not change under the same version', async () => {
  const [recorded, today] = [readFingerprint(), await takeFingerprint()];
  const refusal = explainRefusal(recorded, today);
  if (refusal) expect.fail(refusal);
  expect(recorded, 'The version or the workspaces have changed. Run npm run fingerprint, and commit').toEqual(today);
});

test('other results for the same inputs are accepted only under a higher version', () => {
  const at = (version, tables, inputs = 'same') => ({ version, workspaces: { demo: { inputs, tables } } });
  const recorded = at('0.9.0', { runs: 'a', matches: 'b' });
  const changed = { runs: 'a', matches: 'c', added: 'd' };
  expect(explainRefusal(recorded, recorded)).toBeUndefined();
  expect(explainRefusal(recorded, at('0.9.0', changed))).toContain('demo: matches, added\n');
  expect(explainRefusal(recorded, at('0.8.0', changed))).toContain('npm run fingerprint');
  expect(explainRefusal(recorded, at('0.10.0', changed))).toBeUndefined();
  expect(explainRefusal(recorded, at('0.9.0', changed, 'other'))).toBeUndefined();
});

test("a table's hash ignores the last bits of a number, and sees its fifth digit and a unit of salary", () => {
  const hashOf = (value, run_id = 'a') => hashRows([{ run_id, value }]);
  expect(hashOf(0.123455 + 1e-16)).toBe(hashOf(0.123455 - 1e-16, 'b'));
  expect(hashOf(-1e-17)).toBe(hashOf(0));
  expect(hashOf(0.12345)).not.toBe(hashOf(0.12346));
  expect(hashOf(125_000)).not.toBe(hashOf(125_001));
});
