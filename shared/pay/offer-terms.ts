import { MS_IN_YEAR } from '../inputs/company/offer-days.ts';
import type { OfferRecord, Synonym } from '../inputs/company/records.ts';
import type { OfferTerms } from '../model/acceptance/observations.ts';
import type { Posterior } from '../model/acceptance/posterior.ts';
import { type PayPlan, termsOfPackage, yearlyCash } from '../model/requisition/pay.ts';
import { type UsualPackages, usualValues } from '../model/requisition/usual-package.ts';
import type { ItemBelief } from '../model/worth/combine.ts';
import { type Covariates, covariateTerm } from './covariate-term.ts';
import type { Reference, ReferenceFinder, References } from './reference-pay.ts';

/** What turns an offer into the terms that the posterior reads. */
export interface Basis extends Covariates {
  currency: string | null;
  plan: PayPlan;
  references: References;
  usual: UsualPackages;
}

/** All that a prediction needs, as plain data that JSON holds without loss. It lists no offer and names no person. */
export interface AcceptanceModel extends Basis {
  /** What the prior and any survey say of each item's worth. */
  beliefs: ItemBelief[];
  posterior: Posterior;
  /** What jobs got before any advice. Absent where all the offers stand for that. */
  baseline?: UsualPackages;
  /** Each code of a published wage table, with the job family that it stands for. */
  occupations?: [string, string][];
  /** What the offers call the requisitions' labels, by the crosswalk. */
  offerNames?: Synonym[];
}

/** An offer as the model sees it. */
export interface AssessedOffer {
  terms: OfferTerms;
  reference: Reference | null;
  cash: number;
}

export function referenceOfOffer({ referencePay, job, time }: OfferRecord, finder: ReferenceFinder): Reference | null {
  return referencePay === null ? finder.ofJob(job, time) : { pay: referencePay, source: 'given' };
}

export const amountsOfOffer = ({ items }: PayPlan, { pay }: OfferRecord): (number | null)[] =>
  items.map(({ name }) => pay.get(name) ?? null);

/** Cash that is unknown, because its table has no column for it, is what the job usually gets. */
function fillAmounts({ plan, usual }: Basis, offer: OfferRecord, reference: Reference | null): number[] {
  const amounts = amountsOfOffer(plan, offer);
  if (amounts.every((amount) => amount !== null)) return amounts;
  const values = usualValues(plan, usual, offer.job, reference?.pay ?? amounts[plan.salary] ?? 1);
  const filled = amounts.map((amount, k) => amount ?? values[k]);
  return plan.items.map(({ shareOf }, k) => amounts[k] ?? values[k] * (shareOf === null ? 1 : filled[shareOf]));
}

export function assessOffer(basis: Basis, finder: ReferenceFinder, offer: OfferRecord): AssessedOffer {
  const { plan, covariates } = basis;
  const reference = referenceOfOffer(offer, finder);
  const [given, amounts] = [amountsOfOffer(plan, offer), fillAmounts(basis, offer, reference)];
  const cash = yearlyCash(plan, amounts);
  const isPaid = cash > 0 && given[plan.salary] !== null;
  const { logRatio, items } = termsOfPackage(plan, amounts, reference?.pay ?? 1);
  const terms = {
    job: offer.job,
    logRatio: reference && isPaid ? logRatio : null,
    time: offer.time === null ? null : offer.time / MS_IN_YEAR,
    items: plan.items.map((item, k) => ((item.cash ? isPaid : given[k] !== null) ? items[k] : null)),
    score: offer.score,
    covariates: covariates.map((name) => covariateTerm(basis, name, offer.covariates.get(name), reference?.pay)),
  };
  return { terms, reference, cash };
}
