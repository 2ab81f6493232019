import type { Row, Tables } from '../../data-schemas/tables.ts';
import { itemValue } from '../text/format.ts';
import { type Content, html, named } from './markup.ts';

const PARTS = [
  'package_items',
  'matches',
  'rationalities',
  'convergence',
  'frontier',
  'frontier_items',
  'sensitivity',
  'sensitivity_items',
  'acceptance_curve',
] as const;

/** One role's rows from every table. */
export interface Role extends Row<'recommendations'>, Pick<Tables, (typeof PARTS)[number]> {
  /** Its place in the page, for links. */
  anchor: string;
}

export function rolesOf(tables: Tables): Role[] {
  const roles = tables.recommendations.map(
    (row, k) => ({ ...row, ...Object.fromEntries(PARTS.map((part) => [part, []])), anchor: `role-${k + 1}` }) as Role,
  );
  const byMarket = new Map(roles.map((role) => [role.market, role]));
  for (const part of PARTS) for (const row of tables[part]) byMarket.get(row.market)?.[part].push(row as never);
  return roles;
}

type Item = Pick<Row<'package_items'>, 'item' | 'value' | 'type'>;

export function valueText({ value, type }: Item): string {
  return itemValue(type === 'binary' ? value === 1 : value);
}

export function packageLine(items: Item[]): Content {
  return items.map(
    (one, k) => html`${k > 0 && ', '}${named(one.item)}&nbsp;<span class="whole">${valueText(one)}</span>`,
  );
}
