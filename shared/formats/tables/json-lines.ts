import { type Block, type Cell, HEADER_WITHIN, type Opening, type Sheet, toCell } from './sheet.ts';
import { checkRowLength, type TextFile } from './unpack.ts';

/** More keys than this are data, and not columns. */
const MOST_KEYS = 10_000;

type Entry = { line: number; record?: Record<string, unknown> };

const MOST_DEPTH = 100;

/** A whole number past 2^53 stays text, so that an id keeps its digits. */
function keepDigits(_: string, value: unknown, { source = '' } = {}): unknown {
  return typeof value === 'number' && !Number.isSafeInteger(value) && /^-?\d+$/.test(source) ? source : value;
}

function nestsWithin(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return levels > 0 && Object.values(value).every((part) => nestsWithin(part, levels - 1));
}

function recordOf(text: string): Entry['record'] {
  try {
    const value = JSON.parse(text, /[:,[]\s*-?\d{16}/.test(text) ? keepDigits : undefined);
    if (text.length > 2 * MOST_DEPTH && !nestsWithin(value, MOST_DEPTH)) return undefined;
    return typeof value === 'object' && value !== null && !Array.isArray(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** An empty line, a comment and a pasted code fence hold none. */
const holdsData = (line: string): boolean => !/^\s*(?:$|#|\/\/|```)/.test(line);

export function startsAsJsonLines(start: string): boolean {
  return /^\s*\{\s*"/.test(start.split('\n', HEADER_WITHIN).find(holdsData) ?? '');
}

async function* entriesOf(file: string, text: TextFile): AsyncGenerator<Entry[]> {
  let line = 0;
  let rest = '';
  const parse = (lines: string[]): Entry[] =>
    lines.flatMap((one) => {
      line++;
      return holdsData(one) ? [{ line, record: recordOf(one.trim()) }] : [];
    });
  for await (const piece of text()) {
    const lines = (rest + piece).split('\n');
    rest = lines.pop() ?? '';
    yield parse(lines);
    checkRowLength(file, line + 1, rest);
  }
  yield parse([rest]);
}

/** One object on each line. The file is read twice, since a key may first appear on its last line. */
export async function openJsonLines({ source }: Opening, text: TextFile): Promise<Sheet> {
  const keys = new Set<string>();
  for await (const entries of entriesOf(source.name, text)) {
    for (const { record } of entries) for (const key in record) if (keys.size < MOST_KEYS) keys.add(key);
  }
  const header = [...keys];
  return {
    header,
    headerLine: 1,
    decimalPoint: true,
    async *blocks(positions): AsyncGenerator<Block> {
      for await (const entries of entriesOf(source.name, text)) {
        const broken = new Map<number, string>();
        const rows = entries.map(({ record }, k) => {
          const row: Cell[] = record ? [] : ['?', '?'];
          if (!record)
            broken.set(k, `is not a JSON object within ${MOST_DEPTH} levels. Put one whole object on each line.`);
          else
            for (const at of positions) row[at] = Object.hasOwn(record, header[at]) ? toCell(record[header[at]]) : null;
          return row;
        });
        yield { rows, lines: entries.map(({ line }) => line), broken };
      }
    },
  };
}
