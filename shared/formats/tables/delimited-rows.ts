import { LIMITS } from '../../../data-schemas/limits.ts';
import type { Warning } from '../../warnings/warning.ts';
import { newlinesIn } from '../text.ts';
import { RecordScanner } from './records.ts';
import { type Block, isBlank } from './sheet.ts';
import { hasLoneQuote, type Layout, rowLikeness, splitLoosely } from './stray-quotes.ts';
import { Tally } from './tally.ts';

const STRAY = 'has a quote that is not closed. Close it, and double any quote inside a field.';

type Rows = Block & Required<Pick<Block, 'broken'>>;

/** Turns the pieces of a delimited file into rows. What a piece leaves unfinished waits for the next. */
export class RowParser {
  /** The unfinished row, and the line that it starts on. */
  rest = '';
  line: number;
  private readonly layout: Layout;
  /** How many fields the header has, the unnamed ones at its end included. */
  private readonly fields: number;
  private readonly strays = new Tally();
  private readonly recovered: Tally = new Tally();
  private readonly swallowing = new Tally();

  constructor(layout: Layout, fields: number, line: number) {
    this.layout = layout;
    this.fields = fields;
    this.line = line;
  }

  parse(piece: string, last: boolean): Block {
    const text = this.rest + piece;
    const block: Rows = { rows: [], lines: [], broken: new Map() };
    const unfinished = text.includes('"')
      ? this.parseQuoted(text, last, block)
      : this.parsePlain(last ? `${text}\n` : text, block);
    this.rest = text.slice(unfinished);
    return block;
  }

  /** Cuts up text without quotes, and gives where the unfinished row starts. `split` takes twice as long as this. */
  private parsePlain(text: string, block: Rows): number {
    const { delimiter, width } = this.layout;
    let at = 0;
    let next = text.indexOf(delimiter);
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', at)) {
      const row = new Array<string>(width);
      let fields = 0;
      for (; next >= 0 && next < end; next = text.indexOf(delimiter, at)) {
        row[fields++] = text.slice(at, next);
        at = next + 1;
      }
      row[fields++] = text.slice(at, end);
      if (fields < width) row.length = fields;
      at = end + 1;
      this.add(row, block);
    }
    return at;
  }

  /** Gives where the unfinished row starts. */
  private parseQuoted(text: string, last: boolean, block: Rows): number {
    const scanner = new RecordScanner(text, this.layout.delimiter, last);
    let at = 0;
    while (at < text.length) {
      const record = scanner.read(at);
      const end = typeof record === 'string' ? text.length : scanner.end;
      // A quote that is still open after the longest row allowed is taken to be stray.
      const tooLong = end - at > LIMITS.rowCharacters;
      if (record === 'unfinished' && !tooLong) break;
      if (typeof record === 'string' || (tooLong && scanner.spansLines)) {
        const lineEnd = scanner.lineEnd(at);
        if (lineEnd === text.length && !last) break;
        this.strays.add(this.line);
        this.addLoosely(text.slice(at, lineEnd), block);
        at = lineEnd + 1;
      } else {
        if (scanner.spansLines) this.addSpanning(record, text.slice(at, end).replace(/\n$/, ''), block);
        else this.add(record, block);
        at = end;
      }
    }
    return at;
  }

  private fits(row: string[]): boolean {
    return row.length >= this.layout.width && (row.length <= this.fields || row.slice(this.fields).every(isBlank));
  }

  private add(row: string[], { rows, lines, broken }: Rows): void {
    if (!this.fits(row)) {
      // A table that was pasted from a chat ends in a code fence.
      if (row.length === 1 && row[0].trim() === '```') row[0] = '';
      const { width } = this.layout;
      const remedy = row.length < width ? 'Add the missing ones' : 'Put quotes around a field that holds the delimiter';
      broken.set(rows.length, `has ${row.length} fields, and the header has ${width}. ${remedy}.`);
    }
    rows.push(row);
    lines.push(this.line++);
  }

  private addLoosely(line: string, block: Rows): void {
    const row = splitLoosely(line, this.layout);
    this.add(row, block);
    if (line.includes('"') && (!this.fits(row) || hasLoneQuote(row, this.layout)))
      block.broken.set(block.rows.length - 1, STRAY);
  }

  private addSpanning(row: string[], written: string, block: Rows): void {
    const likeness = rowLikeness(written, this.layout);
    // A doubled quote shows a writer that escapes its fields, and so meant this one.
    if (likeness === 'all' && !/[^"]""[^"]/.test(written)) {
      for (const line of written.split('\n')) {
        this.recovered.add(this.line);
        this.addLoosely(line, block);
      }
      return;
    }
    if (likeness !== 'few') this.swallowing.add(this.line);
    this.add(row, block);
    this.line += newlinesIn(written);
  }

  warn(warnings: Set<Warning>): void {
    this.strays.warn(warnings, 'stray_quotes');
    this.recovered.warn(warnings, 'quoted_lines_read_as_rows');
    this.swallowing.warn(warnings, 'quoted_lines_not_read');
  }
}
