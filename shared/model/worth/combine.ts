import type { SurveyEvidence, WorthBelief } from './belief.ts';

/** What people say in a survey differs from what they do, by this standard deviation in the logarithm of a worth. */
const STATED_CHOICE = 0.3;

/** A normal belief about one item's parameter, and the prior's weight in it. */
export interface ItemBelief {
  mean: number;
  sd: number;
  priorShare: number;
}

/** Updates each item's prior by a survey. The allowance for stated choices outweighs any covariance between items. */
export function updateBySurvey(prior: WorthBelief, isCash: boolean[], survey?: SurveyEvidence): ItemBelief[] {
  return prior.means.map((mean, item) => {
    const variance = prior.covariance[item][item];
    const k = survey?.items.indexOf(item) ?? -1;
    if (!survey || k < 0 || variance === 0) return { mean, sd: Math.sqrt(variance), priorShare: 1 };
    const estimate = survey.estimates[k];
    const error = survey.covariance[k][k] + (STATED_CHOICE * (isCash[item] ? 1 : estimate)) ** 2;
    const priorShare = 1 / (1 + variance / error);
    return { mean: priorShare * mean + (1 - priorShare) * estimate, sd: Math.sqrt(priorShare * variance), priorShare };
  });
}
