import { andMore } from '../../text/and-more.ts';
import { amount, figure } from '../../text/format.ts';
import { quote } from '../../text/quote.ts';
import { caution, decision, note } from './kind.ts';
import { describeNoPreferences, type NoPreferences } from './reasons.ts';

// What was assumed in reading a market file, and in bringing the logs to it.

const NAMED = 5;

type Employer = { employer: string };
type Employers = { employers: string[] };
type Items = { items: string[] };

/** What sets groups of lone offers apart, and the labels of the groups that were used. */
export interface OfferGroups {
  part: keyof typeof PLURALS;
  labels: (string | null)[];
}

const PLURALS = { level: 'levels', family: 'families', location: 'locations', segment: 'segments' };

function listLabels(labels: (string | null)[]): string {
  const names = labels.map((label) => (label === null ? 'none given' : quote(label)));
  return `${names.slice(0, NAMED).join(', ')}${names.length > NAMED ? ' and more' : ''}`;
}

/** What a user who wrote too large a utility may have meant, by whose utility it is. */
export const UTILITY_REMEDIES = {
  employer: "It is the weighted mean of a candidate's competencies, each scaled to 0..1.",
  candidate: 'For an amount of salary, use reservation.',
};

const BORROWED_DECLINES = 'The chance that candidates decline is taken from other jobs or groups.';
const BORROWED_PREFERENCES = 'What candidates value is taken from other levels or groups.';
const ASSUMED_RATIONAL = 'Some people are assumed always to choose what is best for them.';
const WRONG_UNIT = 'A figure in the market file may be in the wrong unit.';
const OTHER_SCALE = 'The market rates candidates differently from the logs, so what was learnt may not fit it.';
const MANAGER_UNUSED = 'The manager that the market names has no effect on the figures.';
const LOGS_UNLABELLED = 'The logs name no employer or no level, so all of them count.';
const OFFER_NOT_ALLOWED = 'The offer that was tried breaks the limits or the budget.';

export const MARKET_FILE_WARNINGS = {
  market_pay_unit_differs: decision(
    'A market and the past offers give pay in different units. Have that put right.',
    ({ item, usual, min, max }: { item: string; usual: number; min: number; max: number }) =>
      `The offer logs' usual ${quote(item)} is ${figure(usual)}, and the market's runs from ${figure(min)} to ${figure(max)}, so these odds mean nothing. Give both in one unit, or set offers.factors.`,
  ),

  outside_option_borrowed: caution(
    BORROWED_DECLINES,
    ({ part, labels, wanted }: OfferGroups & { wanted: string }) =>
      `The offer logs do not hold both accepted and declined offers for ${part} ${quote(wanted)}${part === 'location' ? ', or hold too few' : ''}, so its outside option falls back on that of other ${PLURALS[part]} (${listLabels(labels)}). The odds may be far off: state an outside_option.`,
  ),
  outside_option_mixed: caution(
    BORROWED_DECLINES,
    ({ part, labels, field }: OfferGroups & { field: string }) =>
      `The market names no ${field}, so its outside option is a mix of the ${PLURALS[part]} ${listLabels(labels)}. Add ${field}.`,
  ),
  outside_option_not_learnt: caution(
    'The past offers do not show how often candidates for this job decline.',
    () =>
      'The offer logs hold declined offers only for other levels or segments, so no outside option is taken from them. State an outside_option.',
  ),
  preferences_of_all_segments: caution(
    BORROWED_PREFERENCES,
    ({ segment }: { segment: string }) =>
      `The offer logs have too little on segment ${quote(segment)}, so all segments count for it.`,
  ),
  preferences_of_all_levels: caution(
    BORROWED_PREFERENCES,
    ({ level }: { level: string }) =>
      `The offer logs have too little on level ${quote(level)}, so it falls back on the fit to all levels.`,
  ),
  candidates_assumed_rational: caution(
    ASSUMED_RATIONAL,
    (none: NoPreferences) => `Candidates are taken as rational, since ${describeNoPreferences(none)}.`,
  ),
  employers_assumed_rational: caution(
    ASSUMED_RATIONAL,
    ({ employers }: Employers) =>
      `Taken as rational, for want of a log or a rationality: ${andMore(employers.map(quote), NAMED)}.`,
  ),
  rival_weights_assumed: caution(
    'Some rivals are assumed to want the same candidates as you.',
    ({ employers }: Employers) =>
      `Taken to weigh competencies as we do, for want of weights: ${andMore(employers.map(quote), NAMED)}.`,
  ),
  rival_offer_assumed: caution(
    "A rival's present offer is assumed.",
    ({ employer }: Employer) =>
      `${quote(employer)} has no offer, so the middle of its limits stands for it until it responds. Give its present offer.`,
  ),
  utility_above_one: caution(
    WRONG_UNIT,
    ({ field, utility, side }: { field: string; utility: number; side: keyof typeof UTILITY_REMEDIES }) =>
      `${field} is ${utility}, which no utility reaches. ${UTILITY_REMEDIES[side]}`,
  ),
  candidate_beta_too_large: caution(
    WRONG_UNIT,
    ({ beta }: { beta: number }) =>
      `A candidate's beta of ${figure(beta)} means choice at random. For an amount of salary, use beta_money.`,
  ),
  candidate_beta_not_in_money: caution(
    WRONG_UNIT,
    () => "A candidate has a worth in money but a beta in utility, which the items' ranges alter. Use beta_money.",
  ),
  alternative_lacks_item: caution(
    "A candidate's alternative leaves out an item that every offer has.",
    ({ item, min }: { item: string; min: number }) =>
      `A reservation or outside option names no ${quote(item)}, so it counts as 0, where every offer has at least ${amount(min)}. To change that, give a whole package.`,
  ),
  competency_scale_differs: caution(
    OTHER_SCALE,
    ({ competency }: { competency: string }) =>
      `${quote(competency)} is scored differently here and in the logs, so its learnt weight may be far off. Give it the same scale in both.`,
  ),
  beta_of_other_weights: caution(
    OTHER_SCALE,
    ({ employer }: Employer) =>
      `${quote(employer)} has weights of its own here, but its β was measured against the learnt ones.`,
  ),
  beta_of_other_scale: caution(
    OTHER_SCALE,
    ({ employer, competencies }: Employer & { competencies: string[] }) =>
      `The β of ${quote(employer)} was measured on another scale of ${competencies.map(quote).join(', ')}, so it may not fit this market. Use the same scale here and in the settings.`,
  ),
  // The settings may forbid a manager's name in the results, so no warning repeats it.
  market_manager_unknown: caution(
    "The market's manager is not in the logs, and may be misspelt.",
    () => "The market's manager is not in the logs of this level, so is taken as new. Check the spelling.",
  ),
  logs_name_no_managers: caution(
    MANAGER_UNUSED,
    () => "The logs name no managers, so the market's manager has no effect.",
  ),
  market_manager_not_calibrated: caution(
    MANAGER_UNUSED,
    () => "The market's manager and round have no effect, since our rationality is not calibrated.",
  ),
  trial_offer_incomplete: caution(
    'The offer that was tried leaves out some items.',
    ({ items }: Items) => `Not in the offer, so taken at their least: ${items.join(', ')}.`,
  ),
  trial_offer_outside_limits: caution(
    OFFER_NOT_ALLOWED,
    ({ items }: Items) => `The offer is outside the limits of: ${items.join(', ')}.`,
  ),
  trial_offer_over_budget: caution(
    OFFER_NOT_ALLOWED,
    ({ cost, budget }: { cost: number; budget: number }) => `The offer costs ${cost}, above the budget of ${budget}.`,
  ),

  employer_weights_learnt: note(
    'Weights were learnt from past hires.',
    ({ employer }: Employer) => `The weights of ${quote(employer)} are learnt from its hires.`,
  ),
  logs_name_no_employer: note(
    LOGS_UNLABELLED,
    ({ employer }: Employer) => `The logs name no employer, so they count for ${quote(employer)}.`,
  ),
  logs_name_no_level: note(
    LOGS_UNLABELLED,
    ({ employer }: Employer) => `The logs of ${quote(employer)} name no level, so all of them count.`,
  ),
};
