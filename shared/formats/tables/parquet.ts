import {
  type AsyncBuffer,
  type ColumnData,
  type ColumnMetaData,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
} from 'hyparquet';
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';
import { InputError } from '../../errors.ts';
import { collect, toArrayBuffer } from '../source.ts';
import { rowsOf } from './columnar.ts';
import { PARQUET_CODECS } from './decompress.ts';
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

const isCount = (count: unknown, most: number): boolean => typeof count === 'number' && count >= 0 && count <= most;

/**
 * hyparquet believes each page header, and a damaged one can make it loop for ever.
 * This gives the size that the chunk's pages unpack to, or 0 if `bytes` do not hold it.
 * The fields are numbered as in parquet.thrift, and `bytes` start at `from` in the file.
 */
function checkPages(file: string, chunk: ColumnMetaData, bytes: ArrayBuffer, from: number): number {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset) - from;
  const length = Number(chunk.total_compressed_size);
  if (start < 0 || start + length > bytes.byteLength) return 0;
  const reader = { view: new DataView(bytes, start, length), offset: 0 };
  let size = 0;
  let values = Number(chunk.num_values);
  while (reader.offset < length - 1) {
    const page = deserializeTCompactProtocol(reader);
    const { field_2: unpacked, field_3: packed, field_5: v1, field_7: dictionary, field_8: v2 } = page;
    const sound =
      isCount(packed, length - reader.offset) &&
      isCount(unpacked, 2 ** 31) &&
      (!v1 || isCount(v1.field_1, values)) &&
      (!dictionary || isCount(dictionary.field_1, 8 * unpacked)) &&
      (!v2 || (isCount(v2.field_1, values) && isCount(v2.field_2, v2.field_1))) &&
      (!v2 || (isCount(v2.field_5, packed) && isCount(v2.field_6, packed)));
    if (!sound) throw damaged(file, 'Parquet');
    reader.offset += packed;
    size += unpacked;
    values -= (v1 ?? v2)?.field_1 ?? 0;
  }
  if (values !== 0) throw damaged(file, 'Parquet');
  return size;
}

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
    const bytes = await collect(source.chunks(start, end)).then(toArrayBuffer, (error) => {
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
  const guarded = async <T>(work: () => Promise<T>): Promise<T> => {
    try {
      return await work();
    } catch (error) {
      throw fetchError ?? (error instanceof InputError ? error : damaged(source.name, 'Parquet'));
    }
  };
  const metadata = await guarded(() => parquetMetadataAsync(file));
  const header = await guarded(async () => parquetSchema(metadata).children.map(({ element }) => String(element.name)));
  const scales = await guarded(async () => takeOverDecimals(metadata));
  const rows = await guarded(async () => metadata.row_groups.reduce((sum, { num_rows }) => sum + Number(num_rows), 0));
  checkRows(source.name, rows);

  async function readGroup(group: number, columns: string[], rowStart: number): Promise<unknown[][]> {
    const { num_rows, columns: chunks } = metadata.row_groups[group];
    const count = Number(num_rows);
    if (!isCount(count, rows)) throw damaged(source.name, 'Parquet');
    reading = chunks
      .flatMap(({ meta_data }) => meta_data ?? [])
      .filter(({ path_in_schema }) => columns.includes(path_in_schema[0]));
    for (const chunk of reading) checkChunk(source.name, chunk, count);
    const size = reading.reduce((sum, chunk) => sum + Number(chunk.total_uncompressed_size), 0);
    checkHeld(source.name, size, REMEDY);
    const values = columns.map(() => new Array<unknown>(count));
    const onChunk = ({ columnName, columnData, rowStart: from }: ColumnData): void => {
      const column = values[columns.indexOf(columnName)] ?? [];
      for (let k = 0; k < columnData.length && from - rowStart + k < count; k++)
        column[from - rowStart + k] = columnData[k];
    };
    const range = { rowStart, rowEnd: rowStart + count };
    // Nested columns come in parts, which only the slower reading by rows puts together.
    const nested = reading.some(({ path_in_schema }) => path_in_schema.length !== 1);
    const onComplete = (rows: unknown[][]): void => {
      for (const [k, row] of rows.entries()) for (const [c, value] of row.entries()) values[c][k] = value;
    };
    await parquetRead({
      file,
      metadata,
      compressors: PARQUET_CODECS,
      utf8: false,
      columns,
      ...range,
      ...(nested ? { onComplete } : { onChunk }),
    });
    // A column that ends early would pass for empty cells.
    if (count > 0 && !values.every((column) => count - 1 in column)) throw damaged(source.name, 'Parquet');
    return values.map((column, c) => {
      const scale = scales.get(columns[c]);
      if (scale === undefined) return column;
      return column.map((stored) =>
        stored === null || stored === undefined ? null : decimalToCell(digitsOf(stored), scale),
      );
    });
  }

  return {
    header,
    headerLine: null,
    decimalPoint: true,
    async *blocks(positions): AsyncGenerator<Block> {
      const distinct = [...new Set(positions)];
      let before = 0;
      for (const group of metadata.row_groups.keys()) {
        const columns = await guarded(() =>
          readGroup(
            group,
            distinct.map((at) => header[at]),
            before,
          ),
        );
        yield* rowsOf(columns, distinct, before);
        before += columns[0].length;
      }
    },
  };
}
