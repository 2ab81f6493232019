import type { Warning } from '../../warnings/warning.ts';

const LINES_SHOWN = 5;

/** Counts the lines on which one thing was found, so that it is said once. */
export class Tally {
  private count = 0;
  private readonly first: number[] = [];

  add(line: number): void {
    if (this.count++ < LINES_SHOWN) this.first.push(line);
  }

  /** Adds one warning, if anything was found. */
  warn(warnings: Set<Warning>, finding: string, remedy = ''): void {
    if (this.count === 0) return;
    const listed = `${this.first.join(', ')}${this.count > LINES_SHOWN ? ', …' : ''}`;
    const where = this.count === 1 ? `line ${listed}` : `${this.count} lines: ${listed}`;
    warnings.add(`${finding} (${where}). ${remedy}`.trimEnd());
  }
}
