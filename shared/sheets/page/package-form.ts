import { amountsOf } from '../../model/requisition/pay.ts';
import { factorOf, itemUnits, toLocal } from '../../model/requisition/pay-unit.ts';
import { html, type Markup, named } from '../../report/markup.ts';
import { type ParsedAmount, parseAmount, parseShare } from '../../report/page/amounts.ts';
import { fill, find } from '../../report/page/elements.ts';
import { grouped } from '../../text/format.ts';
import { periodText } from '../../text/local-pay.ts';
import { itemLabel } from '../package-views.ts';
import { valuesOf } from '../same-worth.ts';
import type { SheetJob } from '../sheet-types.ts';
import { box, showProblem } from './boxes.ts';

/** Cash beside the salary of more than so many yearly salaries, for each year that it covers, is a slip. */
const MOST_SALARIES = 10;

function itemBox(job: SheetJob, k: number): Markup {
  const [{ name, type, shareOf, years }, unit] = [job.plan.items[k], itemUnits(job.plan, job.unit)[k]];
  if (type === 'binary')
    return html`<label class="switch"><input type="checkbox" id="item-${`${k}`}">${named(itemLabel(name))}</label>`;
  const measure =
    shareOf === null
      ? unit && `${unit.currency ?? ''}${periodText(unit)}`.trim()
      : `% of ${job.plan.items[shareOf].name}`;
  return box(
    `item-${k}`,
    html`${named(itemLabel(name))}${measure && html` <small>(${measure}${unit && shareOf === null && years !== 1 && ' in all'})</small>`}`,
    (attributes) => html`<input type="text" ${attributes} spellcheck="false">`,
  );
}

/** Parses a box into the item's value, which is a share or is yearly and in the workspace's currency. */
function parseItem({ plan, unit, opening }: SheetJob, k: number, text: string): ParsedAmount {
  const [{ type, shareOf, years }, paidIn] = [plan.items[k], itemUnits(plan, unit)[k]];
  if (shareOf !== null) return parseShare(text);
  if (!paidIn) {
    const parsed = parseAmount(text);
    return type === 'integer' && (parsed.value ?? 0) % 1 !== 0 ? { problem: 'Type a whole number.' } : parsed;
  }
  const [{ currency }, salary] = [paidIn, toLocal(opening.amounts[plan.salary], paidIn)];
  const parse = (): ParsedAmount => {
    if (k !== plan.salary) return parseAmount(text, { currency, most: MOST_SALARIES * years * salary });
    const [, raise] = /^\s*\+(.+)/.exec(text) ?? [];
    if (raise === undefined) return parseAmount(text, { currency, usual: salary });
    const parsed = parseAmount(raise, { currency, most: salary });
    return parsed.value === undefined ? parsed : { value: salary + parsed.value };
  };
  const parsed = parse();
  return parsed.value === undefined ? parsed : { value: parsed.value * factorOf(paidIn) };
}

export interface PackageForm {
  /** Puts a package in the boxes. */
  show(amounts: number[]): void;
  /** The package in the boxes. If a box cannot be read, it gets a message, and there is none. */
  read(): number[] | undefined;
}

/** Fills an element with a box for each item of a job, which start at its opening offer. */
export function packageForm(within: HTMLElement, job: SheetJob): PackageForm {
  const { plan } = job;
  const units = itemUnits(plan, job.unit);
  fill(within, html`${plan.items.map((_, k) => itemBox(job, k))}`);
  const inputs = plan.items.map((_, k) => find<HTMLInputElement>(`#item-${k}`, within));
  // A box shows two decimals. While its text stands, it means the exact value.
  let shown: { text: string; value: number }[] = [];
  const show = (amounts: number[]): void => {
    shown = valuesOf(plan, amounts).map((value, k) => {
      const local = plan.items[k].shareOf !== null ? 100 * value : units[k] ? toLocal(value, units[k]) : value;
      return { text: grouped(local, 2), value };
    });
    for (const [k, input] of inputs.entries())
      if (input.type === 'checkbox') input.checked = amounts[k] === 1;
      else input.value = shown[k].text;
  };
  const read = (): number[] | undefined => {
    const values = inputs.map((input, k) => {
      if (input.type === 'checkbox') return Number(input.checked);
      const parsed: ParsedAmount = input.value === shown[k].text ? shown[k] : parseItem(job, k, input.value);
      showProblem(input, parsed.problem);
      return parsed.value;
    });
    return values.every((value) => value !== undefined) ? amountsOf(plan, values) : undefined;
  };
  show(job.opening.amounts);
  return { show, read };
}
