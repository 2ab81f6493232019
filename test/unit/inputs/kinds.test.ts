import { globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { kindOf } from '../../../shared/inputs/kinds/registry.ts';

test.each([
  ['inputs/logs/a.csv', 'log'],
  ['inputs/employees/2025/a.csv', 'employees'],
  ['inputs/log/a.csv', 'other'],
  ['inputs/bands.csv', 'other'],
  ['inputs/warehouse/offer.csv', 'warehouse'],
  ['inputs/markets/a.YML', 'market'],
  ['inputs/markets/a.csv', 'other'],
  ['inputs/settings.json', 'settings'],
])('%s is of the kind %s', (key, kind) => {
  expect(kindOf(key)).toBe(kind);
});

/** The files that are loaded with one. Imports of types alone and lazy imports load nothing. */
function loadedWith(file, loaded = new Set()) {
  if (loaded.has(file)) return loaded;
  loaded.add(file);
  for (const [, path] of readFileSync(file, 'utf8').matchAll(/^import (?!type )[^;]*'(\.[^']+\.ts)';/gm))
    loadedWith(join(dirname(file), path), loaded);
  return loaded;
}

const loads = (file, folder) => [...loadedWith(file)].some((path) => path.startsWith(folder));

test('init loads the detection, and no stage does', () => {
  expect(loads('cli/api/sort-exports.ts', 'shared/inputs/detect/')).toBe(true);
  expect(globSync('shared/stages/*.ts').filter((stage) => loads(stage, 'shared/inputs/detect/'))).toEqual([]);
});

test('looking for the markets among the inputs loads no reader of tables', () => {
  expect(loads('shared/stages/ingest.ts', 'shared/inputs/kinds/registry.ts')).toBe(true);
  expect(loads('shared/services/input-files.ts', 'shared/inputs/kinds/registry.ts')).toBe(false);
});
