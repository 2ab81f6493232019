import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { init } from '../../cli/api/init.ts';
import { predict } from '../../cli/api/predict.ts';
import { indexByJob } from '../../shared/inputs/company/job.ts';
import { readCompany } from '../../shared/services/read-company.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { DATA, fileWith, folderWith, hasData } from '../support/files.ts';
import { valuesOf } from '../support/warning-values.ts';

const [OEWS, ASHE] = ['national_M2024_dl.xlsx', 'ashe_table14.7a_2024.xlsx'];

function workspaceOf(benchmarks, jobs, settings = {}) {
  const rows = jobs.map((job, k) => [`R${k}`, ...[job].flat(), ''].slice(0, 3).map((cell) => `"${cell}"`));
  return folderWith({
    ...Object.fromEntries(Object.entries(benchmarks).map(([name, content]) => [`inputs/benchmarks/${name}`, content])),
    'inputs/requisitions/open.csv': ['requisition_id,job_family,location', ...rows].join('\n'),
    'inputs/settings.json': settings,
  });
}

/** `figures` are the percentiles that each job finds, from p10 to p90. */
async function read(...given) {
  const found = await readCompany(new FolderStore(workspaceOf(...given)));
  const find = indexByJob(found.company.benchmarks);
  const benchmarks = found.company.requisitions.map(({ job }) => find(job));
  const figures = benchmarks.map((one) => one && [one.p10, one.p25, one.p50, one.p75, one.p90]);
  return { ...found, benchmarks, figures, gaps: valuesOf(found.warnings, 'published_median_missing') };
}

const published = (name) => ({ [name]: readFileSync(join(DATA, 'wages', name)) });

describe.skipIf(!hasData)('as published', () => {
  test('OEWS gives its figures by title or by code, and a mark is never a number', async () => {
    const jobs = [
      'software developers',
      '15-1252',
      '15-1252.00',
      'Physicists',
      'Cardiologists',
      'Actors',
      'All Occupations',
    ];
    const { figures, benchmarks, company, account, gaps, rejected } = await read(published(OEWS), jobs);
    const developers = [79_850, 103_050, 133_080, 169_000, 211_450];
    const physicists = [80_020, 117_450, 166_290, 210_260, null];
    expect(figures).toEqual([developers, developers, developers, physicists, undefined, undefined, undefined]);
    expect(new Set(company.requisitions.slice(0, 3).map(({ job }) => job.family)).size).toBe(1);
    expect([company.currency, benchmarks[0].asOf, rejected]).toEqual(['USD', Date.UTC(2024, 4, 1), []]);
    expect(gaps.slice(0, 2)).toMatchObject([
      { occupation: 'Cardiologists', gap: 'above_top_wage' },
      { occupation: 'Actors', gap: 'hourly_only' },
    ]);
    expect(account.rows_read).toBe(1403 + jobs.length);
    expect(Object.values(account.rows_unused).reduce((a, b) => a + b, account.rows_used)).toBe(account.rows_read);
  });

  test('ASHE gives full-time pay, and tells a group from the occupation of the same title', async () => {
    const jobs = ['2134', 'Chief executives and senior officials', '111', '1112'];
    const { figures, company, gaps, warnings, rejected } = await read(published(ASHE), jobs, {
      format: { sheet: 'Female' },
    });
    expect(figures).toEqual([
      [31_628, 40_023, 54_669, 70_478, 93_824],
      [44_400, 60_000, 88_056, 124_148, null],
      [41_864, 57_399, 86_007, 121_401, null],
      undefined,
    ]);
    expect([company.currency, rejected]).toEqual(['GBP', []]);
    expect(gaps).toMatchObject([{ occupation: 'Elected officers and representatives', gap: 'uncertain' }]);
    expect(valuesOf(warnings, 'sheet_for_one_sex_not_read')).toHaveLength(1);
  });

  test('init copies a table whole, with no mapping', async () => {
    const from = [join(DATA, 'wages', OEWS)];
    const { files, settings } = await init(join(folderWith(), 'hiring'), { from });
    expect(files).toMatchObject([{ kind: 'benchmarks', copy: `inputs/benchmarks/${OEWS}` }]);
    expect(settings).toEqual([]);
  });
});

/** In the layout of OEWS, with invented figures. */
const AREAS = {
  'all_data_M_2023.csv': `AREA,AREA_TITLE,AREA_TYPE,PRIM_STATE,NAICS,OWN_CODE,OCC_CODE,OCC_TITLE,H_MEDIAN,A_PCT25,A_MEDIAN
99,U.S.,1,US,000000,1235,15-1252,Software Developers,50,"80,000","104,000"
99,U.S.,1,US,511200,5,15-1252,Software Developers,70,"90,000","145,600"
48,Texas,2.0,TX,0,1235.0,15-1252,Software Developers,55,"85,000","114,400"
06,California,2,CA,000000,1235,15-1252,Software Developers,#,"200,000",#
12420,"Austin-Round Rock, TX",4,TX,000000,1235,15-1252,Software Developers,60,*,"124,800"
`,
};
const medians = ({ figures }) => figures.map((one) => one?.[2]);

test('a location finds its area, and otherwise the whole country, but never one industry', async () => {
  const jobs = ['Texas', 'Austin', 'Lisbon', 'California'].map((location) => ['15-1252', location]);
  const found = await read(AREAS, [...jobs, ['Engineer', 'Dallas']], {
    benchmarks: { areas: { Austin: 12420, Dallas: 'TX' }, occupations: { Engineer: '15-1252' } },
  });
  expect(medians(found)).toEqual([114_400, 124_800, 104_000, 104_000, 114_400]);
  expect(found.gaps).toEqual([
    { occupation: 'Software Developers', area: 'California', gap: 'above_top_wage', nationalUsed: true },
  ]);
  expect(found.account.rows_unused).toEqual({ one_industry: 1, censored: 1 });
  expect(found.benchmarks[0].asOf).toBe(Date.UTC(2023, 4, 1));
});

test("the team's own survey comes first, and a table in another currency needs a rate", async () => {
  const own = { ...AREAS, 'a.csv': 'job_family,p50\n15-1252,99000\n' };
  expect(medians(await read(own, ['Software Developers', ['15-1252', 'Texas']]))).toEqual([99_000, 99_000]);
  await expect(read(AREAS, ['15-1252'], { currency: 'EUR' })).rejects.toThrow('exchange_rates.USD');
  expect(medians(await read(AREAS, ['15-1252'], { currency: 'EUR', exchange_rates: { USD: 0.5 } }))).toEqual([52_000]);
  await expect(read(AREAS, ['x'], { benchmarks: { occupations: { x: 'Software Developer' } } })).rejects.toThrow(
    'Did you mean "Software Developers"?',
  );
});

test('predict knows an occupation by its code as by its title', async () => {
  const offers = 'decision_id,job_family,salary\na,15-1252,120000\nb,Software Developers,120000\nc,15-1252,90000\n';
  const [a, b, c] = (await predict(workspaceOf(AREAS, ['15-1252']), fileWith('offers.csv', offers))).offers;
  expect(a.accept_probability).toBe(b.accept_probability);
  expect(a.accept_probability).toBeGreaterThan(c.accept_probability + 0.05);
});
