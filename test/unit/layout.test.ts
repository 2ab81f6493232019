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

const withoutComments = (file) => readFileSync(file, 'utf8').replace(/\/\*[\s\S]*?\*\/|^\s*\/\/.*/gm, '');
const importedPaths = (file) => importsOf(file).flatMap(({ path }) => path ?? []);
const filesIn = (...folders) => folders.flatMap((folder) => globSync(`${folder}/**/*.ts`));
/** Each file and match of a pattern. */
const matches = (files, pattern) =>
  files.flatMap((file) => [...withoutComments(file).matchAll(pattern)].map(([found]) => `${file}: ${found}`));
/** Each import of these files whose path matches. */
const importing = (files, pattern) =>
  files.flatMap((file) =>
    importedPaths(file)
      .filter((path) => pattern.test(path))
      .map((path) => `${file}: ${path}`),
  );

test('the model writes no English and no table rows', () => {
  const model = filesIn('shared/model');
  // An error that only a bug can raise may have its words.
  const sentence = /(?<!Error\(\s*)(['`])(?:[^'`\n]*?[a-z]{2,} [a-z]{2,} [a-z]{2,})[^'`\n]*\1/g;
  expect(matches(filesIn('shared/results'), sentence).length).toBeGreaterThan(20);
  expect(matches(model, sentence)).toEqual([]);
  expect(importing(model, /^data-schemas\/tables/)).toEqual([]);
});

test('parsing does no fitting', () => {
  const fitting = /import \{[^}]*\b(fit[A-Z]\w*|calibrate|maximize|bootstrap[A-Z]\w*)\b[^}]*\} from '[^']*model\//g;
  expect(matches(filesIn('shared/services'), fitting).length).toBeGreaterThan(0);
  expect(matches(filesIn('shared/inputs', 'shared/formats'), fitting)).toEqual([]);
  expect(
    importing(filesIn('shared/inputs', 'shared/formats'), /^shared\/(services|stages|pipeline|results)\//),
  ).toEqual([]);
});

test('prose is not used as data', () => {
  const source = filesIn('shared', 'cli', 'functions');
  expect(
    matches(source, /\): (?:Promise<)?(?:[A-Z]\w+|number) \| string(?: \{|>)|warnings\.at\(|split\([^)]*±/g),
  ).toEqual([]);
});

test("the library calls the services, and leaves the stages' scratch data alone", () => {
  expect(importing(filesIn('cli/api'), /^shared\/services\//).length).toBeGreaterThan(3);
  expect(importing(filesIn('cli/api', 'shared/services'), /^shared\/(pipeline\/slots|stages\/)/)).toEqual([]);
});

test('no files import each other in a circle, even for types', () => {
  const [done, circles] = [new Set(), []];
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' → '));
    else if (!done.has(file) && file.endsWith('.ts')) {
      for (const path of importedPaths(file)) visit(path, [...trail, file]);
      done.add(file);
    }
  };
  for (const file of filesIn(...Object.keys(MAY_IMPORT))) visit(file, []);
  expect(done.size).toBeGreaterThan(100);
  expect(circles).toEqual([]);
});

/** Each import of a value from one folder into another beside it. A file stands for each folder that it lies in. */
function folderImports(files) {
  const edges = new Map();
  for (const file of files)
    for (const [, name] of readFileSync(file, 'utf8').matchAll(
      /(?:^(?:import|export) (?!type )[^;]*? from |import\()'(\.[^']+)'/gm,
    )) {
      const [from, to] = [file, join(dirname(file), name)].map((path) => dirname(path).split('/'));
      const depth = from.findIndex((part, k) => part !== to[k]);
      if (depth < 0 || depth === to.length) continue;
      const [a, b] = [from, to].map((parts) => parts.slice(0, depth + 1).join('/'));
      edges.set(a, new Map(edges.get(a)).set(b, file));
    }
  return edges;
}

test("no folders import each other's values, directly or through a third", () => {
  const edges = folderImports(filesIn(...Object.keys(MAY_IMPORT)));
  const [done, circles] = [new Set(), []];
  const visit = (folder, trail) => {
    const start = trail.findIndex(([from]) => from === folder);
    if (start >= 0) circles.push(trail.slice(start).map(([, file]) => file));
    else if (!done.has(folder)) {
      for (const [next, file] of edges.get(folder) ?? []) visit(next, [...trail, [folder, file]]);
      done.add(folder);
    }
  };
  for (const folder of edges.keys()) visit(folder, []);
  expect(edges.get('shared/services').has('shared/results')).toBe(true);
  expect(edges.get('shared/model/study').has('shared/model/search')).toBe(true);
  expect(circles).toEqual([]);
});
