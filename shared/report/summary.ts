import type { Manifest } from '../../data-schemas/manifest.ts';
import { groupBy } from '../model/collections/group-by.ts';
import type { FirstPage } from '../results/first-page.ts';
import {
  describeBudget,
  describeTotal,
  itemText,
  jobTitle,
  type OfferLine,
  ratesOf,
  totalCost,
} from '../results/offer.ts';
import type { RankedWarning } from '../results/rank-warnings.ts';
import { counted, grouped, roughChance } from '../text/format.ts';
import { money } from '../text/money.ts';
import { comparisonBox } from './comparison.ts';
import { AS_RUN, type Content, flag, html, list, type Markup, named, table } from './markup.ts';
import { describeOddsChange, type ListedLine, lineFields, tile, totalTiles } from './offer-views.ts';
import { restNote, writtenOf } from './written-roles.ts';

// The first page, which stands alone and prints on one sheet.

/** What fits on the sheet. More roles are summed up by job family there, and listed after it. */
export const MOST_ON_SHEET = { roles: 14, decisions: 5, named: 3, printedLines: 29 };

/** The printed lines of the list that the comparison with the usual offers takes. */
const COMPARISON_LINES = 10;

/** The characters on a printed line of the role's column and of the package's, in a wide typeface. */
const LINE_LENGTH = { role: 36, package: 28 };

function printedLines(line: OfferLine, currency: string | null): number {
  const { market, offer, flags } = line;
  const extras = offer.items
    .slice(1)
    .flatMap((one) =>
      one.value === 0 ? [] : one.unit === 'switch' ? one.item : `${one.item} ${itemText(one, currency)}`,
    );
  return Math.max(
    Math.ceil(`${market} ${jobTitle(line)}`.length / LINE_LENGTH.role),
    1 + Math.ceil(extras.join(', ').length / LINE_LENGTH.package),
    1 + Number(line.usualSalary !== null),
    1 + Number(offer.firstChoice !== undefined) + Number(flags.length > 0),
  );
}

/** Whether the sheet has room for a line for each role. Long names and long packages take more. */
export function listFits({ lines, currency, comparison }: FirstPage): boolean {
  const room = MOST_ON_SHEET.printedLines - (comparison ? COMPARISON_LINES : 0);
  return (
    lines.length <= MOST_ON_SHEET.roles && lines.reduce((sum, line) => sum + printedLines(line, currency), 0) <= room
  );
}

/** A few roles by name, each a link to its details if it has any. */
export function roleLinks(markets: string[], lines: ListedLine[], most = MOST_ON_SHEET.named): Content {
  const anchorOf = (market: string): string | undefined => lines.find((line) => line.market === market)?.anchor;
  if (markets.length > 1 && markets.length === lines.length && anchorOf(markets[0])) return 'Every role';
  const links = markets.slice(0, most).map((market, k) => {
    const anchor = anchorOf(market);
    return [k > 0 && ', ', anchor ? html`<a href="#${anchor}">${named(market)}</a>` : named(market)];
  });
  return [links, markets.length > most && ` and ${grouped(markets.length - most, 0)} more`];
}

/** The cut that lowers a chance most, in words. */
function greatestLoss(lines: OfferLine[]): Content {
  const losses = lines.flatMap(({ market, offer, uncut, chanceOf }) => {
    if (!uncut) return [];
    const ofFirst = (uncut.firstChoice?.chance ?? 0) - (offer.firstChoice?.chance ?? 1);
    return {
      market,
      size: Math.max(uncut.chance - offer.chance, ofFirst),
      words: describeOddsChange(uncut, offer, chanceOf),
    };
  });
  const [worst] = losses.sort((a, b) => b.size - a.size);
  return worst && html` ${named(worst.market)} loses most: ${worst.words}.`;
}

function decisions(page: FirstPage, lines: ListedLine[], { failed_markets }: Manifest): Markup {
  const { warnings, uncutCost, budget, currency } = page;
  const stake = ({ codes }: RankedWarning): Content => {
    if (codes.includes('budget_short')) return ` The plan is ${describeBudget(totalCost(lines), budget, currency)}.`;
    if (uncutCost === null || !codes.includes('package_cut')) return false;
    return [
      ` Uncut, the offers cost ${money(uncutCost, currency)}, which is ${describeBudget(uncutCost, budget, currency)}.`,
      greatestLoss(lines),
    ];
  };
  const about = (markets: string[]): Content => markets.length > 0 && html`<b>${roleLinks(markets, lines)}:</b> `;
  const needed = [
    ...(failed_markets.length > 0
      ? [
          html`${about(failed_markets.map(({ market }) => market))}No package could be recommended, so the total has nothing for it. <a href="#failures">Have the cause mended.</a>`,
        ]
      : []),
    ...warnings.filter(({ rank }) => rank === 'decision').map((one) => [about(one.roles), one.headline, stake(one)]),
  ];
  const shown = needed.slice(0, MOST_ON_SHEET.decisions);
  const cautions = warnings.filter(({ rank }) => rank === 'caution').length;
  const rest = [
    needed.length > shown.length && `${counted(needed.length - shown.length, 'more decision')} to make`,
    cautions > 0 && `${counted(cautions, 'caution')} that could move these figures`,
  ].filter(Boolean);
  return html`<h2>To decide</h2>${AS_RUN}
    ${list('warnings', shown)}
    <p>${shown.length === 0 && 'Nothing needs a decision. '}${rest.length > 0 && html`<span class="note">The appendix lists <a href="#warnings">${rest.join(' and ')}</a>.</span>`}</p>`;
}

function families(lines: OfferLine[], currency: string | null): Markup {
  const groups = [
    ...groupBy(lines, ({ job, kind }) => job.family ?? (kind === 'requisition' ? 'No job family' : 'Markets')),
  ];
  groups.sort(([, a], [, b]) => totalCost(b) - totalCost(a));
  if (groups.length > MOST_ON_SHEET.roles)
    groups.push(['All others', groups.splice(MOST_ON_SHEET.roles - 1).flatMap(([, some]) => some)]);
  const chances = (some: OfferLine[]): string => {
    const sorted = some
      .flatMap(({ kind, offer }) => (kind === 'requisition' ? offer.chance : []))
      .sort((a, b) => a - b);
    return sorted.length === 0
      ? '–'
      : [...new Set([sorted[0], sorted[sorted.length - 1]].map(roughChance))].join(' to ');
  };
  return html`${table(groups, [
    { head: 'Job family', cell: ([family]) => named(family) },
    { head: 'Roles', cell: ([, some]) => grouped(some.length, 0), figure: true },
    {
      head: 'Openings',
      cell: ([, some]) =>
        grouped(
          some.reduce((sum, { openings }) => sum + openings, 0),
          0,
        ),
      figure: true,
    },
    { head: 'Cost', cell: ([, some]) => money(totalCost(some), currency), figure: true },
    { head: 'Chances of acceptance', cell: ([, some]) => chances(some), figure: true },
  ])}`;
}

const FLAG_MEANINGS: Record<string, string> = {
  cut: 'Cut: less than recommended, to fit the budget.',
  'untried pay': 'Untried pay: no past offer was like it.',
  'assumed mix': 'Assumed mix: its items were changed mostly on an assumption about their worth.',
  fragile: 'Fragile: a small raise by a rival would lose the hire.',
  assumed: 'Assumed: candidates are taken never to decline.',
};

/** A line for each role. */
export function roleList(lines: ListedLine[], currency: string | null): Markup {
  const kinds = new Set(lines.map(({ kind }) => kind));
  return html`<div id="list">${table(writtenOf(lines), lineFields(lines, currency))}</div>${restNote(lines)}
    <p class="note">${ratesOf(lines, currency) ? 'Packages are in local pay.' : currency ? `Amounts are in ${currency}.` : 'The inputs name no currency.'} Brackets hold the range in which a chance is 95% likely to lie.
    ${kinds.has('requisition') && 'Cost is for a year, with one-off pay spread over its years. The chance of acceptance is for a typical finalist. In band: 0% is the band’s lowest salary and 100% its highest. Of market: the salary against the survey’s median.'}
    ${kinds.has('market') && 'A chance of our first choice, of a hire or of the goal, and its range, are only as good as what was entered about rivals and candidates.'}
    ${[...new Set(lines.flatMap(({ flags }) => flags))].flatMap((word) => FLAG_MEANINGS[word] ?? []).join(' ')}</p>`;
}

export function summarySection(page: FirstPage, lines: ListedLine[], manifest: Manifest): Content {
  const { trackRecord, currency, comparison } = page;
  if (lines.length === 0)
    return html`<p>This run has no roles. List the open ones in inputs/requisitions, or add a file to inputs/markets for each.</p>${decisions(page, lines, manifest)}`;
  const untested =
    lines[0].kind === 'requisition'
      ? 'There are too few dated offers to test them on.'
      : 'These roles’ chances are not tested against past offers.';
  const basis = describeTotal(lines, currency);
  const tested = lines[0].kind === 'requisition' && trackRecord;
  return html`${comparison && comparisonBox(comparison)}<dl class="figures totals">${totalTiles(lines, page)}${tile(
    'Have the odds held?',
    tested ? [tested.headline, tested.missedLately && flag('missed lately')] : 'Not tested',
    tested ? tested.verdict : untested,
  )}</dl>${basis && html`<p class="note">${basis}</p>`}
    ${decisions(page, lines, manifest)}
    <h2>The offers</h2>
    ${listFits(page) ? roleList(lines, currency) : [AS_RUN, families(lines, currency)]}`;
}
