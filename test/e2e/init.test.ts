import { existsSync, globSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { init } from '../../cli/api/init.ts';
import { validate } from '../../cli/api/validate.ts';
import { BONUS_SHARE, trueAcceptance } from '../../examples/company/simulate.ts';
import { readCompany } from '../../shared/services/read-company.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { APPLICATIONS, REQUISITIONS } from '../support/dialect-history.ts';
import { DIALECTS } from '../support/export-dialects.ts';
import { folderWith, put, qoffer } from '../support/files.ts';

const COMPANY = resolve('test/fixtures/cases/company');

async function sorted(files) {
  const folder = folderWith(files);
  const workspace = join(folder, 'hiring');
  return init(workspace, { from: Object.keys(files).map((name) => join(folder, name)) });
}

const count = (...ends) => APPLICATIONS.filter(({ end }) => ends.includes(end)).length;

describe.each([
  ['workday', 'logs scorecards offers bands requisitions employees'],
  ['lever', 'logs scorecards offers requisitions'],
  ['icims', 'logs scorecards benchmarks requisitions'],
  ['smartRecruiters', 'logs scorecards offers requisitions'],
  ['german', 'logs offers bands requisitions'],
  ['workbook', 'logs offers bands requisitions'],
  ['startUp', 'benchmarks benchmarks requisitions'],
])('one history exported as %s', (dialect, kinds) => {
  test('is read back as it happened, with the settings unedited', async () => {
    const { workspace, files } = await sorted(await DIALECTS[dialect]());
    expect(files.flatMap(({ kind }) => kind ?? []).join(' ')).toBe(kinds);
    const { company, groups, account, rejected } = await readCompany(new FolderStore(workspace));
    expect(rejected).toEqual([]);
    const open = REQUISITIONS.filter(({ open }) => open);
    expect(company.requisitions.map(({ job }) => job.family).sort()).toEqual(open.map(({ role }) => role).sort());
    if (kinds.includes('logs')) {
      expect(company.requisitions.map(({ finalists }) => finalists.length)).toEqual([4, 4, 4]);
      expect(account.rows_unused.withdrawn).toBe(count('left'));
      expect(account.rows_unused.no_hire ?? 0).toBe(0);
      expect(groups.length).toBeGreaterThan(0);
    }
    const offers = APPLICATIONS.filter(({ salary }) => salary && kinds.includes('offers'));
    expect(company.offers.map(({ pay, accepted }) => `${pay.get('salary')} ${accepted}`).sort()).toEqual(
      offers.map(({ salary, end }) => `${salary} ${end === 'hired'}`).sort(),
    );
    expect(company.offers.filter(({ score }) => score === null)).toEqual([]);
    const jobs = [...company.bands, ...company.benchmarks].map(({ job }) => job);
    for (const { job } of jobs.length > 0 ? company.requisitions : []) expect(jobs).toContainEqual(job);
  });
});

test('validate points at each line that is left to fill in', async () => {
  const { workspace } = await sorted({
    'offers.csv': 'Role,Salary,Status\nCook,€40000,Accepted\nCook,£41000,Declined\nCook,€42000,Parked\n',
  });
  const lines = readFileSync(join(workspace, 'inputs/settings.yaml'), 'utf8').split('\n');
  const { problems } = await validate(workspace);
  expect(problems.map(({ line }) => lines[line - 1].trim())).toEqual([
    expect.stringMatching(/^GBP: FILL_IN/),
    expect.stringMatching(/^FILL_IN:|Parked/),
  ]);
});

test('files that cannot be sorted leave no workspace behind', () => {
  const folder = folderWith({ 'lunch.csv': 'Dish,Price\nSoup,4\nPie,6\n' });
  for (const [name, message] of [
    ['lunch.csv', /lunch.csv.*not those of applications/],
    ['absent.csv', /absent.csv.*does not exist/],
  ]) {
    const { status, stderr } = qoffer('init', join(folder, 'hiring'), '--from', join(folder, name));
    expect([status, existsSync(join(folder, 'hiring'))]).toEqual([2, false]);
    expect(stderr).toMatch(message);
  }
});

test("the company case's six exports need no editing, and are copied as they are", async () => {
  const workspace = join(folderWith(), 'hiring');
  const { files, settings } = qoffer('init', workspace, '--json', '--from', ...globSync(`${COMPANY}/*.csv*`)).json;
  for (const { file, copy } of files) expect(readFileSync(join(workspace, copy)).equals(readFileSync(file))).toBe(true);
  expect(settings.filter(({ basis }) => basis === 'unknown')).toEqual([]);
  const read = await readCompany(new FolderStore(workspace));
  expect(read.rejected).toEqual([]);
  expect(read.settings).toMatchObject({
    finalist_stages: ['Onsite', 'Offer'],
    acceptance: { covariates: ['competing_offer'] },
  });
  expect([...read.settings.pay.keys()]).toEqual(['salary', 'bonus', 'equity', 'sign_on', 'remote']);
  expect([read.company.offers.length, read.company.requisitions.length]).toEqual([755, 12]);
});

describe('the example', () => {
  test('states chances of acceptance that are near its truth', async () => {
    const { workspace } = await init(join(folderWith(), 'demo'));
    const { recommendations } = qoffer('run', workspace, '--json').json;
    const roles = recommendations.filter(({ market }) => market.startsWith('REQ'));
    expect(recommendations.map(({ market }) => market).sort()).toEqual([
      'REQ-1',
      'REQ-2',
      'REQ-3',
      'REQ-4',
      'case-study',
    ]);
    for (const role of roles) {
      const truth = trueAcceptance((1 + BONUS_SHARE) * role.package.salary, role.reference_pay, role.job_family);
      // A job family has about 190 offers, whose acceptance rate has a standard error of 3 points.
      expect(Math.abs(role.accept_probability - truth)).toBeLessThan(0.08);
    }
  });

  test("takes a team's own log, settings and market in place of its own", async () => {
    const { workspace } = await init(join(folderWith(), 'demo'));
    const market = readFileSync(join(workspace, 'extra/markets/data-engineer.yaml'), 'utf8');
    for (const file of globSync(`${workspace}/inputs/{logs,markets}/*`)) rmSync(file);
    put(join(workspace, 'inputs'), {
      'settings.yaml': 'columns: { decision_id: Opening }\n',
      'logs/ours.csv': `Opening,candidate_id,job_level,utility,chosen\n${Array.from({ length: 80 }, (_, k) => `${k >> 1},${k},senior,${((7 * k) % 10) / 10},${k % 2}\n`).join('')}`,
      'markets/ours.yaml': market,
    });
    expect((await validate(workspace)).problems).toEqual([]);
  });
});
