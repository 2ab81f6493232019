import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../shared/errors.ts';
import { accounted, lines, readExports } from '../../support/exports.ts';
import { valuesOf } from '../../support/warning-values.ts';

const FIVE = { scorecards: { scale: { min: 1, max: 5 } } };
const LOG = 'decision_id,candidate_id,chosen';
const LONG = 'candidate_id,attribute,rating';
const logs = lines(LOG, 'R1,ann,hired', 'R1,bo,rejected');

test('a rating is the mean of its scorecards, and each attribute counts equally, long or wide', async () => {
  const long = lines(LONG, 'ann,SQL,5', 'ann,SQL,4', 'ann,sql,3', 'ann,Values,1', 'bo,SQL,2', 'bo,Values,3');
  const wide = lines('candidate_id,SQL,Values', 'ann,5,1', 'ann,4,', 'ann,3,N/A', 'bo,2,3');
  const attributes = { scorecards: { ...FIVE.scorecards, attributes: ['SQL', 'Values'] } };
  // Ann has 0.75 and 0, and Bo 0.25 and 0.5. Her four ratings alike would give 0.5625.
  expect((await readExports({ logs, scorecards: long }, FIVE)).pools).toEqual([[[0.375], [0.375]]]);
  expect((await readExports({ logs, scorecards: wide }, attributes)).pools).toEqual([[[0.375], [0.375]]]);
  const weighted = await readExports({ logs, scorecards: long }, { ...FIVE, weights: { SQL: 3, Values: 1 } });
  expect(weighted.pools).toEqual([[[0.5625], [0.3125]]]);
});

test('jobs rated on different attributes are each weighted over their own', async () => {
  const files = {
    logs: lines(LOG, 'R1,ann,1', 'R1,bo,0', 'R2,cy,1', 'R2,di,0'),
    scorecards: lines(
      LONG,
      'ann,SQL,5',
      'ann,Values,1',
      'bo,SQL,1',
      'bo,Values,5',
      'cy,Sales,5',
      'cy,Values,1',
      'di,Sales,3',
      'di,Values,3',
      'di,Golf,5',
    ),
  };
  const { pools, account, warnings } = await readExports(files, { ...FIVE, weights: { SQL: 3, Sales: 4, Values: 1 } });
  expect(pools.sort()).toEqual([
    [[0.75], [0.25]],
    [[0.8], [0.5]],
  ]);
  expect(account.rows_unused).toEqual({ unweighted: 1 });
  expect(valuesOf(warnings, 'attributes_not_weighted')).toMatchObject([{ attributes: { shown: [['Golf', 1]] } }]);
});

test('only finalists and their final scorecards count, and every other row is accounted for', async () => {
  const { pools, account, warnings } = await readExports(
    {
      logs: lines(
        `${LOG},stage`,
        'R1,ann,hired,Hired',
        'R1,bo,rejected,on-site',
        'R1,cy,rejected,Phone',
        'R1,di,active,Review',
        'R1,ed,rejected,Onsite',
      ),
      scorecards: lines(
        `${LONG},stage`,
        'ann,SQL,5,Onsite',
        'ann,SQL,1,Phone',
        'bo,SQL,3,Onsite',
        'bo,SQL,,Onsite',
        'cy,SQL,5,Onsite',
        'zed,SQL,5,Onsite',
      ),
    },
    { ...FIVE, finalist_stages: 'Onsite' },
  );
  expect(pools).toEqual([[[1], [0.5]]]);
  expect(account).toEqual({
    rows_read: 11,
    rows_used: 4,
    rows_unused: { screened_out: 3, unscored: 1, other_stage: 1, no_rating: 1, no_application: 1 },
  });
  expect(valuesOf(warnings, 'scorecards_without_application')).toMatchObject([{ rows: 1, line: 7 }]);
});

test('finalist stages that the log never has are refused, with those that it has', async () => {
  const files = { logs: lines(`${LOG},stage,utility`, 'R1,ann,1,Final,0.5', 'R1,bo,0,Final,0.4') };
  await expect(readExports(files, { finalist_stages: 'Onsite' })).rejects.toThrow(
    /none of the finalist_stages.*"Final" \(2\)/,
  );
});

test("a person's two applications are kept apart by either id, and left out where nothing tells them apart", async () => {
  const twice = lines(`${LOG},application_id`, 'R1,ann,1,1', 'R1,bo,0,2', 'R2,ann,0,3', 'R2,cy,1,4');
  const cards = ['ann,R1,1,5', 'bo,R1,2,3', 'ann,R2,3,1', 'cy,R2,4,4'];
  const read = (header) => readExports({ logs: twice, scorecards: lines(`${header},rating`, cards) }, FIVE);
  for (const header of ['candidate_id,decision_id,x', 'x,y,application_id'])
    expect((await read(header)).pools.sort()).toEqual([
      [[0.75], [0]],
      [[1], [0.5]],
    ]);
  const vague = await read('candidate_id,x,y');
  expect(vague.pools).toEqual([]);
  expect(vague.account.rows_unused.several_applications).toBe(2);
  expect(valuesOf(vague.warnings, 'scorecards_ambiguous')).toMatchObject([{ line: 2 }]);
});

test("an application's id is never matched with a person's", async () => {
  const files = { logs: lines(LOG, 'R1,1,1', 'R1,2,0'), scorecards: lines('application_id,rating', '1,5', '2,3') };
  await expect(readExports(files, FIVE)).rejects.toThrow(/cannot be joined.*columns.application_id/);
});

test('cumulative exports count each rating once, and the later one wins', async () => {
  const header = `${LONG},interviewer`;
  const { pools, account } = await readExports(
    {
      'logs/9.csv': lines(LOG, 'R1,ann,active', 'R1,bo,active'),
      'logs/10.csv': logs,
      'scorecards/9.csv': lines(header, 'ann,SQL,1,I1', 'bo,SQL,1,I2'),
      'scorecards/10.csv': lines(header, 'ann,SQL,5,I1', 'bo,SQL,3,I1'),
    },
    FIVE,
  );
  expect(pools).toEqual([[[1], [0.25]]]);
  expect(account.rows_unused).toEqual({ repeated: 3 });
});

test('a bad rating is named, and with unscored: reject so is a finalist without one', async () => {
  const scorecards = lines(LONG, 'ann,SQL,5', 'bo,SQL,7');
  await expect(readExports({ logs, scorecards }, FIVE)).rejects.toThrow(/line 3, column rating: 7 is outside 1 to 5/);
  await expect(readExports({ logs, scorecards })).rejects.toThrow(/scorecards.scale/);
  const { rejected, account } = await readExports(
    { logs, scorecards },
    { ...FIVE, unscored: 'reject', max_rejected_share: 1 },
  );
  expect(rejected.map(({ file, line, at_fault }) => [file.split('/')[1], line, at_fault])).toEqual([
    ['logs', 2, false],
    ['logs', 3, true],
    ['scorecards', 3, true],
  ]);
  expect(accounted(account)).toBe(4);
});

test("a log's own ratings stand, and the scorecards that they overrule are told of", async () => {
  const files = { logs: lines(`${LOG},utility`, 'R1,ann,1,0.2', 'R1,bo,0,0.1'), scorecards: lines(LONG, 'ann,SQL,5') };
  const { pools, account, warnings } = await readExports(files, FIVE);
  expect([pools, account.rows_unused]).toEqual([[[[0.2], [0.1]]], { rated_in_log: 1 }]);
  expect(valuesOf(warnings, 'scorecards_overruled_by_log')).toMatchObject([{ rows: 1 }]);
});

const STATUSES = ['hired', 'rejected', 'rejected', 'rejected', 'withdrawn', 'offer declined'];
const application = fc.record({
  decision: fc.nat(3),
  status: fc.constantFrom(...STATUSES),
  stage: fc.constantFrom('Onsite', 'Onsite', 'Phone'),
  cards: fc.array(fc.tuple(fc.constantFrom('A', 'B', 'C'), fc.integer({ min: 1, max: 5 })), { maxLength: 5 }),
});
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const tablesOf = (people) => ({
  logs: [`${LOG},stage`, ...people.map(({ decision, status, stage }, k) => `R${decision},C${k},${status},${stage}`)],
  scorecards: [LONG, ...people.flatMap(({ cards }, k) => cards.map((card) => `C${k},${card}`))],
});

test('the join agrees with a plain one, in any order of rows', async () => {
  const property = fc.asyncProperty(fc.array(application, { minLength: 8, maxLength: 16 }), async (people) => {
    fc.pre(people.some(({ stage }) => stage === 'Onsite'));
    const isChosen = ({ status }) => status === 'hired' || status === 'offer declined';
    const utility = ({ cards }) =>
      Number(
        mean(
          Object.values(Object.groupBy(cards, ([name]) => name)).map((own) => mean(own.map(([, r]) => (r - 1) / 4))),
        ).toFixed(9),
      );
    const finalists = people.filter(
      (one) => (isChosen(one) || (one.stage === 'Onsite' && one.status === 'rejected')) && one.cards.length > 0,
    );
    const expected = Object.values(Object.groupBy(finalists, ({ decision }) => decision))
      .map((pool) =>
        [true, false].map((chosen) =>
          pool
            .filter((one) => isChosen(one) === chosen)
            .map(utility)
            .sort((a, b) => b - a),
        ),
      )
      .filter((sides) => sides.every((side) => side.length > 0));
    const tables = Object.entries(tablesOf(people));
    const [forward, backward] = await Promise.all(
      [(rows) => rows, (rows) => rows.toReversed()].map((order) =>
        readExports(Object.fromEntries(tables.map(([name, [header, ...rows]]) => [name, lines(header, order(rows))])), {
          ...FIVE,
          finalist_stages: 'Onsite',
        }),
      ),
    );
    expect(forward.pools.map(String).sort()).toEqual(expected.map(String).sort());
    expect([backward.company, backward.account]).toEqual([forward.company, forward.account]);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('whatever is done to the cells of any table, it is refused by name or every row is accounted for', async () => {
  const job = 'job_family,job_level';
  const sound = {
    logs: [
      `${LOG},stage`,
      'R1,a,hired,Onsite',
      'R1,b,rejected,Onsite',
      'R1,c,rejected,Phone',
      'R2,d,active,Onsite',
      'R3,e,rejected,Phone',
    ],
    scorecards: [LONG, 'a,SQL,5', 'b,SQL,2', 'b,Values,3', 'd,SQL,4'],
    offers: [
      `decision_id,candidate_id,${job},salary,chosen`,
      'O1,a,Eng,L1,100,accepted',
      'O2,b,Eng,L1,90,declined',
      'O2,b,Eng,L1,90,sent',
    ],
    benchmarks: [`${job},p25,p50`, 'Eng,L1,80,100', 'Eng,L2,90,120'],
    bands: [`${job},min,max`, 'Eng,L1,80,120', 'Eng,L2,90,140'],
    requisitions: [`requisition_id,${job},openings,status`, 'R2,Eng,L1,1,open', 'R4,Eng,L2,2,closed'],
  };
  const cell = fc.constantFrom(
    '',
    '*',
    '-1',
    '0',
    '1e9',
    'a',
    'R1',
    'R2',
    'L1',
    'Phone',
    'hired',
    'withdrawn',
    '€5',
    '$5',
    'x,y',
    '1.2E+15',
  );
  const edit = fc.tuple(fc.constantFrom(...Object.keys(sound)), fc.nat(9), fc.nat(9), cell);
  let read = 0;
  const property = fc.asyncProperty(
    fc.array(edit, { minLength: 1, maxLength: 6 }),
    fc.boolean(),
    fc.boolean(),
    async (edits, twice, strict) => {
      const tables = Object.fromEntries(
        Object.entries(sound).map(([name, rows]) => [name, rows.map((row) => row.split(','))]),
      );
      for (const [name, row, column, text] of edits) {
        const cells = tables[name][1 + (row % (tables[name].length - 1))];
        cells[column % cells.length] = text;
      }
      const files = Object.entries(tables).flatMap(([name, rows]) => [
        [`${name}/2.csv`, lines(rows.map(String))],
        ...(twice ? [[`${name}/1.csv`, lines(sound[name])]] : []),
      ]);
      const settings = {
        ...FIVE,
        finalist_stages: 'Onsite',
        max_rejected_share: 1,
        unscored: strict ? 'reject' : 'leave_out',
      };
      const result = await readExports(Object.fromEntries(files), settings).catch((error) => error);
      if (result instanceof Error)
        return (
          expect(result instanceof InputError && result.problems[0].file, result.stack).toMatch(/^inputs/) && undefined
        );
      const { account, rejected } = result;
      read++;
      expect([account.rows_read, accounted(account)]).toEqual(twice ? [36, 36] : [18, 18]);
      expect(Math.min(account.rows_used, ...Object.values(account.rows_unused))).toBeGreaterThanOrEqual(0);
      expect(rejected.length).toBe(account.rows_unused.rejected ?? 0);
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 80 });
  expect(read).toBeGreaterThan(60);
});

test('ids and levels that a data frame wrote with a point join to those without', async () => {
  const { pools, company } = await readExports(
    {
      logs: lines(LOG, '7,1,hired', '7,2,rejected', '8,3,active'),
      scorecards: lines('decision_id,candidate_id,rating', '7.0,1.0,5', '7.0,2.0,3'),
      requisitions: lines('requisition_id,job_level', '8.0,3'),
      bands: lines('job_level,min,max', '3.0,1,2'),
    },
    FIVE,
  );
  expect([pools, company.requisitions[0].finalists.length, company.bands[0].job.level]).toEqual([
    [[[1], [0.5]]],
    1,
    '3',
  ]);
});
