import type { Problem } from '../../data-schemas/problem.ts';
import type { ReadBack } from '../../data-schemas/read-back.ts';

/** `evident` from headers or values, a `guess` to check, or `unknown` and left to fill in. */
type Basis = 'evident' | 'guess' | 'unknown';

export interface SortedFile {
  file: string;
  /** Null unless the file is a workbook of several sheets. */
  sheet: string | null;
  /** The folder of `inputs/` that it went to, or null if it is not used. */
  kind: string | null;
  basis: Basis;
  reason: string;
  /** The path of its copy within the workspace. */
  copy: string | null;
  /** The headers that no setting names, and that no earlier table of its folder had. */
  unmapped_columns: string[];
  /** False if it is not used, or the workspace had it already. */
  added?: boolean;
}

export interface InitResult {
  workspace: string;
  created: boolean;
  /** What each export was taken for. A table that serves twice has two entries. */
  files: SortedFile[];
  /** Each setting that was written. A list has an entry for each item. */
  settings: { path: string[]; value: string | number | boolean; basis: Basis; reason: string }[];
  /** The rows that were added to the crosswalk, if any, with the path of their file within the workspace. */
  crosswalk?: {
    file: string;
    rows: { table: string; part: string; ours: string; theirs: string; basis: Basis; alternatives: string }[];
  };
  warnings: string[];
  /** The code of each warning, in the same order. */
  warning_codes: string[];
  /** With `from`: what a run would read. Null until the settings are complete and the tables can be read. */
  understood?: ReadBack | null;
  /** With `from`: what stops the tables from being read. */
  problems?: Problem[];
}
