import { TABLES, type TableName } from '../../data-schemas/tables.ts';
import { encodeInBatches, type RowPieces } from '../formats/table-encoder.ts';
import { parquetEncoder } from '../formats/write-parquet.ts';
import type { Store } from '../store/store.ts';

/** Streams one table of a run to the files that the manifest lists, going through `rows` once for each. Returns their number. */
export async function writeTable(
  store: Store,
  table: TableName,
  files: { parquet: string; arrow?: string },
  rows: () => RowPieces,
): Promise<number> {
  let count = 0;
  async function* counted(): AsyncGenerator<object[]> {
    for await (const piece of rows()) {
      count += piece.length;
      yield piece;
    }
  }
  if (files.arrow) {
    const { arrowEncoder } = await import('../formats/write-arrow.ts');
    await store.write(files.arrow, encodeInBatches(arrowEncoder(TABLES[table]), rows()));
  }
  await store.write(files.parquet, encodeInBatches(parquetEncoder(TABLES[table]), counted()));
  return count;
}
