import * as arrow from 'apache-arrow';
import type { ColumnType, Table } from '../../data-schemas/columns.ts';
import { FORMAT_VERSION } from '../../data-schemas/fields.ts';
import { columnValues, encodeWhole, type TableEncoder } from './table-encoder.ts';

const TYPES: Record<ColumnType, arrow.DataType> = {
  text: new arrow.Utf8(),
  number: new arrow.Float64(),
  integer: new arrow.Int32(),
  boolean: new arrow.Bool(),
  timestamp: new arrow.TimestampMillisecond('UTC'),
  text_list: new arrow.List(new arrow.Field('element', new arrow.Utf8(), false)),
};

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

/** Unlike Arrow's builder, this allocates nothing for each string, and encodes a run of equal strings once. */
function textData(values: string[]): arrow.Data {
  const valueOffsets = new Int32Array(values.length + 1);
  for (const [k, value] of values.entries()) {
    const size = k > 0 && value === values[k - 1] ? valueOffsets[k] - valueOffsets[k - 1] : Buffer.byteLength(value);
    valueOffsets[k + 1] = valueOffsets[k] + size;
  }
  const data = Buffer.allocUnsafeSlow(valueOffsets[values.length]);
  for (let from = 0, to = 1; from < values.length; from = to++) {
    while (to < values.length && values[to] === values[from]) to++;
    if (to === from + 1) data.write(values[from], valueOffsets[from]);
    else data.fill(values[from], valueOffsets[from], valueOffsets[to]);
  }
  return arrow.makeData({ type: new arrow.Utf8(), length: values.length, nullCount: 0, valueOffsets, data });
}

function columnData(type: ColumnType, values: unknown[]): arrow.Data {
  const whole = !values.includes(null);
  if (whole && type === 'text') return textData(values as string[]);
  if (whole && type === 'number')
    return arrow.makeData({ type: new arrow.Float64(), nullCount: 0, data: new Float64Array(values as number[]) });
  const builder = arrow.makeBuilder({ type: TYPES[type], nullValues: [null] });
  for (const value of values) builder.append(value);
  return builder.finish().flush();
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
