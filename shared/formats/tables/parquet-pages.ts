import type { ColumnMetaData, DecodedArray, SchemaTree } from 'hyparquet';
import { parquetHeader, readPage } from 'hyparquet/src/column.js';
import { convert, DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';
import { PARQUET_CODECS } from './decompress.ts';
import { damaged } from './sheet.ts';

// A chunk is one column of one row group, stored as a series of pages.

export const startOf = (chunk: ColumnMetaData): number =>
  Number(chunk.dictionary_page_offset || chunk.data_page_offset);

export const isCount = (count: unknown, most: number): boolean =>
  typeof count === 'number' && count >= 0 && count <= most;

/**
 * hyparquet believes each page header, and a damaged one can make it loop for ever.
 * This gives the size that the chunk's pages unpack to, or 0 if `bytes` do not hold it.
 * The fields are numbered as in parquet.thrift, and `bytes` start at `from` in the file.
 */
export function checkPages(file: string, chunk: ColumnMetaData, bytes: ArrayBuffer, from: number): number {
  const start = startOf(chunk) - from;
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
 * The values of a chunk that has one for each row, decoded a page at a time. hyparquet's own readers decode a whole
 * chunk at once. `schemaPath` is the schema's root and the column.
 */
export function* flatValues(chunk: ColumnMetaData, bytes: ArrayBuffer, schemaPath: SchemaTree[]): Generator<unknown> {
  const decoder = {
    pathInSchema: chunk.path_in_schema,
    type: chunk.type,
    codec: chunk.codec,
    element: schemaPath[1].element,
    schemaPath,
    parsers: DEFAULT_PARSERS,
    compressors: PARQUET_CODECS,
    utf8: false,
  };
  const reader = { view: new DataView(bytes), offset: 0 };
  let dictionary: DecodedArray | undefined;
  while (reader.offset < bytes.byteLength - 1) {
    const header = parquetHeader(reader);
    const { data = [] } = readPage(reader, header, decoder, dictionary, undefined, 0);
    if (header.type === 'DICTIONARY_PAGE') dictionary = convert(data, decoder);
    // A page that is short would shift every later value into the wrong row.
    else if (data.length !== (header.data_page_header ?? header.data_page_header_v2)?.num_values)
      throw new RangeError('A page has more or fewer values than it declares.');
    else yield* data;
  }
}
