import { isRequisition } from '../../data-schemas/role-kinds.ts';
import { currencyOf, jobTitle, type OfferLine } from '../results/offer.ts';
import { counted, roughChance } from '../text/format.ts';
import { money } from '../text/money.ts';
import { bar } from './charts.ts';
import { optionTiles } from './market-views.ts';
import { frontierPanel, marketTables, optionsOf, whyMarket } from './markets.ts';
import { AS_RUN, type Content, html, list, type Markup, named, panel, table } from './markup.ts';
import { describeOddsChange, itemList, offerFigures, rating } from './offer-views.ts';
import { curvePanel, hiringNote, whyRequisition } from './requisitions.ts';
import type { Role } from './role.ts';
import { MOST_ON_SHEET } from './summary.ts';

function hiresPanel(role: Role, currency: string | null): Markup {
  const { likeliest, hasOthers } = role.hires;
  const rows = table(likeliest, [
    { head: 'Candidate', cell: (row) => named(row.candidate_id) },
    { head: 'Chance of being hired', cell: (row) => html`${bar(row.probability)} ${roughChance(row.probability)}` },
    { head: 'Rating', cell: (row) => rating(row.employer_utility), figure: true },
  ]);
  return panel(
    `Who is likely to be hired${role.line.isCut ? ' without the cut' : ''}`,
    [AS_RUN, likeliest.length > 0 && rows],
    [
      hasOthers && 'Other candidates are less likely. ',
      isRequisition(role)
        ? hiringNote(role, currency)
        : `Somebody is hired with a chance of ${roughChance(role.hire_probability)}${role.hire_assumed ? ', which is assumed: some or all candidates cannot decline' : ''}.`,
    ],
  );
}

function cutFrom({ offer, uncut, chanceOf }: OfferLine, currency: string | null): Content {
  if (!uncut) return false;
  const items = uncut.items.filter(({ value }, k) => value !== offer.items[k].value);
  return html`It was cut for the budget from ${itemList(items, currency)}, at a cost of ${money(uncut.cost, currency)}. With the cut, ${describeOddsChange(uncut, offer, chanceOf)}. The recommended package was chosen as follows. `;
}

/** A caution about all of several requisitions is not about this one, and stays in the appendix. */
function roleWarnings({ ranked }: Role, requisitions: number): Content {
  const own = ranked.filter(
    ({ rank, roles }) =>
      rank === 'decision' || (rank === 'caution' && (requisitions < 2 || roles.length !== requisitions)),
  );
  const unlisted = own.filter(({ headline }) => headline === null).length;
  return list('warnings', [
    ...own.map(({ headline }) => headline),
    unlisted > 0 &&
      html`The appendix has <a href="#warnings">${counted(unlisted, 'caution')}</a> on what was assumed for this role.`,
  ]);
}

export function roleDetails(roles: Role[], runCurrency: string | null): Content {
  const requisitions = roles.filter(isRequisition).length;
  return roles.map((role) => {
    const { line } = role;
    const currency = currencyOf(line, runCurrency);
    const offered = isRequisition(role) ? undefined : optionsOf(role).find(({ isOffered }) => isOffered);
    const [why, chart] = isRequisition(role) ? [whyRequisition, curvePanel] : [whyMarket, frontierPanel];
    return html`<details class="role"${roles.length <= MOST_ON_SHEET.roles && html` open`}>
      <summary><h3>${named(line.market)}</h3> <span class="note">${named(jobTitle(line))}${line.openings > 1 && ` · ${line.openings} openings`}</span></summary>
      <div id="${line.anchor}">
        <div class="offer">${offerFigures(line, currency, optionTiles(offered))}</div>
        <div class="panels">${chart(role, currency)}${hiresPanel(role, currency)}</div>
        ${AS_RUN}<p><b>Why this package.</b> ${cutFrom(line, currency)}${why(role, currency)}</p>
        ${roleWarnings(role, isRequisition(role) ? requisitions : 0)}
        ${!isRequisition(role) && marketTables(role, currency)}
      </div>
    </details>`;
  });
}
