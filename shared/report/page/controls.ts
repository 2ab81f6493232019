import { tidy } from '../../model/numerics/tidy.ts';
import { type PayItem, STEP_SLACK } from '../../model/requisition/pay.ts';
import { factorOf, itemUnits, type PayUnit, toLocal } from '../../model/requisition/pay-unit.ts';
import { type OfferLine, salaryUnit } from '../../results/offer.ts';
import { roughChance } from '../../text/format.ts';
import { payText } from '../../text/local-pay.ts';
import { money } from '../../text/money.ts';
import { type Content, html, type Markup, named } from '../markup.ts';
import { acceptanceChart, tile } from '../offer-views.ts';
import type { Option, PageData, PageRole, Pricing } from '../page-types.ts';
import { priceTrial } from './pricing.ts';

/** A package that the reader is trying. */
export interface Trial extends Pick<OfferLine, 'offer' | 'flags'> {
  chart?: Markup;
  figures?: Content;
}

/** A role's inputs, and what they stand for. */
export interface Controls {
  markup: Markup;
  read(inputs: HTMLInputElement[]): Trial;
  /** What a screen reader says of the slider's place. */
  describe(trial: Trial): string;
}

type Model = NonNullable<PageData['model']>;

/** It counts in local pay. Its steps start from the role's own salary, so that the slider can come back to it. */
function salarySlider({ name }: PayItem, yearly: number, pricing: Pricing, unit: PayUnit): Markup {
  const [salary, min, max, size] = [yearly, pricing.salaries.min, pricing.salaries.max, pricing.step].map((value) =>
    toLocal(value, unit),
  );
  const reach = (room: number): number => Math.max(0, Math.floor(room / size + STEP_SLACK)) * size;
  const [from, to] = [tidy(salary - reach(salary - min)), tidy(salary + reach(max - salary))];
  return html`<label class="slider">${named(name)} <input type="range" min="${`${from}`}" max="${`${to}`}" step="${`${size}`}" value="${`${salary}`}"></label>`;
}

function itemInput({ plan, posterior }: Model, k: number, value: number, unit: PayUnit | null): Markup {
  const { name, type, cash, unitCost, shareOf } = plan.items[k];
  const unknown = [
    !cash && unitCost === null && 'cost',
    !cash && posterior.worths[k].priorShare === 1 && 'effect',
  ].filter(Boolean);
  const label = [
    named(name),
    shareOf !== null && ', %',
    unit && unit.rate !== 1 && `, ${unit.currency}`,
    unknown.length > 0 && html` <small>(${unknown.join(' and ')} unknown)</small>`,
  ];
  if (type === 'binary') return html`<label><input type="checkbox"${value === 1 && html` checked`}> ${label}</label>`;
  return html`<label><span>${label}</span> <input type="number" required min="0" max="1e12" step="any" value="${`${shareOf === null ? (unit ? toLocal(value, unit) : value) : tidy(100 * value)}`}"></label>`;
}

function requisitionControls(line: OfferLine, pricing: Pricing, model: Model, currency: string | null): Controls {
  const { items, salary } = model.plan;
  const amounts = line.offer.items.map(({ value }) => value);
  const values = items.map(({ shareOf }, k) => (shareOf === null ? amounts[k] : amounts[k] / amounts[shareOf] || 0));
  const unit = salaryUnit(line, currency);
  const units = itemUnits(model.plan, unit).map((one, k) => (items[k].shareOf === null ? one : null));
  const fromTyped = (typed: number, k: number): number =>
    units[k] ? tidy(typed * factorOf(units[k])) : typed / (items[k].shareOf === null ? 1 : 100);
  return {
    markup: html`${items.map((item, k) => (k === salary ? salarySlider(item, values[k], pricing, unit) : itemInput(model, k, values[k], units[k])))}`,
    read(inputs) {
      const chosen = inputs.map((input, k) =>
        input.type === 'checkbox' ? Number(input.checked) : fromTyped(input.valueAsNumber, k),
      );
      const { offer, flags, curve } = priceTrial(model, line, pricing, chosen);
      const chart = acceptanceChart(
        curve,
        pricing.percentiles,
        [
          { at: [amounts[salary], line.offer.chance], name: line.isCut ? 'Plan' : 'Recommended' },
          { at: [chosen[salary], offer.chance], name: 'What if', trial: true },
        ],
        unit,
      );
      return { offer, flags, chart };
    },
    describe: ({ offer }) =>
      `${payText(offer.items[salary].value, unit)}, ${roughChance(offer.chance)} chance of acceptance`,
  };
}

function marketControls({ offer: own, flags }: OfferLine, options: Option[], currency: string | null): Controls {
  const start = options.findIndex(({ offer }) => offer.items.every(({ value }, k) => value === own.items[k].value));
  return {
    markup: html`<label class="slider">Cost <input type="range" min="0" max="${`${options.length - 1}`}" value="${`${Math.max(0, start)}`}"></label>`,
    read([slider]) {
      const { offer, rating, likeliest } = options[slider.valueAsNumber];
      const figures = [
        tile('Expected rating', rating.toFixed(2)),
        tile('Likeliest hire', named(likeliest ?? 'nobody')),
      ];
      return { offer, figures, flags: flags.filter((flag) => flag === 'assumed') };
    },
    describe: ({ offer }) => `${money(offer.cost, currency)}, ${roughChance(offer.chance)} chance`,
  };
}

/** Undefined for a role that has nothing to try. */
export function controlsOf({ line, pricing, options }: PageRole, { model, currency }: PageData): Controls | undefined {
  if (pricing) return model && requisitionControls(line, pricing, model, currency);
  return options && options.length > 1 ? marketControls(line, options, currency) : undefined;
}
