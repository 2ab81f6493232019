import Papa from 'papaparse';
import { InputError } from '../../errors.ts';
import { newlinesIn } from '../text.ts';
import { guessHeader } from './guess-header.ts';
import { type Block, HEADER_WITHIN, isBlank, type Likeness, type Opening, type Sheet } from './sheet.ts';
import { checkRowLength, type TextFile } from './unpack.ts';

const DELIMITERS = [',', ';', '\t', '|'];

interface Head {
  header: string[];
  delimiter: string;
  line: number;
  /** Where the rows start in the text. */
  end: number;
}

/** The first line that holds the required columns, under whichever delimiter shows them. Or else the nearest to that. */
function findHead(start: string, likeness: Likeness): Head {
  const [declaration = '', declared] = /^"?sep=(.)"?[,;\t]*\n/i.exec(start) ?? [];
  let best: Head = { header: [], delimiter: ',', line: 1, end: 0 };
  let most = 0;
  for (let at = declaration.length, line = declared ? 2 : 1; most < 1 && line <= HEADER_WITHIN; line++) {
    for (const delimiter of declared ? [declared] : DELIMITERS) {
      const parser = new Papa.Parser({ delimiter, newline: '\n', preview: 1, fastMode: false });
      const { data, meta } = parser.parse(start.slice(at), 0, false) as Papa.ParseResult<string[]>;
      const score = likeness(data[0] ?? []);
      if (score > most) [best, most] = [{ header: data[0], delimiter, line, end: at + meta.cursor }, score];
    }
    at = start.indexOf('\n', at) + 1;
    if (at === 0) break;
  }
  return best;
}

/** Knows the header that `guessHeader` finds, under the delimiter that parts the most lines alike. */
function likenessToGuess(start: string): Likeness {
  const text = start.replace(/^"?sep=.*\n/i, '');
  const readings = DELIMITERS.map((delimiter) => {
    const rows = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview: 2 * HEADER_WITHIN }).data;
    const header = rows[guessHeader(rows)] ?? [];
    const alike = rows.filter(({ length }) => length === header.length).length;
    return { header, score: alike * (header.length - 1) };
  });
  const { header } = readings.reduce((best, one) => (one.score > best.score ? one : best));
  return (cells) => Number(cells.length === header.length && cells.every((cell, at) => cell === header[at]));
}

async function* blocksOf(
  file: string,
  text: TextFile,
  { header, delimiter, end }: Head,
  firstLine: number,
): AsyncGenerator<Block> {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  const width = header.findLastIndex((name) => !isBlank(name)) + 1;
  let line = firstLine;
  let rest = '';

  // Whole rows are parsed, and the unfinished one waits for the next piece.
  const parse = (last: boolean): Block => {
    const { data: rows, errors, meta } = parser.parse(rest, 0, !last) as Papa.ParseResult<string[]>;
    const oneLineEach = !rest.includes('"') || newlinesIn(rest.slice(0, meta.cursor)) === rows.length - Number(last);
    const lines: number[] = [];
    const broken = new Map<number, string>();
    for (let k = 0; k < rows.length; k++) {
      const row = rows[k];
      lines.push(line);
      line += oneLineEach ? 1 : 1 + newlinesIn(row.join(''));
      if (row.length < width || (row.length > header.length && !row.slice(header.length).every(isBlank))) {
        broken.set(
          k,
          `has ${row.length} fields, and the header has ${width}. ${row.length < width ? 'Add the missing ones' : 'Put quotes around a field that holds the delimiter'}.`,
        );
      }
    }
    for (const { row = 0, code } of errors) {
      if (row >= rows.length) continue;
      const message = 'has a quote that is not closed. Close it, and double any quote inside a field.';
      // It has swallowed the rows after it, so none of them can be trusted.
      if (code === 'MissingQuotes' || (lines[row + 1] ?? line) > lines[row] + 1)
        throw InputError.at({ file, line: lines[row] }, message);
      broken.set(row, message);
    }
    rest = rest.slice(meta.cursor);
    checkRowLength(file, line, rest);
    return { rows, lines, broken };
  };

  let skip = end;
  for await (const piece of text()) {
    rest += skip > 0 ? piece.slice(skip) : piece;
    skip -= piece.length;
    yield parse(false);
  }
  // DOS ends a file with this mark.
  rest = rest.replace('\x1a', '').trimEnd() && rest.replace('\x1a', '');
  yield parse(true);
}

/** CSV and its kin. `start` is the beginning of the text. */
export function openDelimited({ source, likeness }: Opening, text: TextFile, start: string): Sheet {
  const head = findHead(start, likeness ?? likenessToGuess(start));
  return {
    header: head.header,
    headerLine: head.line,
    decimalPoint: head.delimiter === ',',
    blocks: () => blocksOf(source.name, text, head, 1 + newlinesIn(start.slice(0, head.end))),
  };
}
