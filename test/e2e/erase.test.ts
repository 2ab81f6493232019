import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { tableFromIPC } from 'apache-arrow';
import { expect, test } from 'vitest';
import { erase } from '../../cli/api/erase.ts';
import { eraseCandidate } from '../../shared/erasure/erase.ts';
import { Person } from '../../shared/erasure/person.ts';
import { listRuns, readRunForReport, rowsOf } from '../../shared/pipeline/published.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { caseStudy, folderWith, put, qoffer } from '../support/files.ts';
import { storedText } from '../support/stored-text.ts';

const SEARCH = { search: { particles: 6, iterations: 3, scenarios: 100, verify_scenarios: 200 } };

function copyOf(folder) {
  const copy = folderWith();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

/** Every table of every run, as both of its files have it. */
async function tablesIn(folder) {
  const store = new FolderStore(folder);
  const tables = {};
  for (const { run_id } of await listRuns(store)) {
    const { manifest } = await readRunForReport(store, run_id);
    for (const { rows, parquet, arrow } of Object.values(manifest.tables)) {
      const [stored, { numRows, schema }] = [
        await rowsOf(parquet, readFileSync(join(folder, parquet))),
        tableFromIPC(readFileSync(join(folder, arrow))),
      ];
      expect([stored.length, numRows], parquet).toEqual([rows, rows]);
      tables[parquet] = { fields: schema.fields.map((field) => `${field} ${field.nullable}`), rows: stored };
    }
  }
  return tables;
}

/** What erasing should leave, for an id that is nothing else. */
const without = (tables, id) =>
  JSON.parse(
    JSON.stringify(tables, (name, value) =>
      name === 'rows' ? value.filter((row) => row.candidate_id !== id) : value,
    ).replace(new RegExp(`\\b${id}\\b`, 'g'), '(erased)'),
  );

const holding = async (folder, id) =>
  Object.entries(await storedText(folder)).flatMap(([key, text]) =>
    // In Arrow, one text follows another with nothing between them.
    (/arrow$/.test(key) ? JSON.stringify(tableFromIPC(Buffer.from(text, 'latin1')).toArray()) : text).match(
      new RegExp(`[ ">]${id}[ ",'<]`),
    )
      ? [key]
      : [],
  );

test.for(['0.1.0', '0.2.0'])("a candidate leaves release %s's runs, and nothing else changes", async (release) => {
  const folder = copyOf(`test/fixtures/release-${release}/workspace`);
  const before = await tablesIn(folder);
  const id = Object.values(before)
    .flatMap(({ rows }) => rows.flatMap((row) => row.key_hire ?? []))
    .find((one) => /\d/.test(one));
  await expect(erase(folder, { candidate: id })).rejects.toThrow(/inputs\/markets\//);
  rmSync(join(folder, 'inputs'), { recursive: true });
  expect((await holding(folder, id)).length).toBeGreaterThan(4);
  await erase(folder, { candidate: id });
  expect(await holding(folder, id)).toEqual([]);
  expect(await tablesIn(folder)).toEqual(without(before, id));
});

/** A run whose key hire has this id, and whose inputs then lose them. The others' ids hold that one. */
function runWith(id) {
  const others = [`${id}0`, `${id} b`, `x-${id}`, `${id}.5`];
  const market = caseStudy();
  market.candidates.forEach((one, k) => {
    one.id = [id, ...others][k];
  });
  const wanted = { ...market, objective: { type: 'cheapest', probability: 0.5, candidates: [id, others[1]] } };
  const folder = folderWith({
    'inputs/settings.yaml': SEARCH,
    'inputs/markets/a.json': market,
    'inputs/markets/b.json': wanted,
    'inputs/markets/c.json': { ...market, objective: { ...wanted.objective, candidates: ['nobody'] } },
  });
  qoffer('run', folder);
  rmSync(join(folder, 'inputs/markets'), { recursive: true });
  return put(folder, { 'inputs/markets/a.json': { ...market, candidates: market.candidates.slice(1) } });
}

test('an id that is a number or a word is erased just as a distinctive one is, even after a crash', async () => {
  const folder = runWith('zq81k');
  const [stored, crashed] = [await storedText(folder), copyOf(folder)];
  const listed = await erase(folder, { candidate: 'zq81k', dryRun: true });
  expect(await storedText(folder)).toEqual(stored);
  expect(listed.rewritten.join()).toMatch(/matches.*manifest.*report\.html.*report\.xlsx/);
  expect(await erase(folder, { candidate: 'zq81k' })).toMatchObject({ rewritten: listed.rewritten });
  expect(listed.deleted.filter((key) => !existsSync(join(folder, key)))).toEqual([
    expect.stringMatching(/^cache\//),
    ...listed.deleted.slice(1),
  ]);
  expect(await erase(folder, { candidate: 'zq81k' })).toMatchObject({ rewritten: [], deleted: [] });
  const erased = await tablesIn(folder);
  expect(JSON.stringify(erased).replace(/zq81k(0| b|\.5)|x-zq81k/g, '')).not.toContain('zq81k');

  // Each attempt dies at its fourth write.
  for (let isDone = false; !isDone; ) {
    const store = new FolderStore(crashed);
    let writes = 0;
    store.write = (...args) =>
      ++writes > 3 ? Promise.reject(new Error('crash')) : FolderStore.prototype.write.apply(store, args);
    isDone = await eraseCandidate(store, 'zq81k', false).catch((error) => expect(error.message).toBe('crash') && false);
  }
  expect(await tablesIn(crashed)).toEqual(erased);
  expect(await erase(crashed, { candidate: 'zq81k' })).toMatchObject({ rewritten: [] });

  const ofRoles = (tables, id) =>
    Object.entries(tables)
      .filter(([key]) => !key.includes('/runs/'))
      .flatMap(([, { rows }]) => rows.map(({ run_id, ...row }) => JSON.stringify(row).replaceAll('zq81k', id)))
      .sort();
  for (const id of ['1', 'our']) {
    const plain = runWith(id);
    await erase(plain, { candidate: id });
    expect(ofRoles(await tablesIn(plain), id)).toEqual(ofRoles(erased, id));
    expect(Object.values(await storedText(plain)).join()).not.toContain(`<bdi>${id}</bdi>`);
  }
});

test('it names each input that holds the id, and takes no rating for one', async () => {
  const folder = folderWith({
    'inputs/settings.yaml': { columns: { candidate_id: 'Who' } },
    'inputs/logs/a.csv.gz': gzipSync('decision_id,Who,rating\nd1,4.0,3\nd1,5,3'),
    'inputs/logs/b.csv': 'decision_id,candidate_id,rating,notes\n4,41,4,referred by ann@example.com',
    'inputs/_READY': '',
    'inputs/logs/b.csv.bak': 'decision_id,candidate_id\n9,4',
  });
  const refused = (candidate) =>
    erase(folder, { candidate }).then(
      () => [],
      ({ problems }) => problems.map(({ file }) => file),
    );
  expect(await refused('4')).toEqual(['inputs/logs/a.csv.gz', 'inputs/logs/b.csv.bak']);
  expect(await refused('ann@example.com')).toEqual(['inputs/logs/b.csv']);
  expect([await refused('3'), await refused('nn@example.com')]).toEqual([[], []]);
  put(folder, { 'inputs/old.bin': Buffer.from([1, 0, 2, 0, 0, 0, 0, 9, 0]) });
  expect(await refused('3')).toEqual(['inputs/old.bin']);
});

test("it deletes none of the user's own files, and names a saved page that shows the id", async () => {
  const own = {
    'inputs/_READY': '',
    'scratch/notes.txt': 'mine',
    'cache/notes.txt': 'mine',
    'reports/board.html': '<p>Our notes</p>',
    'reports/saved.html': '<p>Call zq81k</p>',
  };
  const entry = `cache/fits/${'a'.repeat(64)}`;
  const folder = folderWith({ ...own, [entry]: 'x' });
  await expect(erase(folder, { candidate: 'zq81k' })).rejects.toMatchObject({
    problems: [{ file: 'reports/saved.html' }],
  });
  expect(await erase(folder, { candidate: 'ab12c' })).toMatchObject({ rewritten: [], deleted: [entry] });
  expect(Object.keys(own).filter((key) => !existsSync(join(folder, key)))).toEqual([]);
});

test('a plain id is replaced only where a sentence names a candidate', () => {
  expect(
    new Person('2').erasedFrom('Hires 2, our choice number 2, in 2% of scenarios; without us, 2 would join 2.'),
  ).toBe('Hires (erased), our choice number 2, in 2% of scenarios; without us, (erased) would join 2.');
  expect(new Person('2').erasedFrom('12, 2, 3 and 2 more cannot decline, so')).toBe(
    '12, (erased), 3 and 2 more cannot decline, so',
  );
});
