import type { CalibrationSettings } from '../../../data-schemas/settings/calibration.ts';
import { betaAt, type Curve, type Noise } from '../choice.ts';
import type { Rationality } from '../market.ts';
import { percentileInterval, resamplesNeeded } from '../numerics/percentile-interval.ts';
import type { Replicate } from './bootstrap.ts';
import type { Calibration } from './calibrate.ts';
import { type Model, permutationPValue, selectModel } from './comparison.ts';
import type { CurveDiagnostic, UsageDiagnostic } from './diagnostics.ts';
import type { Parameter } from './fit.ts';
import type { ManagerEffects, ManagerRecord } from './manager-effects.ts';
import { type NoiseModel, noiseOf } from './manager-noise.ts';
import { pooledManagerName } from './pooling.ts';

/** A fit with its bootstrap. */
export interface Resampled {
  calibration: Calibration;
  replicates: Replicate[];
}

/** A 95% interval, or null where there are too few resamples for one. */
export type Interval = [low: number, high: number] | null;

/**
 * A manager's noise at their next round. `pooled` means that it is the estimate for any manager with their experience.
 */
interface ManagerEstimate extends ManagerRecord, Noise {
  interval: Interval;
  pooled: boolean;
}

/** What follows from one group's fit and its bootstrap. */
export interface Inference extends Resampled {
  /** The fit that markets use: the group's own, or its pool's. */
  used: Calibration;
  model: Model;
  noise: NoiseModel;
  /** The pooled noise at the round after the log's last. */
  rationality: Rationality;
  managerEffects?: ManagerEffects;
  managers: ManagerEstimate[];
  /** The p-value of the permutation test of learning, on the group's own decisions. */
  pValue: number | null;
  intervals: Record<Parameter | 'nextBeta' | 'modelBeta', Interval>;
  betaCurve: { round: number; beta: number; interval: Interval }[];
  usageDiagnostics: UsageDiagnostic[];
  curveDiagnostics: CurveDiagnostic[];
}

/** With fewer replicates than this, markets use the estimate alone. */
const LEAST_TO_DRAW_FROM = 20;
/** One manager is reported if leaving them out moves β at the next round by more than this share. */
const INFLUENTIAL_CHANGE = 0.25;
/** Resamples that did not converge are reported once there are enough of them to fill one tail of an interval. */
const TOLERATED_FAILURES = 0.025;

const pValueOf = ({ replicates }: Resampled): number | null =>
  permutationPValue(replicates.map(({ nullExceedsObserved }) => nullExceedsObserved));

const clustersOf = ({ replicates }: Resampled): number => replicates[0]?.managers ?? 0;

/** The selected model of the fit in use, with the group's own managers. */
function noiseModelOf(own: Calibration, { calibration, replicates }: Resampled, model: Model): NoiseModel {
  const curveOf = ({ curve, constant }: Pick<Replicate, 'curve' | 'constant'>): Curve =>
    model === 'learning' ? curve : constant;
  const found = calibration.managerEffects[model];
  const differences = found?.differ ? found : undefined;
  const effectOf = (name: string): number[] | undefined =>
    differences?.effects.get(calibration.pool ? pooledManagerName(own.employer, name) : name);
  return {
    model,
    curve: curveOf(calibration),
    curves: replicates.length >= LEAST_TO_DRAW_FROM ? replicates.map(curveOf) : [],
    nextRound: own.nextRound,
    managers: own.managers.map((record) => ({ ...record, effect: effectOf(record.name) })),
    differences: differences && { epsilon: differences.epsilon, unseen: differences.unseen },
  };
}

/** The noise at some round, with the managers' differences left out. */
const pooledNoise = (noise: NoiseModel, round: number): Rationality =>
  noiseOf({ ...noise, managers: [], differences: undefined }, { round });

/** Computes the percentile interval of the draws, widened if necessary to include the `held` values. */
function intervalIncluding(draws: number[], clusters: number, ...held: number[]): Interval {
  const ends = percentileInterval(draws, clusters);
  return ends && [Math.min(...ends, ...held), Math.max(...ends, ...held)];
}

/**
 * A log may be too short to reveal learning, so the interval of a constant β is widened to cover the curve's interval.
 */
function modelInterval(used: Resampled, { beta, draws = [] }: Rationality, round: number): Interval {
  const ofCurves = used.replicates.map(({ curve }) => betaAt(curve, round));
  const curveEnds = percentileInterval(ofCurves, clustersOf(used)) ?? [];
  return intervalIncluding(
    draws.map((noise) => noise.beta),
    clustersOf(used),
    beta,
    ...curveEnds,
  );
}

function estimateManagers(noise: NoiseModel, used: Resampled): ManagerEstimate[] {
  return noise.managers.map((manager) => {
    const { effect, ...record } = manager;
    const own = noiseOf({ ...noise, managers: [manager] });
    const draws = own.draws?.map(({ beta }) => beta) ?? [];
    const interval = noise.differences
      ? intervalIncluding(draws, 0, own.beta)
      : modelInterval(used, own, record.nextRound);
    return { ...record, beta: own.beta, epsilon: own.epsilon, interval, pooled: !effect };
  });
}

function diagnoseUsage(own: Resampled, used: Resampled, model: Model, leastDecisions: number): UsageDiagnostic[] {
  const { decisions } = own.calibration;
  const { pool } = used.calibration;
  const found: UsageDiagnostic[] = [];
  if (pool) found.push({ type: 'pooled', decisions, pool });
  else if (decisions < leastDecisions) found.push({ type: 'few_decisions', decisions });
  if (model === 'random') found.push({ type: 'random_choice' });

  const resamples = used.replicates.length;
  const needed = Math.max(...[own, used].map((one) => resamplesNeeded(clustersOf(one))));
  if (resamples > 0 && resamples < needed) found.push({ type: 'few_resamples', resamples, needed });
  const share = used.replicates.filter(({ converged }) => !converged).length / resamples;
  if (share > TOLERATED_FAILURES) found.push({ type: 'resamples_not_converged', share });
  return found;
}

/** Selects the model and gives the intervals. `pooled` stands in for a group that is too small. */
export function inferCalibration(
  own: Resampled,
  pooled: Resampled | undefined,
  settings: CalibrationSettings,
): Inference {
  const { calibration, replicates } = own;
  const { curve, nextRound } = calibration;
  const used = pooled ?? own;
  const model = selectModel(used.calibration.comparison, pValueOf(used), settings.fixed);
  const noise = noiseModelOf(calibration, used, model);
  const rationality = pooledNoise(noise, nextRound);
  const intervalOf = (statistic: (curve: Curve) => number, ...held: number[]): Interval =>
    intervalIncluding(
      replicates.map((one) => statistic(one.curve)),
      clustersOf(own),
      statistic(curve),
      ...held,
    );
  const change = Math.max(0, ...calibration.influence.map(({ nextBetaChange }) => Math.abs(nextBetaChange)));
  return {
    ...own,
    used: used.calibration,
    model,
    noise,
    rationality,
    managerEffects: used.calibration.managerEffects[model],
    managers: estimateManagers(noise, used),
    pValue: pValueOf(own),
    intervals: {
      alpha: intervalOf(({ alpha }) => alpha),
      beta: intervalOf(({ beta }) => beta),
      delta: intervalOf(({ delta }) => delta),
      epsilon: intervalOf(({ epsilon }) => epsilon, calibration.epsilonUpperLimit),
      nextBeta: intervalOf((one) => betaAt(one, nextRound)),
      modelBeta: modelInterval(used, rationality, nextRound),
    },
    betaCurve: calibration.rounds.map((round) => ({
      round,
      beta: betaAt(curve, round),
      interval: intervalOf((one) => betaAt(one, round)),
    })),
    usageDiagnostics: diagnoseUsage(own, used, model, settings.min_decisions),
    curveDiagnostics: calibration.curveDiagnostics.concat(
      change > INFLUENTIAL_CHANGE ? [{ type: 'influential_manager', change }] : [],
    ),
  };
}
