import { about, type Warning } from '../../warnings/warning.ts';
import type { Folder } from '../kinds/names.ts';
import { FILL_IN } from '../placeholders.ts';
import type { Column, Export } from './profile.ts';

export type Basis = 'evident' | 'guess' | 'unknown';

/** One line of the settings, with how it was arrived at. */
export interface Finding {
  path: string[];
  /** Findings with the same path and a list each are items of one list. */
  value: string | number | boolean | string[];
  basis: Basis;
  /** A full sentence, or empty where the line speaks for itself. */
  reason: string;
}

/** A column, and how sure it is to be the one that was looked for. */
export interface Match {
  column: Column;
  basis: Basis;
  reason: string;
}

export const evident = (column: Column, reason = ''): Match => ({ column, basis: 'evident', reason });
export const guessed = (column: Column, reason: string): Match => ({ column, basis: 'guess', reason });

/** A table as one kind of input. A tracker that holds both applications and offers is two of these. */
export interface Placed {
  kind: Folder;
  table: Export;
  basis: Basis;
  reason: string;
  /** By the name of qoffer's column. */
  columns: Map<string, Match>;
  /** The columns that rate one attribute each, which are read under their own headers. */
  rated: Column[];
  edits: Edits;
}

/** How the copy of a table must differ from the original for qoffer to read it. Most copies do not differ. */
export interface Edits {
  renamed: Map<Column, string>;
  /** New columns. A numbered one holds each row's number, and the others are empty. */
  added: { header: string; numbered: boolean }[];
  /** Only the rows that have a value here are kept. */
  onlyWith?: Column;
  /** Only these columns are kept. */
  kept?: Column[];
}

/** A table as one kind of input, before any of its columns is mapped. */
export function placeAs(kind: Folder, table: Export, basis: Basis, reason: string, onlyWith?: Column): Placed {
  return {
    kind,
    table,
    basis,
    reason,
    columns: new Map(),
    rated: [],
    edits: { renamed: new Map(), added: [], onlyWith },
  };
}

export const columnOf = (placed: Placed, ours: string): Column | undefined => placed.columns.get(ours)?.column;

export function unusedColumns({ table, columns, rated, edits }: Placed): Column[] {
  const used = new Set([...rated, ...(edits.kept ?? []), ...[...columns.values()].map(({ column }) => column)]);
  return table.columns.filter((column) => !used.has(column));
}

/** What the steps of the detection have found so far. */
export class Findings {
  readonly settings: Finding[] = [];
  readonly warnings: Warning[] = [];
  /** Those of the workspace are among them. */
  readonly tables: Placed[];
  /** The tables that the workspace had, about which nothing is said again. */
  private readonly earlier: Placed[];
  /** Whether a cell's text may be repeated, which it may not if it could name a person. */
  readonly mayShow: (text: string) => boolean;

  constructor(tables: Placed[], mayShow: (text: string) => boolean, earlier: Placed[] = []) {
    this.earlier = earlier;
    this.tables = tables;
    this.mayShow = mayShow;
  }

  /** The tables of these kinds, in the order of the kinds. */
  of(...kinds: Folder[]): Placed[] {
    return kinds.flatMap((kind) => this.tables.filter((placed) => placed.kind === kind));
  }

  /** The columns that the tables of some kinds have for one of ours. */
  columns(ours: string, ...kinds: Folder[]): Column[] {
    return this.of(...kinds).flatMap((placed) => columnOf(placed, ours) ?? []);
  }

  set(path: string[], value: Finding['value'], basis: Basis = 'evident', reason = ''): void {
    this.settings.push({ path, value, basis, reason });
  }

  ask(path: string[], reason: string): void {
    this.set(path, FILL_IN, 'unknown', reason);
  }

  warn(placed: Placed, one: Warning): void {
    if (!this.earlier.includes(placed)) this.warnings.push(about({ name: placed.table.name }, one));
  }
}
