import { LIMITS } from '../../../data-schemas/limits.ts';
import type { FormatSettings } from '../../../data-schemas/settings/reading.ts';
import { InputError, problemAt } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import { isPlaceholder } from '../../formats/tables/dates.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import { previewTable } from '../../formats/tables/preview.ts';
import { readTable, type Table } from '../../formats/tables/table.ts';
import { groupBy } from '../../model/collections/group-by.ts';
import { compareText, foldName } from '../../text/labels.ts';
import type { WarehouseContent } from '../../warnings/catalogue/sources.ts';
import { warning } from '../../warnings/warning.ts';
import { type RowAudit, tableWarnings } from '../company/rows.ts';
import { JoinAccount } from './account.ts';
import { withoutProse } from './json.ts';
import { readPartitions } from './partitions.ts';
import { Relation } from './relation.ts';
import { type Locator, Part, WarehouseRow } from './row.ts';
import { isPart, tableKey, tableKeysOf } from './table-names.ts';

/** A table to read. Only the columns that it names are kept. */
export interface TableSpec {
  /** The names that the table may have, the best first. */
  names: string[];
  /** For each of our names, the headers that it may have. `job.id` is the column job_id, or the id within the column job. */
  columns: Record<string, string[]>;
  /** Our names for the columns that the table must have. */
  needs: string[];
  /** Our names for the columns whose cells are JSON. */
  nested?: string[];
  /** Our name for a nested column that has comments beside its ratings. They would be most of a copy's memory. */
  commented?: string;
  /** Picks the customer's own columns, which go by their headers. */
  custom?(header: string): boolean;
  /** What is lost if the table is missing, which a warning then says. */
  without?: WarehouseContent;
}

/** Any one of these deletes a row: the sync knows of rows that are gone, and the source of those that it only marks. */
const DELETED = ['_fivetran_deleted', 'is_deleted'];
const DELETED_AT = ['_ab_cdc_deleted_at', 'deleted_at'];

/** The columns that Fivetran, Airbyte and DMS add. */
const SYNC_COLUMNS = {
  ...Object.fromEntries([...DELETED, ...DELETED_AT].map((header) => [header, [header]])),
  operation: ['Op'],
  current: ['_fivetran_active'],
  synced: ['_fivetran_start', '_fivetran_synced', '_airbyte_extracted_at', '_airbyte_emitted_at'],
};

export const customColumn = (header: string): string => `custom ${header}`;

function locatorsOf(candidates: string[], headers: string[]): Locator[] {
  const find = (name: string): string | undefined => headers.find((header) => foldName(header) === foldName(name));
  return candidates.flatMap((candidate) => {
    const [root, ...path] = candidate.split('.');
    const [flat, nested] = [find(candidate), path.length > 0 ? find(root) : undefined];
    return flat ? { header: flat, path: [] } : nested ? { header: nested, path } : [];
  });
}

function fateOf(row: WarehouseRow): string {
  // Many tables have no id, so nothing tells which row such a change applies to.
  if (/^[UD]$/.test(row.text('operation')))
    throw InputError.at(
      row.place('operation'),
      'marks an update or a deletion that DMS captured, which qoffer cannot apply. Upload the files of a full load only.',
    );
  const isSet = (name: string): boolean => row.text(name) !== '' && !isPlaceholder(row.text(name));
  if (DELETED.some((name) => row.flag(name)) || DELETED_AT.some(isSet)) return 'deleted';
  return row.flag('current') === false ? 'repeated' : 'used';
}

/** The files of a warehouse copy, by table. It opens only those that are asked for. */
export class WarehouseTables {
  readonly account = new JoinAccount();
  private readonly format?: FormatSettings;
  private readonly files = new Map<string, Source[]>();
  private readonly headers = new Map<Source, string[]>();
  private readonly rows: WarehouseRow[] = [];
  /** For each table that is kept as snapshots, the partition that was read. */
  private readonly snapshots = new Map<string, string>();
  private readonly tables: Table[] = [];
  private readonly opened = new Set<Source>();

  constructor(sources: Source[], format?: FormatSettings) {
    this.format = format;
    // Glue and Spark write an empty file for a part that has no rows.
    const sorted = sources
      .filter(({ name, size }) => size > 0 || !isPart(name))
      .sort((a, b) => compareText(a.name, b.name));
    for (const [k, key] of tableKeysOf(sorted.map(({ name }) => name)).entries())
      if (!this.files.get(key)?.push(sorted[k])) this.files.set(key, [sorted[k]]);
  }

  /** The files of the first of these tables that is there. */
  filesOf(...names: string[]): Source[] {
    return names.map((name) => this.files.get(tableKey(name))).find(Boolean) ?? [];
  }

  async headersOf(source: Source): Promise<string[]> {
    const headers =
      this.headers.get(source) ?? (await previewTable(source, 0, this.format)).flatMap((sheet) => sheet.headers);
    this.headers.set(source, headers);
    return headers;
  }

  private async readPart(source: Source, spec: TableSpec): Promise<WarehouseRow[]> {
    const headers = await this.headersOf(source);
    const custom = headers.filter((header) => spec.custom?.(header));
    const locators = new Map([
      ...Object.entries({ ...spec.columns, ...SYNC_COLUMNS }).map(
        ([name, candidates]) => [name, locatorsOf(candidates, headers)] as const,
      ),
      ...custom.map((header): [string, Locator[]] => [customColumn(header), [{ header, path: [] }]]),
    ]);
    const missing = spec.needs.filter((name) => !locators.get(name)?.length);
    const message = `is missing from the header. Export the table ${spec.names[0]} with its own columns, unchanged.`;
    if (missing.length > 0)
      throw new InputError(
        missing.map((name) => problemAt({ file: source.name, column: spec.columns[name][0] }, message)),
      );

    const wanted = new Map<string, Wanted>();
    for (const name of new Set([...spec.needs, ...locators.keys()])) {
      for (const { header, path } of locators.get(name) ?? []) {
        const kind = path.length > 0 || spec.nested?.includes(name) ? 'json' : 'text';
        const remedy = spec.needs.includes(name) ? 'Put the header on the first line.' : undefined;
        if (!wanted.has(header)) wanted.set(header, { name: header, headers: [header], kind, remedy });
      }
    }
    const table = await readTable(source, [...wanted.values()], this.format);
    this.tables.push(table);
    for (const { line, message } of table.broken) this.account.reject({ file: table.file, line }, `The row ${message}`);

    for (const { header } of locators.get(spec.commented ?? '') ?? []) {
      const cells = table.text(header)?.labels ?? [];
      for (const [code, cell] of cells.entries()) cells[code] = withoutProse(cell);
    }

    const part = new Part(table, locators, this.account, this.format);
    return Array.from({ length: table.rows }, (_, index) => {
      const row = new WarehouseRow(part, index);
      row.fate = fateOf(row);
      for (const { name, kind } of row.fate === 'used' ? wanted.values() : []) {
        const isBadJson = kind === 'json' && part.nested(name, index) === undefined;
        const fault = isBadJson
          ? 'The cell is not JSON. Export nested columns as JSON text.'
          : table.faultAt(name, index);
        if (!fault || row.fate === 'rejected') continue;
        this.account.reject(table.placeOf(name, index), fault);
        row.fate = 'rejected';
      }
      if (row.fate === 'used' && spec.needs.includes('id') && row.id('id') === '')
        row.reject('id', 'The cell is empty. Export the table again.');
      return row;
    });
  }

  private async readParts(sources: Source[], spec: TableSpec): Promise<WarehouseRow[]> {
    const parts: WarehouseRow[][] = [];
    for (const source of sources) {
      this.opened.add(source);
      const rows = await this.readPart(source, spec);
      parts.push(rows);
      for (const row of rows) this.rows.push(row);
      if (this.rows.length > LIMITS.warehouseRows)
        throw InputError.at(
          { file: source.name },
          `and the other warehouse tables have more than ${LIMITS.warehouseRows} rows together. Keep the recent years.`,
        );
    }
    return parts.flat();
  }

  /** A table that is missing has no rows. */
  async read(spec: TableSpec): Promise<Relation> {
    const sources = this.filesOf(...spec.names);
    if (sources.length === 0 && spec.without)
      this.account.warn(warning('warehouse_table_missing', { table: spec.names[0], holds: spec.without }));
    const identify = (row: WarehouseRow): string =>
      row.id('id') ||
      JSON.stringify([...row.part.locators.keys()].flatMap((name) => (name in SYNC_COLUMNS ? [] : row.text(name))));
    const { rows, snapshot } = await readPartitions(sources, (files) => this.readParts(files, spec), identify);
    if (snapshot) this.snapshots.set(spec.names[0], snapshot);
    return new Relation(spec.names[0], rows, sources.length > 0);
  }

  /** A table without which nothing can be joined. */
  async require(spec: TableSpec): Promise<Relation> {
    if (this.filesOf(...spec.names).length > 0) return this.read(spec);
    const [name] = spec.names;
    throw InputError.at({}, `The warehouse copy has no table ${name}. Add it to inputs/warehouse/, as ${name}.csv.`);
  }

  /** The files that no table was read from. */
  get unread(): Source[] {
    return [...this.files.values()].flat().filter((source) => !this.opened.has(source));
  }

  close(): RowAudit {
    for (const one of this.tables.flatMap(tableWarnings)) this.account.warn(one);
    const unread = this.unread.map(({ name }) => name);
    if (unread.length > 0) this.account.warn(warning('warehouse_files_unused', { files: unread }));
    for (const [partition, tables] of groupBy([...this.snapshots], ([, newest]) => newest))
      this.account.warn(warning('warehouse_snapshot_read', { partition, tables: tables.map(([name]) => name) }));
    return this.account.close(this.rows);
  }
}
