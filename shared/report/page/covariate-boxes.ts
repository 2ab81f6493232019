import type { OfferTerms } from '../../model/acceptance/observations.ts';
import { factorOf, type PayUnit, toLocal } from '../../model/requisition/pay-unit.ts';
import { covariateTerm } from '../../pay/covariate-term.ts';
import { readableName } from '../../results/offer.ts';
import { html, named } from '../markup.ts';
import type { PageModel } from '../page-types.ts';
import { type ParsedAmount, parseAmount } from './amounts.ts';
import { type Box, choiceBox, textBox } from './boxes.ts';

type Term = OfferTerms['covariates'][number];

const UNKNOWN = { text: '', value: undefined };

function parseSigned(text: string): ParsedAmount {
  const parsed = parseAmount(text.replace(/^\s*[-−](?=[\d.])/, ''));
  return parsed.problem === undefined && /[-−]/.test(text) ? { value: -parsed.value } : parsed;
}

/** Another offer's amount, in the unit of the salary. */
function amountBox(model: PageModel, name: string, reference: number, unit: PayUnit): Box<Term> {
  const usual = Number(toLocal(reference, unit).toPrecision(3));
  const label = html`${named(readableName(name))} <small>(its amount, 0 for none, or empty if not known)</small>`;
  const box = textBox(label, UNKNOWN, (text) =>
    parseAmount(text).value === 0 ? { value: 0 } : parseAmount(text, { currency: unit.currency, usual }),
  );
  return {
    element: box.element,
    read() {
      const typed = box.read();
      const cell = typed?.value === undefined ? undefined : typed.value * factorOf(unit) || null;
      return typed && { value: covariateTerm(model, name, cell, reference) };
    },
  };
}

/** A box for each covariate, which starts as not known. One that never varied in past offers has no effect, and no box. */
export function covariateBoxes(model: PageModel, reference: number, unit: PayUnit): (Box<Term> | undefined)[] {
  return model.covariates.map((name, k) => {
    const features = model.posterior.layout.features.filter(
      ({ source, index }) => source === 'covariate' && index === k,
    );
    if (features.length === 0) return undefined;
    if (model.amounts?.some((one) => one.name === name)) return amountBox(model, name, reference, unit);
    const label = named(readableName(name));
    const number = features.find(({ reads }) => reads === 'number');
    if (number && !(number.min === 0 && number.max === 1))
      return textBox(html`${label} <small>(empty if not known)</small>`, UNKNOWN, parseSigned);
    const choices: [string, Term][] = number
      ? [
          ['yes', 1],
          ['no', 0],
        ]
      : features.map(({ label }) => [label ?? 'none recorded', label]);
    return choiceBox(label, [['not known', undefined], ...choices]);
  });
}
