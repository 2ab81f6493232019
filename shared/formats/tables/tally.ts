import type { FoundLines } from '../../warnings/catalogue/files.ts';
import type { ValuesOf, WarningCode } from '../../warnings/catalogue.ts';
import type { Warning } from '../../warnings/warning.ts';
import { warning } from '../../warnings/warning.ts';

/** The codes of the warnings that list lines. */
type CodeOfLines = { [Code in WarningCode]: ValuesOf<Code> extends FoundLines ? Code : never }[WarningCode];

const LINES_SHOWN = 5;

/** Counts the lines on which one thing was found, so that it is said once. */
export class Tally {
  private count = 0;
  private readonly first: number[] = [];

  add(line: number): void {
    if (this.count++ < LINES_SHOWN) this.first.push(line);
  }

  /** Adds one warning, if anything was found. */
  warn(warnings: Set<Warning>, code: CodeOfLines): void {
    if (this.count > 0) warnings.add(warning(code, { count: this.count, first: this.first }));
  }
}
