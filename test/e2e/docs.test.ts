import { execFileSync } from 'node:child_process';
import { appendFileSync, existsSync, globSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { validate } from '../../cli/api/validate.ts';
import { settingsFile } from '../../data-schemas/settings.ts';
import { anchorsOf, blocksOf, linksOf, wordsOf } from '../support/docs.ts';
import { DIALECTS } from '../support/export-dialects.ts';
import { EXAMPLE, exampleWorkspace, folderWith, put } from '../support/files.ts';

const PAGES = globSync('docs/**/*.md');
const GUIDE = globSync('docs/guide/*.md');
const pagesLinkedFrom = (page) => new Set(linksOf(page).flatMap(({ file }) => (file.endsWith('.md') ? file : [])));

test('every link in the docs leads to a file, and to a heading in it', () => {
  const links = ['README.md', 'CHANGELOG.md', 'examples/README.md', ...PAGES].flatMap(linksOf);
  expect(links.filter(({ anchor }) => anchor).length).toBeGreaterThan(30);
  expect(
    links.filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor))),
  ).toEqual([]);
});

test('the README links to five pages, and the map to every page', () => {
  expect(pagesLinkedFrom('README.md').size).toBe(5);
  const mapped = pagesLinkedFrom('docs/README.md');
  expect(PAGES.filter((page) => !mapped.has(page))).toEqual(['docs/README.md']);
});

test('the guide has no Greek, and takes at most 20 minutes at 200 words a minute', () => {
  const words = GUIDE.flatMap(wordsOf);
  expect(words.length).toBeGreaterThan(1000);
  expect(words.length).toBeLessThanOrEqual(4000);
  expect(words.filter((word) => /\p{Script=Greek}/u.test(word))).toEqual([]);
});

test('the guide works as written, on simulated exports', () => {
  const cwd = folderWith();
  const sh = (script) =>
    execFileSync(
      'bash',
      ['-ec', `qoffer() { '${process.execPath}' '${resolve('dist/qoffer.js')}' "$@"; }\n${script}`],
      { cwd, encoding: 'utf8', stdio: 'pipe' },
    );
  const blocks = (page, language) => blocksOf(`docs/guide/${page}.md`, language);
  const addSettings = (text) => appendFileSync(join(cwd, 'hiring/inputs/settings.yaml'), text);
  put(join(cwd, 'exports'), DIALECTS.lever());

  const [start, finish] = blocks('first-run', 'sh');
  const printed = sh(start);
  for (const line of blocks('first-run', 'text')[0].split('\n')) expect(printed).toContain(line);
  addSettings(blocks('first-run', 'yaml').at(-1));
  expect(sh(finish)).toMatch(/No problems.*Offers for 3 requisitions.*2% more spend.*report.html/s);

  sh(blocks('report', 'sh')[0]);
  expect(globSync('offers.*', { cwd }).sort()).toEqual(['offers.html', 'offers.xlsx']);

  sh(blocks('desk', 'sh')[0]);
  expect(globSync('sheets/*.html', { cwd }).length).toBeGreaterThan(0);

  addSettings(blocks('budget', 'yaml').join(''));
  put(cwd, { 'hiring/inputs/markets/analyst.yaml': blocks('markets', 'yaml')[0] });
  expect(sh(blocks('markets', 'sh')[0])).toMatch(/Odds for Us.*Recommendation for Us/s);
  const { status, budget } = JSON.parse(sh('qoffer run hiring --json'));
  expect([status, budget.status]).toEqual(['succeeded', 'fits']);
});

test('the reference names every setting, and gives the true defaults', () => {
  const page = 'docs/reference/settings.md';
  const text = readFileSync(page, 'utf8');
  const keys = Object.keys(settingsFile.shape).filter((key) => key !== '$schema');
  expect(keys.filter((key) => !new RegExp(`\`${key}\`|^${key}:`, 'm').test(text))).toEqual([]);
  const documented = Object.assign({}, ...blocksOf(page, 'yaml').map((block) => parse(block)));
  const defaults = settingsFile.parse({});
  for (const key of ['seed', 'search', 'calibration', 'acceptance'])
    expect(documented[key], key).toEqual(defaults[key]);
});

test('the documented what-ifs are valid', async () => {
  const market = readFileSync(join(EXAMPLE, 'inputs/markets/data-engineer.yaml'), 'utf8').replace(
    /^sensitivity:.*/ms,
    blocksOf('docs/reference/markets.md', 'yaml').find((block) => block.startsWith('sensitivity:')),
  );
  expect(market).toContain('A lean year');
  expect((await validate(exampleWorkspace({ 'inputs/markets/data-engineer.yaml': market }))).problems).toEqual([]);
});
