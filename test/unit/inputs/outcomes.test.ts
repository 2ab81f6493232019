import { expect, test } from 'vitest';
import { readAttributeTable } from '../../../shared/inputs/logs/attribute-table.ts';
import { readHiringLog } from '../../../shared/inputs/logs/hiring-log.ts';
import { readSettings } from '../../../shared/inputs/settings.ts';
import { lines } from '../../support/exports.ts';
import { readLogs, textSource } from '../../support/reading.ts';

const HEADER = 'decision_id,candidate_id,utility,chosen,rejection_reason,stage';
const withReason = (reason, stage = 'Onsite') =>
  lines(HEADER, `1,a,0.9,rejected,${reason},${stage}`, '1,b,0.7,hired,,Offer', '1,c,0.5,rejected,Not qualified,Onsite');
const [LEFT, PASSED, CHOSEN] = [
  [[0.7], [0.5]],
  [[0.7], [0.9, 0.5]],
  [[0.9, 0.7], [0.5]],
];

test.for([
  ['Accepted another offer', LEFT],
  ['ACCEPTED_OTHER_OFFER', LEFT],
  ['Took a different job', LEFT],
  ['Withdrew - compensation', LEFT],
  ['No longer interested', LEFT],
  ['Unresponsive', LEFT],
  ['Declined our offer', CHOSEN],
  ['Offer rescinded', CHOSEN],
  ['Accepted another candidate', PASSED],
  ['Pursuing other candidates', PASSED],
  ['Better fit for another role', PASSED],
  ['Hiring manager not interested', PASSED],
  ['Rejected - offer not extended', PASSED],
  ['Position withdrawn', PASSED],
])('the reason "%s" is told apart from the others', async ([reason, pool]) => {
  expect((await readLogs(withReason(reason))).pools).toEqual([pool]);
});

test('the reasons are listed with their counts, and the settings can move one', async () => {
  const text = withReason('Accepted another offer');
  expect((await readLogs(text)).warnings[0]).toMatchObject({
    code: 'rejection_reasons_sorted',
    values: {
      passed: { shown: [['Not qualified', 1]] },
      withdrew: { shown: [['Accepted another offer', 1]] },
      offered: { shown: [] },
    },
  });
  expect((await readLogs(text, { statuses: { rejected: 'Accepted another offer' } })).pools).toEqual([PASSED]);
  expect((await readLogs(withReason('Accepted another offer', 'Offer'))).pools).toEqual([CHOSEN]);
  expect((await readLogs(withReason('', 'Offer'))).warnings).toContainEqual(
    expect.objectContaining({ code: 'rejected_at_offer_stage', values: { count: 1 } }),
  );
});

test('weights are learnt from the choices that are calibrated', async () => {
  const text = `${withReason('Accepted another offer')}1,d,0.8,rejected,Offer declined,Offer\n1,e,,rejected,,Phone\n1,f,,rejected,,Onsite\n`;
  const given = { finalist_stages: ['Onsite', 'Offer'], unscored: 'leave_out' };
  const settings = await readSettings(textSource('settings.json', JSON.stringify(given)));
  const source = textSource('log.csv', text);
  for (const log of [
    await readAttributeTable(source, ['utility'], settings),
    await readHiringLog(source, settings, true),
  ])
    expect([log.hires[0], [...log.values.slice(0, log.start[1])].sort(), log.leftOut]).toEqual([
      2,
      [0.5, 0.7, 0.8],
      { screened_out: 1, unscored: 1 },
    ]);
});

const GREENHOUSE = { preset: 'greenhouse', weights: { overall: 1 } };

test("a log with a row for each scorecard gives each finalist their mean, and an empty scorecard doesn't count", async () => {
  const rows = [
    '1,a,hired,yes',
    '1,b,rejected,no',
    '1,a,hired,strong_yes',
    '1,b,rejected,no_decision',
    '1,b,rejected,yes',
  ];
  for (const unscored of ['reject', 'leave_out']) {
    const { pools, account } = await readLogs(lines('job_id,candidate_id,status,overall', rows), {
      ...GREENHOUSE,
      unscored,
    });
    expect([pools, account.rows_unused]).toEqual([[[[0.875], [0.5]]], { repeated: 3 }]);
  }
  const unnamed = [1, 2, 3].flatMap((d) => [`${d},a,1,0.5`, `${d},a,1,0.7`, `${d},b,0,0.2`]);
  expect((await readLogs(lines('decision_id,candidate_id,chosen,utility', unnamed))).pools).toEqual(
    Array(3).fill([[0.6], [0.2]]),
  );
});

test('applicants with no rating are bad rows, with advice, unless the settings leave them out', async () => {
  const text = lines('job_id,candidate_id,status,overall', '1,a,hired,yes', '1,b,rejected,no', '1,c,rejected,');
  expect((await readLogs(text, GREENHOUSE)).rejected[2].reason).toMatch(/finalist_stages.*unscored: leave_out/);
  const { pools, account } = await readLogs(text, { ...GREENHOUSE, unscored: 'leave_out' });
  expect([pools, account.rows_unused]).toEqual([[[[0.75], [0.25]]], { unscored: 1 }]);
});

test.for([
  ['opportunity_id', { preset: 'lever' }],
  ['application_id', {}],
])('%s stands in for a candidate_id that is empty throughout', async ([id, settings]) => {
  const { pools, warnings } = await readLogs(
    lines(`decision_id,candidate_id,${id},chosen,utility`, '1,,a,1,0.6', '1,,b,0,0.4'),
    settings,
  );
  expect(pools).toEqual([[[0.6], [0.4]]]);
  expect(warnings[0]).toMatchObject({ code: 'empty_id_column_replaced', values: { read: id } });
});
