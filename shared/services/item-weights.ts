import type { Settings } from '../../data-schemas/settings.ts';
import type { Result } from '../../data-schemas/tables.ts';
import type { Merged } from '../inputs/logs/merge.ts';
import { type Selection, selectionsOf } from '../inputs/logs/selection.ts';
import type { LearntPreferences } from '../inputs/market/evidence.ts';
import { OfferChoices } from '../inputs/offer-logs/offer-choices.ts';
import { Z_95 } from '../model/numerics/critical-values.ts';
import { sum } from '../model/numerics/vectors.ts';
import {
  type Choices,
  fitConditionalLogit,
  LEAST_CHOOSERS,
  type Logit,
  type LogitFailure,
  ratioOf,
  stdErrorOf,
} from '../model/weights/logit.ts';
import { attributeRanges, coefficientsToWeights } from '../model/weights/rescaling.ts';
import { rangeWarnings } from '../results/logit-warnings.ts';
import { foldLabel, foldName } from '../text/labels.ts';
import type { FailedOfferFit, OfferFitFailure, Unlearnt } from '../warnings/catalogue/reasons.ts';
import { warning } from '../warnings/warning.ts';
import { refinePreferences } from './refine-preferences.ts';

/** All decisions, then those of each segment, of each level, and of each pair of the two. */
function slicesOf(selections: Selection[]): Selection[] {
  const slices = new Map<string, Selection>();
  for (const [bySegment, byLevel] of [
    [false, false],
    [true, false],
    [false, true],
    [true, true],
  ]) {
    for (const one of selections) {
      if ((bySegment && !one.owner) || (byLevel && !one.level)) continue;
      const [owner, level] = [bySegment ? one.owner : null, byLevel ? one.level : null];
      const key = JSON.stringify([owner, level && foldLabel(level)]);
      const { logs = [], places = [] } = slices.get(key) ?? {};
      slices.set(key, { owner, level, logs: logs.concat(one.logs), places: places.concat(one.places) });
    }
  }
  return [...slices.values()];
}

type SliceFit = { preferences: LearntPreferences; rows: Result<'item_weights'>[] } | OfferFitFailure;

/** Fits a slice, leaving out one by one the controls that cannot be estimated, such as a label's last value. */
function fitWithControls(offers: OfferChoices): { logit: Logit | LogitFailure; choices: Choices } {
  for (let { controls } = offers; ; ) {
    const choices = offers.choices(controls);
    const logit = fitConditionalLogit(choices);
    const idle = 'failure' in logit ? controls.findLast((name) => logit.attributes.includes(name)) : undefined;
    if (idle === undefined) return { logit, choices };
    controls = controls.filter((name) => name !== idle);
  }
}

function fitSlice(
  { owner: segment, level: jobLevel }: Selection,
  offers: OfferChoices,
  salary: number,
  lapse: boolean,
): SliceFit {
  const { items } = offers;
  if (items.length === 0) return { failure: 'no_common_item' };
  const { logit: plain, choices } = fitWithControls(offers);
  if ('failure' in plain) return plain;
  const { logit, lapses, spread, warnings } = refinePreferences(choices, plain, items.length, lapse);
  const { groups, outside } = offers.describe(choices, logit.estimates);
  const seen = attributeRanges(offers.offered());
  const ranges = seen.map(({ range }) => range);
  warnings.push(...rangeWarnings(items, seen));
  const lone = sum(groups.map((group) => group.offers));
  if (2 * lone > logit.decisions && !offers.controls.some((name) => choices.attributes.includes(name)))
    warnings.push(warning('preferences_confounded', {}));
  const people = new Set(choices.choosers);
  if (!people.has(-1) && people.size < Math.min(LEAST_CHOOSERS, logit.decisions))
    warnings.push(warning('few_offer_candidates', { people: people.size }));
  const scaled = coefficientsToWeights(logit.estimates.slice(0, items.length), ranges);
  if (!scaled) return { failure: 'no_item_liked' };
  const clear = (a: number): boolean => logit.estimates[a] > Z_95 * stdErrorOf(logit, a);
  const rows = items.map((item, a) => {
    // A ratio to something that may be 0 can be anything.
    const worth = salary >= 0 && clear(salary) ? ratioOf(logit, a, salary) : undefined;
    return {
      segment,
      job_level: jobLevel,
      item,
      decisions: logit.decisions,
      estimate: logit.estimates[a],
      std_error: stdErrorOf(logit, a),
      weight: scaled.weights[a],
      range: ranges[a],
      beta: scaled.beta,
      willingness_to_pay: worth?.estimate ?? null,
      willingness_to_pay_std_error: worth?.stdError ?? null,
      outside_option: outside,
      log_likelihood: logit.logLikelihood,
      epsilon: lapses?.epsilon ?? null,
      epsilon_std_error: lapses?.stdError ?? null,
      weight_spread: spread?.estimate ?? null,
      weight_spread_std_error: spread?.stdError ?? null,
    };
  });
  for (const [a, item] of items.entries())
    if (!clear(a))
      warnings.push(warning(logit.estimates[a] < 0 ? 'item_weight_negative' : 'item_weight_unclear', { item }));
  const { includesRivals } = offers;
  const noise = { epsilon: lapses?.epsilon ?? 0, weightSpread: spread?.estimate ?? 0 };
  return { preferences: { segment, jobLevel, items, fit: logit, ...noise, groups, includesRivals, warnings }, rows };
}

export interface ItemWeights {
  preferences: LearntPreferences[];
  rows: Result<'item_weights'>[];
  /** Set where there are offer logs, but nothing could be learnt from them. */
  unlearnt?: Unlearnt;
}

/** Learns the candidates' side from the offer logs, and completes their account. A slice too small to fit is left out. */
export function learnItemWeights(merged: Merged, { offers, calibration }: Settings): ItemWeights {
  const { logs, account, warnings } = merged;
  const items = (offers?.items ?? []).filter((item) => logs.every(({ features }) => features.includes(item)));
  const salaryItem = offers?.salary_item ?? 'salary';
  const salary = items.findIndex((item) => foldName(item) === foldName(salaryItem));
  if (logs.length > 0 && salary < 0) warnings.push(warning('no_salary_item', { item: salaryItem }));
  const learnt: ItemWeights = { preferences: [], rows: [] };
  let firstFailed: FailedOfferFit | undefined;
  for (const [k, slice] of slicesOf(selectionsOf(merged, true)).entries()) {
    const isWhole = k === 0;
    const choices = new OfferChoices(slice, items, isWhole ? account : undefined);
    const { count } = choices;
    if (count < calibration.min_decisions && !isWhole) continue;
    const fit = fitSlice(slice, choices, salary, offers?.lapse === true);
    if ('failure' in fit) {
      const failed = { segment: slice.owner, jobLevel: slice.level, cause: fit };
      warnings.push(warning('preferences_not_learnt', failed));
      firstFailed ??= failed;
      continue;
    }
    if (count < calibration.min_decisions)
      fit.preferences.warnings.push(warning('few_offer_choices', { choices: count }));
    if (isWhole) warnings.push(...fit.preferences.warnings);
    learnt.preferences.push(fit.preferences);
    learnt.rows.push(...fit.rows);
  }
  if (logs.length > 0 && learnt.preferences.length === 0) learnt.unlearnt = { failed: firstFailed };
  return learnt;
}
