import { expect, test } from 'vitest';
import { bytesSource } from '../../../shared/formats/source.ts';
import { readOfferRows } from '../../../shared/inputs/company/offers.ts';
import { nearestLabel } from '../../../shared/inputs/company/spelling.ts';
import { lines, readExports } from '../../support/exports.ts';
import { valuesOf } from '../../support/warning-values.ts';

const PAY = { salary: {}, bonus: { percent_of: 'salary' }, remote: { type: 'binary' } };
const ANY_SHARE = { max_rejected_share: 1 };
const salaries = ({ company }) => company.offers.map(({ pay }) => pay.get('salary'));

test('a bonus is an amount however it is written, and an empty item is none', async () => {
  const offers = lines(
    'salary,bonus,remote,chosen',
    '100000,10%,Yes,Accepted',
    '100000,"$5,000",,Declined',
    '100000,,No,Accepted',
    '100000,15,No,Accepted',
  );
  const { company, warnings } = await readExports({ offers }, { pay: PAY });
  expect(company.offers.map(({ pay, accepted }) => [pay.get('bonus'), pay.get('remote'), accepted])).toEqual([
    [10000, 1, true],
    [5000, 0, false],
    [0, 0, true],
    [15000, 0, true],
  ]);
  expect(valuesOf(warnings, 'amounts_read_as_shares')).toMatchObject([{ header: 'bonus', example: undefined }]);
});

test.for([
  ['cells', { offers: lines('salary,chosen', '$100,1', '€100,1') }],
  ['a column', { offers: lines('salary,chosen,currency', '100,1,usd', '100,1,EUR') }],
  ['two files', { offers: lines('salary,chosen', '$100,1'), bands: lines('min,max', '€90,€120') }],
  ['a header', { offers: lines('salary,chosen', '$100,1'), benchmarks: lines('Median (EUR)', '100') }],
])('currencies that %s mix are refused without rates', async ([, files]) => {
  const benchmarks = { columns: { p50: 'Median (EUR)' } };
  await expect(readExports(files, { benchmarks })).rejects.toThrow(/exchange_rates/);
  await expect(readExports(files, { benchmarks, currency: 'USD' })).rejects.toThrow(/exchange_rates.EUR/);
  const { company } = await readExports(files, { benchmarks, currency: 'USD', exchange_rates: { EUR: 1.25 } });
  const [first, ...others] = salaries({ company });
  expect([first, others[0] ?? company.benchmarks[0]?.p50 ?? company.bands[0].max / 1.2]).toEqual([100, 125]);
});

test('pay in another unit is set aside, and a table of it fails the run', async () => {
  const benchmarks = lines('job_level,p50', 'L1,96000');
  const offers = lines('job_level,salary,chosen', 'L1,100000,1', 'L1,8000,1', 'L1,90000,0');
  const read = await readExports({ benchmarks, offers }, ANY_SHARE);
  expect(salaries(read)).toEqual([100000, 90000]);
  expect(read.rejected).toMatchObject([{ line: 3, column: 'salary' }]);
  expect(salaries(await readExports({ offers }, ANY_SHARE))).toEqual([100000, 90000]);
  await expect(readExports({ benchmarks, bands: lines('job_level,min,max', 'L1,80,120') })).rejects.toThrow(
    /line 2.*line 2 of/,
  );
});

test.for(['gender', 'Candidate Age', 'dateOfBirth', 'ethnicgroup', 'national_origin', 'Género'])(
  'the covariate %s is refused, under any name of ours',
  async (name) => {
    await expect(readExports({}, { acceptance: { covariates: [name] } })).rejects.toThrow(/protected attribute/);
    const renamed = { acceptance: { covariates: ['x'] }, offers: { columns: { x: name } } };
    await expect(readExports({}, renamed)).rejects.toThrow(/protected attribute/);
  },
);

test('covariates are numbers, flags or labels, and no column that is not named is kept', async () => {
  const offers = lines(
    'salary,chosen,wage_stage,source,competing_offer,decline_reason,gender',
    '100,1,2,Referral,,,Secret',
    '100,0,,Agency,"$95,000",Pay,Secret',
  );
  const read = await readExports(
    { offers },
    { acceptance: { covariates: ['wage_stage', 'source', 'competing_offer'] } },
  );
  expect(read.company.offers.map(({ covariates, declineReason }) => [...covariates.values(), declineReason])).toEqual([
    [2, 'Referral', 0, null],
    [null, 'Agency', 1, 'Pay'],
  ]);
  expect(JSON.stringify(read, (_, part) => (part instanceof Map ? [...part] : part))).not.toContain('Secret');
  const asked = await readOfferRows(
    bytesSource('new.csv', Buffer.from('salary,source\n120,Agency\n')),
    read.settings,
    'predict',
  );
  expect(asked.records[0].offer).toMatchObject({
    id: '1',
    accepted: null,
    covariates: new Map([['source', 'Agency']]),
  });
});

test("an offer takes its finalist's score and job, and shows that they were chosen", async () => {
  const { company, pools, warnings } = await readExports({
    logs: lines(
      'decision_id,candidate_id,job_level,utility,chosen',
      'R1,ann,L1,0.9,rejected',
      'R1,bo,L1,0.7,hired',
      'R1,cy,L1,0.5,rejected',
      'R2,bo,L1,0.2,rejected',
      'R2,di,L1,0.6,hired',
    ),
    offers: lines(
      'candidate_id,requisition_id,salary,chosen',
      'ann,R1,100,0',
      'bo,R1,100,1',
      'cy,R0,100,0',
      'zed,R1,100,1',
    ),
  });
  expect(company.offers.map(({ score, job }) => [score, job.level])).toEqual([
    [0.9, 'L1'],
    [0.7, 'L1'],
    [0.5, null],
    [null, null],
  ]);
  // Cy's offer was for another requisition, so it says nothing of this one.
  expect(pools.sort()).toEqual([
    [[0.6], [0.2]],
    [[0.9, 0.7], [0.5]],
  ]);
  expect(valuesOf(warnings, 'offers_without_finalist')).toMatchObject([{ count: 1, all: 4, first: { line: 5 } }]);
});

test('a survey may withhold figures, and its latest row for a job wins', async () => {
  const { company, account, warnings } = await readExports({
    benchmarks: lines(
      'job_level,location,p50,p90,as_of',
      'L1,NA,100,#,2025-01-01',
      'l1,NA,90,95,2024-01-01',
      'L2,All,*,*,2025-01-01',
      'L3,All,200,>208,2025-01-01',
    ),
  });
  expect(company.benchmarks.map(({ job, p50, p90 }) => [job.location, p50, p90])).toEqual([
    ['NA', 100, null],
    [null, 200, null],
  ]);
  expect(account.rows_unused).toEqual({ no_median: 1, repeated: 1 });
  expect(valuesOf(warnings, 'benchmarks_without_median')).toMatchObject([{ rows: 1, line: 4 }]);
  await expect(readExports({ bands: lines('job_level,min,max', 'L1,1,2', 'L1,1,3') })).rejects.toThrow(
    /Line 3 gives other figures/,
  );
});

test('a requisition has its open finalists, and a bad or closed one drops out alone', async () => {
  const header = 'requisition_id,job_level,openings,status';
  const { company, account, warnings } = await readExports({
    logs: lines(
      'decision_id,candidate_id,utility,chosen,decision_status',
      'R1,cy,0.5,active,open',
      'R1,ann,,active,open',
      'R1,bo,0.9,rejected,open',
      'R9,di,0.1,active,open',
      'R0,ed,0.4,hired,closed',
      'R0,flo,0.6,withdrawn,closed',
    ),
    'requisitions/1.csv': lines(header, 'R3,L1,1,open'),
    'requisitions/2.csv': lines(header, 'R1,L1,2,open', 'R2,L1,two,open', 'R3,L1,0,filled'),
  });
  expect(company).toMatchObject({
    requisitions: [
      {
        id: 'R1',
        openings: 2,
        finalists: [
          { candidateId: 'ann', utility: null },
          { candidateId: 'cy', utility: 0.5 },
        ],
      },
    ],
    badRequisitions: [{ id: 'R2', problems: [{ line: 3, column: 'openings' }] }],
    withdrawals: { finalists: 2, withdrew: 1 },
    pastPools: [{ utilities: [0.6, 0.4] }],
  });
  expect(account.rows_unused).toMatchObject({ rejected: 1, closed: 1, repeated: 1 });
  expect(valuesOf(warnings, 'finalists_without_requisition')).toMatchObject([{ decisions: { shown: [['R9', 1]] } }]);
});

test('a job that a table lacks is told of, with the nearest spelling', async () => {
  const { company, warnings } = await readExports({
    requisitions: lines('requisition_id,job_family,job_level', 'R1,data analyst,Level 4', 'R2,data analyst,L3'),
    bands: lines('job_family,job_level,min,max', 'Data Analyst,L3,1,2', 'Data Analyst,L4,2,3'),
  });
  expect(company.bands[0].job).toEqual(company.requisitions[1].job);
  expect(valuesOf(warnings, 'roles_unmatched')).toMatchObject([
    { table: 'pay bands', count: 1, rows: [{ csv: 'bands,job_level,Level 4,L4,,guess' }] },
  ]);
});

test.for([
  ['Sr', ['Junior', 'Senior'], 'Senior'],
  ['Senoir', ['Junior', 'Senior'], 'Senior'],
  ['NYC', ['Austin', 'New York City'], 'New York City'],
  ['Engineer II', ['Engineer 1', 'Engineer 2'], 'Engineer 2'],
  ['junior', ['senior', 'staff'], undefined],
  ['Junior Engineer', ['Senior Engineer'], undefined],
  ['Senoir Engineer', ['Junior Engineer', 'Senior Engineer'], 'Senior Engineer'],
  ['L5', ['L3', 'L4'], undefined],
])('the nearest label to %s among %j is %s', ([label, known, near]) => {
  expect(nearestLabel(label, known)).toBe(near);
});

test('a table in the wrong folder is told where it belongs', async () => {
  await expect(readExports({ benchmarks: lines('job_level,min,max', 'L1,1,2') })).rejects.toThrow(
    /inputs\/bands\/ takes/,
  );
  await expect(readExports({ logs: lines('candidate_id,attribute,rating', 'a,SQL,1') })).rejects.toThrow(
    /inputs\/scorecards\/ takes/,
  );
  const { warnings } = await readExports({ requisitions: lines('requisition_id,salary,chosen', 'R1,100,1') });
  expect(warnings).toContainEqual(
    expect.objectContaining({ code: 'table_fits_other_folder', values: { folder: 'offers' } }),
  );
});

test('a setting that is still to be filled in is pointed at', async () => {
  await expect(readExports({}, { columns: { chosen: 'FILL_IN' } })).rejects.toThrow(
    /line 1.*columns.chosen is still FILL_IN/,
  );
});

test("offers serve a market's item weights and the acceptance model at once, and count once", async () => {
  const offers = lines(
    'decision_id,salary,chosen',
    Array.from({ length: 40 }, (_, k) => `O${k},${100 + k},${Number(k % 4 < k / 10)}`),
  );
  const files = { 'offers/past.csv': offers, bands: lines('min,max', '90,150') };
  const both = await readExports(files, { offers: { items: ['salary'] } });
  const alone = await readExports({ offers }, { offers: { items: ['salary'] } });
  expect(alone.learnt.tables.item_weights).toHaveLength(1);
  expect(both.learnt.tables.item_weights).toEqual(alone.learnt.tables.item_weights);
  expect([both.company.offers.length, both.account.rows_read, both.account.rows_used]).toEqual([40, 41, 41]);
  const survey = lines('decision_id,salary,chosen', 'T1,100,0', 'T1,120,1');
  const mixed = await readExports({ ...files, 'offers/survey.csv': survey }, { offers: { items: ['salary'] } });
  expect([mixed.company.offers.length, mixed.account.rows_used, mixed.learnt.tables.item_weights[0].decisions]).toEqual(
    [40, 43, 41],
  );
});

test('a role whose status is neither open nor closed is told of', async () => {
  const statuses = ['Open', 'On hold', 'Position Filled', 'Partially filled', 'CLOSED_FILLED'];
  const requisitions = lines('requisition_id,status', ...statuses.map((status, k) => `R${k},${status}`));
  const { company, warnings } = await readExports({ requisitions });
  expect(company.requisitions.map(({ id }) => id)).toEqual(['R0', 'R1', 'R3']);
  expect(valuesOf(warnings, 'statuses_taken_as_open')).toMatchObject([{ statuses: ['On hold'] }]);
});

test('a column of pay that no setting counts is told of', async () => {
  const offers = lines('salary,bonus,chosen', '100000,10%,1');
  expect(valuesOf((await readExports({ offers })).warnings, 'pay_column_not_counted')).toMatchObject([
    { item: 'bonus' },
  ]);
  expect(valuesOf((await readExports({ offers }, { pay: PAY })).warnings, 'pay_column_not_counted')).toMatchObject([]);
});
