import type { Settings } from '../../../data-schemas/settings.ts';
import type { History } from '../../inputs/company/history.ts';
import type { OfferRecord } from '../../inputs/company/records.ts';
import { fitAcceptance } from '../../model/acceptance/fit.ts';
import { forecastAsMade } from '../../model/acceptance/forecast.ts';
import type { Observation } from '../../model/acceptance/observations.ts';
import type { Prior } from '../../model/acceptance/priors.ts';
import { findTellingDates } from '../../model/backtest/traps.ts';
import type { PayPlan } from '../../model/requisition/pay.ts';
import { tabulateUsualPackages } from '../../model/requisition/usual-package.ts';
import type { SurveyEvidence } from '../../model/worth/belief.ts';
import { type ItemBelief, updateBySurvey } from '../../model/worth/combine.ts';
import { isInBaseline } from '../../pay/baseline.ts';
import {
  type AcceptanceModel,
  amountsOfOffer,
  assessOffer,
  type Basis,
  referenceOfOffer,
} from '../../pay/offer-terms.ts';
import { payPlanOf } from '../../pay/pay-plan.ts';
import { collectReferences, type ReferenceFinder, referenceFinder } from '../../pay/reference-pay.ts';
import { worthPriorOf } from '../../pay/worth-priors.ts';

/** What is believed of each item before the offers, and the plan whose cash items count at those worths. */
function planWithWorths(
  { offers, survey }: History & { survey?: SurveyEvidence },
  settings: Settings,
): { plan: PayPlan; beliefs: ItemBelief[] } {
  const plain = payPlanOf(settings);
  const spans = plain.items.map(({ name }) => offers.reduce((most, { pay }) => Math.max(most, pay.get(name) ?? 0), 0));
  const beliefs = updateBySurvey(
    worthPriorOf(plain, settings, spans),
    plain.items.map(({ cash }) => cash),
    survey,
  );
  const items = plain.items.map((item, k) => (item.cash ? { ...item, worth: Math.exp(beliefs[k].mean) } : item));
  return { plan: { ...plain, items }, beliefs };
}

/** The power of each offer's likelihood. */
type WeightOf = (offer: OfferRecord) => number;

/** A company's past offers as the fit takes them, and all of the model but its posterior. */
interface Prepared {
  model: Omit<AcceptanceModel, 'posterior'>;
  finder: ReferenceFinder;
  observations: Observation[];
  prior: Prior;
}

function prepareFit(company: History, settings: Settings, weightOf: WeightOf = () => 1): Prepared {
  const { plan, beliefs } = planWithWorths(company, settings);
  const references = collectReferences(company, plan.items[plan.salary].name, settings.wage_growth ?? 0);
  const finder = referenceFinder(references);
  const packages = company.offers.map((offer) => ({
    job: offer.job,
    reference: referenceOfOffer(offer, finder)?.pay ?? null,
    amounts: amountsOfOffer(plan, offer),
  }));
  const day = settings.vary_baseline;
  const early = day ? packages.filter((_, k) => isInBaseline(company.offers[k], day)) : [];
  const { covariates, prior, randomized } = settings.acceptance;
  const amounts = settings.offers?.amounts?.map((name) => ({
    name,
    flagged: covariates.some((flag) =>
      company.offers.every(({ covariates: cells }) => cells.get(flag) === Number(typeof cells.get(name) === 'number')),
    ),
  }));
  const basis: Basis = {
    currency: company.currency,
    plan,
    covariates,
    ...(amounts && { amounts }),
    references,
    usual: tabulateUsualPackages(plan, packages),
  };
  const isTimed = !findTellingDates(company.offers);
  const observations = company.offers.map((offer) => {
    const { job, logRatio, time, items, score, covariates } = assessOffer(basis, finder, offer).terms;
    const [accepted, weight] = [offer.accepted === true, weightOf(offer)];
    return { job, logRatio, time: isTimed ? time : null, items, score, covariates, accepted, weight };
  });
  const { slope, slope_factor: slopeFactor, acceptance, acceptance_sd: acceptanceSd } = prior;
  const [seen, seenSd] = randomized ? [1, 0] : [prior.slope_seen, prior.slope_seen_sd];
  const items = plan.items.map(({ cash }, k) => ({ cash, mean: cash ? 0 : beliefs[k].mean, sd: beliefs[k].sd }));
  const rivalOffers = amounts?.map(({ name }) => covariates.indexOf(name));
  const model = {
    ...basis,
    beliefs,
    ...(early.length > 0 && { baseline: tabulateUsualPackages(plan, early) }),
    ...(company.occupations && { occupations: [...company.occupations] }),
    ...(company.offerNames && { offerNames: company.offerNames }),
  };
  return {
    model,
    finder,
    observations,
    prior: { slope, slopeFactor, seen, seenSd, acceptance, acceptanceSd, items, rivalOffers },
  };
}

/** Fits the acceptance model to a company's past offers. */
export function fitAcceptanceModel(company: History, settings: Settings, weightOf?: WeightOf): AcceptanceModel {
  const { model, observations, prior } = prepareFit(company, settings, weightOf);
  return { ...model, posterior: fitAcceptance(observations, prior) };
}

/** The chance of each later offer as it was made, by the model of a company's past offers. */
export function forecastOffers(
  company: History,
  settings: Settings,
  later: OfferRecord[],
  weightOf?: WeightOf,
): Float64Array {
  const { model, finder, observations, prior } = prepareFit(company, settings, weightOf);
  const terms = later.map((offer) => assessOffer(model, finder, offer).terms);
  return forecastAsMade(fitAcceptance(observations, prior, terms), terms);
}
