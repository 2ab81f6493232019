import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { cellsIn, hasBrowser, opened } from '../support/browser.ts';
import { caseStudy, EXAMPLE, exampleWorkspace, folderWith, put, qoffer } from '../support/files.ts';
import { tablesOf } from '../support/tables.ts';

const HOSTILE = ['<script>', '<img src=x onerror=alert(1)>', `</table>"'&amp;${'W'.repeat(80)}`];
const QUICK = { search: { particles: 4, iterations: 2, scenarios: 20, verify_scenarios: 50, refine: false } };
const noise = (beta) => ({ beta, epsilon: 0.004 });

function run(workspace) {
  const result = qoffer('run', workspace, '--json').json;
  return { ...result, path: join(workspace, result.report) };
}

/** A shown figure is the table's, to the digits that it shows. */
function expectShown(text, value) {
  const [, digits, decimals = '', percent] = /([-+]?[\d,]+(?:\.(\d+))?)(%?)/.exec(text);
  const [shown, wanted] = [Number(digits.replaceAll(',', '')), percent ? 100 * value : value];
  const rounding = /^[<>]/.test(text)
    ? 0.1
    : Math.min(0.5 * 10 ** -decimals.length, percent ? 0.05 : Math.abs(value) / 2000);
  expect(Math.abs(shown - wanted), `${text} for ${value}`).toBeLessThanOrEqual(rounding + 1e-9);
}

describe.skipIf(!hasBrowser)('in Chromium', () => {
  let path;
  let tables;
  beforeAll(async () => {
    const hostile = JSON.stringify(
      caseStudy({ rationality: noise(0.2), objective: { type: 'cheapest', probability: 0.97, candidates: ['c4'] } }),
    )
      .replaceAll('"c4"', JSON.stringify(HOSTILE[0]))
      .replaceAll('"bonus"', JSON.stringify(HOSTILE[1]))
      .replaceAll('"c2"', JSON.stringify(HOSTILE[2]));
    const log = readFileSync(join(EXAMPLE, 'inputs/logs/simulated-hires.csv'), 'utf8');
    const workspace = exampleWorkspace({
      'inputs/markets/<b>hostile.json': hostile,
      'inputs/markets/broken.json': caseStudy({ target: '<i>' }),
      'inputs/logs/simulated-hires.csv': log.replace('excellent', '<u>').replaceAll('junior', '<s>junior'),
    });
    path = run(workspace).path;
    tables = await tablesOf(workspace);
  });

  const panel = (part, title) => part.locator('figure').filter({ hasText: title });

  test("every figure is the tables'", async () => {
    const page = await opened(path);
    expect(await page.locator('.card').count()).toBe(3);
    for (const [k, role] of tables.recommendations.entries()) {
      const own = (table) => tables[table].filter(({ market }) => market === role.market);
      const odds = (row) =>
        [row.hire_probability, row.goal_probability, row.expected_utility].filter((x) => x !== null);
      const expectAll = (texts, values) => {
        expect(texts).toHaveLength(values.length);
        for (const [at, text] of texts.entries()) expectShown(text, values[at]);
      };
      const card = page.locator('.card').nth(k);
      expect(await card.locator('h3').innerText()).toBe(role.market);
      expect(await card.locator('.package b').allInnerTexts()).toEqual(
        own('package_items').map(({ type, value }) =>
          type === 'binary' ? ['no', 'yes'][value] : value.toLocaleString('en-US'),
        ),
      );
      expectAll((await card.locator('dd').allInnerTexts()).slice(0, -1), [role.cost, ...odds(role)]);
      for (const text of [role.explanation, ...role.warnings]) expect(await card.innerText()).toContain(text);

      const detail = page.locator(`#role-${k + 1}`);
      const ours = own('matches').filter(({ employer }) => employer === role.target);
      const hires = await cellsIn(panel(detail, 'likely to be hired'));
      expect(hires.map(([name]) => name)).toEqual(ours.map(({ candidate_id }) => candidate_id));
      expectAll(
        hires.flatMap((row) => row.slice(1)),
        ours.flatMap((row) => [row.probability, row.employer_utility]),
      );
      expectAll(
        (await cellsIn(panel(detail, 'What if'))).flatMap((row) => row.slice(2)),
        own('sensitivity').flatMap((row) => [row.cost, row.cost_change, ...odds(row)]),
      );
      await detail.getByText('The package at each point').click();
      expectAll(
        (await cellsIn(detail.locator('details'))).flatMap((row) => row.slice(1)),
        own('frontier').flatMap((row) => [row.cost, ...odds(row)]),
      );
    }
    const groups = await cellsIn(page.locator('#managers > table'));
    for (const [k, fit] of tables.calibrations.entries()) {
      const values = [fit.decisions, fit.rational_share, fit.model_beta, fit.model_beta_low];
      for (const [at, value] of values.entries()) expectShown(groups[k][2 + at], value);
    }
    const [[, read], ...parts] = await cellsIn(page.locator('#data .narrow'));
    expect([read, parts.map(([, rows]) => Number(rows.replace(',', '')))]).toEqual([
      '2,336',
      [2336 - tables.rejected_rows.length, tables.rejected_rows.length],
    ]);
  });

  test('the charts are drawn, and the frontier is drawn to scale with the recommendation marked', async () => {
    const page = await opened(path);
    const lines = await page
      .locator('.chart')
      .evaluateAll((charts) =>
        charts.map((chart) => chart.querySelector('path[fill=none][stroke="#1f5c99"]').getBoundingClientRect().width),
      );
    // The goal is out of reach for one role, which so has no convergence to draw.
    expect(lines).toHaveLength(3 * 2 - 1 + 2 * 2);
    expect(Math.min(...lines)).toBeGreaterThan(100);
    expect(await panel(page, 'Noise by experience').locator('path[fill-opacity="0.18"]').count()).toBe(2);

    const chart = panel(page.locator('#role-3'), 'What more money buys');
    const centres = (selector) =>
      chart
        .locator(selector)
        .evaluateAll((all) =>
          all.map((one) => one.getBoundingClientRect()).map((box) => [box.x + box.width / 2, box.y + box.height / 2]),
        );
    const points = tables.frontier.filter(({ market }) => market === 'data-engineer');
    const dots = (await centres('path[fill="#1f5c99"][transform^=matrix]')).slice(0, points.length);
    const part = (values, k) => (values[k] - values[0]) / (values.at(-1) - values[0]);
    for (const [axis, column] of ['cost', 'expected_utility'].entries())
      for (const k of points.keys())
        expect(
          part(
            dots.map((dot) => dot[axis]),
            k,
          ),
        ).toBeCloseTo(
          part(
            points.map((row) => row[column]),
            k,
          ),
          2,
        );
    const [[mark]] = await centres('text:text("Recommended")');
    expect(Math.abs(mark - dots[points.findIndex(({ recommended }) => recommended)][0])).toBeLessThan(2);
  });

  test.for([1200, 768, 360])("users' text stays text, and the page fits %i pixels", async (width) => {
    const page = await opened(path, width);
    const text = await page.locator('body').innerText();
    for (const words of [...HOSTILE, '<b>hostile', '"<i>"', '"<u>"', '<s>junior']) expect(text).toContain(words);
    expect(await page.locator('script, img, i, u, s').count()).toBe(0);
    expect(text).not.toMatch(/NaN|undefined|null|Infinity|\[object/);
    expect(await page.locator('#offers').innerText()).toMatch(/broken has no recommendation.*not\smet.*unreachable/s);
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
    expect(second.rows).toContainEqual(['a Cost', '1,550.5', '500 (-1,050.5)']);
    expect(second.rows).toContainEqual(['c Package', 'not in the run', expect.stringContaining('1,301')]);
    expect(await changes()).toEqual(second);

    put(workspace, { 'inputs/markets/a.json': caseStudy() });
    rmSync(join(workspace, 'inputs/markets/c.json'));
    expect((await changes()).rows).toContainEqual(['a Cost', '500', '1,550.5 (+1,050.5)']);
  });

  test.for([770, 900, 1070])('a list with goals and several openings fits %i pixels', async (width) => {
    const base = caseStudy({ objective: { type: 'cheapest', probability: 0.9, min_utility: 0.95 } });
    const role = { ...base, employers: base.employers.with(0, { ...base.employers[0], openings: 2 }) };
    const files = Object.fromEntries([...'abcdefg'].map((name) => [`inputs/markets/${name}.json`, role]));
    const page = await opened(run(folderWith({ 'inputs/settings.json': QUICK, ...files })).path, width);
    expect(await page.locator('#offers tbody tr').first().textContent()).toContain('2 of 2');
  });

  test('with 200 roles and 1,000 candidates it stays a list, and a link opens its role', async () => {
    const base = caseStudy({ rationality: { beta: 5, epsilon: 0.5 } });
    const candidates = Array.from({ length: 1000 }, (_, k) => ({ ...base.candidates[k % 5], id: `c${k}` }));
    const files = { 'inputs/settings.json': QUICK, 'inputs/markets/zz.json': { ...base, candidates } };
    for (let k = 1; k < 200; k++) files[`inputs/markets/role-${k}.json`] = caseStudy({ budget: 1000 + 5 * k });
    const { path } = run(folderWith(files));
    expect(statSync(path).size).toBeLessThan(5e6);
    const page = await opened(path, 360);
    expect(await page.locator('#offers tbody tr').count()).toBe(200);
    const crowded = panel(page.locator('#role-200'), 'likely to be hired');
    expect(await crowded.isVisible()).toBe(false);
    await page.locator('#offers').getByRole('link', { name: 'zz' }).first().click();
    expect(await crowded.isVisible()).toBe(true);
    expect(await cellsIn(crowded)).toHaveLength(8);
    expect(await crowded.innerText()).toMatch(/\d+ other candidates/);
  });
});

test('a lost report is written again, and a damaged previous run does not stop the next', () => {
  const workspace = folderWith({ 'inputs/markets/a.json': caseStudy() });
  const first = run(workspace);
  const undated = (path) => readFileSync(path, 'utf8').replace(/\d{4}-[-\d]+ \d\d:\d\d UTC/g, '');
  const page = undated(first.path);
  rmSync(first.path);
  expect(run(workspace).unchanged).toBe(true);
  expect(undated(first.path)).toBe(page);

  writeFileSync(join(workspace, `results/recommendations/${first.run_id}.parquet`), 'junk');
  put(workspace, { 'inputs/markets/a.json': caseStudy({ budget: 1000 }) });
  expect(undated(run(workspace).path)).toContain(`results/recommendations/${first.run_id}.parquet: is damaged`);
});
