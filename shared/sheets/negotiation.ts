import type { Row } from '../../data-schemas/tables.ts';
import { type Content, html, list, named } from '../report/markup.ts';
import { counted, roughChance, signed } from '../text/format.ts';
import { itemLabel } from './package-views.ts';

const change = (share: number): string => signed(Math.round(200 * share) / 2, (size) => `${size}%`);

/** Changes are given only as rounded shares. A median change beside its share could give one person's opening salary. */
function itemLine(row: Row<'negotiation'>): Content {
  const { item, revised, revised_share, change_share_p25: low, change_share_p50: middle, change_share_p75: high } = row;
  if (item === null || revised === 0 || revised_share === null) return null;
  const size =
    low !== null &&
    middle !== null &&
    high !== null &&
    `, typically by ${change(middle)}${change(low) === change(high) ? '' : `. Half of those changes were between ${change(low)} and ${change(high)}`}`;
  return html`${named(itemLabel(item))} changed in ${roughChance(revised_share)} of offers${size}.`;
}

/** How negotiation has gone over the whole team. */
export function negotiationPart(rows: Row<'negotiation'>[]): Content {
  const all = rows.find(({ item }) => item === null);
  if (!all || all.revised_share === null)
    return html`<p>The team’s records show too little of how offers changed after they were sent.</p>`;
  const accepted = all.accepted_share !== null && `, and ${roughChance(all.accepted_share)} of those were accepted`;
  return html`<p>Of the team’s ${counted(all.offers, 'past offer')}, ${roughChance(all.revised_share)} were revised${accepted}.</p>
    ${list('points', rows.map(itemLine))}
    <p class="note">This is what recruiters gave. It does not show what anyone needed.</p>`;
}
