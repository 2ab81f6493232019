import { globSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import type { SheetsResult } from '../cli/api/sheets.ts';
import { grouped } from '../shared/text/format.ts';
import { agree, built, earlier, measure, qoffer, report } from './timing.ts';
import { companyWorkspace } from './workspaces.ts';

// The pages of companies with 400 jobs: their sizes, and the report's speed in Chromium.

interface Pages {
  workspace: string;
  path: string;
  /** Each role's cost per hire. */
  costs: number[];
}

function runWith(command: string, roles: number, recruiters?: number): Pages {
  const workspace = companyWorkspace(`pages-${roles}-${command === earlier ? 'earlier' : (recruiters ?? 'now')}`, {
    applications: 10 * (roles + 7000),
    pool: 10,
    requisitions: roles,
    recruiters,
  });
  const { json } = measure(command, 1, 'run', workspace);
  agree('every role has a package', json.recommendations.length === roles);
  return { workspace, path: join(workspace, json.report), costs: json.recommendations.map(({ cost }) => cost) };
}

/** This checkout's pages, and then the earlier release's. */
const pagesOf = (roles: number): Pages[] =>
  [built('qoffer.js'), earlier].flatMap((command) => (command ? runWith(command, roles) : []));

function compare(work: string, [now, before]: number[], unit: string, most: number): void {
  const text = (value: number): string => `${Number(value.toPrecision(2))} ${unit}`;
  const measured = before === undefined ? text(now) : `${text(now)}, against ${text(before)} in the earlier release`;
  report(work, measured, `at most ${text(most)}`, now <= most);
}

const megabytes = (paths: string[]): number => paths.reduce((sum, path) => sum + statSync(path).size, 0) / 1e6;

const STORED = ['runs/*/{report.*,desk.json,sheets/*}', 'reports/**/*.*'];

function sizes(roles: number, most: { report: number; stored?: number }): void {
  const all = pagesOf(roles);
  const of = `${grouped(roles, 0)} open roles`;
  compare(
    `The report for ${of}`,
    all.map(({ path }) => megabytes([path])),
    'MB',
    most.report,
  );
  const stored = all.map(({ workspace }) => megabytes(globSync(STORED.map((pattern) => join(workspace, pattern)))));
  if (most.stored)
    compare(`The report, workbook, desk and sheets for ${of}, with their copies`, stored, 'MB', most.stored);
  for (const { workspace } of all) rmSync(workspace, { recursive: true });
}

/** In the page: the seconds from `start` until the next frame has been painted. */
const painted = (start: string): string =>
  `new Promise((done) => requestAnimationFrame(() => setTimeout(() => done((performance.now() - ${start}) / 1000))))`;

/** One visit: the seconds to load, and those of the slowest sort, by each column in both directions. */
async function visit(browser: Browser, { path, costs }: Pages): Promise<{ load: number; sort: number }> {
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 }, offline: true });
  await page.goto(pathToFileURL(path).href, { timeout: 0 });
  const load = await page.evaluate<number>(painted('0'));
  await page.locator('#list').scrollIntoViewIfNeeded();
  const heads = await page.locator('#list th').allTextContents();
  const sorts: number[] = [];
  for (const [k, head] of heads.entries())
    for (const end of [Math.min, Math.max]) {
      const click = `document.querySelectorAll('#list th button')[${k}].click()`;
      sorts.push(await page.evaluate<number>(`{ const start = performance.now(); ${click}; ${painted('start')} }`));
      if (head !== 'Cost per hire') continue;
      const first = await page
        .locator(`#list tbody tr:not(.filtered) td:nth-child(${k + 1})`)
        .first()
        .textContent();
      agree('a sort covers every role', first === `$${grouped(end(...costs), 0)}`);
    }
  await page.close();
  return { load, sort: Math.max(...sorts) };
}

const VISITS = 3;

async function inChromium(roles: number): Promise<void> {
  const all = pagesOf(roles);
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
  const visits = all.map((): Awaited<ReturnType<typeof visit>>[] => []);
  try {
    for (let k = 0; k < VISITS; k++)
      for (const [at, pages] of all.entries()) visits[at].push(await visit(browser, pages));
  } finally {
    await browser.close();
  }
  const best = (what: 'load' | 'sort'): number[] => visits.map((own) => Math.min(...own.map((one) => one[what])));
  compare(`Loading the report for ${grouped(roles, 0)} roles in Chromium`, best('load'), 's', 1);
  compare('Its slowest sort', best('sort'), 's', 0.1);
}

export async function reports(): Promise<void> {
  await inChromium(2000);
  sizes(3000, { report: 3 });
  sizes(10_000, { report: 8, stored: 28 });
}

/** The most sheets that a run can have. They are held to four fifths of a function's time and memory, though no function writes them. */
export function sheets(): void {
  const most = 10_000;
  const { workspace } = runWith(built('qoffer.js'), most, most);
  const { seconds, gigabytes, json } = qoffer<SheetsResult>(
    1,
    'sheets',
    workspace,
    '--output',
    join(workspace, 'sheets'),
  );
  agree('every role is on one sheet', json.sheets.flatMap(({ roles }) => roles).length === most);
  const size = megabytes(json.sheets.map(({ file }) => file));
  report(
    `\`sheets\` for ${grouped(json.sheets.length, 0)} recruiters`,
    `${seconds.toFixed(0)} s and ${gigabytes.toFixed(1)} GB, writing ${grouped(size, 0)} MB`,
    'at most 720 s and 2.4 GB',
    seconds <= 720 && gigabytes <= 2.4,
  );
  rmSync(workspace, { recursive: true });
}
