import { tidy } from '../../model/numerics/tidy.ts';
import { STEP_SLACK } from '../../model/requisition/pay.ts';
import { factorOf, itemUnits, type PayUnit, toLocal } from '../../model/requisition/pay-unit.ts';
import { readableName } from '../../results/offer.ts';
import { grouped } from '../../text/format.ts';
import { localMoney, payText, periodText } from '../../text/local-pay.ts';
import { type Content, html, named } from '../markup.ts';
import type { PageModel, Pricing } from '../page-types.ts';
import { type AmountBox, parseAmount, parseShare } from './amounts.ts';
import { type Box, switchBox, textBox } from './boxes.ts';
import { create, find } from './elements.ts';

/** Other cash of more than so many years' salary is a slip. */
const MOST_SALARIES = 30;

/** It is typed in local pay, and read yearly and in the run's currency. */
function cashBox(label: Content, value: number, unit: PayUnit, limits: AmountBox): Box<number> {
  return textBox(label, { text: grouped(toLocal(value, unit), 2), value }, (text) => {
    const parsed = parseAmount(text, { currency: unit.currency, ...limits });
    return parsed.problem === undefined ? { value: tidy(parsed.value * factorOf(unit)) } : parsed;
  });
}

/** A box with a slider that types into it. The steps start from the role's own salary, so that it can come back to that. */
function salaryBox(label: Content, name: string, yearly: number, pricing: Pricing, unit: PayUnit): Box<number> {
  const [salary, min, max, size] = [yearly, pricing.salaries.min, pricing.salaries.max, pricing.step].map((value) =>
    toLocal(value, unit),
  );
  const reach = (room: number): number => Math.max(0, Math.floor(room / size + STEP_SLACK)) * size;
  const [from, to] = [tidy(salary - reach(salary - min)), tidy(salary + reach(max - salary))];
  const end = (local: number): Content => html`<small>${localMoney(local * factorOf(unit), unit)}</small>`;
  const box = cashBox(label, yearly, unit, { usual: salary });
  const element = create(html`<div class="salary"><div class="slider">${end(from)}
    <input type="range" aria-label="${name}, by steps" min="${`${from}`}" max="${`${to}`}" step="${`${size}`}" value="${`${salary}`}">
    ${end(to)}</div></div>`);
  element.prepend(box.element);
  const [typed, slider] = ['text', 'range'].map((type) => find<HTMLInputElement>(`[type=${type}]`, element));
  slider.addEventListener('input', () => {
    typed.value = grouped(slider.valueAsNumber, 2);
  });
  return {
    element,
    read() {
      const read = box.read();
      if (read) slider.valueAsNumber = toLocal(read.value, unit);
      slider.setAttribute('aria-valuetext', payText(slider.valueAsNumber * factorOf(unit), unit));
      return read;
    },
  };
}

/** A box for each item. `values` has a share for an item that is one. */
export function itemBoxes(
  { plan, posterior }: PageModel,
  values: number[],
  pricing: Pricing,
  paidIn: PayUnit,
): Box<number>[] {
  const units = itemUnits(plan, paidIn);
  return plan.items.map(({ name, type, cash, unitCost, shareOf }, k) => {
    const [value, unit] = [values[k], units[k]];
    const unknown = cash
      ? []
      : [unitCost === null && 'cost', posterior.worths[k].priorShare === 1 && 'effect'].filter(Boolean);
    const label = [
      named(readableName(name)),
      shareOf === null ? unit && [unit.rate !== 1 && `, ${unit.currency}`, periodText(unit)] : ', %',
      unknown.length > 0 && html` <small>(${unknown.join(' and ')} unknown)</small>`,
    ];
    if (k === plan.salary) return salaryBox(label, readableName(name), value, pricing, paidIn);
    if (type === 'binary') return switchBox(label, value === 1);
    if (shareOf !== null) return textBox(label, { text: grouped(100 * value, 2), value }, parseShare);
    if (unit) return cashBox(label, value, unit, { most: MOST_SALARIES * toLocal(values[plan.salary], unit) });
    return textBox(label, { text: grouped(value, 2), value }, (text) => {
      const parsed = parseAmount(text);
      return type === 'integer' && (parsed.value ?? 0) % 1 !== 0 ? { problem: 'Type a whole number.' } : parsed;
    });
  });
}
