import type { DeskPackage } from '../desk/role.ts';
import { itemUnits } from '../model/requisition/pay-unit.ts';
import { type Content, html, type Markup, named } from '../report/markup.ts';
import { readableName } from '../results/offer.ts';
import { amount, instant, itemValue } from '../text/format.ts';
import { payRangeText, payText, roundedPay } from '../text/local-pay.ts';
import { money } from '../text/money.ts';
import type { SheetData, SheetJob } from './sheet-types.ts';

// What the sheet, its script and the memo all show.

export const titleOf = ({ job }: SheetJob): string =>
  [job.family, job.level, job.location].filter((part) => part !== null).join(', ') || 'Any job';

export const itemLabel = (name: string): string => readableName(name).replace(/^./, (first) => first.toUpperCase());

export const costText = ({ currency }: SheetJob, cost: number): string => money(Math.round(cost), currency);

export const bandText = ({ band, unit }: SheetJob): string =>
  band ? `The band is ${payRangeText([band.min, band.max], unit)}.` : 'The job has no band.';

export const runText = ({ id, inputsAt, version }: SheetData['run']): string =>
  `Run ${id}, on the inputs as of ${instant(inputsAt)}, by qoffer ${version}.`;

/** An item of a package in local pay, with its share if it is one. */
export function itemText({ plan, unit }: SheetJob, amounts: number[], k: number): string {
  const [{ type, shareOf }, paidIn] = [plan.items[k], itemUnits(plan, unit)[k]];
  if (type === 'binary' || !paidIn) return itemValue(type === 'binary' ? amounts[k] === 1 : amounts[k]);
  if (shareOf === null) return payText(amounts[k], paidIn);
  const percent = Number(((100 * amounts[k]) / amounts[shareOf]).toFixed(2));
  return `${payText(roundedPay(amounts[k], paidIn), paidIn)} (${amount(percent)}%)`;
}

/** The name of an item, with the years over which its cost is spread. */
function itemHead({ plan }: SheetJob, k: number): Markup {
  const { name, cash, years } = plan.items[k];
  return html`${named(itemLabel(name))}${cash && years !== 1 && html` <small>in all, costed over ${amount(years)} years</small>`}`;
}

/** Packages side by side, with a row for each item and one for the cost. */
export function packageTable(job: SheetJob, packages: [head: string, one: DeskPackage][]): Markup {
  const row = (head: Content, cell: (one: DeskPackage) => string): Markup =>
    html`<tr><th scope="row">${head}</th>${packages.map(([, one]) => html`<td>${cell(one)}</td>`)}</tr>`;
  return html`<table class="packages">
    <thead><tr><th scope="col">Item</th>${packages.map(([head]) => html`<th scope="col">${head}</th>`)}</tr></thead>
    <tbody>
      ${job.plan.items.map((_, k) => row(itemHead(job, k), ({ amounts }) => itemText(job, amounts, k)))}
      ${row('Cost a year', ({ cost }) => costText(job, cost))}
    </tbody>
  </table>`;
}

/** A package as a row of labels. */
export const packageList = (job: SheetJob, { amounts }: DeskPackage): Markup =>
  html`<ul class="package">${job.plan.items.map(
    ({ name }, k) => html`<li>${named(itemLabel(name))} <b>${itemText(job, amounts, k)}</b></li>`,
  )}</ul>`;
