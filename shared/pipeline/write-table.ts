import { TABLES, type TableName } from '../../data-schemas/tables.ts';
import { encodeInBatches, type RowPieces } from '../formats/table-encoder.ts';
import { parquetEncoder } from '../formats/write-parquet.ts';
import { arrowKey, parquetKey } from '../store/layout.ts';
import type { Store } from '../store/store.ts';

/** Streams one table of a run to its Arrow and Parquet files, going through `rows` once for each. Returns their number. */
export async function writeTable(
  store: Store,
  table: TableName,
  runId: string,
  rows: () => RowPieces,
): Promise<number> {
  const { arrowEncoder } = await import('../formats/write-arrow.ts');
  let count = 0;
  async function* counted(): AsyncGenerator<object[]> {
    for await (const piece of rows()) {
      count += piece.length;
      yield piece;
    }
  }
  await store.write(arrowKey(table, runId), encodeInBatches(arrowEncoder(TABLES[table]), counted()));
  await store.write(parquetKey(table, runId), encodeInBatches(parquetEncoder(TABLES[table]), rows()));
  return count;
}
