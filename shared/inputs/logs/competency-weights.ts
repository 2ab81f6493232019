import type { Settings } from '../../../data-schemas/settings.ts';
import { scaleToOne } from '../../model/numerics/vectors.ts';
import { fitLogit, stdErrorOf } from '../../model/weights/logit.ts';
import { asWeights } from '../../model/weights/rescaling.ts';
import { counted } from '../../text/format.ts';
import { groupName } from '../../text/group-name.ts';
import { quote } from '../../text/quote.ts';
import type { LearntWeights } from '../market/evidence.ts';
import { choicesOf } from './choices.ts';
import { competenciesOf } from './hiring-log.ts';
import type { Selection } from './selection.ts';

/** The weights that turn a group's ratings into utilities. Where they are learnt, they are added to `learnt`. */
export function weightsFor(
  selection: Selection,
  settings: Settings,
  learnt: LearntWeights[],
  warnings: string[],
): number[] {
  if (selection.logs.every(({ features }) => features.length === 1)) return [1];
  const names = competenciesOf(settings).map(([name]) => name);
  const given = scaleToOne(names.map((name) => settings.weights?.get(name) ?? 1));
  if (!settings.learn_weights) return given;

  const { owner: employer, level: jobLevel } = selection;
  const group = groupName(employer, jobLevel);
  const choices = choicesOf(selection, names);
  const count = choices.start.length - 1;
  const logit =
    count < settings.calibration.min_decisions
      ? `It has only ${counted(count, 'decision')} with one hire and all ratings.`
      : fitLogit(choices);
  const { weights } =
    (typeof logit !== 'string' &&
      asWeights(
        logit.estimates,
        names.map(() => 1),
      )) ||
    {};
  if (typeof logit === 'string' || !weights) {
    const reason = typeof logit === 'string' ? logit : 'No competency raises the chance of a hire.';
    warnings.push(
      `No weights are learnt for ${group}, so ${settings.weights ? "the settings'" : 'equal ones'} stand. ${reason}`,
    );
    return given;
  }
  for (const name of names.filter((_, a) => weights[a] === 0))
    warnings.push(`For ${group}, a higher ${quote(name)} goes with fewer hires, so its weight is 0.`);
  const rows = names.map((competency, a) => ({
    employer,
    job_level: jobLevel,
    competency,
    decisions: count,
    estimate: logit.estimates[a],
    std_error: stdErrorOf(logit, a),
    weight: weights[a],
  }));
  learnt.push({ employer, jobLevel, weights: new Map(names.map((name, a) => [name, weights[a]])), rows });
  return weights;
}
