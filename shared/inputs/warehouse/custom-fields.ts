import { foldName } from '../../text/labels.ts';
import { customText } from './json.ts';
import type { Sourced, WarehouseRow } from './row.ts';
import { customColumn } from './tables.ts';

const PREFIX = /^custom[_ ](fields?[_ ])?/i;

/** The headers of the systems' own columns, in snake case, capitals or camel case. */
const SCHEMA = /^_|^(id|status|version|notes?|fields|custom(fields|requisitionid)|(sent|starts)_on)$|(_id|_at|edat)$/i;

/** Equal for the column custom_base_salary and the field "Base Salary". */
export const fieldKey = (name: string): string => foldName(name.replace(PREFIX, ''));

/** The fields that a customer added to a kind of record. It learns all their names, and keeps the values of those wanted. */
export class CustomFields {
  /** The name of every field that was met, by its key. */
  readonly names = new Map<string, string>();
  private readonly wants: (name: string) => boolean;
  private readonly headers = new Set<string>();

  constructor(wants: (name: string) => boolean) {
    this.wants = wants;
  }

  private meet(name: string): boolean {
    if (!this.names.has(fieldKey(name))) this.names.set(fieldKey(name), name.replace(PREFIX, ''));
    return this.wants(name);
  }

  /** Whether to read a column. Those that the schema itself has are passed over. */
  readonly picks = (header: string): boolean => {
    const isCustom = PREFIX.test(header) ? !/^custom_?(fields|requisition_?id)$/i.test(header) : !SCHEMA.test(header);
    const picked = isCustom && this.meet(header);
    if (picked) this.headers.add(header);
    return picked;
  };

  /** The fields that a row has as columns. */
  of(row: WarehouseRow): Map<string, Sourced> {
    const columns = [...this.headers].filter((header) => row.has(customColumn(header)));
    return new Map(
      columns.map((header) => {
        const column = customColumn(header);
        return [fieldKey(header), row.sourced(column, customText(row.text(column)))];
      }),
    );
  }

  /** Adds a field that comes as a name and a value. Returns whether it is wanted. */
  add(fields: Map<string, Sourced>, name: string, value: unknown, row: WarehouseRow, column: string): boolean {
    const wanted = name !== '' && this.meet(name);
    if (wanted) fields.set(fieldKey(name), row.sourced(column, customText(value)));
    return wanted;
  }
}
