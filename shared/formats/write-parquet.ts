import { ByteWriter, ParquetWriter, type SchemaElement } from 'hyparquet-writer';
import type { Column, ColumnType, Table } from '../../data-schemas/columns.ts';
import { FORMAT_VERSION } from '../../data-schemas/fields.ts';
import { BATCH_ROWS, columnValues, encodeWhole, type TableEncoder } from './table-encoder.ts';

const TYPES: Record<Exclude<ColumnType, 'text_list'>, Omit<SchemaElement, 'name'>> = {
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
  number: { type: 'DOUBLE' },
  integer: { type: 'INT32' },
  boolean: { type: 'BOOLEAN' },
  timestamp: { type: 'INT64', converted_type: 'TIMESTAMP_MILLIS' },
};

function elements(name: string, { type, nullable }: Column): SchemaElement[] {
  const repetition_type = nullable ? 'OPTIONAL' : 'REQUIRED';
  if (type !== 'text_list') return [{ name, repetition_type, ...TYPES[type] }];
  return [
    { name, repetition_type, converted_type: 'LIST', num_children: 1 },
    { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
    { name: 'element', repetition_type: 'REQUIRED', ...TYPES.text },
  ];
}

/** Writes a row group for each batch. */
export function parquetEncoder(table: Table): TableEncoder {
  const columns = Object.entries(table.columns);
  const writer = new ByteWriter();
  const file = new ParquetWriter({
    writer,
    schema: [
      { name: 'root', num_children: columns.length },
      ...columns.flatMap(([name, column]) => elements(name, column)),
    ],
    kvMetadata: [{ key: 'qoffer.format_version', value: String(FORMAT_VERSION) }],
  });
  // The writer counts the file's offset apart from its place in the buffer, so the buffer can be emptied.
  const drain = (): Uint8Array => {
    const bytes = writer.getBytes().slice();
    writer.index = 0;
    return bytes;
  };
  return {
    add(rows) {
      const columnData = columns.map(([name, column]) => ({ name, data: columnValues(rows, name, column) }));
      file.write({ columnData, rowGroupSize: BATCH_ROWS });
      return drain();
    },
    end() {
      file.finish();
      return drain();
    },
  };
}

export function toParquet(table: Table, rows: object[]): Uint8Array {
  return encodeWhole(parquetEncoder(table), rows);
}
