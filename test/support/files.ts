import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parse } from 'yaml';

const root = process.env.QOFFER_TEST_SHARED;

export const EXAMPLE = resolve('examples/workspace');

/** Public data that is never committed. Tests that need it are skipped where it is absent. */
export const DATA = resolve('../shared/data');
export const hasData = existsSync(DATA);

export function put(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(
      join(folder, path),
      typeof content === 'string' || ArrayBuffer.isView(content) ? content : JSON.stringify(content, null, 1),
    );
  }
  return folder;
}

/** A new folder with these files. An object is written as JSON. */
export const folderWith = (files = {}) => put(mkdtempSync(join(root, 'f')), files);
export const fileWith = (name, content) => join(folderWith({ [name]: content }), name);

export function exampleWorkspace(files = {}) {
  const folder = folderWith();
  cpSync(join(EXAMPLE, 'inputs'), join(folder, 'inputs'), { recursive: true });
  return put(folder, files);
}

export const caseStudyText = readFileSync(join(EXAMPLE, 'inputs/markets/case-study.yaml'), 'utf8').replace(
  /^# yaml-language-server.*\n/,
  '',
);

/** The paper's case study with some fields replaced. `rationality` goes to every employer. */
export function caseStudy({ rationality = 'rational', ...fields } = {}) {
  const market = parse(caseStudyText);
  return { ...market, employers: market.employers.map((employer) => ({ ...employer, rationality })), ...fields };
}

/** Runs the built command. */
export function qoffer(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [resolve('dist/qoffer.js'), ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  return {
    status,
    stdout,
    stderr,
    get json() {
      return JSON.parse(stdout || stderr);
    },
  };
}
