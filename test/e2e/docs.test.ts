import { execFileSync } from 'node:child_process';
import { appendFileSync, existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { validate } from '../../cli/api/validate.ts';
import { settingsFile } from '../../data-schemas/settings.ts';
import { blocksOf } from '../support/docs.ts';
import { DIALECTS } from '../support/export-dialects.ts';
import { EXAMPLE, exampleWorkspace, folderWith, put } from '../support/files.ts';

test('every link in the docs leads to a file, and to a heading in it', () => {
  const anchorsOf = (page) =>
    [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = globSync(['README.md', '{docs,examples}/**/*.md']).flatMap((page) =>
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

test('the first run works as written, on simulated exports', () => {
  const page = 'docs/guide/first-run.md';
  const cwd = folderWith();
  const sh = (script) =>
    execFileSync(
      'bash',
      ['-ec', `qoffer() { '${process.execPath}' '${resolve('dist/qoffer.js')}' "$@"; }\n${script}`],
      { cwd, encoding: 'utf8', stdio: 'pipe' },
    );
  put(join(cwd, 'exports'), DIALECTS.lever());
  const [start, finish] = blocksOf(page, 'sh');
  const printed = sh(start);
  for (const line of blocksOf(page, 'text')[0].split('\n')) expect(printed).toContain(line);
  appendFileSync(join(cwd, 'hiring/inputs/settings.yaml'), blocksOf(page, 'yaml').at(-1));
  expect(sh(finish)).toMatch(/No problems.*Offers for 3 requisitions.*chance of acceptance reaches 90%.*report.html/s);
});

test('the documented defaults are the defaults, and the documented what-ifs are valid', async () => {
  const blocks = blocksOf('docs/reference/inputs.md', 'yaml');
  const { seed, search } = settingsFile.parse({});
  expect(parse(blocks.find((block) => block.includes('search:')))).toEqual({ seed, search });
  const market = readFileSync(join(EXAMPLE, 'inputs/markets/data-engineer.yaml'), 'utf8').replace(
    /^sensitivity:.*/ms,
    blocksOf('docs/reference/markets.md', 'yaml').find((block) => block.startsWith('sensitivity:')),
  );
  expect(market).toContain('A lean year');
  expect((await validate(exampleWorkspace({ 'inputs/markets/data-engineer.yaml': market }))).problems).toEqual([]);
});
