import type { CalibrationSettings } from '../../data-schemas/settings/calibration.ts';
import type { Results } from '../../data-schemas/tables.ts';
import type { Replicate } from '../model/calibration/bootstrap.ts';
import type { Calibration } from '../model/calibration/calibration.ts';
import { learningPValue, type Model, simplestModel } from '../model/calibration/comparison.ts';
import { betaAt, type Curve, type Noise } from '../model/choice.ts';
import type { Rationality } from '../model/market.ts';
import { percentileInterval } from '../model/numerics/percentile-interval.ts';
import { counted, percent } from '../text/format.ts';

export const GROUP_TABLES = [
  'calibrations',
  'calibration_models',
  'beta_curve',
  'choice_periods',
  'chosen_ranks',
  'manager_influence',
] as const;
export type GroupTable = (typeof GROUP_TABLES)[number];

/** A fit with its bootstrap. */
export interface Resampled {
  calibration: Calibration;
  replicates: Replicate[];
}

/** What the logs say of one employer at one level, as markets use it. */
export interface Calibrated {
  employer: string | null;
  jobLevel: string | null;
  rationality: Rationality;
  warnings: string[];
}

/** Fewer replicates than this have no 2.5% tail to speak of. */
const LEAST_REPLICATES = 20;
/** One manager is named if leaving them out moves β at the next round by more than this. */
const SWAY = 0.25;

function verdictOn(
  { calibration, replicates }: Resampled,
  fixed: Partial<Curve>,
): { model: Model; pValue: number | null } {
  const pValue = learningPValue(replicates.map(({ nullExceedsObserved }) => nullExceedsObserved));
  return { model: simplestModel(calibration.comparison, pValue, fixed), pValue };
}

function rationalityOf({ calibration, replicates }: Resampled, model: Model, round: number): Rationality {
  if (model === 'random') return { source: 'calibrated', beta: 0, epsilon: 1 };
  const noiseOf = ({ curve, constant }: Pick<Replicate, 'curve' | 'constant'>): Noise =>
    model === 'learning'
      ? { beta: betaAt(curve, round), epsilon: curve.epsilon }
      : { beta: constant.alpha, epsilon: constant.epsilon };
  const drawn = replicates.length >= LEAST_REPLICATES ? replicates : undefined;
  return {
    source: 'calibrated',
    ...noiseOf(calibration),
    learning:
      model === 'learning' ? { curve: calibration.curve, round, curves: drawn?.map(({ curve }) => curve) } : undefined,
    draws: drawn?.map(noiseOf),
  };
}

type Interval<N extends string> = Record<`${N}_low` | `${N}_high`, number | null>;

/** A bootstrap interval as two columns, stretched if need be to hold the estimate and any other value given. */
function intervalIn<N extends string>(
  name: N,
  draws: number[],
  { replicates }: Resampled,
  ...held: number[]
): Interval<N> {
  const ends =
    draws.length < LEAST_REPLICATES ? undefined : [...percentileInterval(draws, replicates[0].managers), ...held];
  return {
    [`${name}_low`]: ends ? Math.min(...ends) : null,
    [`${name}_high`]: ends ? Math.max(...ends) : null,
  } as Interval<N>;
}

/** Learning that a log cannot show may still be there, so a constant's interval also spans the curve's. */
function modelInterval(used: Resampled, { beta, draws }: Rationality, round: number): Interval<'model_beta'> {
  const ofCurves = used.replicates.map(({ curve }) => betaAt(curve, round));
  const ends = draws ? percentileInterval(ofCurves, used.replicates[0].managers) : [];
  return intervalIn('model_beta', draws?.map((noise) => noise.beta) ?? [], used, beta, ...ends);
}

function usageWarnings(own: Calibration, used: Calibration, model: Model, least: number): string[] {
  const few = `There ${own.decisions === 1 ? 'is' : 'are'} only ${counted(own.decisions, 'decision')}`;
  const pool = used.pool === 'employer' ? "all this employer's levels" : 'all the logs';
  return [
    used.pool && `${few}, so markets use a fit pooled over ${pool}.`,
    !used.pool && own.decisions < least && `${few}, and no other group to pool them with. Treat the fit as a guess.`,
    model === 'random' && 'The log does not show that choices follow the scores, so markets take them as random.',
  ].filter((warning) => typeof warning === 'string');
}

/** One group's rows, and what markets take from it. `pooled` stands in for a group that is too small. */
export function conclude(
  own: Resampled,
  pooled: Resampled | undefined,
  settings: CalibrationSettings,
): { rows: Results<GroupTable>; calibrated: Calibrated } {
  const { calibration, replicates } = own;
  const { employer, jobLevel, curve, nextRound, stdErrors, comparison } = calibration;
  const used = pooled ?? own;
  const { model } = verdictOn(used, settings.fixed);
  const rationality = rationalityOf(used, model, nextRound);
  const usage = usageWarnings(calibration, used.calibration, model, settings.min_decisions);
  const interval = <N extends string>(name: N, of: (curve: Curve) => number, ...also: number[]): Interval<N> =>
    intervalIn(
      name,
      replicates.map((one) => of(one.curve)),
      own,
      of(curve),
      ...also,
    );
  const [strongest] = calibration.influence.toSorted(
    (a, b) => Math.abs(b.next_beta_change) - Math.abs(a.next_beta_change),
  );
  const sway = Math.abs(strongest?.next_beta_change ?? 0);
  const notes = calibration.notes.concat(
    sway > SWAY
      ? [`Leaving out one manager moves the curve's β at the next round by ${percent(sway)}. See manager_influence.`]
      : [],
  );
  const curveWarnings =
    (model === 'learning' && !pooled) || notes.length === 0
      ? notes
      : [`On this group's learning curve, which markets do not use: ${notes.join(' ')}`];
  const group = { employer, job_level: jobLevel };
  const labelled = <T>(rows: T[]): (typeof group & T)[] => rows.map((row) => ({ ...group, ...row }));

  const row = {
    decisions: calibration.decisions,
    ...curve,
    log_likelihood: calibration.logLikelihood,
    rational_share: calibration.rationalShare,
    next_round: Math.round(nextRound),
    next_beta: betaAt(curve, nextRound),
    warnings: [...calibration.warnings, ...usage, ...curveWarnings],
    model,
    model_from: used.calibration.pool ?? 'own',
    model_beta: rationality.beta,
    model_epsilon: rationality.epsilon,
    ...modelInterval(used, rationality, nextRound),
    learning_p_value: verdictOn(own, settings.fixed).pValue,
    alpha_std_error: stdErrors.alpha ?? null,
    beta_std_error: stdErrors.beta ?? null,
    delta_std_error: stdErrors.delta ?? null,
    epsilon_std_error: stdErrors.epsilon ?? null,
    ...interval('alpha', ({ alpha }) => alpha),
    ...interval('beta', ({ beta }) => beta),
    ...interval('delta', ({ delta }) => delta),
    ...interval('epsilon', ({ epsilon }) => epsilon, calibration.epsilonCeiling),
    ...interval('next_beta', (one) => betaAt(one, nextRound)),
    bootstrap: replicates.length,
    resampled: replicates.length === 0 ? null : replicates[0].managers > 0 ? 'managers' : 'decisions',
    imputed_finalists: calibration.imputed,
    outliers: calibration.outliers,
  };
  return {
    rows: {
      calibrations: labelled([row]),
      calibration_models: labelled(
        Object.entries(comparison).map(([name, figures]) => ({
          model: name,
          ...figures,
          used: !pooled && name === model,
        })),
      ),
      beta_curve: labelled(
        calibration.rounds.map((round) => ({
          round,
          beta: betaAt(curve, round),
          ...interval('beta', (one) => betaAt(one, round)),
        })),
      ),
      choice_periods: labelled(calibration.periods),
      chosen_ranks: labelled(calibration.ranks),
      manager_influence: labelled(calibration.influence),
    },
    calibrated: { employer, jobLevel, rationality, warnings: [...usage, ...used.calibration.warnings] },
  };
}
