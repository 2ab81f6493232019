import { execFileSync } from 'node:child_process';
import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { validate } from '../../cli/api/validate.ts';
import { settingsFile } from '../../data-schemas/settings.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { blocksOf } from '../support/docs.ts';
import { EXAMPLE, exampleWorkspace, folderWith, put } from '../support/files.ts';

test('every link in the docs leads to a file, and to a heading in it', () => {
  const anchorsOf = (page) =>
    [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = globSync(['README.md', '{docs,examples}/*.md']).flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\(([^):#]*)(?:#([^)]+))?\)/g)].map(([, path, anchor]) => ({
      page,
      file: path ? join(dirname(page), path) : page,
      anchor,
    })),
  );
  expect(links.length).toBeGreaterThan(30);
  expect(
    links.filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor))),
  ).toEqual([]);
});

test('the first run works as written, on a simulated export', () => {
  const page = 'docs/first-run.md';
  const [cwd, random] = [folderWith(), randomStream('export')];
  const sh = (script) =>
    execFileSync(
      'bash',
      ['-ec', `qoffer() { '${process.execPath}' '${resolve('dist/qoffer.js')}' "$@"; }\n${script}`],
      {
        cwd,
        encoding: 'utf8',
        stdio: 'pipe',
      },
    );
  const rows = Array.from({ length: 60 }, (_, k) =>
    ['Joined', 'Not a fit'].map(
      (outcome, at) =>
        `Q-${k},A-${at},${outcome},senior,M-${k % 3},2026-03-04,${2 - at + Math.floor(4 * random())},good\n`,
    ),
  );
  const [[start, finish], [settings, market]] = [blocksOf(page, 'sh'), blocksOf(page, 'yaml')];
  sh(start);
  put(join(cwd, 'hiring/inputs'), {
    'logs/export.csv': blocksOf(page, 'csv')[0] + rows.flat().join(''),
    'settings.yaml': settings,
    'markets/analyst.yaml': market,
  });
  expect(sh(finish)).toMatch(/122 rows read = 122 used.*Recommendation for analyst.*Hires c1.*report.html/s);
});

test('the documented defaults are the defaults, and the documented what-ifs are valid', async () => {
  const blocks = blocksOf('docs/inputs.md', 'yaml');
  const { seed, search } = settingsFile.parse({});
  expect(parse(blocks.find((block) => block.includes('search:')))).toEqual({ seed, search });
  const market = readFileSync(join(EXAMPLE, 'inputs/markets/data-engineer.yaml'), 'utf8').replace(
    /^sensitivity:.*/ms,
    blocksOf('docs/markets.md', 'yaml').find((block) => block.startsWith('sensitivity:')),
  );
  expect(market).toContain('A lean year');
  expect((await validate(exampleWorkspace({ 'inputs/markets/data-engineer.yaml': market }))).problems).toEqual([]);
});
