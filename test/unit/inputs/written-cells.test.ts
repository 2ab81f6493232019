import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { init } from '../../../cli/api/init.ts';
import { run } from '../../../cli/api/run.ts';
import { bytesSource } from '../../../shared/formats/source.ts';
import { readOfferRows } from '../../../shared/inputs/company/offers.ts';
import { readScorecards } from '../../../shared/inputs/company/scorecards.ts';
import { readApplications } from '../../../shared/inputs/logs/hiring-log.ts';
import { readSettings } from '../../../shared/inputs/settings.ts';
import { WarehouseTables } from '../../../shared/inputs/warehouse/tables.ts';
import { lines } from '../../support/exports.ts';
import { folderWith } from '../../support/files.ts';
import { valuesOf } from '../../support/warning-values.ts';

const source = (...rows) => bytesSource('table.csv', Buffer.from(lines(...rows)));
const settingsOf = (given = {}) => readSettings(bytesSource('settings.json', Buffer.from(JSON.stringify(given))));
const offers = async (rows, given = {}) => readOfferRows(source(rows), await settingsOf(given), 'past');
const salaries = ({ records }) => records.map(({ offer }) => offer.pay.get('salary'));
const places = ({ rejected }) => rejected.map(({ line, column }) => [line, column]);

/** Sorts and runs some cases, of which a later one's files replace an earlier one's. */
async function runCases(cases, files = {}) {
  const folder = folderWith(files);
  for (const name of cases) cpSync(join('test/fixtures/cases', name), folder, { recursive: true });
  const workspace = join(folderWith(), 'workspace');
  const sorted = await init(workspace, { from: [folder] });
  return { sorted, ...(await run(workspace, { workers: 1 })) };
}

const packages = ({ recommendations }) => recommendations.map((one) => one.package);

describe('from exports to a run', () => {
  test('a prefix and a word give the same salary', async () => {
    const [prefixed, worded] = [await runCases(['misreads/rupee-prefix']), await runCases(['misreads/lakh-words'])];
    expect(Math.abs(packages(prefixed)[0].salary / 990_000 - 1)).toBeLessThan(0.03);
    expect(packages(worded)).toEqual(packages(prefixed));
  });

  test('an accounting dash is zero, and a marker is no export', async () => {
    const clean = await runCases(['one-wrong-cell/clean']);
    const dashed = await runCases(['one-wrong-cell/clean', 'one-wrong-cell/accounting-dash'], { _SUCCESS: '' });
    expect(packages(clean)[0]).toHaveProperty('sign_on');
    expect(packages(dashed)).toEqual(packages(clean));
    expect(dashed.sorted.files).toHaveLength(clean.sorted.files.length);
  });

  test('rounded ids stop the run', async () => {
    await expect(runCases(['misreads/ids-rounded-by-excel'])).rejects.toThrow(/Application ID.*lost digits/s);
  });

  test('placeholder dates are warned of', async () => {
    expect(JSON.stringify(await runCases(['misreads/epoch-zero-dates']))).toContain('"placeholder_dates"');
  });
});

test('an offer with a placeholder date is undated', async () => {
  const read = await offers(['salary,chosen,decided_at', '9,1,1970-01-01', '9,1,2024-03-01', '9,0,9999-12-31']);
  expect(read.records.map(({ offer }) => offer.time)).toEqual([null, Date.UTC(2024, 2, 1), null]);
  expect(valuesOf(read.warnings, 'placeholder_dates')).toEqual([{ count: 2, first: [2, 4] }]);
});

test('a period in a cell must be the one by which its row is read', async () => {
  const rows = ['salary,chosen', '85k p.a.,1', '22/hr,1'];
  const yearly = await offers(rows);
  expect([salaries(yearly), places(yearly)]).toEqual([[85_000], [[3, 'salary']]]);
  const hourly = await offers(rows, { offers: { factors: { salary: 2080 } } });
  expect([salaries(hourly), places(hourly)]).toEqual([[45_760], [[2, 'salary']]]);
  const each = await offers(['salary,chosen,paid_per', '85k p.a.,1,year', '22/hr,1,hour', '4000/month,1,week']);
  expect([salaries(each), places(each)]).toEqual([[85_000, 45_760], [[4, 'salary']]]);
});

test('a currency cell with an amount in it is a fault', async () => {
  expect(places(await offers(['salary,chosen,currency', '9,1,EUR', '9,1,EUR87654x']))).toEqual([[3, 'currency']]);
});

describe('an id that a spreadsheet rounded', () => {
  const withRounded = (header, row, column) => {
    const at = header.split(',').indexOf(column);
    return [header, row.split(',').with(at, '"4,0123E+11"').join()];
  };

  test.each(['decision_id', 'candidate_id', 'application_id', 'requisition_id'])('in %s of offers', async (column) => {
    const header = 'decision_id,candidate_id,application_id,requisition_id,salary,chosen';
    expect(places(await offers(withRounded(header, 'a,b,c,d,9,1', column)))).toEqual([[2, column]]);
  });

  test.each(['decision_id', 'candidate_id', 'application_id', 'interviewer'])('in %s of scorecards', async (column) => {
    const rows = withRounded('decision_id,candidate_id,application_id,interviewer,rating', 'a,b,c,d,1', column);
    expect(places(await readScorecards(source(rows), await settingsOf()))).toEqual([[2, column]]);
  });

  test.each(['decision_id', 'candidate_id', 'application_id', 'manager'])('in %s of a log', async (column) => {
    const rows = withRounded('decision_id,candidate_id,application_id,manager,utility,chosen', 'a,b,c,d,1,1', column);
    const { log } = await readApplications(source(rows), await settingsOf(), true, { scorecards: true });
    expect([...log.rejected.values()].flat()).toMatchObject([
      { column, reason: expect.stringContaining('lost digits') },
    ]);
  });

  test('is not one that R shortened', async () => {
    expect(places(await offers(['application_id,salary,chosen', '1e+05,9,1']))).toEqual([]);
  });
});

test('any one flag deletes a row of a warehouse', async () => {
  const rows = ['1,false,true,', '2,true,false,', '3,false,false,2024-01-01', '4,false,false,0001-01-01', '5,false,,'];
  const tables = new WarehouseTables([source('id,_fivetran_deleted,is_deleted,deleted_at', rows)]);
  const { all } = await tables.read({ names: ['table'], columns: { id: ['id'] }, needs: ['id'] });
  expect(all.map(({ fate }) => fate)).toEqual(['deleted', 'deleted', 'deleted', 'used', 'used']);
});
