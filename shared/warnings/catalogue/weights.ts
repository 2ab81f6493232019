import type { LogitFailure } from '../../model/weights/logit.ts';
import { counted, figure } from '../../text/format.ts';
import { groupName } from '../../text/group-name.ts';
import { quote } from '../../text/quote.ts';
import { caution } from './kind.ts';
import { describeFailedOfferFit, describeLogitFailure } from './reasons.ts';

// Doubts about weights, whether they are learnt from choices or judged by a panel.

export interface DecisionGroup {
  employer: string | null;
  jobLevel: string | null;
}

export type CompetencyFitFailure =
  LogitFailure | { failure: 'few_decisions'; decisions: number } | { failure: 'no_competency_helps' };

function describeCompetencyFitFailure(cause: CompetencyFitFailure): string {
  if (cause.failure === 'few_decisions')
    return `It has only ${counted(cause.decisions, 'decision')} with one hire and all ratings.`;
  if (cause.failure === 'no_competency_helps') return 'No competency raises the chance of a hire.';
  return describeLogitFailure(cause);
}

type Item = { item: string };

const FEW_CHOICES = 'The choices are too few, or come from too few people, for the weights to be sure.';
const ITEM_IN_DOUBT = 'The past offers do not show that candidates value an item.';
const ZERO_WEIGHT = 'Something that counts against being chosen is given no weight.';
const VARIATION_UNKNOWN = 'How much people differ in their choices could not be measured well.';
const ROWS_LEFT_OUT = 'Some rows of the table were left out.';

export const WEIGHTS_WARNINGS = {
  preferences_not_learnt: caution(
    'The past offers do not show what candidates value. That bears only on market files.',
    describeFailedOfferFit,
  ),
  preferences_confounded: caution(
    'Pay may matter more than the past offers suggest, since stronger candidates are paid more and decline more.',
    () =>
      'The offer logs compare different candidates, and stronger ones are both paid more and likelier to decline. That makes pay seem to matter less, and every other item seem worth more, than it does. Add a column that measures their strength, and name it under acceptance.covariates in the settings.',
  ),
  no_salary_item: caution(
    'No item of the past offers is known to be the salary.',
    ({ item }: Item) =>
      `The offer logs have no item ${quote(item)}, so there is no willingness to pay. Set offers.salary_item.`,
  ),
  item_weight_negative: caution(
    ITEM_IN_DOUBT,
    ({ item }: Item) => `In the offer logs, more ${quote(item)} goes with fewer acceptances, so its weight is 0.`,
  ),
  item_weight_unclear: caution(
    ITEM_IN_DOUBT,
    ({ item }: Item) => `The offer logs do not show that ${quote(item)} matters: its weight may be 0.`,
  ),
  few_offer_choices: caution(
    FEW_CHOICES,
    ({ choices }: { choices: number }) =>
      `The offer logs hold only ${counted(choices, 'choice')}. Treat their weights as a guess.`,
  ),
  few_offer_candidates: caution(
    FEW_CHOICES,
    ({ people }: { people: number }) =>
      `The offer logs come from only ${counted(people, 'candidate')}, so the standard errors are too small.`,
  ),
  few_respondents: caution(
    FEW_CHOICES,
    ({ people }: { people: number }) =>
      `The choices come from only ${counted(people, 'respondent')}, so the standard errors are too small.`,
  ),
  attribute_has_outliers: caution(
    'An extreme value inflates a weight, and may be a typo.',
    ({ attribute, min, max }: { attribute: string; min: number; max: number }) =>
      `${quote(attribute)} runs from ${figure(min)} to ${figure(max)}, far beyond most of its values, which inflates its weight. Check for a typo.`,
  ),
  lapses_not_estimated: caution(
    VARIATION_UNKNOWN,
    () => 'The offer logs cannot tell lapses from the other noise, so ε is not estimated and is taken as 0.',
  ),
  weight_spread_too_many_choices: caution(
    VARIATION_UNKNOWN,
    ({ limit }: { limit: number }) =>
      `No weight_spread is learnt from the offer logs, because they hold over ${figure(limit)} choices.`,
  ),
  weight_spread_not_converged: caution(
    VARIATION_UNKNOWN,
    () => 'No weight_spread is learnt from the offer logs, because the mixed logit did not converge.',
  ),
  no_repeated_choices: caution(
    VARIATION_UNKNOWN,
    () =>
      'Each decision is taken as another person’s, and such choices say little of how preferences vary. If people chose several times, add a respondent column, or map one with --column respondent=HEADER.',
  ),
  few_draws: caution(
    VARIATION_UNKNOWN,
    ({ draws }: { draws: number }) =>
      `With ${counted(draws, 'draw')}, the estimates depend on the draws. Raise --draws.`,
  ),
  competency_weights_not_learnt: caution(
    'The past hires do not show how the competencies are weighed.',
    ({ employer, jobLevel, hasGiven, cause }: DecisionGroup & { hasGiven: boolean; cause: CompetencyFitFailure }) =>
      `No weights are learnt for ${groupName(employer, jobLevel)}, so ${hasGiven ? "the settings'" : 'equal ones'} stand. ${describeCompetencyFitFailure(cause)}`,
  ),
  competency_weight_negative: caution(
    ZERO_WEIGHT,
    ({ employer, jobLevel, competency }: DecisionGroup & { competency: string }) =>
      `For ${groupName(employer, jobLevel)}, a higher ${quote(competency)} goes with fewer hires, so its weight is 0.`,
  ),
  attribute_weight_negative: caution(
    ZERO_WEIGHT,
    ({ attributes }: { attributes: string[] }) =>
      `Less is better for ${attributes.map(quote).join(', ')}. A weight cannot be negative, so it is 0.`,
  ),
  several_chosen_left_out: caution(
    ROWS_LEFT_OUT,
    ({ rows }: { rows: number }) => `${counted(rows, 'row')} of decisions with several chosen are left out.`,
  ),
  // The weights commands have no table of rejected rows, so they pass on each row's problem as the reader stated it.
  choice_row_rejected: caution(ROWS_LEFT_OUT, ({ message }: { message: string }) => message),
  expert_inconsistent: caution(
    "An expert's judgements contradict each other.",
    ({ expert, ratio, limit }: { expert: string; ratio: number; limit: number }) =>
      `The judgements of ${quote(expert)} have a consistency ratio of ${ratio.toFixed(2)}, above ${limit}. Ask for them again.`,
  ),
  no_criterion_kept: caution(
    'The panel rated no criterion highly enough to keep.',
    ({ threshold }: { threshold: number }) => `No criterion reaches the threshold of ${threshold}.`,
  ),
};
