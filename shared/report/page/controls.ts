import { currencyOf, type OfferLine, salaryUnit } from '../../results/offer.ts';
import { roughChance } from '../../text/format.ts';
import { money } from '../../text/money.ts';
import { frontierChart, type Option, optionTiles } from '../market-views.ts';
import type { Content, Markup } from '../markup.ts';
import { acceptanceChart, CHANCE_NAMES } from '../offer-views.ts';
import type { PageData, PageModel, PageRole, Pricing } from '../page-types.ts';
import { type Box, choiceBox } from './boxes.ts';
import { covariateBoxes } from './covariate-boxes.ts';
import { itemBoxes } from './item-boxes.ts';
import { priceTrial } from './pricing.ts';

/** A package that the reader is trying. */
export interface Trial extends Pick<OfferLine, 'offer' | 'flags'> {
  chart: Markup;
  figures?: Content;
}

/** A role's boxes, and the trial that they stand for. */
export interface Controls {
  boxes: Box<unknown>[];
  /** Call it only when every box can be read. */
  trial(): Trial;
}

function requisitionControls(line: OfferLine, pricing: Pricing, model: PageModel, currency: string | null): Controls {
  const { items, salary } = model.plan;
  const amounts = line.offer.items.map(({ value }) => value);
  const values = items.map(({ shareOf }, k) => (shareOf === null ? amounts[k] : amounts[k] / amounts[shareOf] || 0));
  const unit = salaryUnit(line, currency);
  const ofItems = itemBoxes(model, values, pricing, unit);
  const ofCovariates = covariateBoxes(model, pricing.reference, unit);
  return {
    boxes: [...ofItems, ...ofCovariates.filter((box) => box !== undefined)],
    trial() {
      const chosen = ofItems.map((box) => box.read()?.value ?? 0);
      const covariates = ofCovariates.map((box) => box?.read()?.value);
      const { offer, flags, curve } = priceTrial(model, line, pricing, chosen, covariates);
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
  };
}

function marketControls(line: OfferLine, options: Option[], currency: string | null): Controls {
  const words = ({ offer: { cost, chance, firstChoice }, name }: Option): string =>
    `${money(cost, currency)}${name ? `, ${name.toLowerCase()}` : ''}: ${
      firstChoice
        ? `first choice ${roughChance(firstChoice.chance)}`
        : `${CHANCE_NAMES[line.chanceOf].toLowerCase()} ${roughChance(chance)}`
    }`;
  const box = choiceBox(
    'Package',
    options.map((option) => [words(option), option]),
    options.findIndex(({ isOffered }) => isOffered),
  );
  return {
    boxes: [box],
    trial() {
      const option = box.read()?.value ?? options[0];
      const chart = frontierChart(options, line.chanceOf, currency, option);
      return { offer: option.offer, flags: option.flags, chart, figures: optionTiles(option) };
    },
  };
}

/** Undefined for a role that has nothing to try. */
export function controlsOf({ line, pricing, options }: PageRole, { model, currency }: PageData): Controls | undefined {
  if (pricing) return model && requisitionControls(line, pricing, model, currency);
  return options && options.length > 1 ? marketControls(line, options, currencyOf(line, currency)) : undefined;
}
