import type { TableName } from '../../data-schemas/tables.ts';

// Where things lie in a workspace. No key that qoffer writes contains a user's text.

export const INPUTS = 'inputs/';
export const WAREHOUSE: string = `${INPUTS}warehouse/`;
export const RESULTS = 'results/';
export const RUNS = 'runs/';
export const REPORTS = 'reports/';
export const FAILURES = 'failures/';
export const SCRATCH = 'scratch/';
export const CACHE = 'cache/';

/** With the setting `ready_marker`, an automatic run needs this file. It is no input. */
export const READY_MARKER: string = `${INPUTS}_READY`;

export const LATEST_REPORT: string = `${REPORTS}latest.html`;
export const LATEST_WORKBOOK: string = `${REPORTS}latest.xlsx`;
export const LATEST_SHEETS: string = `${REPORTS}sheets/`;

export const tableFolder = (table: TableName): string => `${RESULTS}${table}/`;
export const parquetKey = (table: TableName, runId: string): string => `${tableFolder(table)}${runId}.parquet`;
export const arrowKey = (table: TableName, runId: string): string => `${RUNS}${runId}/${table}.arrow`;
export const manifestKey = (runId: string): string => `${RUNS}${runId}/manifest.json`;
export const reportKey = (runId: string): string => `${RUNS}${runId}/report.html`;
export const workbookKey = (runId: string): string => `${RUNS}${runId}/report.xlsx`;
export const acceptanceKey = (runId: string): string => `${RUNS}${runId}/acceptance.json`;
export const deskKey = (runId: string): string => `${RUNS}${runId}/desk.json`;
export const sheetsFolder = (runId: string): string => `${RUNS}${runId}/sheets/`;
export const sheetKey = (runId: string, position: number): string => `${sheetsFolder(runId)}${position + 1}.html`;
export const sheetIndexKey = (runId: string): string => `${sheetsFolder(runId)}index.json`;
export const failureKey = (attempt: string): string => `${FAILURES}${attempt}.json`;

/** An entry of the cache, or the draft of one. Nothing else in that folder is ours to delete. */
export const isCacheEntry = (path: string): boolean =>
  /(^|[/\\])([0-9a-f]{64}|\.[0-9a-f]{64}\.[\w-]+\.tmp)$/.test(path);

/** A report, workbook or sheet at an address that qoffer writes to. */
export const isOwnPage = (key: string): boolean =>
  /^(runs\/[0-9a-f-]+\/report|reports\/latest)\.(html|xlsx)$|^(runs\/[0-9a-f-]+|reports)\/sheets\/[0-9a-f]+\.html$/.test(
    key,
  );

/** The runs that some files of a table's folder belong to. A copy that someone left there belongs to none. */
export function runIdsAmong(files: { key: string }[]): string[] {
  return files.flatMap(({ key }) => /^results\/\w+\/([0-9a-f-]+)\.parquet$/.exec(key)?.[1] ?? []);
}

/** What Spark, Hadoop, Databricks, Athena and Redshift write beside a table's files. */
export function isMarker(key: string): boolean {
  return /(^|[/\\])(_SUCCESS|_(committed|started)_\w+|_(common_)?metadata|[0-9a-f-]{36}-manifest\.csv|manifest)$|(\.crc|\.metadata|\$folder\$)$/.test(
    key,
  );
}

/** Files that editors, spreadsheets, operating systems and exporters leave behind, and notes. */
export function isStray(key: string): boolean {
  if (isMarker(key) || key === READY_MARKER) return true;
  return /(^|\/)(\.|~\$|__MACOSX\/|(thumbs\.db|desktop\.ini|readme(\.\w+)?|Icon\r)$)|(~|\/|\.(bak|swp|tmp|crdownload|md))$/i.test(
    key,
  );
}

export function marketName(path: string): string {
  return path.replace(/^.*[/\\]/, '').replace(/\.[^.]+$/, '');
}
