import type { Column } from '../../data-schemas/columns.ts';

/** Turns a table into a file, a batch of rows at a time. Each call returns the file's next bytes. */
export interface TableEncoder {
  add(rows: object[]): Uint8Array;
  end(): Uint8Array;
}

/** A table's rows in order, in pieces of any size. */
export type RowPieces = Iterable<object[]> | AsyncIterable<object[]>;

/** The rows of a Parquet row group or an Arrow record batch, which is all that a writer or a reader need hold at once. */
export const BATCH_ROWS = 65_536;

/** One column of some rows. A hole or a NaN here is a fault of ours, and must never be published. */
export function columnValues(rows: object[], name: string, { type, nullable }: Column): unknown[] {
  const values = new Array<unknown>(rows.length);
  for (let k = 0; k < rows.length; k++) {
    const value = (rows[k] as Record<string, unknown>)[name];
    if (value === null ? !nullable : value === undefined || (typeof value === 'number' && !Number.isFinite(value))) {
      throw new Error(`The column ${name} cannot hold ${value}.`);
    }
    values[k] = value;
  }
  return type === 'timestamp' ? values.map((value) => value && new Date(value as string)) : values;
}

/** The file of a table that is small enough for one batch. */
export function encodeWhole(encoder: TableEncoder, rows: object[]): Uint8Array {
  return Buffer.concat([encoder.add(rows), encoder.end()]);
}

/** The file of a table of any length. Its bytes do not depend on how the rows were cut into pieces. */
export async function* encodeInBatches(encoder: TableEncoder, pieces: RowPieces): AsyncGenerator<Uint8Array> {
  let batch: object[] = [];
  for await (const piece of pieces) {
    for (const row of piece) {
      if (batch.length === BATCH_ROWS) {
        yield encoder.add(batch);
        batch = [];
      }
      batch.push(row);
    }
  }
  yield encodeWhole(encoder, batch);
}
