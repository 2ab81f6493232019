import {
  type AsyncBuffer,
  type ColumnMetaData,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type RowGroup,
} from 'hyparquet';
import { InputError } from '../../errors.ts';
import { readRange } from '../source.ts';
import { type Batch, rowsOf } from './columnar.ts';
import { PARQUET_CODECS } from './decompress.ts';
import { checkPages, flatValues, isCount, startOf } from './parquet-pages.ts';
import {
  type Block,
  checkHeld,
  checkRows,
  damaged,
  decimalToCell,
  MOST_CELLS,
  type Opening,
  type Sheet,
} from './sheet.ts';

const REMEDY = 'Write it with smaller row groups.';

/**
 * hyparquet rounds a decimal to a double, which loses the last digits of a long id, and it stops at BSON and intervals.
 * So the schema is made to call them plain integers or bytes. This gives the scale of each decimal column.
 */
function takeOverDecimals(metadata: FileMetaData): Map<string, number> {
  const scales = new Map<string, number>();
  for (const { element } of parquetSchema(metadata).children) {
    const { converted_type: converted, logical_type: logical } = element;
    if (logical?.type === 'DECIMAL') scales.set(element.name, logical.scale);
    else if (converted === 'DECIMAL') scales.set(element.name, element.scale ?? 0);
    else if (converted !== 'BSON' && converted !== 'INTERVAL') continue;
    element.converted_type = element.logical_type = undefined;
  }
  return scales;
}

/** A decimal's digits are an integer, or its bytes in two's complement with the highest first. */
function digitsOf(stored: unknown): bigint {
  if (!(stored instanceof Uint8Array)) return BigInt(stored as number | bigint);
  return BigInt.asIntN(8 * stored.length, BigInt(`0x0${Buffer.from(stored).toString('hex')}`));
}

function* decimalsOf(values: Iterable<unknown>, scale: number): Generator<unknown> {
  for (const stored of values)
    yield stored === null || stored === undefined ? null : decimalToCell(digitsOf(stored), scale);
}

/** What the footer says of a column's chunk must agree with what it says of the row group. */
function checkChunk(file: string, { codec, num_values, path_in_schema }: ColumnMetaData, rows: number): void {
  if (codec === 'LZO')
    throw InputError.at(
      { file },
      'is compressed with LZO, which qoffer cannot unpack. Write it with Snappy or Zstandard.',
    );
  if (path_in_schema.length === 1 ? Number(num_values) !== rows : Number(num_values) < rows)
    throw damaged(file, 'Parquet');
  if (num_values > MOST_CELLS)
    throw InputError.at({ file }, `has more than ${MOST_CELLS} values in a row group. ${REMEDY}`);
}

/** Reads one row group at a time, and only the columns asked for. */
export async function openParquet({ source }: Opening): Promise<Sheet> {
  // A failure to fetch bytes is not the file's fault, and must keep its own error.
  let fetchError: unknown;
  let reading: ColumnMetaData[] = [];
  const unpacked = new Map<ColumnMetaData, number>();
  async function bytesAt(start: number, end: number): Promise<ArrayBuffer> {
    if (!(start >= 0 && start <= end && end <= source.size)) throw new RangeError();
    const { buffer: bytes } = await readRange(source, start, end).catch((error) => {
      fetchError = error;
      throw error;
    });
    for (const chunk of reading)
      unpacked.set(chunk, unpacked.get(chunk) || checkPages(source.name, chunk, bytes, start));
    checkHeld(
      source.name,
      reading.reduce((sum, chunk) => sum + (unpacked.get(chunk) ?? 0), 0),
      REMEDY,
    );
    return bytes;
  }
  const file: AsyncBuffer = {
    byteLength: source.size,
    slice(start, end = source.size) {
      const bytes = bytesAt(start, end);
      // hyparquet fetches ahead and may never await this, and an unhandled rejection ends the process.
      bytes.catch(() => undefined);
      return bytes;
    },
  };
  const explained = (error: unknown): unknown =>
    fetchError ?? (error instanceof InputError ? error : damaged(source.name, 'Parquet'));
  const guarded = <T>(work: () => Promise<T>): Promise<T> => work().catch((error) => Promise.reject(explained(error)));
  const metadata = await guarded(() => parquetMetadataAsync(file));
  const header = await guarded(async () => parquetSchema(metadata).children.map(({ element }) => String(element.name)));
  const scales = await guarded(async () => takeOverDecimals(metadata));
  const schema = parquetSchema(metadata);
  const rows = await guarded(async () => metadata.row_groups.reduce((sum, { num_rows }) => sum + Number(num_rows), 0));
  checkRows(source.name, rows);

  /** A list or a struct comes in parts, which only the slower reading of whole rows puts together. */
  async function nestedValues(name: string, rowStart: number, rowEnd: number): Promise<unknown[]> {
    let values: unknown[] = [];
    const onComplete = (rows: unknown[][]): void => {
      values = rows.map(([value]) => value);
    };
    const options = { file, metadata, compressors: PARQUET_CODECS, utf8: false };
    await parquetRead({ ...options, columns: [name], rowStart, rowEnd, onComplete });
    return values;
  }

  async function storedValues(position: number, rowStart: number, rowEnd: number): Promise<Iterable<unknown>> {
    const column = schema.children[position];
    if (column.children.length > 0 || column.element.repetition_type === 'REPEATED')
      return nestedValues(header[position], rowStart, rowEnd);
    const chunk = reading.find(({ path_in_schema }) => path_in_schema[0] === header[position]);
    if (!chunk) throw damaged(source.name, 'Parquet');
    const bytes = await bytesAt(startOf(chunk), startOf(chunk) + Number(chunk.total_compressed_size));
    return flatValues(chunk, bytes, [schema, column]);
  }

  async function readGroup(
    { num_rows, columns: chunks }: RowGroup,
    positions: number[],
    rowStart: number,
  ): Promise<Batch> {
    const names = positions.map((at) => header[at]);
    const count = Number(num_rows);
    if (!isCount(count, rows)) throw damaged(source.name, 'Parquet');
    // Such a chunk's offsets are those of another file.
    if (chunks.some(({ file_path }) => file_path)) throw damaged(source.name, 'Parquet');
    reading = chunks
      .flatMap(({ meta_data }) => meta_data ?? [])
      .filter(({ path_in_schema }) => names.includes(path_in_schema[0]));
    for (const chunk of reading) checkChunk(source.name, chunk, count);
    const size = reading.reduce((sum, chunk) => sum + Number(chunk.total_uncompressed_size), 0);
    checkHeld(source.name, size, REMEDY);
    if (count === 0) return { rows: 0, columns: [] };
    const columns = positions.map(async (at) => {
      const [values, scale] = [await storedValues(at, rowStart, rowStart + count), scales.get(header[at])];
      return scale === undefined ? values[Symbol.iterator]() : decimalsOf(values, scale);
    });
    return { rows: count, columns: await Promise.all(columns) };
  }

  return {
    header,
    headerLine: null,
    decimalPoint: true,
    async *blocks(positions): AsyncGenerator<Block> {
      const distinct = [...new Set(positions)];
      let before = 0;
      try {
        for (const group of metadata.row_groups) {
          yield* rowsOf(await readGroup(group, distinct, before), distinct, before);
          before += Number(group.num_rows);
        }
      } catch (error) {
        throw explained(error);
      }
    },
  };
}
