import type { CfnTable } from 'aws-cdk-lib/aws-glue';
import type { ColumnType } from '../data-schemas/columns.ts';
import { TABLES, type TableName } from '../data-schemas/tables.ts';
import type { View } from '../data-schemas/views.ts';

// The result tables and their views, as Glue describes them.

const TYPES: Record<ColumnType, { hive: string; trino: string }> = {
  text: { hive: 'string', trino: 'varchar' },
  number: { hive: 'double', trino: 'double' },
  integer: { hive: 'int', trino: 'integer' },
  boolean: { hive: 'boolean', trino: 'boolean' },
  timestamp: { hive: 'timestamp', trino: 'timestamp' },
  text_list: { hive: 'array<string>', trino: 'array(varchar)' },
};

/** Glue refuses a column's comment that is longer. docs/reference/tables.md has the whole text. */
const COMMENT_LENGTH = 255;

function columnsOf(table: TableName, dialect: 'hive' | 'trino'): { name: string; type: string; comment: string }[] {
  return Object.entries(TABLES[table].columns).map(([name, { type, description }]) => ({
    name,
    type: TYPES[type as ColumnType][dialect],
    comment: description.length > COMMENT_LENGTH ? `${description.slice(0, COMMENT_LENGTH - 3)}...` : description,
  }));
}

export function tableInput(table: TableName, location: string): CfnTable.TableInputProperty {
  const parquet = 'org.apache.hadoop.hive.ql.io.parquet';
  return {
    name: table,
    description: TABLES[table].description,
    tableType: 'EXTERNAL_TABLE',
    parameters: { EXTERNAL: 'TRUE', classification: 'parquet' },
    storageDescriptor: {
      columns: columnsOf(table, 'hive'),
      location,
      inputFormat: `${parquet}.MapredParquetInputFormat`,
      outputFormat: `${parquet}.MapredParquetOutputFormat`,
      serdeInfo: { serializationLibrary: `${parquet}.serde.ParquetHiveSerDe` },
    },
  };
}

/** Athena stores a view's SQL as base 64 inside a comment, and recognises a view by the two parameters. */
export function viewInput(view: View, database: string): CfnTable.TableInputProperty {
  const { name, table, description, sql } = view;
  const [columns, hiveColumns] = (['trino', 'hive'] as const).map((dialect) =>
    columnsOf(table, dialect).flatMap(({ name, type }) => (view.columns.includes(name) ? { name, type } : [])),
  );
  const definition = JSON.stringify({ originalSql: sql, catalog: 'awsdatacatalog', schema: database, columns });
  return {
    name,
    description,
    tableType: 'VIRTUAL_VIEW',
    parameters: { presto_view: 'true', comment: 'Presto View' },
    viewOriginalText: `/* Presto View: ${Buffer.from(definition).toString('base64')} */`,
    viewExpandedText: '/* Presto View */',
    partitionKeys: [],
    storageDescriptor: { columns: hiveColumns, serdeInfo: {} },
  };
}
