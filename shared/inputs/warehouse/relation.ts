import { InputError } from '../../errors.ts';
import type { WarehouseRow } from './row.ts';

/** A table's rows, and the lookups by key that join other tables to it. */
export class Relation {
  readonly name: string;
  /** Whether the warehouse has this table. */
  readonly present: boolean;
  readonly all: WarehouseRow[];
  private readonly byId = new Map<string, WarehouseRow>();

  /** A row that was synced more than once counts as it was last synced. */
  constructor(name: string, all: WarehouseRow[], present: boolean) {
    this.name = name;
    this.present = present;
    this.all = all;
    for (const row of all) {
      const id = row.id('id');
      if (id === '') continue;
      const other = this.byId.get(id);
      const isLater = !other || (row.time('synced') ?? 0) >= (other.time('synced') ?? 0);
      const earlier = isLater ? other : row;
      if (earlier && earlier.fate !== 'rejected') earlier.fate = 'repeated';
      if (isLater) this.byId.set(id, row);
    }
  }

  /** The rows that nothing has ruled out so far. */
  get rows(): WarehouseRow[] {
    return this.all.filter(({ fate }) => fate === 'used');
  }

  /** The row with an id, even if it was deleted. */
  get(id: string): WarehouseRow | undefined {
    return this.byId.get(id);
  }

  /** The row that describes another. A deleted stage or reason still describes the applications that had it. */
  lookUp(row: WarehouseRow, key: string): WarehouseRow | undefined {
    const id = row.id(key);
    const found = this.byId.get(id);
    if (!found && id !== '' && this.present) row.note(key, 'warehouse_ids_unknown', this.name);
    return found;
  }

  /** The row to which another belongs. Where there is none in use, the other is left out too. */
  parentOf(row: WarehouseRow, key: string, id: string = row.id(key)): WarehouseRow | undefined {
    const parent = this.byId.get(id);
    if (parent?.fate === 'used' || parent?.fate === 'passed on') return parent;
    if (parent && parent.fate !== 'rejected') row.fate = parent.fate;
    else {
      row.fate = 'unmatched';
      row.note(key, 'warehouse_rows_unmatched', this.name);
    }
    return undefined;
  }

  /** The rows of this table, by the id of the row of `parents` to which each belongs. */
  childrenOf(parents: Relation, key: string): Map<string, WarehouseRow[]> {
    const children = new Map<string, WarehouseRow[]>();
    for (const row of this.rows) {
      const id = row.id(key);
      if (parents.parentOf(row, key, id) && !children.get(id)?.push(row)) children.set(id, [row]);
    }
    return children;
  }

  /** Refuses a table of which nothing joins, since it must come from another system or account. */
  checkJoined(key: string, parents: Relation): void {
    const unmatched = this.all.filter(({ fate }) => fate === 'unmatched');
    if (unmatched.length === 0 || this.all.some(({ fate }) => fate === 'used' || fate === 'passed on')) return;
    throw InputError.at(
      unmatched[0].place(key),
      `has no match in the table ${parents.name}, and nor has any other row. Export both tables from the same schema.`,
    );
  }
}
