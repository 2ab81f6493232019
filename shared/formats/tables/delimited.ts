import { newlinesIn } from '../text.ts';
import { RowParser } from './delimited-rows.ts';
import { findHeader, HEADER_ROWS } from './find-header.ts';
import { guessStackedHeader } from './guess-header.ts';
import { RecordScanner } from './records.ts';
import { type Block, HEADER_WITHIN, isBlank, type Likeness, type Opening, type Sheet } from './sheet.ts';
import { splitLoosely } from './stray-quotes.ts';
import { checkRowLength, type TextFile } from './unpack.ts';

const DELIMITERS = [',', ';', '\t', '|'];

interface Head {
  header: string[];
  delimiter: string;
  /** Where the header's last row starts and ends in the text. */
  start: number;
  end: number;
  score: number;
}

interface PlacedRecord {
  fields: string[];
  start: number;
  end: number;
}

function recordsFrom(text: string, from: number, delimiter: string, most: number): PlacedRecord[] {
  const scanner = new RecordScanner(text, delimiter, true);
  const records: PlacedRecord[] = [];
  for (let start = from; start < text.length && records.length < most; ) {
    const sound = scanner.read(start);
    const end = Array.isArray(sound) ? scanner.end : Math.min(text.length, scanner.lineEnd(start) + 1);
    const fields = Array.isArray(sound)
      ? sound
      : splitLoosely(text.slice(start, end).trimEnd(), { delimiter, width: 0 });
    records.push({ fields, start, end });
    start = end;
  }
  return records;
}

/** Every line is tried as the top of the header, since a quote in a title may seem to enclose it. */
function findHead(text: string, from: number, delimiter: string, likeness: Likeness): Head {
  const starts = [from];
  while (starts.length < HEADER_WITHIN) starts.push(text.indexOf('\n', starts.at(-1)) + 1 || text.length);
  const recordsAt = (top: number): PlacedRecord[] =>
    recordsFrom(text, starts[top] ?? text.length, delimiter, HEADER_ROWS);
  const { names, top, depth, score } = findHeader((row) => recordsAt(row).map(({ fields }) => fields), likeness);
  const { start = from, end = from } = recordsAt(top)[depth - 1] ?? {};
  return { header: names, delimiter, start, end, score };
}

/** With no columns wanted, the best delimiter is the one that parts the most lines like the header. */
function guessHead(text: string, from: number, delimiter: string): Head {
  const records = recordsFrom(text, from, delimiter, 2 * HEADER_WITHIN);
  const rows = records.map(({ fields }) => fields);
  const { names, top, depth } = guessStackedHeader(rows, () => false);
  const { start = from, end = from, fields = [] } = records[top + depth - 1] ?? {};
  const alike = rows.filter(({ length }) => length === fields.length).length;
  return { header: names.slice(0, fields.length), delimiter, start, end, score: alike * (fields.length - 1) };
}

function chooseHead(text: string, likeness: Likeness | undefined): Head {
  const [declaration = '', declared] = /^"?sep=(.)"?[,;\t]*\n/i.exec(text) ?? [];
  const from = declaration.length;
  let best: Head | undefined;
  for (const delimiter of declared ? [declared] : DELIMITERS) {
    const head = likeness ? findHead(text, from, delimiter, likeness) : guessHead(text, from, delimiter);
    if (!best || head.score > best.score) best = head;
    if (likeness && best.score >= 1) break;
  }
  return best as Head;
}

/** CSV and its kin. `start` is the beginning of the text. */
export function openDelimited({ source, likeness, warnings }: Opening, text: TextFile, start: string): Sheet {
  const head = chooseHead(start, likeness);
  const { header, delimiter } = head;
  const lineAt = (offset: number): number => 1 + newlinesIn(start.slice(0, offset));
  return {
    header,
    headerLine: lineAt(head.start),
    decimalPoint: delimiter === ',',
    async *blocks(positions): AsyncGenerator<Block> {
      const width = header.findLastIndex((name) => !isBlank(name)) + 1;
      const parser = new RowParser({ delimiter, width, positions }, header.length, lineAt(head.end));
      let skip = head.end;
      for await (const piece of text()) {
        const block = parser.parse(skip > 0 ? piece.slice(skip) : piece, false);
        skip -= piece.length;
        checkRowLength(source.name, parser.line, parser.rest);
        yield block;
      }
      // DOS ends a file with this mark.
      parser.rest = parser.rest.replace('\x1a', '');
      yield parser.parse('', true);
      parser.warn(warnings);
    },
  };
}
