import type { Job } from '../inputs/company/records.ts';
import { FACTORS, type OfferTerms } from '../model/acceptance/observations.ts';
import type { Posterior } from '../model/acceptance/posterior.ts';
import { groupsOf } from '../model/acceptance/prediction.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import { counted, percent } from '../text/format.ts';
import { quote } from '../text/quote.ts';
import type { Warning } from '../warnings/warning.ts';

/** Above this share, the effect of pay is more the prior's than the offers'. */
const MOSTLY_PRIOR = 0.5;

/** A slope this many standard errors below 0 is no accident. */
const CLEARLY = 2;

/** What every chance from this posterior rests on, where that is an assumption. */
export function posteriorWarnings({ offers, accepted, priorShare, dataSlope }: Posterior): Warning[] {
  if (offers === 0)
    return [
      "There are no past offers, so the chance of acceptance is qoffer's prior and says nothing of your team. Add your offers to inputs/offers.",
    ];
  const warnings: Warning[] = [];
  if (accepted === offers)
    warnings.push(
      'Every past offer was accepted. If the export leaves out declined offers, the chance of acceptance is too high.',
    );
  if (accepted === 0) warnings.push('No past offer was accepted. Check offers.statuses in the settings.');
  if (dataSlope && dataSlope.estimate < -CLEARLY * dataSlope.stdError)
    warnings.push(
      'Past offers that paid more were declined more, as happens when stronger candidates are paid more. So the effect of pay is assumed. Name what set their pay under acceptance.covariates.',
    );
  else if (priorShare > MOSTLY_PRIOR)
    warnings.push(
      `Your ${counted(offers, 'past offer')} cannot show how much pay matters, so ${percent(Number(priorShare.toFixed(2)))} of its effect is qoffer's prior.`,
    );
  return warnings;
}

/** Where a job is unlike all past offers. */
export function newJobWarnings(posterior: Posterior, job: Job): Warning[] {
  const groups = groupsOf(posterior, job);
  if (groups[FACTORS.length] >= 0) return [];
  const unseen = FACTORS.flatMap((factor, k) => {
    const label = job[factor];
    const recorded = posterior.layout.factors[k].labels.length > 0;
    return label !== null && recorded && groups[k] < 0 ? [`the ${factor} ${quote(label)}`] : [];
  });
  if (unseen.length === 0) return [];
  return [`Few or no past offers have ${unseen.join(' or ')}, so the chance of acceptance is that of your other jobs.`];
}

export const EXTRAPOLATED =
  'Relative to reference pay, the package lies outside all your past offers, so its chance of acceptance is extrapolated.';

/** Where a covariate holds a word, and past offers held only numbers or other words. */
export function unseenLabelWarnings({ covariates, posterior }: AcceptanceModel, offer: OfferTerms): Warning[] {
  return offer.covariates.flatMap((cell, index) => {
    const own = posterior.layout.features.filter((one) => one.source === 'covariate' && one.index === index);
    if (typeof cell !== 'string' || own.length === 0 || own.some(({ label }) => label === cell)) return [];
    return [
      `Few or no past offers have ${quote(cell)} for ${covariates[index]}, so it counts as no value in particular.`,
    ];
  });
}
