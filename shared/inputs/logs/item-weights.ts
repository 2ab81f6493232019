import type { Settings } from '../../../data-schemas/settings.ts';
import { type Choices, fitLogit, LEAST_CHOOSERS, ratioOf, stdErrorOf } from '../../model/weights/logit.ts';
import { asWeights, rangesOf } from '../../model/weights/rescaling.ts';
import { counted } from '../../text/format.ts';
import { foldLabel, foldName } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import type { LearntPreferences } from '../market/evidence.ts';
import { choicesOf } from './choices.ts';
import type { Merged } from './merge.ts';
import { type Selection, selectionsOf } from './selection.ts';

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

/** Lone offers place the outside option only if some were accepted and some declined. */
function placesOutside({ logs, places }: Selection): boolean {
  const answers = logs.flatMap(({ start, hires }, k) =>
    start[places[k] + 1] - start[places[k]] === 1 ? [hires[places[k]]] : [],
  );
  return answers.includes(0) && answers.includes(1);
}

function preferencesOf(
  { owner: segment, level: jobLevel }: Selection,
  choices: Choices,
  items: string[],
  salary: number,
): LearntPreferences | string {
  const logit = fitLogit(choices);
  if (typeof logit === 'string') return logit;
  const outside = choices.attributes.length > items.length ? items.length : -1;
  const { ranges, warnings } = rangesOf(choices, outside);
  const people = new Set(choices.choosers);
  if (!people.has(-1) && people.size < Math.min(LEAST_CHOOSERS, logit.decisions))
    warnings.push(
      `The offer logs come from only ${counted(people.size, 'candidate')}, so the standard errors are too small.`,
    );
  const scaled = asWeights(logit.estimates.slice(0, items.length), ranges);
  if (!scaled) return 'No item makes an offer likelier to be taken. Check the chosen column.';
  const clear = (a: number): boolean => logit.estimates[a] > 1.96 * stdErrorOf(logit, a);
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
      outside_option: logit.estimates[outside] ?? null,
    };
  });
  const doubt = (item: string, a: number): string =>
    logit.estimates[a] < 0
      ? `In the offer logs, more ${quote(item)} goes with fewer acceptances, so its weight is 0.`
      : `The offer logs do not show that ${quote(item)} matters: its weight may be 0.`;
  return {
    segment,
    jobLevel,
    rows,
    warnings: [...warnings, ...items.flatMap((item, a) => (clear(a) ? [] : [doubt(item, a)]))],
  };
}

/** Learns the candidates' side from the offer logs, and completes their account. A slice too small to fit is left out. */
export function learnPreferences(merged: Merged, { offers, calibration }: Settings): LearntPreferences[] {
  const { logs, account, warnings } = merged;
  const items = (offers?.items ?? []).filter((item) => logs.every(({ features }) => features.includes(item)));
  const salaryItem = offers?.salary_item ?? 'salary';
  const salary = items.findIndex((item) => foldName(item) === foldName(salaryItem));
  if (logs.length > 0 && salary < 0)
    warnings.push(
      `The offer logs have no item ${quote(salaryItem)}, so there is no willingness to pay. Set offers.salary_item.`,
    );
  return slicesOf(selectionsOf(merged, true)).flatMap((slice, k) => {
    const choices = choicesOf(slice, items, placesOutside(slice), k === 0 ? account : undefined);
    const count = choices.start.length - 1;
    const name = [slice.owner && `segment ${quote(slice.owner)}`, slice.level && `level ${quote(slice.level)}`]
      .filter(Boolean)
      .join(' at ');
    if (count < calibration.min_decisions && k > 0) return [];
    const preferences =
      items.length > 0 ? preferencesOf(slice, choices, items, salary) : 'The logs have no item in common.';
    if (typeof preferences === 'string') {
      warnings.push(`Nothing is learnt from the offer logs${name && ` for ${name}`}. ${preferences}`);
      return [];
    }
    if (count < calibration.min_decisions)
      preferences.warnings.push(
        `The offer logs hold only ${counted(count, 'choice')}. Treat their weights as a guess.`,
      );
    if (k === 0) warnings.push(...preferences.warnings);
    return [preferences];
  });
}
