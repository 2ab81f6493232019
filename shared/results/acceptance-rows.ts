import type { Result } from '../../data-schemas/tables.ts';
import type { Feature } from '../model/acceptance/features.ts';
import { FACTORS } from '../model/acceptance/observations.ts';
import { FIRST_DRIFT, INTERCEPT, SLOPE, USUAL_PAY } from '../model/acceptance/posterior.ts';
import { type Interval, summarizeDraws } from '../model/numerics/credible-interval.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';

type TermRow = Result<'acceptance_model'>;

export type AcceptanceOdds = Record<`accept_probability${'' | '_low' | '_high'}`, number>;

export function acceptanceOdds({ mean, low, high }: Interval): AcceptanceOdds {
  return { accept_probability: mean, accept_probability_low: low, accept_probability_high: high };
}

function nameFeature({ plan, covariates, amounts }: AcceptanceModel, feature: Feature): [string | null, string] {
  const { source, index, reads, label } = feature;
  if (source === 'score') return [null, "For a finalist's utility that is higher by 1."];
  const name = source === 'item' ? plan.items[index].name : covariates[index];
  if (reads === 'number' && source !== 'item' && amounts?.some((amount) => amount.name === name))
    return [
      name,
      'For ln(amount / reference pay) that is higher by 1. An amount that is 10% higher has about a tenth of it.',
    ];
  if (reads === 'number') return [name, 'For one unit more, or for yes against no.'];
  return reads === 'blank' ? [`${name}: blank`, 'For an empty cell.'] : [`${name}: ${label}`, 'For this label.'];
}

/** Each term's estimate and interval. The steps of the drift's random walk and each job's own departure are left out. */
export function acceptanceModelRows(model: AcceptanceModel): TermRow[] {
  const { terms, layout, offers, effects, priorShare } = model.posterior;
  const row = (term: string, label: string | null, draws: number[], description: string): TermRow => {
    const { mean: estimate, low, high } = summarizeDraws(draws);
    return { term, label, estimate, estimate_low: low, estimate_high: high, offers, prior_share: null, description };
  };
  const slope = 'b, the effect of a change in ln(yearly value / reference pay). Advice and predict use it.';
  const rows = [
    { ...row('pay', null, effects, slope), prior_share: priorShare },
    row(
      'observed_pay',
      null,
      terms[SLOPE],
      'The slope among past offers, which is flatter unless pay was set at random. The backtest uses it.',
    ),
    row(
      'intercept',
      null,
      terms[INTERCEPT],
      'For a usual offer at the time of the last one, or else at reference pay.',
    ),
  ];
  if (offers > 0)
    rows.push(row('usual_pay', null, terms[USUAL_PAY], "For the ln ratio that the offer's job is usually paid at."));
  if (layout.span) rows.push(row('trend', null, terms[FIRST_DRIFT], 'For each year, at the pay that was usual then.'));
  for (const [k, feature] of layout.features.entries()) {
    // item_worth tells of the cash items.
    if (feature.source === 'item' && model.plan.items[feature.index].cash) continue;
    const [label, description] = nameFeature(model, feature);
    const draws = terms[layout.firstFeature + k].map((draw) => draw / feature.scale);
    rows.push(row(feature.source, label, draws, description));
  }
  for (const [k, { labels, offers: counts, firstTerm }] of layout.factors.entries()) {
    const description = `Against the usual ${FACTORS[k]}, partly pooled.`;
    rows.push(
      ...labels.map((label, n) => ({
        ...row(FACTORS[k], label, terms[firstTerm + n], description),
        offers: counts[n],
      })),
    );
  }
  return rows;
}
