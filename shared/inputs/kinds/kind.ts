import type { Settings } from '../../../data-schemas/settings.ts';
import type { Source } from '../../formats/source.ts';
import type { Reading, RowAudit } from '../company/rows.ts';
import type { Findings, Placed } from '../detect/finding.ts';
import type { Signs } from '../detect/signs.ts';
import type { DetectionTools } from '../detect/tools.ts';
import type { Limit } from '../limits.ts';
import type { Contents } from './names.ts';

export type { Limit };

/** The columns that show a table to be of some kind, wherever it lies. */
export interface Marks {
  /** Of several kinds whose marks a table has, it is taken for the one of the lowest rank. */
  rank: number;
  /** Each column as the headers that it may have. `headersOf` gives those of any of our columns. */
  columns(headersOf: (...ours: string[]) => string[], settings: Settings): string[][];
}

/** What `qoffer init` needs to know of a kind. */
export interface Detector {
  /** What a table of this kind is, in a list of the kinds. */
  noun: string;
  /** The names of files and sheets that suggest this kind. */
  nameHint?: RegExp;
  /**
   * If a table can only be of this kind, the reason why. It is asked before the rules of `detect/kinds.ts`, which weigh
   * similar kinds against each other. Null leaves the kind to those rules alone.
   */
  recognize: ((signs: Signs) => string | undefined) | null;
  /** Maps the table's columns, apart from its ids, its job and its pay items. */
  mapColumns(placed: Placed, findings: Findings): void;
  /** The columns that the user is asked for if they are not found, each with what it holds. */
  required: Record<string, string>;
  /** The columns that are read under their own names, whether they are mapped or not. */
  readByName?: string[];
  /** The columns that hold a job's pay, whose currency and unit are then detected. */
  pay: string[];
  /**
   * Null if its rows name no job. Otherwise, how much it counts that its labels for jobs agree with another table's,
   * and its rank in a tie, in which the lowest wins.
   */
  job: { weight: number; rank: number } | null;
  /** The sections of the settings that are written for it, in order, each with its comment. */
  sections: Record<string, string>;
}

export type Audit = RowAudit & Partial<Pick<Reading<unknown>, 'currencies'>>;

/**
 * A kind of table. Its name in the registry is that of its folder in `inputs/` and of its section in the settings.
 * `Table` is one file once it is read, and `Merged` is all its files as one.
 */
export interface InputKind<Table extends object = object, Merged = unknown> {
  /** The names that its `columns` setting may map, or undefined where any name may be. */
  columns: { noun: string; names(settings: Settings): string[] | undefined };
  /** Null if no columns tell its tables from those of the other kinds. */
  marks: Marks | null;
  /** Whether the model of acceptance depends on it, so that `predict` reads it to refit that model. */
  informsAcceptance: boolean;
  /** The result is stored between two stages, so it is plain data, and holds the mapped columns alone. */
  read(source: Source, settings: Settings, contents: Contents): Promise<Table>;
  /** How much one table counts towards each limit. */
  limits(table: Table): [Limit, number | undefined][];
  /** The tables come in the order of their files. */
  merge(tables: Table[], settings: Settings): Merged;
  /** The accounts of its rows. Each is held to `max_rejected_share` alone, and goes into the run's account. */
  audits(merged: Merged): Audit[];
  /** The tools are passed in, so that only `qoffer init` loads them. */
  detect(tools: DetectionTools): Detector;
}

/** A table whose every row becomes a record. */
export interface RecordTable<T> {
  file: string;
  reading: Reading<T>;
}
