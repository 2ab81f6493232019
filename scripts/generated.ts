import type * as z from 'zod';
import { jsonSchemaOf } from '../data-schemas/json-schema.ts';
import { marketFile } from '../data-schemas/market.ts';
import { settingsFile } from '../data-schemas/settings.ts';
import { TABLES } from '../data-schemas/tables.ts';
import { simulatedCompany } from '../examples/company/simulate.ts';
import { simulatedLogs } from '../examples/simulate-logs.ts';
import { formatTable } from './markdown-table.ts';
import { warningsPage } from './warnings-page.ts';

function tablesPage(): string {
  const sections = Object.entries(TABLES).map(([name, { description, columns }]) => {
    const rows = Object.entries(columns).map(([column, { type, nullable, description }]) => [
      `\`${column}\``,
      `${type}${nullable ? ', or null' : ''}`,
      description,
    ]);
    return [`## ${name}`, description, formatTable(['column', 'type', 'meaning'], rows)].join('\n\n');
  });
  const introduction = [
    '<!-- Written by `npm run generate` from data-schemas/tables.ts. -->',
    '# Result tables',
    'Each table is in `results/<table>/<run_id>.parquet` and, unless `arrow_files` is false, `runs/<run_id>/<table>.arrow`. In Athena and in `qoffer query`,\n`latest_<table>` is the run on the newest inputs, and `committed_<table>` is every finished run.',
  ];
  return `${[...introduction, ...sections].join('\n\n')}\n`;
}

/** Every committed file that code writes, by its path. A test holds the files to this. */
export function generatedFiles(): Map<string, string> {
  const schema = (shape: z.ZodType): string => `${JSON.stringify(jsonSchemaOf(shape), null, 2)}\n`;
  const logs = simulatedLogs();
  const company = simulatedCompany(logs.get('workspace/inputs/logs/simulated-hires.csv') ?? '');
  return new Map([
    ['data-schemas/json/market.schema.json', schema(marketFile)],
    ['data-schemas/json/settings.schema.json', schema(settingsFile)],
    ['docs/reference/tables.md', tablesPage()],
    ['docs/reference/warnings.md', warningsPage()],
    ...[...logs].map(([path, text]): [string, string] => [`examples/${path}`, text]),
    ...[...company].map(([name, text]): [string, string] => [`examples/company/${name}`, text]),
  ]);
}
