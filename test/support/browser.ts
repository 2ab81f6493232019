import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import puppeteer from 'puppeteer-core';
import { afterAll, expect } from 'vitest';

const executablePath = process.env.CHROMIUM ?? '/usr/bin/chromium';

/** Without Chromium the tests of the page are skipped, except in CI. */
export const hasBrowser = Boolean(process.env.CI) || existsSync(executablePath);

const NO_HOSTS = '--host-resolver-rules=MAP * ~NOTFOUND';

const LAUNCH = {
  chromium: { executablePath, args: [NO_HOSTS, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])] },
  firefox: {
    browser: 'firefox',
    executablePath: process.env.FIREFOX ?? '/usr/bin/firefox-esr',
    extraPrefsFirefox: { 'network.dns.disabled': true },
  },
};

/** The names that `openedIn` takes. A browser that is not installed is left out, except in CI. */
export const BROWSERS = Object.keys(LAUNCH).filter((name) => process.env.CI || existsSync(LAUNCH[name].executablePath));

let browser;
const launched = {};
afterAll(() => Promise.all([browser, ...Object.values(launched)].map(async (one) => (await one)?.close())));

/** Opens a file, and fails if it logs anything, asks for anything, or is wider than the window. */
export async function opened(path, width = 1200, options = {}) {
  browser ??= chromium.launch({ executablePath, args: [NO_HOSTS] });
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

/**
 * Opens a file under its own policy in one of BROWSERS, as a page of Puppeteer, since Playwright cannot drive a stock
 * Firefox. It fails if the page logs anything or is wider than the window.
 */
export async function openedIn(name, path, width = 1200) {
  launched[name] ??= puppeteer.launch(LAUNCH[name]);
  const page = await (await launched[name]).newPage();
  await page.setViewport({ width, height: 900 });
  const events = [];
  for (const event of ['console', 'pageerror', 'dialog'])
    page.on(event, (what) => events.push(`${event}: ${what.text?.() ?? what}`));
  await page.goto(pathToFileURL(path).href);
  expect(events).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  return page;
}

/** Each rule of axe-core that a page from `opened` or `openedIn` breaks as it now stands, with the first places. */
export async function accessibilityFaults(page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  return page.evaluate(async () => {
    const { violations } = await globalThis.axe.run({ resultTypes: ['violations'] });
    return violations.map(({ id, nodes }) => `${id}: ${nodes.slice(0, 3).map(({ target }) => target)}`);
  });
}
