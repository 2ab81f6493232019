import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import Papa from 'papaparse';
import { afterAll, describe, expect, it } from 'vitest';
import { ORDINARY, simulateRespondents } from '../../../bench/survey/respondents.ts';
import { init } from '../../../cli/api/init.ts';
import { survey } from '../../../cli/api/survey.ts';
import { randomStream } from '../../../shared/model/numerics/random.ts';
import { readCompany } from '../../../shared/services/read-company.ts';
import { FolderStore } from '../../../shared/store/folder.ts';

const root = mkdtempSync(join(tmpdir(), 'qoffer-surveys-'));
afterAll(() => rmSync(root, { recursive: true }));

function folderOf(files) {
  const folder = mkdtempSync(join(root, 'case-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

const SETTINGS = `currency: USD
exchange_rates: { GBP: 1.27 }
locations: { Leeds: { currency: GBP, hours_per_week: 37.5 } }
pay: { salary: {}, equity: { years: 4 }, remote: { type: binary } }
`;
const BASE = {
  'inputs/settings.yaml': SETTINGS,
  'inputs/bands/bands.csv':
    'job_family,location,min,max,currency,paid_per\nEng,Austin,90000,110000,USD,year\nCare,Leeds,18,22,GBP,hour\n',
  'inputs/requisitions/roles.csv': 'requisition_id,job_family,location\nR1,Eng,Austin\nR2,Eng,Austin\nR3,Care,Leeds\n',
};
const read = (files, options) => readCompany(new FolderStore(folderOf({ ...BASE, ...files })), options);
const codes = ({ warnings }) => warnings.map(({ code }) => code).filter((code) => code.startsWith('survey'));
const plan = { salary: 0, items: [{ cash: true, years: 1 }, { cash: true, years: 4 }, { cash: false }] };

/** Designs a survey, and has 300 simulated people answer it. `hours` makes the salary that they see yearly. */
async function field(job, hours = 1) {
  const output = join(folderOf({}), 'survey');
  const result = await survey(folderOf(BASE), { output, job });
  const [design, page, txt] = result.files.map((file) => readFileSync(file, 'utf8'));
  const rows = Papa.parse(design.trim(), { header: true, dynamicTyping: true }).data;
  const questions = [...new Set(rows.map(({ question }) => question))];
  const optionsOf = (code) =>
    rows.filter(({ question }) => question === code).map((row) => [row.salary * hours, row.equity, row.remote]);
  const blocks = [1, 2, 3].map((block) => questions.filter((code) => code.startsWith(`B${block}`)));
  const people = simulateRespondents(
    plan,
    blocks.map((block) => block.map(optionsOf)),
    { ...ORDINARY, worths: [1, 0.4, 0.05] },
    300,
    randomStream(7),
  );
  const exported = (write = (chosen) => `Offer ${'AB'[chosen]}`, preview = 'Survey Preview', real = 'IP Address') =>
    Papa.unparse([
      ['StartDate', 'Status', 'IPAddress', 'ResponseId', 'RecipientEmail', ...questions],
      [
        'Start Date',
        'Response Type',
        'IP Address',
        'Response ID',
        'Recipient Email',
        ...questions.map(() => `Which offer would you take?\n${'Salary $1 '.repeat(150)}`),
      ],
      ['startDate', 'status', 'ipAddress', '_recordId', 'recipientEmail', ...questions.map((_, k) => `QID${k}`)].map(
        (ImportId) => JSON.stringify({ ImportId }),
      ),
      ['2026-01-05 09:00:00', preview, '', 'R_preview', '', ...questions.map((_, k) => write(k % 2))],
      ...people.map((tasks, n) => [
        '2026-01-05 10:00:00',
        real,
        '192.0.2.7',
        `R_secret${n}`,
        `secret${n}@example.com`,
        ...questions.map((code) =>
          blocks[n % 3].includes(code) ? write(tasks[blocks[n % 3].indexOf(code)].chosen) : '',
        ),
      ]),
    ]);
  const long = (change = (amounts) => amounts) =>
    Papa.unparse([
      ['decision_id', 'candidate_id', 'salary', 'equity', 'remote', 'chosen'],
      ...people.flatMap((tasks, n) =>
        tasks.flatMap(({ options, chosen }, t) =>
          options.map((amounts, k) => [t + 1, `secret${n}`, ...change(amounts), Number(k === chosen)]),
        ),
      ),
    ]);
  return { result, output, design, page, txt, questions, people, exported, long };
}

const asked = await field();
const withDesign = (answers, design = asked.design) => ({
  'inputs/surveys/design.csv': design,
  'inputs/surveys/answers.csv': answers,
});
const whole = await read(withDesign(asked.exported()));

describe('qoffer survey', () => {
  it('asks about the commonest job, under the same codes in all three files', () => {
    expect(asked.result).toMatchObject({ job_family: 'Eng', blocks: 3, tasks_per_block: 10 });
    expect(asked.result.items[0].levels[3]).toBe(100_000);
    expect([...asked.txt.matchAll(/^\[\[ID:(B.*)\]\]$/gm)].map(([, code]) => code)).toEqual(asked.questions);
    for (const code of asked.questions) expect(asked.page).toContain(code);
  });

  it('asks in local pay, and reads the answers back in it', async () => {
    const { result, page, design, exported } = await field('leeds', 37.5 * 52);
    expect(result).toMatchObject({ pay_currency: 'GBP', paid_per: 'hour' });
    expect(page).toContain('£20 an hour');
    const { company } = await read(withDesign(exported(), design));
    expect(Math.abs(Math.exp(company.survey.estimates[0]) - 0.4)).toBeLessThan(0.1);
  });

  it("keeps a user's text from becoming markup or a tag", async () => {
    const bands = `job_family,min,max\n<b>[[PageBreak]]\${e://x},90000,110000\n`;
    const workspace = folderOf({ 'inputs/settings.yaml': SETTINGS, 'inputs/bands/bands.csv': bands });
    const { files } = await survey(workspace, { output: join(workspace, 'out') });
    expect(readFileSync(files[1], 'utf8')).not.toContain('<b>');
    expect(readFileSync(files[2], 'utf8')).not.toMatch(/<b>|.\[\[PageBreak|\$\{/);
  });

  it('replaces no other design, and names a job that it does not know', async () => {
    await expect(survey(folderOf(BASE), { output: asked.output, job: 'Care' })).rejects.toThrow(/design\.csv/);
    await expect(survey(folderOf(BASE), { output: asked.output, job: 'Cares' })).rejects.toThrow(/Cares.*Care/);
  });
});

describe('inputs/surveys', () => {
  it("finds the worths in Qualtrics' export, without those who always pick one side", () => {
    const oneSided = asked.people.filter((tasks) => new Set(tasks.map(({ chosen }) => chosen)).size === 1).length;
    const { items, estimates, respondents } = whole.company.survey;
    expect([items, respondents]).toEqual([[1, 2], 300 - oneSided]);
    expect(whole.account.rows_unused).toMatchObject({ survey_one_side: oneSided, survey_preview: 1, survey_header: 2 });
    expect(Math.abs(Math.exp(estimates[0]) - 0.4)).toBeLessThan(0.1);
    expect(Math.abs(estimates[1] - 0.05)).toBeLessThan(0.015);
    expect(JSON.stringify(whole)).not.toMatch(/secret|192\.0/);
  });

  it.each([
    ['numeric values', () => withDesign(asked.exported((chosen) => chosen + 1, 1, 0))],
    [
      'an export that repeats another',
      () => ({ ...withDesign(asked.exported()), 'inputs/surveys/again.csv': asked.exported() }),
    ],
    ['the long form', () => ({ 'inputs/surveys/long.csv': asked.long() })],
    ['the long form among the offers', () => ({ 'inputs/offers/long.csv': asked.long() })],
    [
      'a log that markets read too',
      () => ({
        'inputs/offers/long.csv': asked.long(),
        'inputs/settings.yaml': `${SETTINGS}offers: { items: [salary, equity] }`,
      }),
    ],
  ])('finds the same in %s', async (_, files) => {
    const { company } = await read(files(), { offersOnly: true });
    expect(company.survey).toEqual(whole.company.survey);
    expect(company.offers).toEqual([]);
  });

  it('names an item that never varies, and still weighs the others', async () => {
    const found = await read({ 'inputs/surveys/long.csv': asked.long((amounts) => amounts.with(1, 5000)) });
    expect(found.warnings.find(({ code }) => code === 'survey_item_never_varies').values.item).toBe('equity');
    expect(found.company.survey.items).toEqual([2]);
  });

  it('names a task that the design lacks, and an answer that is no option', async () => {
    const [first] = asked.questions;
    await expect(read(withDesign(asked.exported().replace(first, 'B1T1_0000')))).rejects.toThrow(/B1T1_0000/);
    const { rejected } = await read(
      withDesign(asked.exported().replace(/(?<=secret0@example.com,)Offer ./, 'Offer C')),
    );
    expect(rejected).toMatchObject([{ column: first, decision_id: null }]);
    expect(codes(await read(withDesign(asked.exported().replace(first, 'Q1'))))).toContain('survey_tasks_missing');
  });

  it('is where init puts each form, without what Qualtrics knows of people', async () => {
    const from = folderOf({
      'design.csv': asked.design,
      'export.csv': asked.exported(),
      'long.csv': asked.long(),
      'bands.csv': BASE['inputs/bands/bands.csv'],
    });
    const workspace = join(folderOf({}), 'hiring');
    const { files } = await init(workspace, { from: [from] });
    expect(files.map(({ kind }) => kind).sort()).toEqual(['bands', 'surveys', 'surveys', 'surveys']);
    const copy = readFileSync(join(workspace, 'inputs/surveys/export.csv'), 'utf8');
    expect(copy).not.toMatch(/example\.com|192\.0/);
    expect((await read(withDesign(copy))).company.survey).toEqual(whole.company.survey);
  });
});
