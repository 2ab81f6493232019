import type { Tables } from '../../data-schemas/tables.ts';
import { type Menu, menusOf } from '../results/menus.ts';
import { itemText, jobTitle, type Offer, type OfferLine, readableName } from '../results/offer.ts';
import { chanceWithInterval, counted } from '../text/format.ts';
import { money } from '../text/money.ts';
import { type Content, type Field, folded, html, list, type Markup, named, table } from './markup.ts';

// What each item is worth to candidates, and each job's menu.

/** The page has at most so many menus, and opens them if it has few. The workbook has them all. */
const MENUS = { most: 100, open: 3 };

export const packageName = (position: number): string => (position === 0 ? 'Recommended' : `Alternative ${position}`);

function menuTable({ lines, packages }: Menu, currency: string | null): Markup {
  const items = packages[0].items.map(
    ({ item }, k): Field<Offer> => ({
      head: readableName(item),
      cell: (one) => itemText(one.items[k], currency),
      figure: true,
    }),
  );
  return html`${table(packages, [
    { head: 'Package', cell: (one) => packageName(packages.indexOf(one)) },
    ...items,
    { head: 'Cost a year', cell: ({ cost }) => money(cost, currency), figure: true },
    {
      head: 'Chance if offered alone',
      cell: ({ chance, low, high }) => chanceWithInterval(chance, low, high),
      figure: true,
    },
  ])}<p class="note">For ${named(lines.map(({ market }) => market).join(', '))}.</p>`;
}

function menusPart(menus: Menu[], currency: string | null): Markup {
  const more = menus.length - MENUS.most;
  return html`<h3>Menus</h3>
    <p>The packages of a menu cost the same, to within a step of salary. Offer the whole menu to everyone who is offered the job.
    No figure in this report counts on a gain from the choice.</p>
    ${menus.slice(0, MENUS.most).map((menu) => folded(named(jobTitle(menu.lines[0]) || 'Any job'), menuTable(menu, currency), menus.length <= MENUS.open))}
    ${more > 0 && html`<p class="note">The workbook has ${counted(more, 'more menu')}.</p>`}`;
}

/** Nothing where a package is only a salary. */
export function worthSection(
  { item_worth, menu_items }: Pick<Tables, 'item_worth' | 'menu_items'>,
  lines: OfferLine[],
  currency: string | null,
): Content {
  const menus = menusOf(menu_items, lines);
  return (
    item_worth.length > 0 &&
    html`${list(
      'worths',
      item_worth.map(({ explanation }) => explanation),
    )}
      <p class="note">These are worths to a typical candidate who is weighing an offer, with 95% ranges. They leave out what equity and
      bonuses do for retention and effort.</p>
      ${menus.length > 0 && menusPart(menus, currency)}`
  );
}
