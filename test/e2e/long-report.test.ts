import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { pageShows } from '../../shared/erasure/documents.ts';
import { Person } from '../../shared/erasure/person.ts';
import { accessibilityFaults, BROWSERS, cellsIn, hasBrowser, opened, openedIn } from '../support/browser.ts';
import { companyFiles, simulateCompany } from '../support/companies.ts';
import { caseStudy, folderWith, qoffer } from '../support/files.ts';
import { detailsOf, dollars, HOSTILE, odds, run, sum, words } from '../support/reports.ts';

const ROLES = 220;
const ODD_ID = 'a\\b <c> 77';

let workspace;
let result;
/** The requisitions as the plan offers them, in the report's order. */
let offered;
beforeAll(() => {
  const { company } = simulateCompany({ seed: 6, offers: 60, requisitions: ROLES });
  const late = company.requisitions.find(({ id }) => id === 'REQ-99');
  [late.finalists[0].candidateId, late.finalists[1].candidateId] = [HOSTILE[0], ODD_ID];
  const search = { particles: 4, iterations: 2, scenarios: 50, verify_scenarios: 200 };
  const files = companyFiles({ ...company, pastPools: [] }, { total_budget: 24_000_000, search });
  const [head, ...rows] = files['inputs/requisitions/open.csv'].split('\n');
  workspace = folderWith({
    ...files,
    'inputs/requisitions/open.csv': [`${head},recruiter`, ...rows.map((row, k) => `${row},R${k % 101}`)].join('\n'),
    'inputs/markets/market.json': JSON.stringify(caseStudy()).replaceAll('"c4"', JSON.stringify(HOSTILE[2])),
  });
  result = run(workspace);
  offered = result.recommendations
    .filter(({ kind }) => kind === 'requisition')
    .map((row) => ({ ...row, ...result.allocation.find(({ market }) => market === row.market) }));
});

const shown = (page, selector) => page.locator(`${selector}:not(.filtered)`);
const column = (page, k) => shown(page, '#list tbody tr').locator(`td:nth-child(${k})`).allTextContents();
const LISTS = ['#list tbody tr', '#plan tbody tr', '#checks tbody tr', '.role'];
const counts = (page) => Promise.all(LISTS.map((selector) => page.locator(selector).count()));

describe.skipIf(!hasBrowser)('in Chromium', () => {
  test('without a script it has the totals of all roles and the start of each list, and says so', async () => {
    const page = await opened(result.path, 1200, { javaScriptEnabled: false });
    expect(result.budget.status).toBe('cut');
    expect(statSync(result.path).size).toBeLessThan(1e6);
    expect(sum((await cellsIn(page.locator('#summary > table'))).map(([, roles]) => Number(roles)))).toBe(ROLES + 1);
    expect(await counts(page)).toEqual([50, 50, 50, 50]);
    expect(await page.locator('.rest').count()).toBe(LISTS.length);
  });

  test('sorting and filtering cover the roles that are not drawn', async () => {
    const page = await opened(result.path, 1200, { bypassCSP: false });
    const costs = offered.map(({ cost }) => cost).sort((a, b) => b - a);
    for (let k = 0; k < 2; k++) await page.locator('#list th button', { hasText: 'Cost per hire' }).press('Enter');
    expect(await column(page, 4)).toEqual(costs.slice(0, 50).map(dollars));
    await page.locator('#all-roles').getByRole('button', { name: 'Show more' }).press('Enter');
    expect(await column(page, 4)).toEqual(costs.slice(0, 150).map(dollars));
    expect(await shown(page, '#list tbody tr').nth(50).locator('a:focus').count()).toBe(1);

    const wanted = offered.filter(({ job_level }) => job_level === 'L3').map(({ market }) => market);
    await page.locator('[type=search]').fill('l3');
    expect((await shown(page, '#list tbody tr').locator('a').allTextContents()).sort()).toEqual(wanted.toSorted());
    expect(await shown(page, '.role').locator('h3').allTextContents()).toEqual(wanted.slice(0, 50));
    expect(await words(page.locator('.filter'))).toContain(`${wanted.length} of ${ROLES + 1} roles`);
    expect(await page.locator('#all-roles .rest').isVisible()).toBe(false);
  });

  test('an address draws its role, whose what-if reaches the list and the total', async () => {
    const page = await opened(result.path);
    const row = offered.at(-1);
    expect(await page.locator('form').count()).toBe(0);
    await page.locator('[type=search]').fill('nothing');
    await page.evaluate((hash) => location.assign(hash), `#role-${ROLES}`);
    const role = detailsOf(page, row.market);
    expect(await words(role.locator('.offer'))).toContain(odds(row));
    await role
      .getByRole('textbox')
      .first()
      .fill(`${row.package.salary + 1000}`);
    expect(await role.locator('input:focus').count()).toBe(1);
    expect(await words(page.locator('#trying'))).toContain(`(+${dollars(1000 * row.openings)})`);
    expect((await column(page, 4)).at(-1)).toBe(dollars(row.cost + 1000));
    await page.reload();
    expect(await words(page.locator('.role[open] > summary:focus h3'))).toBe(row.market);
  });

  test("paper gets every role, users' text stays text, and afterwards the page is short again", async () => {
    const page = await opened(result.path);
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    await page.emulateMedia({ media: 'print' });
    expect(await counts(page)).toEqual([ROLES + 1, ROLES + 1, ROLES, ROLES + 1]);
    expect(await page.locator('.role .chart:visible').count()).toBe(ROLES + 1);
    expect((await cellsIn(page.locator('#plan'))).slice(0, ROLES).map((cells) => cells[3])).toEqual(
      offered.map(({ total_cost }) => dollars(total_cost)),
    );
    const text = await page.locator('#roles').textContent();
    for (const id of [HOSTILE[0], HOSTILE[2], ODD_ID]) expect(text).toContain(id);
    expect(text).not.toMatch(/NaN|undefined|null|\[object/);
    expect(await page.locator('script, img').count()).toBe(2);
    await page.evaluate(() => dispatchEvent(new Event('afterprint')));
    expect(await counts(page)).toEqual([50, 50, 50, 50]);
  });
});

test.for(BROWSERS)('in %s at a phone’s width, the keyboard reaches a role that was not drawn', async (name) => {
  const page = await openedIn(name, result.path, 360);
  await page.focus('#roles .rest button');
  for (let k = 0; k < 2; k++) await page.keyboard.press('Enter');
  await page.waitForSelector('.role[open] #role-51 form');
  // The checker is slow, and the rest of the page is like a short report's.
  await page.$$eval('main > section:not(#roles), .role:not([open])', (all) => all.map((one) => one.remove()));
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('erasing finds a candidate whom the page holds only as data', () => {
  const bytes = readFileSync(result.path);
  expect(bytes.toString().split('id="page-data"')[0]).not.toContain('a\\b');
  const shows = (id) => pageShows(result.report, bytes, new Person(id));
  expect([HOSTILE[0], HOSTILE[2], ODD_ID, 'a\\b <c> 78'].map(shows)).toEqual([true, true, true, false]);
});

test('a run with too many sheets stores none, and the command writes each with its own roles alone', () => {
  expect(readdirSync(join(workspace, 'runs', result.run_id, 'sheets'))).toEqual(['index.json']);
  const { sheets } = qoffer('sheets', workspace, '--output', folderWith(), '--json').json;
  expect(sheets).toHaveLength(101);
  for (const { name, file } of sheets) {
    const own = Array.from({ length: ROLES }, (_, k) => (`R${k % 101}` === name ? `REQ-${k + 1}` : [])).flat();
    expect(new Set(readFileSync(file, 'utf8').match(/REQ-\d+/g))).toEqual(new Set(own));
  }
});
