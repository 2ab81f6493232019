import * as arrow from 'apache-arrow';
import type { ColumnType, Table } from '../../data-schemas/columns.ts';
import { FORMAT_VERSION } from '../../data-schemas/fields.ts';
import { columnValues, encodeWhole, type TableEncoder } from './table-encoder.ts';

const TYPES = {
  text: new arrow.Utf8(),
  number: new arrow.Float64(),
  integer: new arrow.Int32(),
  boolean: new arrow.Bool(),
  timestamp: new arrow.TimestampMillisecond('UTC'),
  text_list: new arrow.List(new arrow.Field('element', new arrow.Utf8(), false)),
} satisfies Record<ColumnType, arrow.DataType>;

/** Keeps what Arrow's writer sends only until it is taken. */
class Sink extends arrow.AsyncByteQueue {
  private chunks: Uint8Array[] = [];

  override write(chunk: Uint8Array): void {
    this.chunks.push(chunk);
  }

  take(): Uint8Array {
    return Buffer.concat(this.chunks.splice(0));
  }
}

/** One bit for each value, set where `holds`. */
function bitsOf(values: unknown[], holds: (value: unknown) => boolean): Uint8Array {
  const bits = new Uint8Array(Math.ceil(values.length / 8));
  for (let k = 0; k < values.length; k++) if (holds(values[k])) bits[k >> 3] |= 1 << (k & 7);
  return bits;
}

/** Encodes each distinct text once. A null takes no bytes. */
function textBuffers(values: (string | null)[]): { valueOffsets: Int32Array; data: Uint8Array } {
  const encoded = new Map<string | null, Uint8Array>([[null, new Uint8Array(0)]]);
  const valueOffsets = new Int32Array(values.length + 1);
  const pieces = values.map((value, k) => {
    let bytes = encoded.get(value);
    if (!bytes) {
      bytes = Buffer.from(value as string);
      encoded.set(value, bytes);
    }
    valueOffsets[k + 1] = valueOffsets[k] + bytes.length;
    return bytes;
  });
  const data = new Uint8Array(valueOffsets[values.length]);
  for (let k = 0; k < pieces.length; k++) data.set(pieces[k], valueOffsets[k]);
  return { valueOffsets, data };
}

/** Arrow's builders take several times as long, since they handle one value at a time. */
function columnData(type: ColumnType, values: unknown[]): arrow.Data {
  let nullCount = 0;
  for (const value of values) if (value === null) nullCount++;
  const nullBitmap = nullCount > 0 ? bitsOf(values, (value) => value !== null) : undefined;
  const common = { length: values.length, nullCount, nullBitmap };
  switch (type) {
    case 'text':
      return arrow.makeData({ ...common, type: TYPES[type], ...textBuffers(values as (string | null)[]) });
    case 'number':
      return arrow.makeData({ ...common, type: TYPES[type], data: new Float64Array(values as number[]) });
    case 'integer':
      return arrow.makeData({ ...common, type: TYPES[type], data: new Int32Array(values as number[]) });
    case 'boolean':
      return arrow.makeData({ ...common, type: TYPES[type], data: bitsOf(values, Boolean) });
    case 'timestamp':
      return arrow.makeData({
        ...common,
        type: TYPES[type],
        data: BigInt64Array.from(values, (time) => BigInt(Number(time))),
      });
    case 'text_list': {
      const lists = (values as (string[] | null)[]).map((list) => list ?? []);
      const valueOffsets = new Int32Array(lists.length + 1);
      for (const [k, { length }] of lists.entries()) valueOffsets[k + 1] = valueOffsets[k] + length;
      const child = columnData('text', lists.flat()) as arrow.Data<arrow.Utf8>;
      return arrow.makeData({ ...common, type: TYPES[type], valueOffsets, child });
    }
  }
}

/** Writes an Arrow IPC file, with a record batch for each batch. */
export function arrowEncoder(table: Table): TableEncoder {
  const columns = Object.entries(table.columns);
  const fields = columns.map(([name, { type, nullable }]) => new arrow.Field(name, TYPES[type], nullable));
  const schema = new arrow.Schema(fields, new Map([['qoffer.format_version', String(FORMAT_VERSION)]]));
  const sink = new Sink();
  const file = new arrow.RecordBatchFileWriter().reset(sink, schema);
  return {
    add(rows) {
      const children = columns.map(([name, column]) => columnData(column.type, columnValues(rows, name, column)));
      const data = arrow.makeData({ type: new arrow.Struct(fields), length: rows.length, children });
      file.write(new arrow.RecordBatch(schema, data));
      return sink.take();
    },
    end() {
      file.finish();
      return sink.take();
    },
  };
}

export function toArrow(table: Table, rows: object[]): Uint8Array {
  return encodeWhole(arrowEncoder(table), rows);
}
