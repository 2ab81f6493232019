import { globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const MAY_IMPORT = {
  'data-schemas': [],
  shared: ['data-schemas', 'package.json'],
  functions: ['shared', 'data-schemas'],
  infra: ['functions', 'shared', 'data-schemas'],
  cli: ['shared', 'data-schemas'],
};

function importsOf(file) {
  const named = [...readFileSync(file, 'utf8').matchAll(/(?:from |import ?\(?)'([^']+)'/g)].map((match) => match[1]);
  return named.map((name) => (name.startsWith('.') ? { path: join(dirname(file), name) } : { library: name }));
}

test('the tests run on the Node that Lambda does', () => {
  expect(process.versions.node).toMatch(/^24\./);
});

test('imports run one way', () => {
  const edges = Object.keys(MAY_IMPORT).flatMap((from) =>
    globSync(`${from}/**/*.ts`).flatMap((file) =>
      importsOf(file).map(({ path }) => ({ file, from, to: path?.split('/')[0] ?? from })),
    ),
  );
  expect(edges.filter(({ from, to }) => from !== to).length).toBeGreaterThan(50);
  expect(edges.filter(({ from, to }) => from !== to && !MAY_IMPORT[from].includes(to))).toEqual([]);
});

test('the model is pure: no I/O, no clock, no randomness of its own', () => {
  const files = globSync('shared/model/**/*.ts');
  expect(files.length).toBeGreaterThan(10);
  for (const file of files) {
    for (const { path, library } of importsOf(file))
      expect(path ?? library, file).toMatch(/^(shared\/model\/|data-schemas\/|yalps$|ml-matrix$|seedrandom|@stdlib\/)/);
    expect(readFileSync(file, 'utf8'), file).not.toMatch(/Date\.now|new Date\(\)|performance\.|Math\.random|process\./);
  }
});
