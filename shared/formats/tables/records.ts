// Cuts delimited text into records as RFC 4180 does, but allows spaces around a quoted field. Papa Parse does not, and
// cannot go on from a stray quote.

const [TAB, NEWLINE, SPACE, QUOTE] = [9, 10, 32, 34];

export class RecordScanner {
  /** Where the next record starts, once one has been read. */
  end = 0;
  /** Whether that record had a line break inside a field. */
  spansLines = false;
  private readonly text: string;
  private readonly delimiter: string;
  private readonly delimiterCode: number;
  /** Whether the text ends where the file does. */
  private readonly last: boolean;

  constructor(text: string, delimiter: string, last: boolean) {
    this.text = text;
    this.delimiter = delimiter;
    this.delimiterCode = delimiter.charCodeAt(0);
    this.last = last;
  }

  private skipSpaces(from: number): number {
    for (let at = from; at < this.text.length; at++) {
      const code = this.text.charCodeAt(at);
      if ((code !== SPACE && code !== TAB) || code === this.delimiterCode) return at;
    }
    return this.text.length;
  }

  /** The record that starts at `from`. It is 'unfinished' if the text ends too soon to tell, and 'stray' if a quote is. */
  read(from: number): string[] | 'unfinished' | 'stray' {
    const { text, delimiter, delimiterCode, last } = this;
    const fields: string[] = [];
    let lineEnd = this.lineEnd(from);
    this.spansLines = false;
    for (let at = from; ; at++) {
      const start = this.skipSpaces(at);
      if (start < text.length && text.charCodeAt(start) === QUOTE) {
        let close = text.indexOf('"', start + 1);
        let escaped = false;
        for (; close >= 0 && close + 1 < text.length && text.charCodeAt(close + 1) === QUOTE; escaped = true)
          close = text.indexOf('"', close + 2);
        if (close < 0) return last ? 'stray' : 'unfinished';
        at = this.skipSpaces(close + 1);
        if (at < text.length && text.charCodeAt(at) !== delimiterCode && text.charCodeAt(at) !== NEWLINE)
          return 'stray';
        const field = text.slice(start + 1, close);
        fields.push(escaped ? field.replaceAll('""', '"') : field);
        if (at > lineEnd) {
          this.spansLines = true;
          lineEnd = this.lineEnd(at);
        }
      } else {
        const next = text.indexOf(delimiter, at);
        const stop = next < 0 || next > lineEnd ? lineEnd : next;
        fields.push(text.slice(at, stop));
        at = stop;
      }
      if (at < lineEnd) continue;
      this.end = Math.min(at + 1, text.length);
      return at < text.length || last ? fields : 'unfinished';
    }
  }

  lineEnd(from: number): number {
    const at = this.text.indexOf('\n', from);
    return at < 0 ? this.text.length : at;
  }
}
