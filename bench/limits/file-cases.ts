import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { makeVector, Table, tableToIPC, Utf8, vectorFromArray } from 'apache-arrow';
import { zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { LIMITS, mebibytes } from '../../data-schemas/limits.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { folder, written } from '../solve.ts';
import { gumbel } from '../workspaces.ts';
import { count, type LimitCase, numbered, part } from './case.ts';

const SKILLS = numbered('skill_', 8);
const HEADER = ['decision_id', 'candidate_id', 'manager', ...SKILLS, 'chosen'];
const TEXT_COLUMNS = 3;

/** A log's rows under HEADER, four to a decision, without end. */
function* logRows(): Generator<(string | number)[], never> {
  const random = randomStream('files');
  for (let d = 0; ; d++) {
    const ratings = [0, 1, 2, 3].map(() => SKILLS.map(() => 1 + Math.floor(400 * random()) / 100));
    const seen = ratings.map((own) => own[0] + own[1] + gumbel(random));
    const id = String(d).padStart(8, '0');
    for (const [k, own] of ratings.entries())
      yield [`R${id}`, `C${id}-${k}`, `M${100 + (d % 900)}`, ...own, Number(seen[k] === Math.max(...seen))];
  }
}

function writeSettings(name: string): string {
  const scales = Object.fromEntries(SKILLS.map((skill) => [skill, { min: 1, max: 5 }]));
  written(`${name}/inputs/settings.json`, { scales, weights: Object.fromEntries(SKILLS.map((skill) => [skill, 1])) });
  return join(folder, name);
}

/**
 * Logs that are mostly interviewers' notes, which are not read. One is gzipped, two are as large as a file may be, and
 * the others share what is left. Each begins with the longest row, which has the longest cell.
 */
function bulkyWorkspace(name: string, share: number): string {
  const [rows, random] = [logRows(), randomStream('notes')];
  const words = Array.from({ length: 250_000 }, () => Math.floor(500 * random() ** 3).toString(36)).join(' ');
  const prose = words.repeat(2);
  const noted = (cells: unknown[], length: number): string => {
    const from = Math.floor(1e5 * random());
    return `${cells},"${prose.slice(from, from + length)}"\n`;
  };
  const decisions = (length: number): string =>
    Array.from({ length: 4 * length }, () => noted(rows.next().value, 4000)).join('');
  const opening = (): string =>
    [LIMITS.rowCharacters - 2 * LIMITS.fieldCharacters, 0, 0, 0]
      .map((length) => noted(rows.next().value.with(2, 'M'.repeat(LIMITS.fieldCharacters)), length))
      .join('');
  const write = (file: string, most: number, pack: (text: string) => Buffer = Buffer.from): number => {
    const path = written(`${name}/inputs/logs/${file}`, '');
    let [text, unpacked, stored] = [`${HEADER},notes\n${opening()}`, 0, 0];
    do {
      const bytes = pack(text);
      appendFileSync(path, bytes);
      [unpacked, stored, text] = [unpacked + text.length, stored + bytes.length, decisions(16)];
    } while (unpacked + text.length < most);
    return stored;
  };
  let left = share * LIMITS.inputBytes - 2 ** 20;
  left -= write('packed.csv.gz', share * LIMITS.unpackedBytes, (text) => gzipSync(text, { level: 1 }));
  for (const file of numbered('large-', 2)) left -= write(`${file}.csv`, share * LIMITS.fileBytes);
  const others = numbered('small-', part(share, LIMITS.logFiles - 3));
  for (const file of others) write(`${file}.csv`, left / others.length);
  return writeSettings(name);
}

/** A workbook as Excel writes one, with its texts in a table of shared strings, that unpacks to nearly so many bytes. */
function workbookOf(bytes: number): Uint8Array {
  const strings = new Map<string, number>();
  const lines: string[] = [];
  let size = 2000;
  const cell = (value: string | number, column: number): string => {
    const place = `${String.fromCharCode(65 + column)}${lines.length + 1}`;
    if (typeof value === 'number') return `<c r="${place}"><v>${Math.round(100 * value) / 100}</v></c>`;
    if (!strings.has(value)) {
      strings.set(value, strings.size);
      size += `<si><t>${value}</t></si>`.length;
    }
    return `<c r="${place}" t="s"><v>${strings.get(value)}</v></c>`;
  };
  const add = (row: (string | number)[]): void => {
    const line = `<row r="${lines.length + 1}">${row.map(cell).join('')}</row>`;
    lines.push(line);
    size += line.length;
  };
  add(HEADER);
  for (const rows = logRows(); size < bytes - 4000; ) for (let k = 0; k < 4; k++) add(rows.next().value);
  const link = (type: string, target: string): string =>
    `<Relationships><Relationship Id="rId1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/></Relationships>`;
  const parts = {
    '_rels/.rels': link('officeDocument', 'xl/workbook.xml'),
    'xl/_rels/workbook.xml.rels': link('worksheet', 'worksheets/sheet1.xml'),
    'xl/workbook.xml': '<workbook><sheets><sheet name="Log" sheetId="1" r:id="rId1"/></sheets></workbook>',
    'xl/sharedStrings.xml': `<sst>${[...strings.keys()].map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${lines.join('')}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, Buffer.from(xml)])), {
    level: 1,
  });
}

/** The log's columns, with as many rows as nearly fill so many bytes. A text takes 4 bytes and its length, a number 8. */
function columnsOf(bytes: number): (string[] | Float64Array)[] {
  const first = logRows().next().value;
  const rowBytes = first.reduce<number>((sum, cell) => sum + (typeof cell === 'string' ? 4 + cell.length : 8), 0);
  const length = 4 * Math.floor((0.98 * bytes) / rowBytes / 4);
  const columns = HEADER.map((_, c) => (c < TEXT_COLUMNS ? new Array<string>(length) : new Float64Array(length)));
  const rows = logRows();
  for (let r = 0; r < length; r++) for (const [c, cell] of rows.next().value.entries()) columns[c][r] = cell;
  return columns;
}

function parquetOf(bytes: number): Uint8Array {
  const columns = columnsOf(bytes);
  const columnData = columns.map((data, c) => ({
    name: HEADER[c],
    data,
    type: c < TEXT_COLUMNS ? ('STRING' as const) : ('DOUBLE' as const),
    encoding: 'PLAIN' as const,
  }));
  return new Uint8Array(parquetWriteBuffer({ columnData, rowGroupSize: columns[0].length, statistics: false }));
}

function arrowOf(bytes: number): Uint8Array {
  const vectors = columnsOf(bytes).map((data) =>
    Array.isArray(data) ? vectorFromArray(data, new Utf8()) : makeVector(data),
  );
  return tableToIPC(new Table(Object.fromEntries(vectors.map((vector, c) => [HEADER[c], vector]))), 'file');
}

const heldCase = (what: string, extension: string, encode: (bytes: number) => Uint8Array) =>
  ({
    what: `${what} of ${mebibytes(LIMITS.heldBytes)}, unpacked`,
    reaches: ['heldBytes'],
    write(name, share) {
      writeFileSync(written(`${name}/inputs/logs/export.${extension}`, ''), encode(share * LIMITS.heldBytes));
      return writeSettings(name);
    },
    stopsAt: 'group',
  }) satisfies LimitCase;

export const FILE_CASES = {
  bytes: {
    what: `${mebibytes(LIMITS.inputBytes)} in ${count(LIMITS.logFiles)} logs, with the largest plain and gzipped files, rows and cells`,
    reaches: ['inputBytes', 'fileBytes', 'unpackedBytes', 'logFiles', 'rowCharacters', 'fieldCharacters'],
    write: bulkyWorkspace,
    stopsAt: 'fit',
  },
  xlsx: heldCase('A workbook', 'xlsx', workbookOf),
  parquet: heldCase('A Parquet row group', 'parquet', parquetOf),
  arrow: heldCase('An Arrow file', 'arrow', arrowOf),
} satisfies Record<string, LimitCase>;
