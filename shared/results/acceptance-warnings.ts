import type { Job } from '../inputs/company/records.ts';
import { FACTORS, type OfferTerms } from '../model/acceptance/observations.ts';
import type { Posterior } from '../model/acceptance/posterior.ts';
import { groupsOf } from '../model/acceptance/prediction.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import type { Warning } from '../warnings/warning.ts';
import { warning } from '../warnings/warning.ts';

/** Above this share, the effect of pay is more the prior's than the offers'. */
const MOSTLY_PRIOR = 0.5;

/** A slope this many standard errors below 0 is no accident. */
const CLEARLY = 2;

/** Whether the offers cannot tell their slope from 0, but can tell it from the one that the prior expects. */
const showsNoGain = ({ estimate, stdError }: NonNullable<Posterior['dataSlope']>, expected: number): boolean =>
  estimate < CLEARLY * stdError && estimate + CLEARLY * stdError < expected;

/** What every chance from this posterior rests on, where that is an assumption. */
export function posteriorWarnings({ offers, accepted, priorShare, dataSlope, expectedSlope }: Posterior): Warning[] {
  if (offers === 0) return [warning('no_past_offers', {})];
  const warnings: Warning[] = [];
  if (accepted === offers) warnings.push(warning('all_offers_accepted', {}));
  if (accepted === 0) warnings.push(warning('no_offer_accepted', {}));
  if (dataSlope && dataSlope.estimate < -CLEARLY * dataSlope.stdError)
    warnings.push(warning('higher_pay_declined_more', {}));
  else if (dataSlope && showsNoGain(dataSlope, expectedSlope))
    warnings.push(warning('offers_show_no_gain_from_pay', { offers }));
  else if (priorShare > MOSTLY_PRIOR) warnings.push(warning('pay_effect_mostly_prior', { offers, priorShare }));
  return warnings;
}

/** Where a job is unlike all past offers. */
export function newJobWarnings(posterior: Posterior, job: Job): Warning[] {
  const groups = groupsOf(posterior, job);
  if (groups[FACTORS.length] >= 0) return [];
  const unseen = FACTORS.flatMap((factor, k): [string, string][] => {
    const label = job[factor];
    const recorded = posterior.layout.factors[k].labels.length > 0;
    return label !== null && recorded && groups[k] < 0 ? [[factor, label]] : [];
  });
  return unseen.length > 0 ? [warning('job_has_few_offers', { unseen })] : [];
}

/** Where a covariate holds a word, and past offers held only numbers or other words. */
export function unseenLabelWarnings({ covariates, posterior }: AcceptanceModel, offer: OfferTerms): Warning[] {
  return offer.covariates.flatMap((cell, index) => {
    const own = posterior.layout.features.filter((one) => one.source === 'covariate' && one.index === index);
    if (typeof cell !== 'string' || own.length === 0 || own.some(({ label }) => label === cell)) return [];
    return [warning('covariate_label_unseen', { covariate: covariates[index], label: cell })];
  });
}
