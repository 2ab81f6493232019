import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../shared/errors.ts';
import { checkSetAside } from '../../../shared/inputs/logs/merge.ts';
import { asCsv, simulateDecisions } from '../../support/logs.ts';
import { readLogs } from '../../support/reading.ts';
import { valuesOf } from '../../support/warning-values.ts';

const HEADER = 'decision_id,candidate_id,utility,chosen';
const log = (...rows) => `${HEADER}\n${rows.join('\n')}\n`;
const tidy = asCsv(
  simulateDecisions({ alpha: 0.3, beta: 0.1, delta: 0.1, epsilon: 0 }, { decisions: 12, managers: 2 }),
);
const accounted = ({ rows_used, rows_unused }) =>
  Object.values(rows_unused).reduce((sum, rows) => sum + rows, rows_used);

test.for([
  ['1', '0'],
  ['Yes', 'no'],
  ['TRUE', 'FALSE'],
  [' Hired ', 'REJECTED'],
  ['x', ''],
])('"%s" and "%s" say who was chosen', async ([yes, no]) => {
  expect((await readLogs(log(`1,a,0.4,${yes}`, `1,b,0.6,${no}`))).pools).toEqual([[[0.4], [0.6]]]);
});

test('a status is turned into the choice that the manager made', async () => {
  const { pools, account } = await readLogs(
    log(
      ...['1,a,0.9,Offer Declined', '1,b,0.8,hired', '1,c,0.7,rejected', '1,d,0.95,withdrawn'],
      ...['2,a,0.5,active', '2,b,0.4,rejected'],
      ...['3,a,0.5,rejected', '3,b,0.4,rejected', '3,c,0.3,rejected'],
      '4,a,0.5,hired',
    ),
  );
  expect(pools).toEqual([[[0.9, 0.8], [0.7]]]);
  expect(account).toEqual({
    rows_read: 10,
    rows_used: 3,
    rows_unused: { withdrawn: 1, open: 2, no_hire: 3, no_choice: 1 },
  });
});

test('the settings map columns and statuses', async () => {
  const settings = {
    columns: { decision_id: 'Req', candidate_id: 'Person', chosen: 'Ergebnis', utility: 'Score' },
    statuses: { hired: 'eingestellt', rejected: ['abgelehnt'] },
    utility_scale: 100,
  };
  expect((await readLogs('REQ,person,Score,Ergebnis\n1,a,80,Eingestellt\n1,b,90,abgelehnt\n', settings)).pools).toEqual(
    [[[0.8], [0.9]]],
  );
});

test('a Greenhouse export reads with its preset', async () => {
  const text = `Job ID,Candidate ID,Hiring Managers,Status,Rejection Type,Offer Status,Overall
7,1,"Ann, Bo",rejected,They rejected us,rejected,strong_yes
7,2,"Bo, Ann",hired,,accepted,yes
7,3,"Ann, Bo",rejected,We rejected them,,mixed
7,4,"Ann, Bo",rejected,They rejected us,,no_decision
7,5,"Ann, Bo",converted,,,no
`;
  const { pools, groups } = await readLogs(text, { preset: 'greenhouse', weights: { overall: 1 } });
  expect(pools).toEqual([[[1, 0.75], [0.5]]]);
  expect(groups[0].managers).toHaveLength(1);
});

test('a Lever export reads with its preset', async () => {
  const text = `posting_id,opportunity_id,archive_reason,archived_at,score
p,1,Offer Declined,1612880465255,4 - Strong Hire
p,2,Underqualified,1612880465255,1 - Strong No Hire
q,3,null,null,null
q,4,Underqualified,1612880465255,2 - No Hire
`;
  const { pools, account } = await readLogs(text, { preset: 'lever', weights: { score: 1 } });
  expect(pools).toEqual([[[1], [0]]]);
  expect(account.rows_unused).toEqual({ open: 2 });
});

test('shuffled rows give the same decisions', async () => {
  const [header, ...rows] = tidy.trim().split('\n');
  const { groups } = await readLogs(tidy);
  const shuffled = fc.shuffledSubarray(rows, { minLength: rows.length });
  await fc.assert(
    fc.asyncProperty(shuffled, async (other) => {
      expect((await readLogs([header, ...other].join('\n'))).groups).toEqual(groups);
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('ids and names stay text', async () => {
  const ids = ['7', '5000', '012', '12', '__proto__', '../x', "O'Brien", '=1+1'];
  const rows = ids.flatMap((id) => [`${id},${id},0.6,1,${id}x,${id}`, `${id},b,0.5,0,${id}x,${id}`]);
  expect((await readLogs(log(...rows.map((row) => row.split(',', 4).join())))).pools).toHaveLength(ids.length);
  const { groups } = await readLogs(`${HEADER},employer,manager\n${rows.join('\n')}`);
  expect(groups.map(({ managers }) => managers[0]).sort()).toEqual(ids.toSorted());
});

test("a round is the count of the manager's decisions by date", async () => {
  const rows = [
    ['1', 'ann', '15/03/2024'],
    ['2', 'bo', '01/02/2024'],
    ['3', 'Ann', '02/01/2024'],
  ].flatMap(([id, manager, date]) => [`${id},a,0.${id},1,${manager},${date}`, `${id},b,0,0,${manager},${date}`]);
  const { groups, pools } = await readLogs(`${HEADER},manager,decided_at\n${rows.join('\n')}`);
  expect(pools.map(([[hire]]) => hire)).toEqual([0.3, 0.2, 0.1]);
  expect([...groups[0].decisions.round]).toEqual([1, 1, 2]);
});

test('a decision seen twice counts once, and the later file wins a disagreement', async () => {
  const { pools, warnings, account } = await readLogs({
    'export-10.csv': log('1,b,0.2,0', '1,a,0.1,1', '2,a,0.3,0', '2,b,0.4,1'),
    'export-9.csv': log('1,a,0.1,1', '1,b,0.2,0', '2,a,0.3,1', '2,b,0.4,0'),
  });
  expect(pools).toEqual([
    [[0.1], [0.2]],
    [[0.4], [0.3]],
  ]);
  expect(account.rows_unused).toEqual({ repeated: 4 });
  expect(valuesOf(warnings, 'files_disagree')).toMatchObject([{ count: 1, line: 4 }]);
});

test.for([
  ['2,b,high,0', 'utility', /"high" is not a number/],
  ['2,b,,0', 'utility', /empty/],
  ['2,b,0.5,hird', 'chosen', /Did you mean "hired"/],
  ['2,,0.5,0', 'candidate_id', /empty/],
  ['2,b,0,5,0', null, /5 fields/],
])('the bad row %s sets its decision aside', async ([row, column, reason]) => {
  const read = await readLogs(log('1,a,0.1,1', '1,b,0.2,0', '2,a,0.3,1', row, '2,c,0.6,0'));
  expect(read.pools).toEqual([[[0.1], [0.2]]]);
  expect(read.rejected.map(({ line }) => line)).toEqual([4, 5, 6]);
  expect(read.rejected[1]).toMatchObject({ file: 'log.csv', column, reason: expect.stringMatching(reason) });
  expect(() => checkSetAside(read, 0.05)).toThrow(/60.*max_rejected_share/);
  expect(checkSetAside(read, 0.6)).toHaveLength(1);
});

test('whatever is done to a log, it is refused by name or every row is accounted for', async () => {
  const edit = fc.tuple(
    fc.nat(tidy.length),
    fc.nat(3),
    fc.constantFrom('', ',', '\n', '"', 'x', '-', '1', ';', '\0', 'é', '\r'),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { maxLength: 6 }), async (edits) => {
      const text = edits.reduce((all, [at, gone, put]) => all.slice(0, at) + put + all.slice(at + gone), tidy);
      const read = await readLogs({ 'a.csv': tidy, 'b.csv': text }).catch((error) => error);
      if (read instanceof Error) expect(read).toBeInstanceOf(InputError);
      else expect(accounted(read.account)).toBe(read.account.rows_read);
    }),
    { seed: 2, numRuns: 400 },
  );
});
