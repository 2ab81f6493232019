import { globSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { warningLines } from '../../cli/output/run-views.ts';
import { warningsPage } from '../../scripts/warnings-page.ts';
import { groupBy } from '../../shared/model/collections/group-by.ts';
import { readRun } from '../../shared/pipeline/published.ts';
import { groupWarnings } from '../../shared/results/calibration-warnings.ts';
import { FIRST_PAGE_TABLES, firstPageOf } from '../../shared/results/first-page.ts';
import { rankWarnings } from '../../shared/results/rank-warnings.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { WARNINGS } from '../../shared/warnings/catalogue.ts';
import { describeWarning, warningFields } from '../../shared/warnings/describe.ts';
import { storedWarningReader } from '../../shared/warnings/stored.ts';
import { warning } from '../../shared/warnings/warning.ts';

const ranked = (fields) =>
  rankWarnings({ ...warningFields([]), calibrations: [], recommendations: [], pay_checks: [], ...fields });
const role = (market, ...warnings) => ({ market, ...warningFields(warnings) });
const NO_OPENING = warning('no_opening', {});
const GAVE_UP = warning('solver_gave_up', { programs: 2 });

test("a sentence continues from its file's name, or follows it after a colon", () => {
  const file = 'inputs/a.csv';
  expect(describeWarning(warning('no_rows', {}, { file }))).toBe(`${file} ${WARNINGS.no_rows.sentence({})}`);
  expect(describeWarning(warning('no_opening', {}, { file }))).toBe(`${file}: ${WARNINGS.no_opening.sentence({})}`);
});

describe('the catalogue', () => {
  const codes = Object.keys(WARNINGS);

  test('no two of its files define one code, and none is left out', async () => {
    const modules = await Promise.all(globSync('shared/warnings/catalogue/*.ts').map((file) => import(resolve(file))));
    const entries = modules
      .flatMap(Object.entries)
      .filter(([name]) => name.endsWith('_WARNINGS'))
      .flatMap(([, kinds]) => Object.entries(kinds));
    expect(entries.length).toBeGreaterThanOrEqual(codes.length);
    expect(entries.filter(([code, kind]) => WARNINGS[code] !== kind).map(([code]) => code)).toEqual([]);
  });

  test('every code is raised somewhere in the source', () => {
    const source = globSync('{shared,cli}/**/*.ts')
      .filter((file) => !file.startsWith('shared/warnings/'))
      .map((file) => readFileSync(file, 'utf8'))
      .join();
    // Only stored runs hold odds_unproven.
    expect(codes.filter((code) => !source.includes(`'${code}'`))).toEqual(['odds_unproven']);
  });

  test('codes are snake case, and a headline is plain and has one rank', () => {
    expect(codes.filter((code) => !/^[a-z]+(_[a-z]+)*$/.test(code))).toEqual([]);
    for (const [headline, kinds] of groupBy(Object.values(WARNINGS), (kind) => kind.headline)) {
      expect(headline).not.toMatch(/\p{Script=Greek}|_|\bpriors?\b|utility|covariate/u);
      expect(new Set(kinds.map(({ rank }) => rank)).size, headline).toBe(1);
    }
  });

  test('its page lists every code once, the gravest first', () => {
    const listed = [...warningsPage().matchAll(/^\| `(\w+)`/gm)].map(([, code]) => code);
    expect(listed.toSorted()).toEqual(codes.toSorted());
    expect(listed.slice(0, 2)).toEqual(['settings_unconfirmed', 'budget_short']);
  });
});

test('dozens of warnings of no consequence do not bury the one that matters', () => {
  const calibrations = Array.from({ length: 30 }, (_, k) => ({
    employer: null,
    job_level: `L${k}`,
    ...warningFields(
      groupWarnings({
        calibration: { diagnostics: [] },
        used: {},
        model: 'constant',
        usageDiagnostics: [],
        curveDiagnostics: [{ type: 'influential_manager', change: k / 10 }],
      }),
    ),
  }));
  const recommendations = [...'abcde'].map((id) => role(id, GAVE_UP)).concat(role('z', NO_OPENING));
  expect(warningLines(ranked({ calibrations, recommendations }), 6)).toEqual([
    `to decide: z: ${describeWarning(NO_OPENING)}`,
    `warning: a, b, c and 2 more: ${describeWarning(GAVE_UP)}`,
    "The report's appendix has 1 note on the inputs and the managers.",
  ]);
});

test('codes that share a headline are listed together', () => {
  const recommendations = [role('a', NO_OPENING), role('b', warning('hires_nobody', { field: 'value' }))];
  expect(ranked({ recommendations })).toMatchObject([
    { rank: 'decision', codes: ['no_opening', 'hires_nobody'], roles: ['a', 'b'] },
  ]);
});

test("a group's caution is a note unless a role repeats it or the calibration is the result", () => {
  const few = warning('few_decisions', { decisions: 3 });
  const calibrations = [{ employer: null, job_level: 'L1', ...warningFields([few]) }];
  const repeated = role('a', { ...few, subject: { name: 'Calibration of "Us"' } });
  expect(ranked({ calibrations })).toMatchObject([{ rank: 'caution' }]);
  expect(ranked({ calibrations, recommendations: [role('a')] })).toMatchObject([{ rank: 'note' }]);
  expect(ranked({ calibrations, recommendations: [repeated] })).toMatchObject([{ rank: 'caution', roles: ['a'] }]);
});

describe('a run that was stored without codes', () => {
  test('a sentence of no known kind is a caution, after the known ones, and like ones merge with nothing lost', () => {
    const warnings = [
      'inputs/a.csv has 3 odd cells under "x".',
      'inputs/b.csv has 1,200 odd cells under "y".',
      'Another.',
      'The solver gave up on 2 integer programs.',
    ];
    const found = ranked(storedWarningReader()({ warnings }));
    expect(found.map(({ rank, wordings }) => [rank, wordings.map(({ text }) => text)])).toEqual([
      ['caution', [warnings[3]]],
      ['caution', warnings.slice(0, 2)],
      ['caution', ['Another.']],
    ]);
  });

  test("a user's text cannot change a rank", () => {
    expect(ranked(storedWarningReader()({ warnings: ['A column "There are no finalists" is odd.'] }))).toMatchObject([
      { rank: 'caution', headline: null },
    ]);
  });

  test.for(['0.1.0', '0.2.0'])('the warnings that %s stored are ranked as 0.2.0 ranked them', async (release) => {
    const workspace = `test/fixtures/release-${release}/workspace`;
    const expected = JSON.parse(readFileSync('test/fixtures/ranked-warnings-0.2.0.json', 'utf8'))[release];
    expect(Object.values(expected).flat().length).toBeGreaterThan(0);
    for (const [runId, lines] of Object.entries(expected)) {
      const { warnings } = firstPageOf(await readRun(new FolderStore(workspace), runId, [...FIRST_PAGE_TABLES]));
      expect(warnings.map(({ rank, headline, wordings }) => `${rank}, ${wordings.length}: ${headline}`)).toEqual(lines);
    }
  });
});
