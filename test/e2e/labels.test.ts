import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { hasBrowser, opened } from '../support/browser.ts';
import { caseStudyText, folderWith, qoffer } from '../support/files.ts';

// Every object has these properties, so a label among them goes astray wherever it keys a plain object.
const INHERITED = Object.getOwnPropertyNames(Object.prototype).filter((name) => !/etter__$/.test(name));
const ASTRAY = /native code|\[object \w+\]|\bundefined\b|\bNaN\b/;

/** The example's labels, by what they name. */
const LABELS = [
  ['REQ-1', 'REQ-2', 'REQ-3', 'S1', 'S2'],
  ['Data Engineer', 'Product Designer'],
  ['junior', 'senior'],
  ['Chicago', 'Seattle'],
  ['m1', 'm2', 'm4'],
  ['Northwind'],
  ['bonus', 'remote', 'flexible_hours'],
  ['technical', 'experience', 'interview', 'education'],
  ['weak', 'good', 'MSc'],
  ['A', 'B'],
  ['c1', 'c2', 'S1-1', 'S1-4'],
];

/** Each kind of label gets `__proto__` and `constructor`, and the seed picks the rest. */
function relabelled(text, suffix, seed = 3) {
  const others = INHERITED.filter((name) => name !== '__proto__' && name !== 'constructor');
  const names = new Map(
    LABELS.flatMap((labels, kind) =>
      labels.map((label, k) => [label, ['__proto__', 'constructor'][k] ?? others[(seed + kind + k) % others.length]]),
    ),
  );
  // Items and competencies are both columns, and so need names of their own.
  names.set('technical', 'valueOf').set('experience', 'hasOwnProperty').set('interview', 'toString');
  names.set('education', 'isPrototypeOf');
  const pattern = new RegExp(`(?<![\\w-])(${[...names.keys()].join('|')})(?![\\w-])`, 'g');
  return text.replace(pattern, (label) => names.get(label) + suffix);
}

const FOLDERS = { hires: 'logs', finalists: 'logs', survey: 'benchmarks', roles: 'requisitions' };

function runWith(suffix) {
  const files = { 'inputs/markets/toString.yaml': relabelled(caseStudyText, suffix) };
  for (const name of readdirSync('examples/company').filter((one) => /^simulated-.*csv$|^settings/.test(one))) {
    const kind = /-(\w+)\.csv/.exec(name)?.[1];
    const path = kind ? `${FOLDERS[kind] ?? kind}/${name}` : name;
    files[`inputs/${path}`] = relabelled(readFileSync(join('examples/company', name), 'utf8'), suffix);
  }
  const workspace = folderWith(files);
  const { status, stdout, stderr, json } = qoffer('run', workspace, '--json');
  expect(status, stderr).toBe(0);
  return { workspace, stdout, result: json };
}

/** It makes each label an ordinary one, and keeps their order. */
const SUFFIX = '0q0';
let odd;
let plain;
beforeAll(() => {
  [odd, plain] = [runWith(''), runWith(SUFFIX)];
}, 240_000);

test('the JSON and the tables are those of ordinary labels', () => {
  const shape = ({ stdout }) =>
    JSON.parse(stdout.replaceAll(SUFFIX, '')).recommendations.map((one) => [one.market, Object.keys(one.package)]);
  expect(odd.result.failed_markets).toEqual([]);
  expect(shape(odd)).toEqual(shape(plain));
  expect(shape(odd)).toContainEqual(['constructor', ['salary', '__proto__']]);
  expect(odd.result.account).toEqual(plain.result.account);
  expect(odd.result.summary.total_cost / plain.result.summary.total_cost).toBeCloseTo(1, 2);
  expect(odd.stdout).not.toMatch(ASTRAY);
  const rows = ({ workspace, result }) => {
    const { tables } = JSON.parse(readFileSync(join(workspace, 'runs', result.run_id, 'manifest.json'), 'utf8'));
    return ['recommendations', 'calibrations', 'acceptance_model', 'pay_checks'].map((name) => tables[name].rows);
  };
  expect(rows(odd)).toEqual(rows(plain));
  const sql = "SELECT market FROM latest_recommendations WHERE market = '__proto__'";
  expect(qoffer('query', odd.workspace, sql).stdout).toContain('__proto__');
});

test('the terminal and the report show them as text', () => {
  const page = readFileSync(join(odd.workspace, odd.result.report), 'utf8').replace(/<script.*?<\/script>/gs, '');
  for (const text of [qoffer('run', odd.workspace).stdout, page]) {
    for (const label of ['__proto__', 'constructor']) expect(text).toContain(label);
    expect(text).not.toMatch(ASTRAY);
  }
});

test.runIf(hasBrowser)("the page's script runs", async () => {
  const page = await opened(join(odd.workspace, odd.result.report));
  expect(await page.locator('main').textContent()).not.toMatch(ASTRAY);
});

/** The text cells of a run's workbook, each of which must point to a string. */
function textCells({ workspace, result }) {
  const parts = Object.entries(unzipSync(readFileSync(join(workspace, result.workbook))));
  const xml = parts.map(([, bytes]) => strFromU8(bytes)).join('');
  const strings = [...xml.matchAll(/<si><t[^>]*>(.*?)<\/t>/gs)].map(([, text]) => text);
  const cells = [...xml.matchAll(/t="s"><v>(.*?)<\/v>/gs)].map(([, index]) => strings[Number(index)]);
  expect(cells).not.toContain(undefined);
  expect(xml).not.toContain('\0');
  return cells;
}

test('the workbook holds them', () => {
  expect(textCells(odd)).toEqual(expect.arrayContaining(['__proto__', 'constructor', 'toString']));
});

test('so does that of exports that init sorted', () => {
  const [folder, workspace] = [folderWith(), join(folderWith(), 'workspace')];
  for (const name of ['clean', 'workbook-constructor'])
    cpSync(`test/fixtures/cases/one-wrong-cell/${name}`, folder, { recursive: true });
  expect(qoffer('init', workspace, '--from', folder).status).toBe(0);
  expect(textCells({ workspace, result: qoffer('run', workspace, '--json').json })).toContain('constructor');
});
