import type { CalibrationSettings } from '../../../data-schemas/settings/calibration.ts';
import type { Curve } from '../choice.ts';
import { randomStream } from '../numerics/random.ts';
import { type Comparison, compare, fixedInConstantModel, type Model } from './comparison.ts';
import { type Group, rationalShare } from './decisions.ts';
import {
  choicePeriods,
  countChosenRanks,
  curveRounds,
  type Influence,
  managerInfluence,
  type Period,
} from './description.ts';
import { epsilonUpperLimit, fitConstant, fitCurve, resolveRidge, toCurve } from './fit.ts';
import { type Identification, identify, snapToBounds } from './identification.ts';
import { impute } from './imputation.ts';
import { type Gaps, logLikelihood, toGaps } from './likelihood.ts';
import { fitManagerEffects, type ManagerEffects, type ManagerRecord, managerRecords } from './manager-effects.ts';
import { robustWeights } from './robust-weights.ts';

/** The result of one fit, before the bootstrap. Its size grows with the number of managers, not of decisions. */
export interface Calibration extends Omit<Group, 'decisions' | 'managers'>, Identification {
  decisions: number;
  curve: Curve;
  constant: Curve;
  logLikelihood: number;
  /** The upper end of ε's profile likelihood interval. */
  epsilonUpperLimit: number;
  rationalShare: number;
  comparison: Comparison;
  /** The finalists with a missing rating, and the decisions that a robust fit discounted. */
  imputed: number;
  outliers: number;
  rounds: number[];
  rankCounts: number[];
  periods: Period[];
  influence: Influence[];
  managers: ManagerRecord[];
  /** The managers' effects under each model, since the bootstrap has yet to choose between them. */
  managerEffects: Partial<Record<Model, ManagerEffects>>;
}

/** What the bootstrap needs in addition to the group. */
export interface Sample {
  /** The optima of the curve and of the constant. */
  curve: number[];
  constant: number[];
  /** The imputed versions of the utilities, if ratings are missing. */
  versions: Float64Array[];
  weights?: Float64Array;
  resamples: boolean;
}

/** If a larger share of decisions would be downweighted, they are not outliers, and the unweighted fit is used. */
const MOST_OUTLIER_SHARE = 0.2;

/** Stacks the imputed data sets into one, so that a single weighted fit covers them all. */
function stackImputations({ start, hires, round, time, manager, unit }: Gaps, versions: Float64Array[]): Gaps {
  const [count, finalists] = [hires.length, versions[0].length];
  const size = count * versions.length;
  const all = {
    start: new Int32Array(size + 1),
    utility: new Float64Array(finalists * versions.length),
    hires: new Uint8Array(size),
    round: new Float64Array(size),
    time: new Float64Array(size),
    manager: new Int32Array(size),
  };
  for (const [k, utility] of versions.entries()) {
    for (let d = 0; d <= count; d++) all.start[k * count + d] = k * finalists + start[d];
    all.utility.set(utility, k * finalists);
    all.hires.set(hires, k * count);
    all.round.set(round, k * count);
    all.time.set(time, k * count);
    all.manager.set(manager, k * count);
  }
  return toGaps(all, unit, all.utility);
}

/** Fits the constant and the learning curve to one group, by maximum likelihood. */
export function calibrate(
  group: Group,
  settings: CalibrationSettings,
  seed: number,
): { calibration: Calibration; sample: Sample } {
  const { decisions, managers, ...labels } = group;
  const { fixed, robust, imputations } = settings;
  const count = decisions.hires.length;
  // Models are compared on the original log, because imputing or downweighting under a curve would favour that curve.
  const plain = toGaps(decisions);
  const plainConstant = fitConstant(plain, { fixed: fixedInConstantModel(fixed) });
  const plainCurve = fitCurve(plain, { fixed });

  const imputed = decisions.spread?.reduce((sum, spread) => sum + Number(spread > 0), 0) ?? 0;
  const random = randomStream(seed, 'impute', group.employer, group.jobLevel, group.pool ?? null);
  const versions = imputed > 0 && plain.unit > 0 ? impute(decisions, plainCurve.x, imputations, fixed, random) : [];
  const proposed = robust && plain.unit > 0 ? robustWeights(plain, plainCurve.x, fixed) : undefined;
  const outlying = proposed?.reduce((sum, weight) => sum + Number(weight < 1), 0) ?? 0;
  const discounts = outlying <= MOST_OUTLIER_SHARE * count ? proposed : undefined;
  const unweighted = versions.length === 0 && !discounts;
  const copies = versions.length || 1;
  const gaps = versions.length > 0 ? stackImputations(plain, versions) : plain;
  const weights = unweighted
    ? undefined
    : new Float64Array(gaps.hires.length).map((_, d) => (discounts?.[d % count] ?? 1) / copies);
  const options = { weights, fixed };
  const constant = unweighted ? plainConstant : fitConstant(gaps, { weights, fixed: fixedInConstantModel(fixed) });
  const curve = snapToBounds(gaps, unweighted ? plainCurve : fitCurve(gaps, options), options);

  const identified = identify(
    plain,
    { ...curve, converged: curve.converged && constant.converged },
    fixed,
    unweighted,
    discounts !== undefined,
  );
  const outliers = discounts ? outlying : 0;
  const { diagnostics } = identified;
  if (proposed && !discounts) diagnostics.push({ type: 'too_many_outliers', share: outlying / count });
  if (imputed > 0) diagnostics.push({ type: 'ratings_imputed', share: imputed / decisions.utility.length });
  if (outliers > 0) diagnostics.push({ type: 'outliers_discounted', count: outliers });
  const effectsAround = (x: number[]): ManagerEffects | undefined =>
    identified.resamples ? fitManagerEffects(managers, gaps, x, options) : undefined;
  const usedConstant = resolveRidge(gaps, constant, { weights, fixed: fixedInConstantModel(fixed) });
  const constantEffects = effectsAround(usedConstant.x);
  return {
    calibration: {
      ...labels,
      ...identified,
      decisions: count,
      curve: { ...toCurve(curve.x, gaps), ...fixed },
      constant: toCurve(usedConstant.x, gaps),
      logLikelihood: unweighted ? curve.value : logLikelihood(gaps, curve.x).value / copies,
      epsilonUpperLimit: settings.bootstrap > 0 && identified.resamples ? epsilonUpperLimit(gaps, curve, options) : 0,
      rationalShare: rationalShare(decisions),
      comparison: compare(plain, plainConstant, plainCurve, fixed),
      imputed,
      outliers,
      rounds: curveRounds(group),
      rankCounts: countChosenRanks(decisions),
      periods: choicePeriods(decisions),
      influence: identified.resamples && !group.pool ? managerInfluence(group, gaps, curve.x, options) : [],
      managers: managerRecords(group),
      managerEffects: {
        constant: constantEffects,
        learning: Number.isFinite(curve.x[2]) ? effectsAround(curve.x) : constantEffects,
      },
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
