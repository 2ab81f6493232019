import type { Row } from '../../data-schemas/tables.ts';
import type { Menu } from '../results/menus.ts';
import type { OfferLine } from '../results/offer.ts';
import { packageName } from './worth.ts';
import type { Cell, Column } from './xlsx.ts';

/** The workbook's ways of writing a cell. */
type Formats = Record<'share' | 'fineShare', (value: number | null) => Cell> & { text: (value: string | null) => Cell };

export function worthColumns({ text, share, fineShare }: Formats): Column<Row<'item_worth'>>[] {
  return [
    ['Item', 18, (row) => text(row.item)],
    ['Worth', 9, (row) => fineShare(row.worth)],
    ['Of', 26, (row) => text(row.cash ? 'the same amount of salary' : 'pay, for one unit')],
    ['95% range, from', 11, (row) => fineShare(row.worth_low)],
    ['95% range, to', 11, (row) => fineShare(row.worth_high)],
    ['Share assumed', 10, (row) => share(row.prior_share)],
    ['Gain if it varied, of pay', 13, (row) => fineShare(row.vary_gain)],
    ['In words', 160, (row) => text(row.explanation)],
  ];
}

/** One package of a job's menu, as a line of that job's first role. */
export type MenuLine = OfferLine & { name: string };

export const menuLines = (menus: Menu[]): MenuLine[] =>
  menus.flatMap(({ lines: [line], packages }) =>
    packages.map((offer, k) => ({ ...line, offer, name: packageName(k) })),
  );
