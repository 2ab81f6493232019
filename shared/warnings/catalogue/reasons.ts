import type { LogitFailure } from '../../model/weights/logit.ts';
import { quote } from '../../text/quote.ts';

// Why nothing could be learnt from some choices. Warnings and errors both give these reasons.

/** Why some choices give no conditional logit, with the attributes at fault and the remedy. */
export function describeLogitFailure({ failure, attributes }: LogitFailure): string {
  const named = attributes.map(quote).join(', ');
  switch (failure) {
    case 'no_choices':
      return 'There is no decision with one option chosen and another passed over. Check the chosen column.';
    case 'no_variation':
      return `${named} never differs within a decision, so it has no weight to learn. Leave it out.`;
    case 'collinear':
      return `${named} are collinear, so their weights cannot be told apart. Leave one out.`;
    case 'separation':
      return `${named} ${attributes.length > 1 ? 'separate' : 'separates'} the chosen from the rest without exception, so no finite weight fits. Leave it out, or add decisions.`;
    case 'not_converged':
      return `The fit of ${named} did not converge. Check for extreme values, or leave an attribute out.`;
  }
}

export type OfferFitFailure = LogitFailure | { failure: 'no_common_item' } | { failure: 'no_item_liked' };

/** A segment and a level of the offer logs that could not be fitted. Null stands for all. */
export interface FailedOfferFit {
  segment: string | null;
  jobLevel: string | null;
  cause: OfferFitFailure;
}

function describeOfferFitFailure(cause: OfferFitFailure): string {
  if (cause.failure === 'no_common_item') return 'The logs have no item in common.';
  if (cause.failure === 'no_item_liked') return 'No item makes an offer likelier to be taken. Check the chosen column.';
  return describeLogitFailure(cause);
}

export function describeFailedOfferFit({ segment, jobLevel, cause }: FailedOfferFit): string {
  const slice = [segment && `segment ${quote(segment)}`, jobLevel && `level ${quote(jobLevel)}`]
    .filter(Boolean)
    .join(' at ');
  return `Nothing is learnt from the offer logs${slice && ` for ${slice}`}. ${describeOfferFitFailure(cause)}`;
}

/** Offer logs from which nothing was learnt: the first fit that failed, or none if they hold no choice. */
export interface Unlearnt {
  failed?: FailedOfferFit;
}

export const describeUnlearnt = ({ failed }: Unlearnt): string =>
  failed ? describeFailedOfferFit(failed) : 'The offer logs hold no choice.';

/** Why the offer logs give a market's candidates no preferences. */
export type NoPreferences =
  | { reason: 'no_log' | 'no_item_liked' }
  | { reason: 'unlearnt'; unlearnt: Unlearnt }
  | { reason: 'items_missing'; items: string[] };

/** The reason as a clause, to follow "since" or "but". */
export function describeNoPreferences(none: NoPreferences): string {
  switch (none.reason) {
    case 'no_log':
      return 'there is no offer log to learn from';
    case 'unlearnt':
      return `the offer logs teach nothing (${describeUnlearnt(none.unlearnt)})`;
    case 'items_missing':
      return `the offer logs have no column for ${none.items.map(quote).join(', ')}`;
    case 'no_item_liked':
      return 'the offer logs show no liking for these items';
  }
}
