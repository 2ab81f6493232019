import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { bytesSource } from '../../../shared/formats/source.ts';
import { detectSettings } from '../../../shared/inputs/detect/detect.ts';
import { editedCopy } from '../../../shared/inputs/detect/edited-copy.ts';
import { logsWithin, placeTable } from '../../../shared/inputs/detect/kinds.ts';
import { profileTables, wordsOf } from '../../../shared/inputs/detect/profile.ts';
import { formatSettings } from '../../../shared/inputs/detect/settings-text.ts';
import { answerOfWords, outcomeOfWords } from '../../../shared/inputs/vocabulary/keywords.ts';

/** A table of 24 rows. A column is a list of cells to cycle through, or a function of the row. */
const csv = (columns) =>
  [
    Object.keys(columns),
    ...Array.from({ length: 24 }, (_, k) =>
      Object.values(columns).map((cells) => (Array.isArray(cells) ? cells[k % cells.length] : cells(k))),
    ),
  ]
    .map((row) => row.map((cell) => `"${cell}"`).join(','))
    .join('\n');

async function detect(...tables) {
  const profiles = await Promise.all(
    tables.map((columns, k) => profileTables(bytesSource(`export${k}.csv`, Buffer.from(csv(columns))))),
  );
  const placed = profiles.flat().flatMap(placeTable);
  placed.push(...logsWithin(placed));
  const findings = detectSettings(placed);
  const text = formatSettings(findings.settings);
  return {
    placed,
    kinds: placed.map(({ kind }) => kind).join(' '),
    text,
    settings: parse(text),
    warnings: findings.warnings,
  };
}

const id = (k) => `P${k}`;
const pay = (k) => 50_000 + 1000 * k;
const POOLS = { Requisition: (k) => `R${k >> 2}`, Candidate: id };
const LOG = { ...POOLS, Score: [4, 2, 3, 1, 5], Outcome: ['Hired', 'Rejected', 'Rejected', 'Rejected'] };
const OFFERS = { Role: ['Cook', 'Baker'], Salary: pay, Status: ['Accepted', 'Accepted', 'Declined'] };

describe('a table is told by its contents', () => {
  test.each([
    ['logs', { ...LOG, 'Current salary': (k) => (k % 2 ? pay(k) : ''), 'Salary expectation': pay }],
    ['logs', { ...POOLS, Score: [1, 2, 3], Status: ['Active'] }],
    ['logs', { ...POOLS, Status: ['Anställd', 'Avböjd', 'Avböjd', 'Avböjd'] }],
    ['logs', { Position: (k) => `Cook ${k >> 2}`, Who: id, Skills: [1, 2, 3], 'Hired?': ['Y', 'N', 'N', 'N'] }],
    [
      'logs',
      {
        Poste: ['Chef', 'Chef', 'Commis', 'Commis'],
        'ID candidat': id,
        'Note technique': [12, 15, 9],
        Statut: ['Embauché', 'Refusé'],
      },
    ],
    ['scorecards', { Candidate: id, Interviewer: ['A', 'B'], Coding: [1, 2, 3, 4], Decision: ['Hire', 'No hire'] }],
    ['scorecards', { Ref: id, Criterion: ['Speed', 'Care'], Rating: ['Good', 'Poor', 'Excellent'] }],
    ['scorecards logs', { ...LOG, Attribute: ['Care'] }],
    ['offers', OFFERS],
    ['offers', { ...OFFERS, 'Employee ID': ['E1', 'E2', ''] }],
    ['offers', { Name: id, Title: ['Cook'], 'Total comp': pay, 'Accepted?': [1, 1, 0] }],
    ['employees', { 'Emp No': id, Title: ['Cook'], Salary: pay, Status: ['Active', 'Terminated'] }],
    [
      'employees',
      { 'Employee ID': id, Title: ['Cook'], 'Current salary': pay, Performance: [1, 2, 3], Reviewer: ['A'] },
    ],
    ['benchmarks', { Job: id, Min: pay, Median: pay, Max: pay }],
    ['benchmarks bands', { Job: id, 'Market median': pay, 'Band min': pay, 'Band max': pay }],
    ['bands', { Grade: id, Minimum: pay, Midpoint: pay, Maximum: pay }],
    ['requisitions', { 'Req #': id, Title: ['Cook'], Status: ['Open', 'Filled', 'Cancelled'], 'Target salary': pay }],
    ['requisitions', { 'Req ID': id, Title: ['Cook'], 'Salary min': pay, 'Salary max': pay }],
    ['requisitions', { id, name: ['Cook', 'Baker'], requisition_id: (k) => `R${k}`, status: ['open', 'closed'] }],
    ['', { Dish: id, Price: [4, 6, 9] }],
  ])('%s: %j', async (kinds, table) => expect((await detect(table)).kinds).toBe(kinds));
});

test.each([
  ['Hired another candidate', 'rejected'],
  ['Accepted another offer', 'left'],
  ['Not hired', 'rejected'],
  ['Offer Rejected', 'declined'],
  ['Rejected by candidate', 'withdrawn'],
  ['Declined by the applicant', 'left'],
  ['Unsuccessful', 'rejected'],
  ['Declined', 'refused'],
  ['Offer not accepted', 'declined'],
])('the application status %s means %s', (text, meaning) => expect(outcomeOfWords(wordsOf(text))).toBe(meaning));

test.each([
  ['NOT_ACCEPTED', 'rejected'],
  ['Accepted elsewhere', 'rejected'],
  ['PENDING_ACCEPTANCE', 'open'],
  ['Rescinded', 'withdrawn'],
  ['Not signed', undefined],
])('the answer %s means %s', (text, meaning) => expect(answerOfWords(wordsOf(text))).toBe(meaning));

test('"Declined" is left to fill in, unless the rows show who declined', async () => {
  const statusesOf = async (columns) => (await detect({ ...LOG, ...columns })).settings.statuses;
  const Outcome = ['Hired', 'Declined', 'Rejected', 'Rejected'];
  expect((await statusesOf({ Outcome })).FILL_IN).toEqual(['Declined']);
  expect((await statusesOf({ Outcome, Stage: ['Offer', 'Offer', 'Onsite', 'Onsite'] })).declined).toEqual(['Declined']);
  expect((await statusesOf({ Outcome: ['Hired', 'Declined', 'Declined', 'Declined'] })).rejected).toEqual(['Declined']);
});

test('the manager chose whoever was offered the job, and not only whoever took it', async () => {
  const { settings } = await detect({ ...POOLS, Score: [1, 2, 3], Hired: [1, 0, 0, 0], Offered: [1, 1, 0, 0] });
  expect(settings.columns.chosen).toBe('Offered');
});

test('stages with unknown names are told by the scorecards', async () => {
  const { settings } = await detect(
    { ...POOLS, Outcome: LOG.Outcome, Stage: ['Gold', 'Silver', 'Bronze', 'Bronze'] },
    {
      Candidate: (k) => id(k < 12 ? 4 * (k >> 1) + (k % 2) : 2 * (k - 12)),
      Interview: (k) => (k < 12 ? 'Deep dive' : 'Chat'),
      Attribute: ['Care'],
      Rating: [1, 2, 3],
    },
  );
  expect(settings.finalist_stages.sort()).toEqual(['Gold', 'Silver']);
  expect(settings.scorecards.stages).toEqual(['Deep dive']);
});

test('no protected attribute, and nothing known only afterwards, is mapped', async () => {
  const personal = {
    Gender: [1, 2, 3],
    'Age band': ['20s', '30s'],
    'Ethnicity score': [1, 2, 3],
    Geschlecht: [1, 2, 3],
  };
  const after = {
    'First year rating': [3, 4, 5],
    'Counter offer': ['Yes', 'No'],
    'Accepted other offer': ['No', 'Yes'],
  };
  const { text, warnings } = await detect(
    { ...LOG, ...personal, ...after },
    { ...OFFERS, ...personal, ...after, 'Competing offer': ['', '', 70_000] },
  );
  for (const header of [...Object.keys({ ...personal, ...after }), 'Competing']) expect(text).not.toContain(header);
  expect(warnings.map(({ code }) => code)).toContain('late_column_not_covariate');
});

test("a reason that names a person stays out of the settings, and a header's text stays text", async () => {
  const { text, settings } = await detect({
    ...POOLS,
    Outcome: LOG.Outcome,
    'Score: [a]': [1, 2, 3],
    Recruiter: ['Mira Tolland'],
    Reason: ['', 'Tolland said no', 'ask kim@example.com', 'true: skills'],
  });
  expect(text).not.toMatch(/Tolland|kim@/);
  expect(settings.statuses.rejected).toContain('true: skills');
  expect(Object.keys(settings.weights)).toEqual(['Score: [a]']);
});

test('what the files leave open is asked for', async () => {
  const { settings } = await detect(
    { ...OFFERS, Sent: ['01/02/2025', '03/04/2025'] },
    { ...LOG, Score: ['Good', 'Poor', 'Stellar'] },
  );
  expect(settings.format.date_order).toBe('FILL_IN');
  expect(settings.scales.Score.levels).toEqual({ Poor: 0, Good: 1, Stellar: 'FILL_IN' });
});

test('pay in another unit is asked about, and jobs that are spelt differently are warned of', async () => {
  const { warnings, text } = await detect(
    { ...OFFERS, Level: ['L1', 'L2'] },
    { Role: ['Cook', 'Baker'], Level: ['I', 'II'], Median: [4000, 4500] },
  );
  const { values } = warnings.find(({ code }) => code === 'job_labels_differ');
  expect([values.header, ...values.examples.slice(0, 2)]).toEqual(['Level', 'I', 'II']);
  expect(text).toMatch(/factor: FILL_IN # "Median" is about 4,500/);
});

test("a tracker's copy in offers has its rows with a salary, and no formula", async () => {
  const { placed } = await detect({ ...LOG, Note: ['=1+1'], Salary: (k) => (k % 4 ? '' : pay(k)) });
  const lines = (await editedCopy(placed[1])).text.trim().split('\n');
  expect(lines.length).toBe(1 + 6);
  expect(lines[1]).toBe(`R0,P0,4,Hired,"'=1+1",50000`);
});

test('columns that share their words are ratings, and letters are grades', async () => {
  const grades = ['A', 'B+', 'B', 'C'];
  const { settings } = await detect({
    Candidate: id,
    'Customer orientation': grades,
    'Level of skill': grades.toReversed(),
  });
  expect(settings.scorecards.attributes).toEqual(['Customer orientation', 'Level of skill']);
  expect(settings.scorecards.scale.levels).toEqual({ C: 0, B: 0.333, 'B+': 0.667, A: 1 });
});

test('a reason that the reader takes for a withdrawal is not listed as a rejection', async () => {
  const Reason = ['', 'No longer looking', 'Could not reach', 'Could not reach the bar'];
  const { settings } = await detect({ ...LOG, Reason, 'Recruiting Manager': (k) => `M${k >> 3}` });
  expect(settings.statuses.withdrawn.toSorted()).toEqual(['Could not reach', 'No longer looking']);
  expect(settings.columns.manager).toBe('Recruiting Manager');
});

test('a column of notes is no rating', async () => {
  const { settings } = await detect({ Candidate: id, Interviewer: ['A', 'B'], Care: [1, 2, 3], Notes: ['ok', 'good'] });
  expect(settings.scorecards.attributes).toEqual(['Care']);
});

describe('the opening offer', () => {
  const offers = { 'Offer ID': id, 'Offer Status': ['Accepted', 'Accepted', 'Declined'] };
  const columnsOf = async (more) => (await detect({ ...offers, ...more })).settings.offers.columns;

  test.each([
    ['Initial Offer', 'Final Offer'],
    ['Starting salary offered', 'Final salary'],
    ['Original Base Salary', 'Base Salary'],
  ])('is %s beside %s', async (first, last) => {
    expect(await columnsOf({ [first]: pay, [last]: pay })).toMatchObject({ opening_salary: first, salary: last });
  });

  test('is the salary where there is no other', async () => {
    const columns = await columnsOf({ 'Starting salary offered': pay, 'Initial equity grant': pay });
    expect([columns.salary, columns.opening_salary]).toEqual(['Starting salary offered', undefined]);
  });

  test('is found by the version and the date of sending', async () => {
    const columns = await columnsOf({ Salary: pay, Version: [1, 2], 'Sent On': ['2025-01-06', '2025-02-17', ''] });
    expect(columns).toMatchObject({ version: 'Version', sent_at: 'Sent On', decided_at: 'Sent On' });
  });
});
