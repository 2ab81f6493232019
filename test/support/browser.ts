import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, expect } from 'vitest';

const executablePath = process.env.CHROMIUM ?? '/usr/bin/chromium';

/** Without Chromium the tests of the page are skipped, except in CI. */
export const hasBrowser = Boolean(process.env.CI) || existsSync(executablePath);

let browser;
afterAll(async () => (await browser)?.close());

/** Opens a file, and fails if it logs anything, asks for anything, or is wider than the window. */
export async function opened(path, width = 1200, options = {}) {
  browser ??= chromium.launch({ executablePath, args: ['--host-resolver-rules=MAP * ~NOTFOUND'] });
  // The page must be clean by itself, and not only because its policy blocks what it tries.
  const page = await (await browser).newPage({
    viewport: { width, height: 900 },
    offline: true,
    bypassCSP: true,
    ...options,
  });
  const url = pathToFileURL(path).href;
  const events = [];
  for (const event of ['console', 'pageerror', 'dialog']) page.on(event, (what) => events.push(`${event}: ${what}`));
  page.on('request', (request) => events.push(request.url()));
  await page.goto(url);
  expect(events).toEqual([url]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  return page;
}

/** The text of each cell of each row within a part of a page. */
export async function cellsIn(part) {
  const rows = await part
    .locator('tbody tr')
    // biome-ignore lint/performance/useDomNodeTextContent: a line break must part two words, as it does on the screen.
    .evaluateAll((all) => all.map(({ cells }) => [...cells].map((cell) => cell.innerText)));
  return rows.map((cells) => cells.map((cell) => cell.replace(/\s+/g, ' ').trim()));
}
