import { currencyOf, itemText, jobTitle, type OfferLine, salaryUnit } from '../results/offer.ts';
import { money } from '../text/money.ts';
import { bar, type Plot } from './charts.ts';
import { frontierPanel, optionTiles } from './market-views.ts';
import { AS_RUN, type Content, type Field, flag, html, Markup, named, panel, table } from './markup.ts';
import { acceptanceChart, describeOddsChange, itemList, type ListedLine, offerFigures } from './offer-views.ts';
import type { PageRole, PayCheck, RoleDetails } from './page-types.ts';
import { pointsOf } from './stored-curve.ts';

// A role's details and its rows. The report is written with those of its first roles, and its script draws the rest.

function curvePanel(line: OfferLine, details: RoleDetails, currency: string | null): Content {
  const { curve, percentiles = [], recommended } = details;
  if (!curve || !recommended) return false;
  const { offer, isCut } = line;
  const marks: Plot['marks'] = [{ at: recommended, name: 'Recommended' }];
  if (isCut) marks.push({ at: [offer.items[0].value, offer.chance], name: 'Plan', trial: true });
  return panel(
    'Acceptance across the band',
    acceptanceChart(pointsOf(curve), percentiles, marks, salaryUnit(line, currency)),
    html`${isCut && html`<span class="as-run">The curve has the recommended package’s other items. </span>`}The shading is the 95% range.${percentiles.length > 0 && ' Upright lines are the market’s percentiles.'}`,
  );
}

function hiresPanel({ isCut }: OfferLine, { hires, hiringNote, saving }: RoleDetails): Markup {
  const rows = table(hires, [
    { head: 'Candidate', cell: ([candidate]) => named(candidate) },
    { head: 'Chance of being hired', cell: ([, length, chance]) => html`${bar(length)} ${chance}` },
    { head: 'Rating', cell: ([, , , rating]) => rating, figure: true },
  ]);
  return panel(
    `Who is likely to be hired${isCut ? ' without the cut' : ''}`,
    [AS_RUN, hires.length > 0 && rows],
    [hiringNote, saving && ` Always offering to the best-rated finalist first would hire as well for about ${saving}.`],
  );
}

function cutFrom({ offer, uncut, chanceOf }: OfferLine, currency: string | null): Content {
  if (!uncut) return false;
  const items = uncut.items.filter(({ value }, k) => value !== offer.items[k].value);
  return html`It was cut for the budget from ${itemList(items, currency)}, at a cost of ${money(uncut.cost, currency)}. With the cut, ${describeOddsChange(uncut, offer, chanceOf)}. The recommended package was chosen as follows. `;
}

export function detailsBody({ line, options }: PageRole, details: RoleDetails, runCurrency: string | null): Markup {
  const currency = currencyOf(line, runCurrency);
  const chart = options ? frontierPanel(options, line.chanceOf, currency) : curvePanel(line, details, currency);
  return html`<div class="offer">${offerFigures(line, currency, optionTiles(options?.find(({ isOffered }) => isOffered)))}</div>
    <div class="panels">${chart}${hiresPanel(line, details)}</div>
    ${AS_RUN}<p><b>Why this package.</b> ${cutFrom(line, currency)}${new Markup(details.why)}</p>
    ${new Markup(details.after)}`;
}

export function foldedRole(line: ListedLine, body: Content = false, isOpen = false): Markup {
  return html`<details class="role"${isOpen && html` open`}>
    <summary><h3>${named(line.market)}</h3> <span class="note">${named(jobTitle(line))}${line.openings > 1 && ` · ${line.openings} openings`}</span></summary>
    <div id="${line.anchor}">${body}</div>
  </details>`;
}

const link = ({ anchor, market }: ListedLine): Markup => html`<a href="#${anchor}">${named(market)}</a>`;

function cutCell({ offer, uncut, chanceOf }: OfferLine, currency: string | null): Content {
  if (!uncut) return '–';
  const changes = uncut.items.flatMap((one, k) =>
    one.value === offer.items[k].value
      ? []
      : html`${itemList([one], currency)} to ${itemText(offer.items[k], currency)}; `,
  );
  return [changes, html`<b>${describeOddsChange(uncut, offer, chanceOf)}</b>`];
}

/** A role that has a row in one of the tables. */
export type RoleWith<K extends keyof PageRole> = PageRole & Required<Pick<PageRole, K>>;

export const rolesWith = <R extends PageRole, K extends keyof PageRole>(roles: R[], part: K): (R & RoleWith<K>)[] =>
  roles.filter((role): role is R & RoleWith<K> => role[part] !== undefined);

export function planFields(nextAmount: number, currency: string | null): Field<RoleWith<'planned'>>[] {
  const own = ({ isOtherUnit }: OfferLine, value: number): string =>
    isOtherUnit ? `(${money(value, null)})` : money(value, currency);
  return [
    {
      head: 'Role',
      cell: ({ line }) =>
        html`${link(line)}${line.openings > 1 && ` × ${line.openings}`} <small class="job">${named(jobTitle(line))}</small>`,
    },
    { head: 'What the cut changes', cell: ({ line }) => cutCell(line, currency) },
    {
      head: 'Recommended cost',
      cell: ({ line }) => own(line, (line.uncut ?? line.offer).cost * line.openings),
      figure: true,
    },
    { head: 'Planned cost', cell: ({ line }) => own(line, line.offer.cost * line.openings), figure: true },
    { head: 'Saved', cell: ({ line, planned }) => own(line, planned.saved), figure: true },
    {
      head: `With ${money(nextAmount, currency)} more`,
      cell: ({ line, planned }) => (planned.next > 0 ? `+${own(line, planned.next)}` : '–'),
      figure: true,
    },
  ];
}

export const hasPeopleInPost = (checked: RoleWith<'check'>[]): boolean =>
  checked.some(({ check }) => check.inPost !== null);

export function checkFields(checked: RoleWith<'check'>[]): Field<RoleWith<'check'>>[] {
  const figure = (head: string, name: Exclude<keyof PayCheck, 'flags'>): Field<RoleWith<'check'>> => ({
    head,
    figure: true,
    cell: ({ check }) => check[name] ?? '–',
  });
  return [
    { head: 'Role', cell: ({ line, check }) => [link(line), check.flags.map(flag)] },
    figure('Salary', 'salary'),
    figure('Of the band’s middle', 'ofMiddle'),
    figure('Range to advertise', 'advertise'),
    ...(hasPeopleInPost(checked) ? [figure('People in post earn', 'inPost'), figure('Cost to lift them', 'lift')] : []),
  ];
}
