import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import Papa from 'papaparse';
import { beforeAll, describe, expect, test } from 'vitest';
import { check } from '../../cli/api/check.ts';
import { predict } from '../../cli/api/predict.ts';
import { sheets } from '../../cli/api/sheets.ts';
import { judgeDraft } from '../../shared/desk/judge.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { chanceOf } from '../../shared/sheets/chance.ts';
import { accessibilityFaults, BROWSERS, hasBrowser, opened, openedIn } from '../support/browser.ts';
import { deskTeam, POUND, RECRUITERS } from '../support/desk-team.ts';
import { fileWith, folderWith, qoffer } from '../support/files.ts';

const textOf = ({ file }) => readFileSync(file, 'utf8');
const dataOf = (sheet) => JSON.parse(/id="sheet-data">(.*?)<\/script>/s.exec(textOf(sheet))[1]);
const withoutScript = (sheet) => textOf(sheet).replace(/<script>.*<\/script>/s, '');

function runTeam(team) {
  const workspace = folderWith(team.files);
  expect(qoffer('run', workspace, '--json').json.status).toBe('succeeded');
  const output = folderWith();
  return { ...team, workspace, output, ...qoffer('sheets', workspace, '--output', output, '--json').json };
}

let team;
beforeAll(() => {
  team = runTeam(deskTeam());
}, 120_000);
const sheetOf = (name) => team.sheets.find((sheet) => sheet.name === name);

test('each role is on one sheet, whose file has a safe name of its own, and no key holds a name', () => {
  for (const [k, { id }] of team.company.requisitions.entries()) {
    const [recruiter, manager] = team.owners[k];
    expect(team.sheets.filter(({ roles }) => roles.includes(id)).map(({ name }) => name)).toEqual([
      recruiter || manager || null,
    ]);
  }
  expect(new Set(team.sheets.map(({ file }) => file.toLowerCase())).size).toBe(RECRUITERS.length + 2);
  for (const { file } of team.sheets)
    expect([dirname(file), basename(file)]).toEqual([team.output, expect.stringMatching(/^[\p{L}\d-]+\.html$/u)]);
  const stored = readdirSync(join(team.workspace, 'runs', team.run_id, 'sheets'));
  expect(stored.filter((name) => !/^\d+\.html$/.test(name))).toEqual(['index.json']);
});

test("a sheet's bytes hold no other role, job label or person, and nobody's pay", () => {
  const { requisitions, offers, benchmarks } = team.company;
  const labelsOf = (rows) => rows.flatMap(({ job }) => Object.values(job));
  const salaries = [...offers.map(({ pay }) => pay.get('salary')), ...team.employees.map(({ salary }) => salary)];
  const forms = salaries.flatMap((pay) => [pay, pay / POUND]).filter((pay) => pay % 25 !== 0);
  const words = [
    ...labelsOf(benchmarks),
    ...team.owners.flat(),
    ...team.employees.map(({ id }) => id),
    ...requisitions.flatMap(({ id, finalists }) => [id, ...finalists.map(({ candidateId }) => candidateId)]),
    ...forms.flatMap((pay) => [String(Math.round(pay)), Math.round(pay).toLocaleString('en-US')]),
    ...['utility', 'beta', 'usualPay', 'referencePay', 'layout'],
  ].filter((word) => /^[\w ,-]+$/.test(word));
  const pattern = new RegExp(`(?<![\\w.])(${[...new Set(words)].join('|')})(?![\\w])`, 'g');
  for (const sheet of team.sheets) {
    const own = requisitions.filter(({ id }) => sheet.roles.includes(id));
    const allowed = [...labelsOf(own), ...sheet.roles, ...(words.includes(sheet.name) ? [sheet.name] : [])];
    expect(new Set(withoutScript(sheet).match(pattern)), sheet.file).toEqual(new Set(allowed));
  }
  // What the search leaves out is the same for everyone.
  expect(new Set(team.sheets.map((sheet) => /<script>.*/s.exec(textOf(sheet))[0])).size).toBe(1);
});

/** Packages from far below each job's opening offer to far above it, with other mixes, as a table and as amounts. */
function drawDrafts({ sheets: all }, competingCell = (_, isCompeting) => Number(isCompeting)) {
  const random = randomStream('asks');
  const drafts = all.map(dataOf).flatMap((data) =>
    data.jobs.flatMap((job) =>
      Array.from({ length: 16 }, (_, k) => {
        const salary = Math.round(job.opening.amounts[0] * (1 + (k < 8 ? 0.05 : 0.4) * (2 * random() - 1)));
        const others = [Math.round(0.15 * random() * salary), k % 3 ? 0 : 15_000, Number(k % 4 === 1)];
        return { data, job, amounts: [salary, ...others], isCompeting: k % 2 === 1 };
      }),
    ),
  );
  const rows = drafts.map(({ job, amounts, isCompeting }, k) =>
    [k, job.roles[0].id, ...Object.values(job.job), 'USD', ...amounts, competingCell(job, isCompeting)].join(),
  );
  const header =
    'decision_id,requisition_id,job_family,job_level,location,currency,salary,bonus,sign_on,remote,competing_offer';
  return { drafts, table: fileWith('drafts.csv', [header, ...rows].join('\n')) };
}

async function expectAgreement(run, competingCell) {
  const { drafts, table } = drawDrafts(run, competingCell);
  const { offers } = await predict(run.workspace, table);
  const gaps = drafts.flatMap(({ data, job, amounts, isCompeting }, k) => {
    const { mean, low, high } = chanceOf(data.odds, job, amounts, isCompeting);
    const { accept_probability, accept_probability_low, accept_probability_high } = offers[k];
    return [mean - accept_probability, low - accept_probability_low, high - accept_probability_high].map(Math.abs);
  });
  expect(Math.max(...gaps.filter((_, k) => k % 3 === 0))).toBeLessThan(0.005);
  expect(Math.max(...gaps)).toBeLessThan(0.01);
}

test("a sheet's chances are predict's to half a point, and their intervals to a point, with a competing offer or none", () =>
  expectAgreement(team));

test("a sheet's verdicts and reasons are those of check", async () => {
  const { drafts, table } = drawDrafts(team);
  const { offers } = await check(team.workspace, table);
  const judged = drafts.map(({ job, amounts }) => judgeDraft(job, amounts));
  expect(judged.map(({ verdict, reasons }) => [verdict, reasons.map(({ code }) => code)])).toEqual(
    offers.map(({ verdict, reason_codes }) => [verdict, reason_codes.filter((code) => code !== 'above_other_offers')]),
  );
  expect(new Set(judged.map(({ verdict }) => verdict)).size).toBe(3);
});

test('the chances agree where no competing offer is recorded, and a role adds few bytes to its job', async () => {
  const plain = deskTeam({ acceptance: { covariates: ['referred'] } }, { roles: 4, seed: 11 });
  const [offers, open] = ['inputs/offers/offers.csv', 'inputs/requisitions/open.csv'];
  plain.files[offers] = plain.files[offers].replace('competing_offer', 'referred');
  const [header, first] = plain.files[open].split('\n');
  const copies = Array.from({ length: 100 }, (_, k) =>
    first.replace('REQ-1', `COPY-${k}`).replace(RECRUITERS[0], 'Busy'),
  );
  plain.files[open] = [header, first, ...copies].join('\n');
  const run = runTeam(plain);
  const [one, hundred] = run.sheets.map(({ file }) => statSync(file).size);
  expect(run.sheets.map(({ roles }) => roles.length)).toEqual([1, 100]);
  expect((hundred - one) / 99).toBeLessThan(100);
  expect(dataOf(run.sheets[0])).toMatchObject({ competingRecord: 'none', odds: { people: expect.any(Array) } });
  await expectAgreement(run);
}, 120_000);

test('a competing offer that past offers record as an amount is taken to match the opening salary', async () => {
  const priced = deskTeam({ offers: { items: [], amounts: ['competing_offer'] } }, { roles: 4, seed: 12 });
  const offers = 'inputs/offers/offers.csv';
  priced.files[offers] = priced.files[offers].replace(/(-\d\d,(\d+)),([01]),/g, (_, before, salary, flag) =>
    [before, flag === '1' ? Math.round(salary * (0.9 + (salary % 20) / 100)) : '', ''].join(),
  );
  const run = runTeam(priced);
  expect(dataOf(run.sheets[0]).competingRecord).toBe('amount');
  await expectAgreement(run, (job, isCompeting) => (isCompeting ? job.opening.amounts[0] : ''));
}, 120_000);

test('a sheet says which choices of a menu need approval, and the run points to the sheets', () => {
  const pay = { salary: { step: 1000 }, bonus: { percent_of: 'salary', vary: 1, worth: 1.5 } };
  const run = runTeam(deskTeam({ pay, desk: { headroom: 0.01 } }, { roles: 3 }));
  const expected = run.sheets.map((sheet) =>
    dataOf(sheet).jobs.flatMap(({ menu, ceiling }) =>
      menu.flatMap(({ amounts }, k) => (amounts[0] > ceiling.amounts[0] ? `Choice ${k + 1} needs approval` : [])),
    ),
  );
  expect(expected.flat()).not.toEqual([]);
  expect(run.sheets.map((sheet) => withoutScript(sheet).match(/Choice \d needs approval/g) ?? [])).toEqual(expected);
  expect(qoffer('run', run.workspace).stdout).toContain(`qoffer sheets ${run.workspace}`);
});

test('sheets that are written on demand are those that the run would have stored', async () => {
  const { workspace, run_id } = team;
  const path = join(workspace, 'runs', run_id, 'sheets/index.json');
  const index = readFileSync(path, 'utf8');
  expect(index).toContain('"stored": true');
  writeFileSync(path, index.replaceAll('"stored": true', '"stored": false'));
  const saved = await sheets(workspace, { output: folderWith() }).finally(() => writeFileSync(path, index));
  expect(saved.sheets.map(textOf)).toEqual(team.sheets.map(textOf));
});

test('a lost sheet is an error until a run restores it, and the sheets of others in the folder are pointed out', async () => {
  const { workspace, run_id } = team;
  const output = folderWith({ 'recruiter-gone-0123abcd.html': '', 'notes.html': '' });
  rmSync(join(workspace, 'runs', run_id, 'sheets/2.html'));
  await expect(sheets(workspace, { output })).rejects.toThrow(/qoffer run/);
  qoffer('run', workspace);
  const saved = await sheets(workspace, { output });
  const undated = (sheet) => textOf(sheet).replace(/\d{4}-\d\d-\d\d[T ][\d:.]+/g, '');
  expect(saved.sheets.map(undated)).toEqual(team.sheets.map(undated));
  expect(saved.stale_files).toEqual([join(output, 'recruiter-gone-0123abcd.html')]);
  await expect(sheets(workspace, { output: join(workspace, 'inputs/sheets') })).rejects.toThrow(/inputs/);
  await expect(sheets(workspace, { output: join(output, 'notes.html') })).rejects.toThrow(/cannot be written/);
  await expect(sheets(folderWith(), { output })).rejects.toThrow(/no finished run/);
});

const inPounds = () => {
  const sheet = team.sheets.find((one) =>
    dataOf(one)
      .jobs.slice(1)
      .some(({ unit }) => unit.currency === 'GBP'),
  );
  const { jobs } = dataOf(sheet);
  const job = jobs.findLast(({ unit }) => unit.currency === 'GBP');
  const position = jobs.flatMap(({ roles }) => roles).indexOf(job.roles[0]);
  return { sheet, job, position, ceiling: job.ceiling.amounts[0] / POUND };
};

describe.each(BROWSERS)('in %s, by keyboard at the width of a phone', (browser) => {
  test('a recruiter gets a verdict, is told of a slip, and takes a way within the ceiling', async () => {
    const { sheet, job, position, ceiling } = inPounds();
    const page = await openedIn(browser, sheet.file, 360);
    const { keyboard } = page;
    const shown = (selector) =>
      // biome-ignore lint/performance/useDomNodeTextContent: only what is on the screen counts.
      page.$$eval(selector, (all) => all.flatMap((one) => (one.checkVisibility() ? one.innerText : [])).join());
    const focused = () => page.evaluate(() => document.activeElement.id || document.activeElement.textContent);
    const tabTo = async (name) => {
      for (let presses = 0; presses < 12 && (await focused()) !== name; presses++) await keyboard.press('Tab');
      expect(await focused()).toBe(name);
    };
    const retype = async (text) => {
      await page.evaluate(() => document.activeElement.select());
      await keyboard.type(text);
    };
    await tabTo('role');
    for (let k = 0; k < position; k++) await keyboard.press('ArrowDown');
    expect(await shown('.job-card h2')).toBe(Object.values(job.job).join(', '));
    expect(await shown('.job-card')).toContain(`£${ceiling.toLocaleString('en-US')}`);

    await tabTo('item-0');
    await retype(`£${ceiling / 1000}k`);
    expect([await shown('.verdict'), await shown('#approval')]).toEqual(['Within the ceiling', '']);
    await retype('$90k');
    expect([await shown('#item-0-problem'), await shown('.verdict'), await shown('#ways')]).toEqual([
      expect.stringContaining('GBP'),
      '',
      '',
    ]);
    expect(await accessibilityFaults(page)).toEqual([]);
    await retype(`+${ceiling - job.opening.amounts[0] / POUND + 100}`);
    expect(await shown('#verdict')).toMatch(/Needs approval.*£100 above the ceiling/s);

    await tabTo('item-1');
    await retype('0');
    await tabTo('competing');
    const before = await shown('#verdict b');
    await keyboard.press(' ');
    expect(await shown('#verdict b')).not.toBe(before);
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);

    await tabTo('Try package 1');
    await keyboard.press('Enter');
    expect([await focused(), await shown('.verdict'), await shown('#approval')]).toEqual([
      'verdict',
      'Within the ceiling',
      '',
    ]);
  }, 120_000);
});

describe.skipIf(!hasBrowser)('the memo', () => {
  test('needs a reason and an approver, prints alone on one page, and saves as a row that no spreadsheet runs', async () => {
    const { sheet, job, position, ceiling } = inPounds();
    const page = await opened(sheet.file);
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.selectOption('#role', { index: position });
    await page.fill('#item-0', String(ceiling + 2000));
    await page.click('#save');
    expect(await page.evaluate(() => document.activeElement.id)).toBe('reason');
    expect(await page.locator('#approval [aria-invalid=true]').count()).toBe(2);

    const reason = `=HYPERLINK("x"), <b>said</b>\n${'Wide Words\n'.repeat(88)}`.trim();
    await page.fill('#reason', reason);
    await page.fill('#approver', '@Zoë');
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#save')]);
    const { data: rows } = Papa.parse(readFileSync(await download.path(), 'utf8'), {
      header: true,
      skipEmptyLines: true,
    });
    const [checked] = (
      await check(
        team.workspace,
        fileWith('ask.csv', `requisition_id,salary,currency\n${job.roles[0].id},${ceiling + 2000},GBP`),
      )
    ).offers;
    expect(rows).toMatchObject([
      {
        run_id: team.run_id,
        requisition_id: job.roles[0].id,
        'asked.salary': String(ceiling + 2000),
        pay_currency: 'GBP',
        verdict: 'approval',
        reason_codes: checked.reason_codes.join(' '),
        reason: `'${reason}`,
        approver: "'@Zoë",
      },
    ]);
    expect(Number(rows[0].cost)).toBeCloseTo(checked.cost, 1);

    for (const format of ['A4', 'Letter'])
      expect((await page.pdf({ format })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
    await page.emulateMedia({ media: 'print' });
    const printed = await page.locator('body').innerText();
    for (const text of ['<b>said</b>', '@Zoë', team.run_id, 'above the ceiling']) expect(printed).toContain(text);
    expect(sheet.roles.filter((id) => new RegExp(`${id}\\b`).test(printed))).toEqual([job.roles[0].id]);
    expect(requests.filter((url) => !url.startsWith('blob:'))).toEqual([]);

    await page.emulateMedia({ media: 'screen' });
    await page.selectOption('#role', { index: 0 });
    expect([await page.inputValue('#reason'), await page.innerHTML('#memo')]).toEqual(['', '']);
  }, 120_000);

  test("a name stays text, and without its script a sheet shows every job's packages", async () => {
    const sheet = sheetOf(RECRUITERS[2]);
    expect(await (await opened(sheet.file, 320)).locator('h1').innerText()).toContain(RECRUITERS[2]);
    const still = await opened(sheet.file, 320, { javaScriptEnabled: false });
    expect(await still.locator('.job-card:visible').count()).toBe(dataOf(sheet).jobs.length);
  });
});
