import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { cellsIn, hasBrowser, opened } from '../support/browser.ts';
import { caseStudy, folderWith, put } from '../support/files.ts';
import {
  BUDGET,
  detailsOf,
  dollars,
  HOSTILE,
  odds,
  run,
  sum,
  teamFiles,
  teamRun,
  whole,
  words,
} from '../support/reports.ts';

/** A4 less its margins, in pixels. */
const PRINTED_WIDTH = 688;

async function expectOneSheet(page) {
  await page.addStyleTag({ content: 'main > section:not(#summary), footer { display: none }' });
  for (const format of ['A4', 'Letter'])
    expect((await page.pdf({ format })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
}

let workspace;
let result;
let tables;
let offered;
let total;
beforeAll(async () => {
  ({ workspace, result, tables, offered, total } = await teamRun());
});

describe.skipIf(!hasBrowser)('in Chromium', () => {
  test("without a script, the first page has the plan's figures, and the page is whole", async () => {
    const page = await opened(result.path, 1200, { javaScriptEnabled: false });
    expect(result.budget.status).toBe('cut');
    const summary = await words(page.locator('#summary'));
    expect(summary).toContain(`${dollars(total)} ${dollars(BUDGET - total)} under the budget of $1,900,000`);
    expect(summary).toMatch(/\d+% forecast, \d+% accepted.*broken: No package.*cut to fit the budget/);
    const uncut = sum(offered.map((row) => row.recommended_cost * row.openings));
    expect(summary).toContain(`Uncut, the offers cost ${dollars(uncut)}, which is ${dollars(uncut - BUDGET)} over`);
    const rows = await cellsIn(page.locator('#list'));
    expect(rows).toHaveLength(14);
    for (const [k, row] of offered.entries()) {
      const check = result.pay_checks.find(({ market }) => market === row.market);
      const [role, items, usual, cost, chance, ...positions] = rows[k];
      expect(role).toContain([row.job_family, row.job_level, row.location].join(', '));
      expect(items).toContain(`salary ${dollars(row.package.salary)} bonus ${dollars(row.package.bonus)}`);
      const change = row.package.salary - row.usual_salary;
      const moved = change === 0 ? 'no change' : (change > 0 ? '+' : '-') + dollars(Math.abs(change));
      expect(usual).toBe(`${dollars(row.usual_salary)} ${moved}`);
      expect([cost, ...positions]).toEqual([dollars(row.cost), whole(check.band_position), whole(check.market_ratio)]);
      expect(chance).toContain(odds(row) + (row.cut > 0 ? ' cut' : ''));
    }
    expect(await page.locator('.role .chart').count()).toBe(14);
    expect(await page.locator('#history .chart').count()).toBe(3);
    expect(await page.locator('input, select, button').count()).toBe(0);
    const hires = tables.matches.filter(({ market }) => market === 'REQ-5');
    expect((await cellsIn(detailsOf(page, 'REQ-5'))).map(([name, , rating]) => [name, Number(rating)])).toEqual(
      hires.map((row) => [row.candidate_id, row.employer_utility]),
    );
  });

  test("it opens with the plan against the usual offers, which a what-if marks as the run's", async () => {
    const page = await opened(result.path);
    const box = page.locator('#summary > #comparison:first-child');
    const [usual, planned] = ['usual_cost', 'cost'].map((column) =>
      dollars(sum(offered.map((row) => row[column] * row.openings))),
    );
    expect((await cellsIn(box))[0].slice(1, 3)).toEqual([usual, planned]);
    expect(result.advice_comparison).toEqual(tables.advice_comparison[0]);
    const asRun = await words(box);
    expect(asRun.startsWith(result.summary.comparison.verdict)).toBe(true);
    expect(asRun).toMatch(/^The plan.*without market files/);
    expect((await cellsIn(page.locator('#spend'))).map(([, cost]) => cost)).toEqual(
      tables.spend_frontier.map(({ cost }) => dollars(cost)),
    );
    expect(await page.locator('#spend .mark').count()).toBe(2);
    await detailsOf(page, 'REQ-5').getByRole('slider').press('End');
    expect(await words(box)).toMatch(/^as run /);
    await page.getByRole('button', { name: 'Reset all' }).click();
    expect(await words(box)).toBe(asRun);
  });

  test('a role adds up, the total is of yearly pay alone, and the plan says what each cut loses', async () => {
    const page = await opened(result.path);
    const amounts = (text) => text.match(/\$[\d,.]*\d/g).map((one) => Number(one.replace(/[$,]/g, '')));
    const twice = offered.find(({ openings }) => openings === 2);
    const [both, one, ...items] = amounts(await words(detailsOf(page, twice.market).locator('.sum'))).reverse();
    expect([sum(items), one, both]).toEqual([twice.cost, twice.cost, 2 * twice.cost]);
    expect(await words(page.locator('main'))).toMatch(/Totals leave out "<b>market".*not in the total/);
    const ceilings = sum(offered.map((row) => row.ceiling_cost * row.openings));
    expect(ceilings).toBeGreaterThan(total);
    expect(await words(page.locator('.totals'))).toContain(`ceilings ${dollars(ceilings)}`);
    const [before, after, saved] = amounts(await words(page.locator('#plan tfoot')));
    expect([after, before - after, saved]).toEqual([total, saved, sum(offered.map(({ cut }) => cut))]);
    expect(
      sum((await cellsIn(page.locator('#plan'))).flatMap((row) => (row[3].startsWith('$') ? amounts(row[3]) : []))),
    ).toBe(after);
    const cut = offered.find((row) => row.accept_probability_loss > 0.011);
    const chances = [cut.accept_probability + cut.accept_probability_loss, cut.accept_probability].map(whole);
    expect((await cellsIn(page.locator('#plan'))).find(([role]) => role.startsWith(`${cut.market} `))[1]).toContain(
      `to ${dollars(cut.package.salary)}; bonus`,
    );
    expect(await words(detailsOf(page, cut.market))).toContain(`falls from ${chances.join(' to ')}`);
    const read = await page.locator('main > section:not(#appendix)').allTextContents();
    expect(read.join(' ').match(/sign_on|rival_pay|allocation_items|\de-\d/g)).toBeNull();
  });

  test('a plan that cannot fit says by how much, and asks for no cut to be approved', async () => {
    const short = run(folderWith(teamFiles({ total_budget: 100_000 }, 3)));
    const page = await opened(short.path);
    expect(await words(page.locator('#summary .warnings'))).toContain(
      `The plan is ${dollars(short.summary.total_cost - 100_000)} over`,
    );
    expect(await page.locator('main').textContent()).not.toContain('Approve the cut');
  });

  test('no Greek letter or term of the method comes before the appendix', async () => {
    const page = await opened(result.path);
    const method =
      /\p{Script=Greek}|±|\b(utility|posterior|prior|logits?|covariate|objective|Brier|base rate|calibrat\w+|extrapolated|scenarios?|two-stage)\b/giu;
    const before = await page.locator('main > section:not(#appendix)').allTextContents();
    expect(before.join(' ').match(method)).toBeNull();
    expect(await page.locator('#appendix').textContent()).toMatch(method);
  });

  test('the history counts the offers, and names no reason that was given once', async () => {
    const page = await opened(result.path);
    const lines = readFileSync(join(workspace, 'inputs/offers/offers.csv'), 'utf8').split('\n').slice(1);
    const [common, rare] = [HOSTILE[1], 'a note'].map((text) => lines.filter((line) => line.includes(text)).length);
    const reasons = await cellsIn(page.locator('#history figure').filter({ hasText: 'Why offers' }));
    expect(reasons.map(([reason, , count]) => [reason, Number(count)])).toEqual([
      [HOSTILE[1], common],
      ['Other reasons', rare],
    ]);
    expect(readFileSync(result.path, 'utf8')).not.toContain('a note on person');
    for (const by of ['pay', 'period']) {
      const bins = tables.offer_history.filter(({ binned_by }) => binned_by === by);
      expect([sum(bins.map((bin) => bin.offers)), sum(bins.map((bin) => bin.accepted))]).toEqual([
        200,
        200 - common - rare,
      ]);
      expect(Math.min(...bins.map((bin) => bin.offers))).toBeGreaterThanOrEqual(10);
    }
  });

  test("a role's curve is drawn to scale, with the market's percentiles and the recommendation", async () => {
    const chart = detailsOf(await opened(result.path), 'REQ-5').locator('.chart');
    const numbers = async (selector, name) =>
      (await chart.locator(selector).first().getAttribute(name)).match(/[\d.]+/g).map(Number);
    const own = (table) => tables[table].filter(({ market }) => market === 'REQ-5');
    const [curve, drawn] = [own('acceptance_curve'), await numbers('.line', 'd')];
    const scale = (column, axis) => (value) =>
      drawn[axis] +
      ((value - curve[0][column]) / (curve.at(-1)[column] - curve[0][column])) * (drawn.at(axis - 2) - drawn[axis]);
    const [x, y] = [scale('salary', 0), scale('accept_probability', 1)];
    const [{ p25, p50, p75 }] = own('pay_references');
    const pairs = [
      ...curve.map((row, k) => [drawn[2 * k + 1], y(row.accept_probability)]),
      ...(await numbers('.rule', 'd')).filter((_, k) => k % 3 === 0).map((at, k) => [at, x([p25, p50, p75][k])]),
      [...(await numbers('.mark', 'cx')), x(own('package_items')[0].value)],
      [...(await numbers('.mark', 'cy')), y(own('recommendations')[0].accept_probability)],
    ];
    expect(pairs).toHaveLength(curve.length + 5);
    // Coordinates are written to a tenth of a pixel.
    for (const [actual, wanted] of pairs) expect(Math.abs(actual - wanted)).toBeLessThan(0.2);
  });

  test('the first page prints on one sheet, and paper gets what the screen folds or filters', async () => {
    const page = await opened(result.path);
    await page.getByRole('searchbox').fill('REQ-5');
    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('#list tbody tr:visible').count()).toBe(14);
    expect(await page.locator('#acceptance table').evaluate((table) => table.checkVisibility())).toBe(true);
    expect(await page.locator('form:visible').count()).toBe(0);
    await expectOneSheet(page);
  });

  test.for([
    ['Sales ', 9, 9],
    ['Customer Success Manager for Enterprise ', 6, 6],
    ['Customer Success Manager for Enterprise Accounts in Europe and the Middle East ', 14, 0],
  ])('with jobs named "%s", it still takes one sheet, and no amount is split', async ([name, roles, listed]) => {
    const files = Object.entries(teamFiles({ total_budget: 95_000 * roles, currency: 'CHF' }, roles - 1)).map(
      ([path, content]) => [path, path.endsWith('.csv') ? content.replaceAll('Family ', name) : content],
    );
    const page = await opened(run(folderWith(Object.fromEntries(files))).path, PRINTED_WIDTH);
    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('#summary #list tbody tr').count()).toBe(listed);
    const lines = await page
      .locator('#list td:nth-child(2) b')
      .evaluateAll((all) => all.map((one) => one.getClientRects().length));
    expect(lines).toEqual(Array(roles).fill(1));
    await expectOneSheet(page);
  });

  test.for([1200, 870, 360])("users' text stays text, and the page fits %i pixels", async (width) => {
    const page = await opened(result.path, width);
    await detailsOf(page, HOSTILE[0]).getByRole('slider').press('ArrowRight');
    await detailsOf(page, '<b>market').getByRole('combobox').selectOption({ index: 1 });
    await page.locator('details').evaluateAll((all) => all.map((one) => one.setAttribute('open', '')));
    const text = await page.locator('body').innerText();
    for (const some of [...HOSTILE, '<b>market', '"<i>"']) expect(text).toContain(some);
    expect(await page.locator('script, img, i').count()).toBe(2);
    expect(text).not.toMatch(/NaN|undefined|null|Infinity|\[object/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });

  test('it says what changed since the previous run, also when inputs return to an earlier state', async () => {
    const workspace = folderWith({ 'inputs/markets/a.json': caseStudy(), 'inputs/markets/b.json': caseStudy() });
    const changes = async () => {
      const section = (await opened(run(workspace).path)).locator('#changes');
      return { text: await section.innerText(), rows: await cellsIn(section) };
    };
    expect((await changes()).text).toContain('first run');
    put(workspace, { 'inputs/markets/a.json': caseStudy({ budget: 1000 }), 'inputs/markets/c.json': caseStudy() });
    const second = await changes();
    expect(second.text).toMatch(
      /Changed: inputs\/markets\/a.json\s+Added: inputs\/markets\/c.json.*No change in 1 role/s,
    );
    expect(second.rows).toContainEqual(['a Cost', '1,550.50', '500 (-1,050.50)']);
    expect(second.rows).toContainEqual(['c Package', 'not in the run', expect.stringContaining('1,301')]);
    expect(await changes()).toEqual(second);

    put(workspace, { 'inputs/markets/a.json': caseStudy() });
    rmSync(join(workspace, 'inputs/markets/c.json'));
    expect((await changes()).rows).toContainEqual(['a Cost', '500', '1,550.50 (+1,050.50)']);
  });
});
