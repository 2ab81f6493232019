import { type PayUnit, toLocal } from '../model/requisition/pay-unit.ts';
import {
  bandPosition,
  currencyOf,
  describeBudget,
  itemText,
  jobTitle,
  marketRatio,
  type Offer,
  type OfferItem,
  type OfferLine,
  readableName,
  salaryChange,
  salaryUnit,
  totalAtCeilings,
  totalCost,
} from '../results/offer.ts';
import { counted, grouped, roughChance, signed, wholePercent } from '../text/format.ts';
import { isConverted, localMoney, payRangeText, payText, periodText, roundedPay } from '../text/local-pay.ts';
import { money, shortMoney } from '../text/money.ts';
import { type Plot, plot, type Span, shareAxis } from './charts.ts';
import { type Content, type Field, flag, html, type Markup, named } from './markup.ts';

// The parts of the page that a live what-if draws again. The writer of the report and its script share them.

export interface ListedLine extends OfferLine {
  /** The id of the role's details in the page. */
  anchor: string;
}

export const CHANCE_NAMES = {
  acceptance: 'Chance of acceptance',
  goal: 'Chance of the goal',
  hire: 'Chance of a hire',
};

export function chanceText({ chance, low, high }: Pick<Offer, 'chance' | 'low' | 'high'>): Markup {
  const ends = low === null || high === null ? [] : [roughChance(low), roughChance(high)];
  return html`<b>${roughChance(chance)}</b>${ends[0] !== ends[1] && html` <small>(${ends[0]} to ${ends[1]})</small>`}`;
}

/** What another package does to the odds, as a clause. */
export function describeOddsChange(before: Offer, after: Offer, chanceOf: OfferLine['chanceOf']): string {
  const change = (name: string, chances: number[]): string => {
    const [from, to] = chances.map(roughChance);
    return `${name} ${from === to ? `stays at ${to}` : `${chances[1] < chances[0] ? 'falls' : 'rises'} from ${from} to ${to}`}`;
  };
  const own = change(`the ${CHANCE_NAMES[chanceOf].toLowerCase()}`, [before.chance, after.chance]);
  return before.firstChoice && after.firstChoice
    ? `${change('the chance of our first choice', [before.firstChoice.chance, after.firstChoice.chance])}, and ${own}`
    : own;
}

/** A hire's rating, from 0 to 1. The ratings behind it support no more digits. */
export const rating = (utility: number): string => utility.toFixed(2);

const itemName = ({ item }: OfferItem): Markup => named(readableName(item));

export function itemList(items: OfferItem[], currency: string | null): Content {
  return items.map((one, k) => html`${k > 0 && ', '}${itemName(one)} ${itemText(one, currency)}`);
}

/** The first item, over those of the rest that the package has. */
function packageCell({ items: [first, ...rest] }: Offer, currency: string | null): Markup {
  const others = rest
    .filter(({ value }) => value !== 0)
    .map((one, k) => [k > 0 && ', ', one.unit === 'switch' ? itemName(one) : itemList([one], currency)]);
  return html`${itemName(first)} <b>${itemText(first, currency)}</b>${others.length > 0 && html`<br><small>${others}</small>`}`;
}

const shareText = (share: number | null): string => (share === null ? '–' : wholePercent(share));

function usualCell(line: OfferLine, currency: string | null): Content {
  const change = salaryChange(line);
  if (line.usualSalary === null || change === null) return '–';
  const unit = salaryUnit(line, currency);
  const words = change === 0 ? 'no change' : signed(change, (size) => localMoney(size, unit));
  return html`${localMoney(line.usualSalary, unit)}<br><small>${words}</small>`;
}

export interface LineField extends Field<ListedLine> {
  sortKey: (line: OfferLine) => number | string | null;
}

/** The columns of the list of roles. */
export function lineFields(lines: OfferLine[], currency: string | null): LineField[] {
  const kinds = new Set(lines.map(({ chanceOf }) => chanceOf));
  const leading = lines[0].chanceOf;
  const fields: (LineField | false)[] = [
    {
      head: 'Role',
      cell: (line) =>
        html`<a href="#${line.anchor}">${named(line.market)}</a>${line.openings > 1 && html` <small>× ${`${line.openings}`}</small>`} <small class="job">${named(jobTitle(line))}</small>`,
      sortKey: ({ market }) => market,
    },
    {
      head: 'Package',
      cell: ({ offer }) => packageCell(offer, currency),
      sortKey: ({ offer }) => offer.items[0].value,
    },
    lines.some(({ usualSalary }) => usualSalary !== null) && {
      head: 'Usual salary, and change',
      figure: true,
      cell: (line) => usualCell(line, currency),
      sortKey: salaryChange,
    },
    {
      head: 'Cost per hire',
      figure: true,
      cell: (line) => [
        money(line.offer.cost, currencyOf(line, currency)),
        line.isOtherUnit && html`<br><small>not in the total</small>`,
      ],
      sortKey: ({ offer }) => offer.cost,
    },
    {
      head: CHANCE_NAMES[leading],
      figure: true,
      cell: ({ offer, chanceOf, flags }) => [
        offer.firstChoice && html`${chanceText(offer.firstChoice)} <small>first choice</small><br>`,
        chanceText(offer),
        (chanceOf !== leading || offer.firstChoice) &&
          html` <small>${chanceOf === 'hire' ? 'of a hire' : 'of the goal'}</small>`,
        flags.length > 0 && html`<br><span class="flags">${flags.map(flag)}</span>`,
      ],
      sortKey: ({ offer }) => offer.chance,
    },
    kinds.has('acceptance') && {
      head: 'In band',
      figure: true,
      cell: (line) => shareText(bandPosition(line)),
      sortKey: bandPosition,
    },
    kinds.has('acceptance') && {
      head: 'Of market',
      figure: true,
      cell: (line) => shareText(marketRatio(line)),
      sortKey: marketRatio,
    },
  ];
  return fields.filter((field) => field !== false);
}

export function tile(head: string, value: Content, note?: Content): Markup {
  return html`<div><dt>${head}</dt><dd>${value}</dd>${note && html`<dd class="note">${note}</dd>`}</div>`;
}

export interface Funds {
  currency: string | null;
  budget: number | null;
}

/** The first page's figures that add up over the roles. */
export function totalTiles(lines: OfferLine[], { currency, budget }: Funds): Markup {
  const total = totalCost(lines);
  const requisitions = lines.filter(({ kind }) => kind === 'requisition');
  const offers = requisitions.reduce((sum, { openings }) => sum + openings, 0);
  const accepted = requisitions.reduce((sum, { openings, offer }) => sum + openings * offer.chance, 0);
  const atCeilings = totalAtCeilings(lines);
  const standing = (cost: number): Content => {
    const words = describeBudget(cost, budget, currency);
    return budget !== null && cost > budget ? html`<b class="over">${words}</b>` : words;
  };
  return html`${[
    tile('Cost with every opening filled', money(total, currency), standing(total)),
    atCeilings !== null &&
      tile(
        'At the run’s ceilings',
        money(atCeilings, currency),
        budget === null ? 'The most that needs no approval' : standing(atCeilings),
      ),
    offers > 0 &&
      tile(
        'First offers likely to be accepted',
        offers > 1
          ? `About ${grouped(Math.min(offers, Number(accepted.toPrecision(2))), 0)} of ${grouped(offers, 0)}`
          : roughChance(accepted),
        `${counted(requisitions.length, 'role')}, at ${roughChance(accepted / offers)} on average`,
      ),
  ]}`;
}

/** How the items add up to the cost, and the openings to the role's part of the total. */
function costSum({ offer: { items, cost }, openings }: OfferLine, currency: string | null): Content {
  const parts = items.filter((one) => one.cost !== 0);
  if (openings === 1 && parts.length === 1 && parts[0].cost === parts[0].value && !isConverted(parts[0].paidIn))
    return false;
  const terms = parts.map(
    (one, k) =>
      html`${k > 0 && ' + '}${itemName(one)} ${money(one.cost, currency)}${one.years !== undefined && ` (spread over ${counted(one.years, 'year')})`}`,
  );
  return html`<p class="note sum">Cost: ${terms}${parts.length > 0 && ' = '}${money(cost, currency)}${openings > 1 && `, × ${openings} openings = ${money(cost * openings, currency)}`}.</p>`;
}

/** One role's package and its figures. */
export function offerFigures(line: OfferLine, currency: string | null, more: Content = false): Markup {
  const { offer, band, marketMedian, flags } = line;
  const unit = salaryUnit(line, currency);
  return html`<ul class="package">${offer.items.map((one) => html`<li>${itemName(one)} <b>${itemText(one, currency)}</b></li>`)}</ul>
    <dl class="figures">${[
      offer.firstChoice && tile('Chance of our first choice', chanceText(offer.firstChoice)),
      tile(CHANCE_NAMES[line.chanceOf], [chanceText(offer), flags.map(flag)]),
      tile('Cost per hire', money(offer.cost, currencyOf(line, currency))),
      band && tile('In band', shareText(bandPosition(line)), payRangeText([band.min, band.max], unit)),
      marketMedian !== null &&
        tile('Of market', shareText(marketRatio(line)), `Median ${payText(roundedPay(marketMedian, unit), unit)}`),
      more,
    ]}</dl>${costSum(line, currencyOf(line, currency))}`;
}

export interface CurvePoint extends Span {
  chance: number;
}

export function acceptanceChart(
  curve: CurvePoint[],
  rules: Plot['rules'],
  marks: Plot['marks'] & {},
  unit: PayUnit,
): Markup {
  const local = <T extends { x: number }>(one: T): T => ({ ...one, x: toLocal(one.x, unit) });
  const marked = marks.map(
    ({ at: [salary, chance], name }) => `${name}: ${roughChance(chance)} at ${payText(salary, unit)}.`,
  );
  return plot({
    description: `The chance of acceptance against salary. ${marked.join(' ')}`,
    x: {
      name: unit.per === 'year' ? 'Salary' : `Pay${periodText(unit)}`,
      format: (salary) => shortMoney(salary, unit.currency),
    },
    y: shareAxis('Chance of acceptance'),
    line: curve.map(local).map(({ x, chance }) => [x, chance]),
    band: curve.map(local),
    rules: rules?.map(local),
    marks: marks.map((mark) => ({ ...mark, at: [toLocal(mark.at[0], unit), mark.at[1]] })),
  });
}
