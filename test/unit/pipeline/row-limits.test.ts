import { expect, onTestFinished, test } from 'vitest';
import { LIMITS } from '../../../data-schemas/limits.ts';
import { settingsFile } from '../../../data-schemas/settings.ts';
import { bytesSource } from '../../../shared/formats/source.ts';
import { ANSWERS, CROSSWALK_ROWS, OPEN_ROLES, PAST_OFFERS, SCORES } from '../../../shared/inputs/limits.ts';
import { NO_EVIDENCE } from '../../../shared/inputs/market/evidence.ts';
import { readMarket } from '../../../shared/inputs/market/market.ts';
import { ingestTable } from '../../../shared/services/ingest.ts';

function lower(limits, name, most) {
  const before = limits[name];
  limits[name] = most;
  onTestFinished(() => void Object.assign(limits, { [name]: before }));
}

/** A file whose rows are made as they are asked for, a thousand at a time. */
function generated(name, header, rowOf, rows) {
  const source = {
    name: `inputs/${name}`,
    size: 20 * rows + 100,
    rowsMade: 0,
    async *chunks(start, end) {
      yield Buffer.from(`${header}\n`).subarray(start, end);
      for (let first = 0; end === undefined && first < rows; first += 1000) {
        const lines = Array.from({ length: Math.min(1000, rows - first) }, (_, k) => `${rowOf(first + k)}\n`);
        source.rowsMade = Math.max(source.rowsMade, first + lines.length);
        yield Buffer.from(lines.join(''));
      }
    },
  };
  return source;
}

const read = (source) => ingestTable(source, settingsFile.parse({}), new Set());

const OFFERS = ['offers/a.csv', 'decision_id,salary,chosen', (k) => `O${k},90000,accepted`];
const ROLES = ['requisitions/a.csv', 'requisition_id,job_level,status', (k) => `R${k},L1,open`];
const SHEETS = ['surveys/a.csv', 'ResponseId,B1T1,B1T2', (k) => `R_${k},A,B`];
const CROSSWALK = ['crosswalk/a.csv', 'table,part,ours,theirs', (k) => `bands,location,Town ${k},London`];
const RECORDS = '500,000 rows of benchmarks, bands, requisitions and employees';
const SURVEY = '500,000 rows in one file of a survey';

test.for([
  [...OFFERS, '200,000 past offers'],
  [...ROLES, '500,000 rows of requisitions, of which 10,000 may be open'],
  ['benchmarks/a.csv', 'job_level,p50', (k) => `Level ${k},90000`, RECORDS],
  ['bands/a.csv', 'job_level,min,max', (k) => `L${k},80000,90000`, RECORDS],
  ['employees/a.csv', 'job_level,salary', (k) => `Level ${k},90000`, RECORDS],
  [...CROSSWALK, '100,000 rows of a crosswalk'],
  [...SHEETS, SURVEY],
  ['surveys/b.csv', 'decision_id,candidate_id,salary,chosen', (k) => `T${k >> 1},C,90000,${k % 2}`, SURVEY],
])('%s is not read far past the most rows, and its own limit is cited', async ([name, header, rowOf, limit]) => {
  lower(LIMITS, 'recordRows', 100);
  const source = generated(name, header, rowOf, 2e6);
  const { problems } = await read(source).catch((error) => error);
  expect(problems[0]).toMatchObject({ file: source.name, message: expect.stringContaining(limit) });
  // The search for the header reads the first 256 KiB.
  expect(source.rowsMade).toBeLessThan(30_000);
});

test.for([
  [...OFFERS, PAST_OFFERS, 6],
  [...ROLES, OPEN_ROLES, 6],
  [...CROSSWALK, CROSSWALK_ROWS, 6],
  [...SHEETS, ANSWERS, 3],
  ['scorecards/a.csv', 'candidate_id,rating', (k) => `C${k},0.5`, SCORES, 6],
])('%s may fill its limit, and is refused with one row more', async ([name, header, rowOf, limit, rows]) => {
  lower(limit, 'most', 6);
  await read(generated(name, header, rowOf, rows));
  await expect(read(generated(name, header, rowOf, rows + 1))).rejects.toThrow(`6 ${limit.noun}. ${limit.remedy}`);
});

test('closed requisitions and bad rows do not count towards a limit', async () => {
  for (const limit of [OPEN_ROLES, PAST_OFFERS]) lower(limit, 'most', 6);
  const roles = await read(generated(ROLES[0], ROLES[1], (k) => `R${k},L1,${k < 6 ? 'open' : 'closed'}`, 20));
  expect(roles.reading.records).toHaveLength(20);
  const offers = await read(generated(OFFERS[0], OFFERS[1], (k) => `O${k},${k < 6 ? 90000 : -1},accepted`, 20));
  expect([offers.reading.records.length, offers.reading.rejected.length]).toEqual([6, 14]);
});

test.for([
  [
    { pairs: 'a.csv', employers: [{ id: 'e' }] },
    'employer,candidate_id,employer_utility,candidate_utility',
    (k) => `e,C${k},1,1`,
  ],
  [
    {
      candidates: 'a.csv',
      items: { salary: { type: 'integer', min: 0, max: 1, cost: 1 } },
      competencies: { skill: { min: 0, max: 1 } },
      employers: [{ id: 'e', weights: { skill: 1 }, offer: { salary: 1 } }],
    },
    'candidate_id,skill,weight_salary',
    (k) => `C${k},0.5,1`,
  ],
])("a market's table is not read far past the most candidates", async ([fields, header, rowOf]) => {
  const source = generated('markets/a.csv', header, rowOf, 2e6);
  const file = bytesSource('role.json', Buffer.from(JSON.stringify({ target: 'e', ...fields })));
  await expect(readMarket({ file, table: async () => source }, NO_EVIDENCE)).rejects.toThrow('Keep at most 10000');
  expect(source.rowsMade).toBeLessThan(30_000);
});
