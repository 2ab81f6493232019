import type { Row } from '../../data-schemas/tables.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { TOLERATED_LAG } from '../model/equity/band-moves.ts';
import { unitOfRow } from '../results/local-columns.ts';
import { counted, grouped, roughChance, wholePercent } from '../text/format.ts';
import { payCell } from '../text/local-pay.ts';
import { roughMoney } from '../text/money.ts';
import { type Content, type Field, flag, folded, html, type Markup, named, table } from './markup.ts';

// Every job, open or not, with the bands to mend first.

type Review = Row<'job_review'>;
/** Writes an amount or a range in the unit of a row's job. */
type Cash = (row: Review, ...ends: (number | null)[]) => string;

/** A table on the page has at most so many rows. The workbook has them all. */
const MOST_ROWS = 200;

const nameOf = (parts: (string | null)[]): string => parts.filter((part) => part !== null).join(', ') || 'Any job';
export const bandName = (row: Review): string => nameOf([row.band_job_family, row.band_job_level, row.band_location]);
const bandKey = (row: Review): string => JSON.stringify([row.band_job_family, row.band_job_level, row.band_location]);

/** What is amiss with a job, in a few words each. */
export const findingsOf = ({ held_back_by, lags_market }: Review): string[] => [
  ...(held_back_by === 'band' ? ['held back by band'] : []),
  ...(held_back_by === 'employees_limit' ? ['held to people in post'] : []),
  ...(lags_market ? ['band lags market'] : []),
];

const urgencyOf = (row: Review): number => (row.held_back_by === 'band' ? 2 : 0) + (row.lags_market ? 1 : 0);

/** Jobs whose band is at fault come first, and among equals those with more openings, and then more offers. */
export const byUrgency = (rows: Review[]): Review[] =>
  rows.toSorted((a, b) => urgencyOf(b) - urgencyOf(a) || b.openings - a.openings || b.offers - a.offers);

function shortTable<T>(rows: T[], fields: Field<T>[]): Markup {
  const more = rows.length - MOST_ROWS;
  return html`${table(rows.slice(0, MOST_ROWS), fields)}${more > 0 && html`<p class="note">The workbook has ${grouped(more, 0)} more.</p>`}`;
}

function faultsOf(jobs: Review[]): string {
  const held = jobs.filter(({ held_back_by }) => held_back_by === 'band').length;
  const lagging = jobs.filter(({ lags_market }) => lags_market).length;
  const among = (count: number): string => (jobs.length > 1 ? ` for ${count} of ${counted(jobs.length, 'job')}` : '');
  return [held > 0 && `Holds offers back${among(held)}.`, lagging > 0 && `Lags the market${among(lagging)}.`]
    .filter(Boolean)
    .join(' ');
}

function mendsPart(rows: Review[], cash: Cash, currency: string | null): Content {
  const toMend = rows.filter(({ mended_min }) => mended_min !== null);
  const bands = [...groupBy(toMend, bandKey).values()].map((jobs) => ({
    jobs,
    lead: jobs.find(({ leads_band }) => leads_band) ?? jobs[0],
  }));
  const all = rows.filter(({ leads_band }) => leads_band).length;
  if (all === 0) return html`<p>No job has a band, so there is none to review.</p>`;
  const uncompared = rows.filter(({ leads_band, lags_market }) => leads_band && lags_market === null).length;
  const boundless = rows.filter((row) => row.held_back_by === 'band' && row.wanted_salary === null).length;
  const caveats = [
    uncompared > 0 && ` No benchmark shows the market for ${counted(uncompared, 'band')}.`,
    boundless > 0 &&
      ` For ${counted(boundless, 'job')} the goal would pay twice the band’s top or more, so check the goal.`,
  ];
  if (bands.length === 0) return html`<p>No move of a band is called for.${caveats}</p>`;
  const costs = bands.flatMap(({ lead }) => lead.mend_cost ?? []);
  const total = costs.reduce((sum, cost) => sum + cost, 0);
  const cost =
    costs.length === 0
      ? 'The cost is unknown, since it takes the pay of five or more people in post under a band.'
      : `Lifting people in post to the new minimums would cost at least ${roughMoney(total, currency)} a year${costs.length < bands.length ? `, leaving out ${counted(bands.length - costs.length, 'band')} with fewer than five people known` : ''}.`;
  return html`<p>Of ${counted(all, 'band')}, ${grouped(bands.length, 0)} would have to move to stop holding offers back or lagging the market. ${cost}${caveats}</p>
    ${shortTable(bands, [
      { head: 'Band', cell: ({ lead }) => named(bandName(lead)) },
      { head: 'Fault', cell: ({ jobs }) => faultsOf(jobs) },
      { head: 'Today', cell: ({ lead }) => cash(lead, lead.band_min, lead.band_max), figure: true },
      { head: 'Mended', cell: ({ lead }) => cash(lead, lead.mended_min, lead.mended_max), figure: true },
      {
        head: 'Yearly cost',
        cell: ({ lead }) => (lead.mend_cost === null ? '–' : roughMoney(lead.mend_cost, currency)),
        figure: true,
      },
    ])}
    <p class="note">A band holds offers back if your usual offer, or what the goal would choose, is above its top. It lags if its top is below the
    market’s median, or its middle more than ${wholePercent(TOLERATED_LAG)} below. Each mend is the least move that ends the fault, and takes the benchmark to be right.</p>`;
}

function jobsPart(rows: Review[], cash: Cash): Markup {
  const figure = (head: string, cell: (row: Review) => Content): Field<Review> => ({ head, cell, figure: true });
  const offer = (row: Review, salary: number | null, chance: number | null): string =>
    chance === null ? '–' : `${row.pay_withheld ? 'withheld' : cash(row, salary)} · ${roughChance(chance)}`;
  return html`${shortTable(rows, [
    {
      head: 'Job',
      cell: (row) => [named(nameOf([row.job_family, row.job_level, row.location])), findingsOf(row).map(flag)],
    },
    figure('Offers', (row) => grouped(row.offers, 0)),
    figure('Openings', (row) => grouped(row.openings, 0)),
    figure('Usual salary and chance', (row) => offer(row, row.usual_salary, row.usual_accept_probability)),
    figure('Advised', (row) => offer(row, row.salary, row.accept_probability)),
    figure('95% range', (row) =>
      row.accept_probability === null
        ? '–'
        : [row.accept_probability_low, row.accept_probability_high].map((end) => roughChance(end ?? 0)).join(' to '),
    ),
    figure('Band against market', (row) =>
      row.band_market_ratio === null ? '–' : wholePercent(row.band_market_ratio),
    ),
  ])}
  <p class="note">The advice is before any cut for a budget. A job with few offers borrows its usual salary from similar jobs.
  ${rows.some(({ pay_withheld }) => pay_withheld) && 'Pay is withheld where it would follow fewer than five offers.'}</p>`;
}

export function jobReviewSection(review: Review[], currency: string | null): Content {
  if (review.length === 0) return false;
  const cash: Cash = (row, ...ends) => payCell(ends, unitOfRow(row, currency));
  const rows = byUrgency(review);
  return [mendsPart(rows, cash, currency), folded(`Every job (${grouped(rows.length, 0)})`, jobsPart(rows, cash))];
}
