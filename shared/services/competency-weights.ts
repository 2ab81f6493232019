import type { Settings } from '../../data-schemas/settings.ts';
import type { Result } from '../../data-schemas/tables.ts';
import { choicesOf } from '../inputs/logs/choices.ts';
import { competenciesOf } from '../inputs/logs/hiring-columns.ts';
import type { Selection } from '../inputs/logs/selection.ts';
import { normalizeWeights } from '../model/numerics/vectors.ts';
import type { Coefficients } from '../model/weights/fit-draws.ts';
import { fitConditionalLogit, stdErrorOf } from '../model/weights/logit.ts';
import { coefficientsToWeights } from '../model/weights/rescaling.ts';
import type { CompetencyFitFailure } from '../warnings/catalogue/weights.ts';
import type { Warning } from '../warnings/warning.ts';
import { warning } from '../warnings/warning.ts';

export interface CompetencyWeights {
  weights: number[];
  /** Empty unless the weights were learnt. */
  rows: Result<'competency_weights'>[];
  fit?: Coefficients;
  /** The memory in which they were learnt, which has room for all of the selection's ratings. */
  room?: ArrayBufferLike;
  warnings: Warning[];
}

/** The weights that turn a group's ratings into utilities: learnt from its hires if the settings ask, else as given. */
export function chooseCompetencyWeights(selection: Selection, settings: Settings): CompetencyWeights {
  if (selection.logs.every(({ features }) => features.length === 1)) return { weights: [1], rows: [], warnings: [] };
  const names = competenciesOf(settings).map(([name]) => name);
  const given = normalizeWeights(names.map((name) => settings.weights?.get(name) ?? 1));
  if (!settings.learn_weights) return { weights: given, rows: [], warnings: [] };

  const { owner: employer, level: jobLevel } = selection;
  const keepGiven = (cause: CompetencyFitFailure): CompetencyWeights => ({
    weights: given,
    rows: [],
    warnings: [
      warning('competency_weights_not_learnt', { employer, jobLevel, hasGiven: Boolean(settings.weights), cause }),
    ],
  });
  const choices = choicesOf(selection, names);
  const decisions = choices.start.length - 1;
  if (decisions < settings.calibration.min_decisions) return keepGiven({ failure: 'few_decisions', decisions });
  const logit = fitConditionalLogit(choices, choices.values);
  if ('failure' in logit) return keepGiven(logit);
  // Every competency is scored from 0 to 1.
  const ranges = names.map(() => 1);
  const weights = coefficientsToWeights(logit.estimates, ranges)?.weights;
  if (!weights) return keepGiven({ failure: 'no_competency_helps' });
  return {
    weights,
    fit: logit,
    room: choices.values.buffer,
    rows: names.map((competency, a) => ({
      employer,
      job_level: jobLevel,
      competency,
      decisions,
      estimate: logit.estimates[a],
      std_error: stdErrorOf(logit, a),
      weight: weights[a],
    })),
    warnings: names
      .filter((_, a) => weights[a] === 0)
      .map((competency) => warning('competency_weight_negative', { employer, jobLevel, competency })),
  };
}
