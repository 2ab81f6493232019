import { folderOf } from '../inputs/kinds/names.ts';
import { kindOf } from '../inputs/kinds/registry.ts';
import { surveyLimit } from '../inputs/kinds/surveys.ts';
import { type Warning, warning } from '../warnings/warning.ts';
import type { Ingested } from './ingest.ts';

// An export that deletes its files before it writes them leaves, for a moment, inputs that are valid but incomplete.

/** What a run read. */
export interface Stock {
  files: string[];
  /** By folder, and within a warehouse copy by kind of table. Absent until the tables are read, and before release 0.3. */
  rows?: Record<string, number>;
}

/** The stock of the latest run. */
export type Baseline = Stock & { run_id: string };

/** A kind of table has lost most of its rows once less than this share is left. */
const LEAST_SHARE = 0.5;

const total = (counts: Int32Array): number => counts.reduce((sum, count) => sum + count, 0);

function rowsIn(table: Exclude<Ingested, { kind: 'warehouse' }>): number {
  switch (table.kind) {
    case 'log':
      return table.applications?.decision.length ?? total(table.log.rows);
    case 'scorecards':
      return table.scorecards.score.length;
    case 'offers':
      return table.reading?.records.length ?? (table.log ? total(table.log.rows) : surveyLimit(table.survey)[1]);
    case 'benchmarks':
      return (table.survey ?? table.wages)?.records.length ?? 0;
    case 'surveys':
      return surveyLimit(table)[1];
    default:
      return table.reading.records.length;
  }
}

export function countRows(tables: Ingested[]): Record<string, number> {
  const rows: Record<string, number> = {};
  const add = (table: Ingested, within: string): void => {
    if (table.kind === 'warehouse') for (const part of table.tables) add(part, 'warehouse/');
    else {
      const name = within + folderOf(table.kind);
      rows[name] = (rows[name] ?? 0) + rowsIn(table);
    }
  };
  for (const table of tables) add(table, '');
  return rows;
}

function namesOf({ files }: Stock): string[] {
  return files.flatMap((key) => {
    const kind = kindOf(key);
    if (kind === 'other') return [];
    if (kind === 'settings' || kind === 'warehouse') return kind;
    return kind === 'market' ? 'markets' : folderOf(kind);
  });
}

/** The kinds of input that have vanished or lost most of their rows. A list of open roles may shrink, since roles close. */
export function lostInputs(before: Baseline | undefined, now: Stock): Warning[] {
  if (!before) return [];
  const counted = before.rows && now.rows;
  const held = (stock: Stock): Set<string> =>
    new Set([...namesOf(stock), ...Object.keys((counted && stock.rows) ?? {})]);
  const left = held(now);
  return [...held(before)].flatMap((name) => {
    const since = before.run_id;
    if (!left.has(name)) return warning('inputs_vanished', { name, since });
    const [had, has] = [before.rows?.[name], now.rows?.[name]];
    if (had === undefined || has === undefined || name.endsWith('requisitions')) return [];
    return has < LEAST_SHARE * had ? warning('inputs_shrank', { name, since, had, has }) : [];
  });
}
