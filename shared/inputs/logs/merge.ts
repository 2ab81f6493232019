import { LIMITS } from '../../../data-schemas/limits.ts';
import type { Account } from '../../../data-schemas/manifest.ts';
import type { Problem } from '../../../data-schemas/problem.ts';
import type { Result } from '../../../data-schemas/tables.ts';
import { InputError, problemAt } from '../../errors.ts';
import { oldestFirst } from '../../formats/file-order.ts';
import { percent } from '../../text/format.ts';
import { foldLabel } from '../../text/labels.ts';
import { foldRepeats } from '../../text/repeats.ts';
import { describeSetAside, type RowsFrom } from '../../warnings/catalogue/files.ts';
import type { Warning } from '../../warnings/warning.ts';
import { warning } from '../../warnings/warning.ts';
import { type ChoiceLog, DECIDED, type LabelList, REJECTED } from './choice-log.ts';

/** Some logs as one, from the oldest to the newest. */
export interface Merged {
  logs: ChoiceLog[];
  /** For each log, 1 for each decided decision that no later file repeats. */
  current: Uint8Array[];
  account: Account;
  rejected: Result<'rejected_rows'>[];
  warnings: Warning[];
}

function labelOf({ codes, labels }: LabelList, d: number): string {
  return foldLabel(labels[codes[d]]);
}

/** Clears `current` for each decision that a later file has too. Returns a warning for each file that disagrees. */
function supersede(logs: ChoiceLog[], current: Uint8Array[]): Warning[] {
  const later = new Map<number, [ChoiceLog, number][]>();
  const warnings: Warning[] = [];
  for (let f = logs.length - 1; f >= 0; f--) {
    const log = logs[f];
    let count = 0;
    let first: { line: number; later: { file: string; line: number } } | undefined;
    for (let d = 0; d < log.id.length; d++) {
      const others = later.get(log.id[d]);
      const alike = (name: 'owner' | 'level' | 'chooser', [other, k]: [ChoiceLog, number]): boolean =>
        labelOf(other[name], k) === labelOf(log[name], d);
      const sameOptions = ([other, k]: [ChoiceLog, number]): boolean =>
        other.signature[k] === log.signature[d] && other.fate[k] === log.fate[d];
      // Files for different levels may each count from 1. The same options under a new level are a correction.
      const twin = others?.find(
        (one) =>
          one[0] !== log &&
          alike('owner', one) &&
          (alike('level', one) || (log.signature[d] !== 0 && sameOptions(one))),
      );
      if (!twin) {
        if (others) others.push([log, d]);
        else if (f > 0) later.set(log.id[d], [[log, d]]);
        continue;
      }
      current[f][d] = 0;
      const [other, k] = twin;
      const sameWhen = Object.is(other.time[k], log.time[d]) && Object.is(other.round[k], log.round[d]);
      if (!(sameOptions(twin) && sameWhen && alike('level', twin) && alike('chooser', twin))) {
        count++;
        first ??= { line: log.line[d], later: { file: other.file, line: other.line[k] } };
      }
    }
    if (first) warnings.unshift(warning('files_disagree', { count, noun: 'decision', ...first }, { file: log.file }));
  }
  return warnings;
}

/** For logs in the order of their files: 1 for each decision that no later file repeats. */
export function currentDecisions(logs: ChoiceLog[]): { current: Uint8Array[]; warnings: Warning[] } {
  const current = logs.map(({ id }) => new Uint8Array(id.length).fill(1));
  return { current, warnings: logs.length > 1 ? supersede(logs, current) : [] };
}

export function countUnused({ rows_unused }: Account, reason: string, rows: number): void {
  if (rows > 0) rows_unused[reason] = (rows_unused[reason] ?? 0) + rows;
}

/** Merges logs. The rows of the options that remain are left for the caller to count as used or not. */
export function mergeLogs(given: ChoiceLog[], account: Account): Merged {
  const logs = oldestFirst(given);
  const { current, warnings: disagreements } = currentDecisions(logs);
  const warnings = [...logs.flatMap((log) => log.warnings), ...disagreements];
  const rejected: Merged['rejected'] = [];
  for (const [f, log] of logs.entries()) {
    const unused = { repeated: 0, open: 0, withdrawn: 0, no_hire: 0 };
    for (let d = 0; d < log.id.length; d++) {
      const [rows, options] = [log.rows[d], log.start[d + 1] - log.start[d]];
      account.rows_read += rows;
      if (!current[f][d]) unused.repeated += rows;
      else if (log.fate[d] === DECIDED) {
        unused.withdrawn += log.withdrawn[d];
        if (options > 0) unused.repeated += rows - log.withdrawn[d] - options;
        else unused.no_hire += rows - log.withdrawn[d];
      } else if (log.fate[d] !== REJECTED) unused.open += rows;
    }
    for (const [reason, rows] of Object.entries(unused)) countUnused(account, reason, rows);
    for (const [reason, rows] of Object.entries(log.leftOut ?? {})) {
      account.rows_read += rows;
      countUnused(account, reason, rows);
    }
    account.rows_read += log.rejected.get(-1)?.length ?? 0;
    const bad = [...log.rejected].flatMap(([d, rows]) => (d < 0 || current[f][d] ? rows : []));
    for (const row of bad.sort((a, b) => a.line - b.line)) rejected.push({ file: log.file, ...row });
    for (let d = 0; d < log.id.length; d++) if (log.start[d + 1] === log.start[d]) current[f][d] = 0;
  }
  if (account.rows_read > LIMITS.rows) {
    throw InputError.at(
      { file: logs[0].file },
      `and the other logs have more than ${LIMITS.rows} rows together. Remove exports that later ones repeat.`,
    );
  }
  countUnused(account, 'rejected', rejected.length);
  return { logs, current, account, rejected, warnings };
}

export function emptyAccount(): Account {
  return { rows_read: 0, rows_used: 0, rows_unused: {} };
}

/** The rows that are at fault themselves, as problems. */
export function badRows(rejected: Merged['rejected']): Problem[] {
  return rejected.filter(({ at_fault }) => at_fault).map((row) => problemAt(row, row.reason));
}

/** Fails if too many rows are set aside. Returns a warning if any are. */
export function checkSetAside(
  { account, rejected }: Pick<Merged, 'account' | 'rejected'>,
  most: number,
  from: RowsFrom = {},
): Warning[] {
  if (rejected.length === 0) return [];
  // Applicants who were screened out would dilute the share, since there are many and none can be a bad row.
  const { repeated = 0, screened_out = 0 } = account.rows_unused;
  const share = rejected.length / (account.rows_read - repeated - screened_out);
  const bad = badRows(rejected);
  const counts = { bad: bad.length, rows: rejected.length, share };
  if (share <= most + 1e-12) return [warning('rows_set_aside', { ...counts, ...from })];
  const verdict = problemAt(
    { file: bad[0].file },
    `${describeSetAside(counts)}, which is above ${percent(most)}. Mend them, or raise max_rejected_share in the settings.`,
  );
  const folded = foldRepeats(bad);
  // The verdict goes last, but among the 20 problems that the terminal shows.
  throw new InputError(folded.toSpliced(19, 0, verdict));
}
