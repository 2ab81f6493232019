import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { predict } from '../../cli/api/predict.ts';
import { cellsIn, hasBrowser, opened } from '../support/browser.ts';
import { companyFiles, simulateCompany } from '../support/companies.ts';
import { caseStudy, fileWith, folderWith, put, qoffer } from '../support/files.ts';
import { tablesOf } from '../support/tables.ts';

const HOSTILE = ['</script><script>alert(1)', '<img src=x onerror=alert(1)>', `</table>'&amp;${'W'.repeat(50)}`];
const FORMULA = '=1+1_x0041_';
const QUICK = { particles: 4, iterations: 2, scenarios: 50, verify_scenarios: 200 };
const PAY = {
  salary: { step: 1000 },
  bonus: { percent_of: 'salary' },
  sign_on: { years: 2 },
  remote: { type: 'binary', cost: 1200 },
};

/** A simulated company with some requisitions, a market, and a market that fails. */
function teamFiles(settings = {}, count = 13) {
  const { company } = simulateCompany({ seed: 5, offers: 200, requisitions: count });
  const ids = [HOSTILE[0], FORMULA];
  const requisitions = company.requisitions.map((one, k) => ({
    ...one,
    id: ids[k] ?? one.id,
    openings: k === 3 ? 2 : 1,
  }));
  const files = companyFiles(
    { ...company, requisitions },
    { pay: PAY, search: QUICK, offers: { items: [] }, ...settings },
  );
  const [header, ...rows] = files['inputs/offers/offers.csv'].split('\n');
  const offers = company.offers.map(({ pay, accepted }, k) => {
    const reason = accepted ? '' : k % 2 ? HOSTILE[1] : `a note on person ${k}`;
    return [rows[k], pay.get('salary') / 10, 0, Number(k % 5 < (accepted ? 2 : 1)), reason].join();
  });
  const market = caseStudy({ rationality: { beta: 0.2, epsilon: 0.004 } });
  return {
    ...files,
    'inputs/offers/offers.csv': [`${header},bonus,sign_on,remote,decline_reason`, ...offers].join('\n'),
    'inputs/markets/<b>market.json': JSON.stringify(market).replaceAll('"c4"', JSON.stringify(HOSTILE[2])),
    'inputs/markets/broken.json': caseStudy({ target: '<i>' }),
  };
}

function run(workspace) {
  const result = qoffer('run', workspace, '--json').json;
  return { ...result, path: join(workspace, result.report) };
}

const dollars = (value) => `$${value.toLocaleString('en-US', { minimumFractionDigits: value % 1 ? 2 : 0 })}`;
const whole = (share) => `${Math.round(100 * share)}%`;
const odds = (row) =>
  `${whole(row.accept_probability)} (${whole(row.accept_probability_low)} to ${whole(row.accept_probability_high)})`;
const words = async (part) => (await part.innerText()).replace(/\s+/g, ' ');
const sum = (values) => values.reduce((a, b) => a + b, 0);
const detailsOf = (page, id) =>
  page.locator('.role').filter({ has: page.getByRole('heading', { name: id, exact: true }) });

/** A4 less its margins, in pixels. */
const PRINTED_WIDTH = 688;

async function expectOneSheet(page) {
  await page.addStyleTag({ content: 'main > section:not(#summary), footer { display: none }' });
  for (const format of ['A4', 'Letter'])
    expect((await page.pdf({ format })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
}

const BUDGET = 1_900_000;
let workspace;
let result;
let tables;
/** The requisitions, each as the plan offers it. */
let offered;
let total;
beforeAll(async () => {
  workspace = folderWith(teamFiles({ total_budget: BUDGET }));
  result = run(workspace);
  tables = await tablesOf(workspace);
  offered = result.recommendations
    .filter((row) => row.accept_probability !== null)
    .map((row) => ({ ...row, ...result.allocation.find(({ market }) => market === row.market) }));
  total = result.budget.planned_cost;
});

describe.skipIf(!hasBrowser)('in Chromium', () => {
  test("without a script, the first page has the plan's figures, and the page is whole", async () => {
    const page = await opened(result.path, 1200, { javaScriptEnabled: false });
    expect(result.budget.status).toBe('cut');
    const summary = await words(page.locator('#summary'));
    expect(summary).toContain(`${dollars(total)} ${dollars(BUDGET - total)} under the budget of $1,900,000`);
    expect(summary).toMatch(/\d+% forecast, \d+% accepted.*broken: No package.*cut to fit the budget/);
    const uncut = result.budget.recommended_cost;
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
    expect(await page.locator('input, button').count()).toBe(0);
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

  test("a what-if by keyboard gives predict's figures, and the total follows", async () => {
    const page = await opened(result.path, 1200, { bypassCSP: false });
    const tried = [];
    for (const row of offered.filter(({ market }) => ['REQ-4', 'REQ-7'].includes(market))) {
      const role = detailsOf(page, row.market);
      let { salary, remote } = row.package;
      let [share, signOn] = [0.1, 0];
      const note = async () => {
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
        tried.push({ line: [`d${tried.length}`, ...cells].join(), shown });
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
      await role.getByLabel('sign_on').fill('9000');
      [share, signOn] = [0.25, 9000];
      await note();
      await role.getByLabel('sign_on').fill('-5');
      await note();
      await page.getByRole('button', { name: 'Reset all' }).click();
      expect(await words(role.locator('.offer'))).toContain(odds(row));
      expect(await words(page.locator('.totals'))).toContain(dollars(total));
      expect(await page.locator('#trying').isVisible()).toBe(false);
    }
    const header = 'decision_id,job_family,job_level,location,salary,bonus,sign_on,remote';
    const { offers } = await predict(
      workspace,
      fileWith('drafts.csv', [header, ...tried.map(({ line }) => line)].join('\n')),
    );
    expect(new Set(offers.map(odds)).size).toBeGreaterThan(5);
    for (const [k, { shown }] of tried.entries()) for (const text of shown) expect(text).toContain(odds(offers[k]));
  });

  test("a market's slider walks its frontier", async () => {
    const page = await opened(result.path);
    const role = detailsOf(page, '<b>market');
    const points = tables.frontier.filter(({ market }) => market === '<b>market');
    const own = result.allocation.find(({ market }) => market === '<b>market');
    expect(points.length).toBeGreaterThan(2);
    expect(await role.locator('th', { hasText: 'Chance of a hire' }).allTextContents()).toEqual(
      Array(2).fill('Chance of a hire (assumed)'),
    );
    await role.getByRole('slider').press('Home');
    for (const { cost } of points.slice(0, 3)) {
      expect(await words(role.locator('.offer'))).toContain(`Cost per hire ${dollars(cost)}`);
      expect(await words(page.locator('.totals'))).toContain(dollars(total + cost - own.cost));
      await role.getByRole('slider').press('ArrowRight');
    }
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
    ['Sales ', 10, 10],
    ['Customer Success Manager for Enterprise ', 7, 7],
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
    await detailsOf(page, '<b>market').getByRole('slider').press('End');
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

  test('500 roles are summed up on the first page, and their list sorts and filters', async () => {
    const { company } = simulateCompany({ seed: 6, offers: 60, requisitions: 500 });
    const { path, recommendations } = run(folderWith(companyFiles({ ...company, pastPools: [] })));
    expect(statSync(path).size).toBeLessThan(4e6);
    const page = await opened(path);
    const families = await cellsIn(page.locator('#summary > table'));
    expect(sum(families.map(([, roles]) => Number(roles)))).toBe(500);
    const column = (k) => page.locator(`#list tbody tr:not(.filtered) td:nth-child(${k})`).allTextContents();
    const costs = recommendations.map(({ cost }) => cost).sort((a, b) => a - b);
    for (const order of [costs, costs.toReversed()]) {
      await page.locator('#list th button', { hasText: 'Cost per hire' }).press('Enter');
      expect(await column(4)).toEqual(order.map(dollars));
    }
    const wanted = recommendations.filter(({ job_level, location }) => job_level === 'L3' && location === 'City 2');
    await page.locator('[type=search]').fill('l3, city 2');
    expect(wanted.length).toBeGreaterThan(1);
    const kept = await column(1);
    expect(kept.length).toBeLessThan(250);
    for (const { market } of wanted) expect(kept.join()).toContain(market);
    expect(await words(page.locator('.filter'))).toContain(`${kept.length} of 500 roles`);

    expect(await page.locator('form').count()).toBe(0);
    await page.locator('#list tr:not(.filtered) a').first().click();
    await page.locator('[type=range]').press('ArrowLeft');
    expect(await words(page.locator('#trying'))).toContain('1 role changed');
  });
});

test('the workbook has numbers with formats, and text that is no formula', () => {
  const parts = unzipSync(readFileSync(join(workspace, result.workbook)));
  const all = (part, pattern) => [...strFromU8(parts[`xl/${part}.xml`]).matchAll(pattern)];
  expect(all('workbook', /<sheet [^>]*name="(\w+)"/g).map(([, name]) => name)).toEqual([
    'Summary',
    'Packages',
    'Curves',
    'Plan',
    'Checks',
    'Jobs',
    'Warnings',
  ]);
  const strings = all('sharedStrings', /<t[^>]*>(.*?)<\/t>/gs).map(([, text]) => text);
  const codes = new Map(
    all('styles', /<numFmt numFmtId="(\d+)" formatCode="(.*?)"/g).map(([, id, code]) => [id, code]),
  );
  const formats = [...all('styles', /<cellXfs.*<\/cellXfs>/gs)[0][0].matchAll(/<xf\b([^>]*)>/g)].map(([, xf]) =>
    codes.get(/numFmtId="(\d+)"/.exec(xf)?.[1]),
  );
  const sheet = (k) =>
    all(`worksheets/sheet${k}`, /<row.*?<\/row>/gs).map(([row]) =>
      [...row.matchAll(/<c ([^>]*)><v>(.*?)<\/v>/g)].map(([, attributes, value]) =>
        attributes.includes('t="s"') ? strings[value] : [Number(value), formats[/s="(\d+)"/.exec(attributes)[1]]],
      ),
    );
  expect(sheet(1)[1][1]).toContain(result.summary.comparison.verdict);
  expect(sheet(1)).toContainEqual(['Budget', [BUDGET, '[$USD] #,##0']]);
  for (const [k, row] of offered.entries())
    expect(sheet(2)[k + 1]).toEqual(
      expect.arrayContaining([
        [row.cost, '[$USD] #,##0'],
        [row.accept_probability, '[&gt;=0.995]&quot;&gt;99%&quot;;0%'],
      ]),
    );
  const points = tables.acceptance_curve.filter(({ market }) => market === offered[0].market);
  expect(
    sheet(3)
      .slice(1, points.length + 1)
      .map((row) => row[4][0]),
  ).toEqual(points.map((row) => row.accept_probability));
  expect([sheet(4).length, sheet(5).length]).toEqual([15, 15]);
  expect(strings).toContain('=1+1_x005F_x0041_');
  for (let k = 1; k <= 6; k++) expect(all(`worksheets/sheet${k}`, /<f[ >]/g)).toEqual([]);

  const file = join(folderWith(), 'offers.xlsx');
  qoffer('report', workspace, '--output', file);
  expect(readFileSync(file)).toEqual(readFileSync(join(workspace, result.workbook)));
});

test('the terminal names each role, gives the total, and puts what needs a decision first', () => {
  const { stdout, stderr } = qoffer('run', workspace);
  for (const row of offered)
    expect(stdout.split('\n').find((line) => line.startsWith(`${row.market} `))).toContain(odds(row));
  expect(stdout.split('\n')[0]).toBe(result.summary.comparison.verdict);
  expect(stdout).toContain(`the packages cost ${dollars(total)}`);
  expect(stdout).toMatch(/<b>market.*Have the odds held\? \d+% forecast/s);
  const ranks = stderr.match(/^(to decide|warning):/gm);
  expect(ranks).toEqual(ranks.toSorted());
  expect(stderr).toMatch(/^to decide: .*over the budget/m);
  expect(stdout + stderr).not.toMatch(/\p{Script=Greek}/u);
});

test('a lost report or workbook is written again, and a damaged previous run does not stop the next', () => {
  const undated = (path) => readFileSync(path, 'utf8').replace(/\d{4}-[-\d]+ \d\d:\d\d UTC/g, '');
  const page = undated(result.path);
  for (const lost of [result.path, join(workspace, result.workbook)]) {
    rmSync(lost);
    expect(run(workspace).unchanged).toBe(true);
    expect(statSync(lost).size).toBeGreaterThan(0);
  }
  expect(undated(result.path) === page).toBe(true);

  const small = folderWith({ 'inputs/markets/a.json': caseStudy() });
  const damaged = `results/recommendations/${run(small).run_id}.parquet`;
  writeFileSync(join(small, damaged), 'junk');
  put(small, { 'inputs/markets/a.json': caseStudy({ budget: 1000 }) });
  expect(undated(run(small).path)).toContain(`${damaged}: is damaged`);
});
