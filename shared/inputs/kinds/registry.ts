import type { Settings } from '../../../data-schemas/settings.ts';
import { bands } from './bands.ts';
import { benchmarks } from './benchmarks.ts';
import { crosswalk } from './crosswalk.ts';
import { employees } from './employees.ts';
import type { InputKind } from './kind.ts';
import { log } from './log.ts';
import type { FileKind, Folder, TableKind } from './names.ts';
import { folderOf, isOfKind } from './names.ts';
import { offers } from './offers.ts';
import { requisitions } from './requisitions.ts';
import { scorecards } from './scorecards.ts';
import { surveys } from './surveys.ts';

/** Every kind of table, in the order in which they are reported and their settings are written. */
export const KINDS = {
  log,
  scorecards,
  offers,
  benchmarks,
  bands,
  requisitions,
  employees,
  crosswalk,
  surveys,
} satisfies Record<TableKind, InputKind>;

export const TABLE_KINDS = Object.keys(KINDS) as TableKind[];

export const TABLE_FOLDERS: Folder[] = TABLE_KINDS.map(folderOf);

/** One file once it is read, with the name of its kind. */
export type ReadTable = { [K in TableKind]: { kind: K } & Awaited<ReturnType<(typeof KINDS)[K]['read']>> }[TableKind];

/** For each kind, all its files as one. */
export type MergedTables = { [K in TableKind]: ReturnType<(typeof KINDS)[K]['merge']> };

/** A kind's module, for code that treats all kinds alike. */
export const inputKind = (kind: TableKind): InputKind => KINDS[kind];

/** The user's header for each of a kind's columns that the settings map. */
export function mappedColumns(kind: TableKind, settings: Settings): Map<string, string> | undefined {
  if (kind === 'crosswalk' || kind === 'surveys') return undefined;
  return (kind === 'log' ? settings : settings[kind])?.columns;
}

/** `other` files matter only where a market names them. */
export function kindOf(key: string): FileKind {
  const kinds = ['settings', ...TABLE_KINDS, 'warehouse', 'market'] as const;
  return kinds.find((kind) => isOfKind(key, kind)) ?? 'other';
}
