import { LIMITS, mebibytes } from '../../data-schemas/limits.ts';
import type { Problem } from '../../data-schemas/problem.ts';
import { problemAt } from '../errors.ts';
import { kindOf, TABLE_FOLDERS, TABLE_KINDS } from '../inputs/kinds/registry.ts';
import { INPUTS, marketName } from '../store/layout.ts';
import type { Entry } from '../store/store.ts';
import { nearest } from '../text/suggest.ts';
import { type Warning, warning } from '../warnings/warning.ts';
import { filesOf } from './input-files.ts';

/** The tables that the ingest stage reads, one for each of its parts. A warehouse copy is one part, under its first file. */
export function tableFiles<T extends Entry>(files: T[]): T[] {
  return [...filesOf(files, ...TABLE_KINDS), ...filesOf(files, 'warehouse').slice(0, 1)];
}

/** The files that matter only where a market names them. */
export const otherFiles = (files: Entry[]): Entry[] => files.filter(({ key }) => kindOf(key) === 'other');

/** What is wrong with the set of files, whatever they hold. */
export function layoutProblems(files: Entry[]): Problem[] {
  const problems: Problem[] = [];
  const add = (file: string, message: string): number => problems.push(problemAt({ file }, message));
  const logs = tableFiles(files);
  const markets = filesOf(files, 'market');
  if (logs.length + markets.length === 0) {
    add(
      INPUTS,
      'holds no log in logs/ and no market in markets/. Add some, or start from an example with qoffer init.',
    );
  }
  if (files.length > LIMITS.inputFiles) add(INPUTS, `holds ${files.length} files. Keep at most ${LIMITS.inputFiles}.`);
  for (const { key, size } of files)
    if (size > LIMITS.fileBytes) add(key, `is larger than ${mebibytes(LIMITS.fileBytes)}. Split it, or gzip it.`);
  if (files.reduce((sum, { size }) => sum + size, 0) > LIMITS.inputBytes)
    add(INPUTS, `holds more than ${mebibytes(LIMITS.inputBytes)}. Remove exports that later ones repeat.`);
  if (logs.length > LIMITS.logFiles)
    add(INPUTS, `holds ${logs.length} logs. Merge them into at most ${LIMITS.logFiles}.`);
  if (markets.length > LIMITS.markets) add(INPUTS, `holds ${markets.length} markets. Keep at most ${LIMITS.markets}.`);
  for (const { key } of filesOf(files, 'settings').slice(1)) add(key, 'is a second settings file. Keep one.');
  const seen = new Map<string, string>();
  for (const { key } of markets) {
    const other = seen.get(marketName(key));
    if (other) add(key, `gives its market the same name as ${other}. Rename one of them.`);
    seen.set(marketName(key), key);
  }
  return problems;
}

const MISPLACED_SHOWN = 10;

/** Warnings about files that lie where nothing looks for them. A market may name any file in its own folder. */
export function misplaced(files: Entry[]): Warning[] {
  const lost = otherFiles(files).filter(({ key }) => !key.startsWith(`${INPUTS}markets/`));
  const shown = lost.slice(0, MISPLACED_SHOWN);
  return shown.map(({ key }, k) =>
    warning('file_misplaced', {
      file: key,
      nearest: nearest(key.slice(INPUTS.length).split(/[/.]/)[0], [...TABLE_FOLDERS, 'warehouse', 'markets']) ?? null,
      folders: TABLE_FOLDERS,
      others: k === shown.length - 1 ? lost.length - shown.length : 0,
    }),
  );
}
