import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { predict } from '../../cli/api/predict.ts';
import { unpool } from '../../shared/model/collections/pooled.ts';
import { accessibilityFaults, BROWSERS, cellsIn, hasBrowser, opened, openedIn } from '../support/browser.ts';
import { caseStudy, fileWith, folderWith, put, qoffer } from '../support/files.ts';
import { BUDGET, detailsOf, dollars, odds, run, teamRun, words } from '../support/reports.ts';

let workspace;
let result;
let offered;
let total;
beforeAll(async () => {
  ({ workspace, result, offered, total } = await teamRun());
});

describe.skipIf(!hasBrowser)('in Chromium', () => {
  test("a what-if by keyboard gives predict's figures, and the total follows", async () => {
    const page = await opened(result.path, 1200, { bypassCSP: false });
    const tried = [];
    for (const row of offered.filter(({ market }) => ['REQ-4', 'REQ-7'].includes(market))) {
      const role = detailsOf(page, row.market);
      let { salary, remote } = row.package;
      let [share, signOn] = [0.1, 0];
      const note = async (covariates) => {
        const cost = Math.round(100 * (salary * (1 + share) + signOn / 2 + 1200 * remote)) / 100;
        const sumNow = total + (cost - row.cost) * row.openings;
        const gap = `${dollars(Math.abs(BUDGET - sumNow))} ${sumNow > BUDGET ? 'over' : 'under'} the budget`;
        for (const part of ['.totals', '#trying'])
          for (const text of [dollars(sumNow), gap]) expect(await words(page.locator(part))).toContain(text);
        const shown = [
          await words(role.locator('.offer')),
          await words(page.locator('#list tr', { hasText: row.market })),
        ];
        for (const text of shown) expect(text).toContain(dollars(cost));
        const cells = [row.job_family, row.job_level, row.location, salary, salary * share, signOn, Number(remote)];
        tried.push({ line: [`d${tried.length}`, ...cells, ...(covariates ?? [])].join(), shown, covariates });
      };
      const slider = role.getByRole('slider');
      for (let k = 0; k < 3; k++) await slider.press('ArrowRight');
      salary += 3000;
      await note();
      await slider.press('End');
      salary = Math.floor(row.band_max / 1000) * 1000;
      await note();
      expect(await slider.getAttribute('aria-valuetext')).toContain(dollars(salary));
      await slider.press('Home');
      salary = Math.ceil(row.band_min / 1000) * 1000;
      await role.getByRole('checkbox').press('Space');
      remote = !remote;
      await note();
      await role.getByLabel('bonus').fill('25');
      await role.getByLabel('sign-on').fill('9k');
      [share, signOn] = [0.25, 9000];
      await note();
      expect(await words(role.locator('.sum'))).toContain('sign-on $4,500 (spread over 2 years)');
      await role.getByLabel('sign-on').fill('');
      signOn = 0;
      await note();
      salary = Math.round(row.band_max) + 8500;
      await role.getByRole('textbox', { name: 'salary' }).fill(dollars(salary));
      await note();
      expect(await words(role)).toMatch(/above band.*outside the band of \$/);
      await role.getByLabel('referral').selectOption('yes');
      await role.getByLabel('source').selectOption('agency');
      await role.getByLabel('rival pay').fill(`${salary}`);
      await note([1, salary, 'agency']);
      await role.getByLabel('referral').selectOption('no');
      await role.getByLabel('rival pay').fill('0');
      await note([0, '', 'agency']);
      await page.getByRole('button', { name: 'Reset all' }).click();
      expect(await words(role.locator('.offer'))).toContain(odds(row));
      expect(await words(page.locator('.totals'))).toContain(dollars(total));
      expect(await page.locator('#trying').isVisible()).toBe(false);
    }
    const header = 'decision_id,job_family,job_level,location,salary,bonus,sign_on,remote';
    for (const isKnown of [false, true]) {
      const drafts = tried.filter(({ covariates }) => Boolean(covariates) === isKnown);
      const lines = [header + (isKnown ? ',referral,rival_pay,source' : ''), ...drafts.map(({ line }) => line)];
      const { offers } = await predict(workspace, fileWith('drafts.csv', lines.join('\n')));
      expect(new Set(offers.map(odds)).size).toBeGreaterThan(2);
      for (const [k, { shown }] of drafts.entries()) for (const text of shown) expect(text).toContain(odds(offers[k]));
    }
  });

  test("a box that cannot be read gets a message, and the role has the run's figures meanwhile", async () => {
    const page = await opened(result.path);
    const role = detailsOf(page, 'REQ-5');
    const asRun = await words(role.locator('.offer'));
    await role.getByRole('slider').press('End');
    const tried = await words(role.locator('.offer'));
    expect(tried).not.toBe(asRun);
    expect(await role.locator('.if-tried:visible').count()).toBe(2);
    for (const id of ['plan', 'checks', 'spend']) expect(await page.locator(`#${id} .if-tried`).isVisible()).toBe(true);
    for (const [name, text] of [
      ['bonus', '10900'],
      ['sign-on', '-5'],
      ['sign-on', '£50'],
      ['salary', '108'],
      ['rival pay', 'yes'],
    ]) {
      const box = role.getByRole('textbox', { name });
      const before = await box.inputValue();
      await box.fill(text);
      expect(await page.locator(`#${await box.getAttribute('aria-describedby')}`).textContent()).not.toBe('');
      expect(await words(role.locator('.offer'))).toBe(asRun);
      expect(await words(role.locator('.outcome'))).toContain('cannot be read');
      await box.fill(before);
      expect(await words(role.locator('.offer'))).toBe(tried);
    }
  });

  test('the list finds the cut roles, and stays sorted under a what-if', async () => {
    const page = await opened(result.path);
    await page.locator('#list th button', { hasText: 'Cost per hire' }).click();
    await detailsOf(page, 'REQ-5').getByLabel('sign-on').fill('900k');
    expect((await cellsIn(page.locator('#list'))).at(-1)[0]).toContain('REQ-5');
    await page.getByRole('searchbox').fill('cut');
    expect(await page.locator('#list tbody tr:visible').count()).toBe(result.budget.roles_cut);
    await page.getByRole('searchbox').fill('amily');
    expect(await page.locator('#list tbody tr:visible').count()).toBe(0);
  });

  test("each of a market's packages, the safer one too, has simulate's chance of the first choice", async () => {
    const folder = folderWith({ 'inputs/markets/a.json': caseStudy() });
    const {
      path,
      recommendations: [row],
    } = run(folder);
    const page = await opened(path);
    const select = page.getByRole('combobox');
    const labels = await select.locator('option').allTextContents();
    expect(labels.join()).toMatch(/first choice <1%.*recommended: first choice >99%.*safer/);
    for (const [index, label] of labels.entries()) {
      await select.selectOption({ index });
      const items = (await page.locator('.package b').allTextContents()).map((one) => one.replaceAll(',', ''));
      const offer = Object.keys(row.package).map((item, k) => `${item}=${items[k]}`);
      const { matches } = qoffer(
        'simulate',
        join(folder, 'inputs/markets/a.json'),
        '--offer',
        offer.join(),
        '--json',
      ).json;
      const first = matches.find((one) => one.employer === row.target && one.candidate_id === row.first_choice);
      const chance = { 0: '<1%', 1: '>99%' }[first?.probability ?? 0];
      expect(await words(page.locator('.offer'))).toContain(`first choice ${chance}`);
      if (label.includes('recommended')) continue;
      expect(await page.locator('.role .chart .name.trial').textContent()).toBe('What if');
      expect((await words(page.locator('#trying'))).includes('The odds fall')).toBe(chance === '<1%');
    }

    put(folder, { 'inputs/settings.yaml': 'total_budget: 1400' });
    const cut = await opened(run(folder).path);
    for (const part of ['#summary', '#plan'])
      expect(await words(cut.locator(part))).toContain('our first choice falls from >99% to <1%');
  });
});

test('the page holds the usual pay of its own jobs alone, and no reference pay that follows a few offers', () => {
  const dataOf = (path) => JSON.parse(/id="page-data">(.*?)<\/script>/s.exec(readFileSync(path, 'utf8'))[1]);
  const { layout } = dataOf(result.path).model.posterior;
  const open = new Set(offered.map((row) => JSON.stringify([row.job_family, row.job_level, row.location])));
  expect(layout.jobs.toSorted()).toEqual([...open].sort());
  for (const { effects } of [layout.usualPay, ...layout.usualFeatures]) {
    expect(effects.slice(0, -1).flat().filter(Boolean)).toEqual([]);
    expect(effects.at(-1)).toHaveLength(open.size);
  }

  const offers = Array.from({ length: 30 }, (_, k) => `d${k},Clerk,${50_000 + 100 * k},${Number(k % 4 > 0)}`);
  const { path } = run(
    folderWith({
      'inputs/offers/offers.csv': ['decision_id,job_family,salary,chosen', ...offers, 'e,Chief,237419,1'].join('\n'),
      'inputs/requisitions/roles.csv': 'requisition_id,job_family\nA,Clerk\nB,Chief',
    }),
  );
  expect(unpool(dataOf(path).roles).map(({ pricing }) => pricing !== undefined)).toEqual([true, false]);
  expect(readFileSync(path, 'utf8')).not.toMatch(/237,?41[89]/);
});

test.for(BROWSERS)(
  'in %s at a phone’s width, the focus follows the keyboard, and axe-core finds no fault',
  async (name) => {
    const page = await openedIn(name, result.path, 360);
    const focused = () =>
      page.evaluate(() => `${document.activeElement.tagName} ${document.activeElement.textContent}`);
    const textOf = (selector) => page.$eval(selector, (one) => one.textContent);
    const untilFocused = (tag) => page.waitForFunction((wanted) => document.activeElement.tagName === wanted, {}, tag);
    await page.$eval('#role-5', (one) => one.closest('details').removeAttribute('open'));
    await page.focus('#list a[href="#role-5"]');
    const link = await focused();
    await page.keyboard.press('Enter');
    await untilFocused('SUMMARY');
    expect(await focused()).toContain(link.slice(2));
    await page.keyboard.press('Tab');
    await page.keyboard.press('Tab');
    await page.keyboard.press('ArrowRight');
    const tried = await textOf('#trying');
    expect(tried).toContain('1 role changed');
    await page.evaluate(() => history.back());
    await untilFocused('A');
    await page.keyboard.press('ArrowDown');
    expect([await focused(), await textOf('#trying')]).toEqual([link, tried]);

    await page.type('.role .box input', 'x');
    expect(await textOf('.problem')).not.toBe('');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    expect(await accessibilityFaults(page)).toEqual([]);
  },
);
