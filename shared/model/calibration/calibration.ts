import type { CalibrationSettings } from '../../../data-schemas/settings/calibration.ts';
import { counted, percent } from '../../text/format.ts';
import type { Curve } from '../choice.ts';
import { randomStream } from '../numerics/random.ts';
import { type Comparison, compare, heldConstant } from './comparison.ts';
import { type Decisions, type Group, gathered, rationalShare } from './decisions.ts';
import { choicePeriods, chosenRanks, curveRounds, managerInfluence, type OfGroup } from './description.ts';
import { epsilonCeiling, fitConstant, fitCurve, toCurve } from './fit.ts';
import { type Identified, identify, snapToBounds } from './identification.ts';
import { impute } from './imputation.ts';
import { logLikelihood, toGaps } from './likelihood.ts';
import { robustWeights } from './robust-weights.ts';

/** All that one fit finds, before the bootstrap. It is small, whatever the size of the log. */
export interface Calibration extends Omit<Group, 'decisions' | 'managers'>, Identified {
  decisions: number;
  curve: Curve;
  constant: Curve;
  logLikelihood: number;
  epsilonCeiling: number;
  rationalShare: number;
  comparison: Comparison;
  /** The finalists with a missing rating, and the decisions that a robust fit discounted. */
  imputed: number;
  outliers: number;
  rounds: number[];
  ranks: OfGroup<'chosen_ranks'>[];
  periods: OfGroup<'choice_periods'>[];
  influence: OfGroup<'manager_influence'>[];
}

/** What the bootstrap needs beside the group. */
export interface Sample {
  /** The optima of the curve and of the constant. */
  curve: number[];
  constant: number[];
  /** The imputed versions of the utilities, if ratings are missing. */
  versions: Float64Array[];
  weights?: Float64Array;
  resamples: boolean;
}

const MOST_OUTLYING = 0.2;

/** The versions one after the other. */
function stacked(decisions: Decisions, versions: Float64Array[]): Decisions {
  const each = versions.map((utility) => ({ ...decisions, utility, spread: undefined }));
  return gathered(each.flatMap((version) => Array.from(version.hires, (_, d): [Decisions, number] => [version, d])));
}

export function calibrate(
  group: Group,
  settings: CalibrationSettings,
  seed: number,
): { calibration: Calibration; sample: Sample } {
  const { decisions, managers: _, ...labels } = group;
  const { fixed, robust, imputations } = settings;
  const count = decisions.hires.length;
  // Models are compared on the log as it is: imputing under a curve, or discounting its misses, would favour that curve.
  const plain = toGaps(decisions);
  const plainConstant = fitConstant(plain, { fixed: heldConstant(fixed) });
  const plainCurve = fitCurve(plain, { fixed });

  const imputed = decisions.spread?.reduce((sum, spread) => sum + Number(spread > 0), 0) ?? 0;
  const random = randomStream(seed, 'impute', group.employer, group.jobLevel, group.pool ?? null);
  const versions = imputed > 0 && plain.unit > 0 ? impute(decisions, plainCurve.x, imputations, fixed, random) : [];
  const proposed = robust && plain.unit > 0 ? robustWeights(plain, plainCurve.x, fixed) : undefined;
  const outlying = proposed?.reduce((sum, weight) => sum + Number(weight < 1), 0) ?? 0;
  const discounts = outlying <= MOST_OUTLYING * count ? proposed : undefined;
  const exact = versions.length === 0 && !discounts;
  const copies = versions.length || 1;
  const gaps = versions.length > 0 ? toGaps(stacked(decisions, versions), plain.unit) : plain;
  const weights = exact ? undefined : Float64Array.from(gaps.hires, (_, d) => (discounts?.[d % count] ?? 1) / copies);
  const options = { weights, fixed };
  const constant = exact ? plainConstant : fitConstant(gaps, { weights, fixed: heldConstant(fixed) });
  const curve = snapToBounds(gaps, exact ? plainCurve : fitCurve(gaps, options), options);

  const identified = identify(plain, curve, fixed, exact, discounts !== undefined);
  const outliers = discounts ? outlying : 0;
  if (proposed && !discounts)
    identified.warnings.push(
      `A robust fit would discount ${percent(outlying / count)} of the decisions, too many to call outliers. This is the plain fit.`,
    );
  if (imputed > 0)
    identified.warnings.push(
      `Ratings are missing for ${percent(imputed / decisions.utility.length)} of finalists. They were imputed, as if missing at random.`,
    );
  if (outliers > 0)
    identified.warnings.push(
      `The robust fit discounts ${counted(outliers, 'outlying decision')}. If those are real, the odds built on it are too sure.`,
    );
  return {
    calibration: {
      ...labels,
      ...identified,
      decisions: count,
      curve: { ...toCurve(curve.x, gaps), ...fixed },
      constant: toCurve(constant.x, gaps),
      logLikelihood: exact ? curve.value : logLikelihood(gaps, curve.x).value / copies,
      epsilonCeiling: settings.bootstrap > 0 && identified.resamples ? epsilonCeiling(gaps, curve, options) : 0,
      rationalShare: rationalShare(decisions),
      comparison: compare(plain, plainConstant, plainCurve, fixed),
      imputed,
      outliers,
      rounds: curveRounds(group),
      ranks: chosenRanks(decisions),
      periods: choicePeriods(decisions),
      influence: identified.resamples && !group.pool ? managerInfluence(group, gaps, curve.x, options) : [],
    },
    sample: {
      curve: curve.x,
      constant: constant.x,

      versions,
      weights: discounts,
      resamples: identified.resamples,
    },
  };
}
