import { globSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { warningLines } from '../../cli/output/run-views.ts';
import { EXTRAPOLATED } from '../../shared/results/acceptance-warnings.ts';
import { groupWarnings } from '../../shared/results/calibration-warnings.ts';
import { rankWarnings } from '../../shared/results/rank-warnings.ts';
import { describeRoleDiagnostic } from '../../shared/results/role-warnings.ts';
import { WARNING_KINDS } from '../../shared/results/warning-kinds.ts';

const ranked = (fields) =>
  rankWarnings({ warnings: [], calibrations: [], recommendations: [], pay_checks: [], ...fields });
const role = (market, ...warnings) => ({ market, warnings });
const NO_OPENING = describeRoleDiagnostic({ type: 'no_opening' });

test('every phrase of the catalogue is one that the product writes, and every headline is plain', () => {
  const source = globSync('shared/{results,inputs,services,formats,pipeline}/**/*.ts')
    .filter((file) => !file.endsWith('warning-kinds.ts'))
    .map((file) => readFileSync(file, 'utf8'))
    .join();
  expect(WARNING_KINDS.flatMap(({ phrases }) => phrases).filter((phrase) => !source.includes(phrase))).toEqual([]);
  for (const { headline } of WARNING_KINDS) expect(headline).not.toMatch(/\p{Script=Greek}|_|prior|utility|covariate/u);
});

test('dozens of warnings of no consequence do not bury the one that matters', () => {
  const calibrations = Array.from({ length: 30 }, (_, k) => ({
    employer: null,
    job_level: `L${k}`,
    warnings: groupWarnings({
      calibration: { diagnostics: [] },
      used: {},
      model: 'constant',
      usageDiagnostics: [],
      curveDiagnostics: [{ type: 'influential_manager', change: k / 10 }],
    }),
  }));
  const recommendations = [...'abcde'].map((id) => role(id, EXTRAPOLATED)).concat(role('z', NO_OPENING));
  expect(warningLines(ranked({ calibrations, recommendations }), 6)).toEqual([
    `to decide: z: ${NO_OPENING}`,
    `warning: a, b, c and 2 more: ${EXTRAPOLATED}`,
    "The report's appendix has 1 note on the inputs and the managers.",
  ]);
});

test('a warning of no listed kind is a caution, after the listed ones, and like ones merge with nothing lost', () => {
  const warnings = [
    'inputs/a.csv has 3 odd cells under "x".',
    'inputs/b.csv has 1,200 odd cells under "y".',
    'Another.',
  ];
  const found = ranked({ warnings, recommendations: [role('a', EXTRAPOLATED)] });
  expect(found.map(({ rank, wordings }) => [rank, wordings.map(({ text }) => text)])).toEqual([
    ['caution', [EXTRAPOLATED]],
    ['caution', warnings.slice(0, 2)],
    ['caution', ['Another.']],
  ]);
});

test("a group's unlisted warning is a caution only where the calibration is the result", () => {
  const calibrations = [{ employer: null, job_level: 'L1', warnings: ['Something is off.'] }];
  expect(ranked({ calibrations })[0].rank).toBe('caution');
  expect(ranked({ calibrations, recommendations: [role('a')] })[0].rank).toBe('note');
});

test("a user's text cannot change a rank", () => {
  expect(ranked({ warnings: ['A column "There are no finalists" is odd.'] })).toMatchObject([
    { rank: 'caution', headline: null },
  ]);
});
