import { betaAt, type Curve } from '../choice.ts';
import type { Rationality } from '../market.ts';
import { medianOf } from '../numerics/random-effects.ts';
import { mean } from '../numerics/statistics.ts';
import type { Model } from './comparison.ts';
import type { ManagerRecord } from './manager-effects.ts';

/** The selected model of one group, reduced to what is needed to compute any manager's noise at any round. */
export interface NoiseModel {
  model: Model;
  /** A constant β is a curve with δ = 0. */
  curve: Curve;
  /** The curve's bootstrap replicates. The list is empty if there are too few to draw from. */
  curves: Curve[];
  /** The round after the last in the log. */
  nextRound: number;
  /** Where managers differ, each has the quantiles of their effect on ln β. */
  managers: (ManagerRecord & { effect?: number[] })[];
  /** Set where managers differ. */
  differences?: { epsilon: number; unseen: number[] };
}

/** Describes who will choose. With neither field set, every active manager is equally likely. */
interface Chooser {
  /** A manager who is not in the log is treated as new: in round 1, with the effect of an unseen manager. */
  manager?: string;
  round?: number;
}

/** The fewest draws that represent a mixture of managers or a posterior. */
const LEAST_DRAWS = 200;
/** The fractional parts of its multiples form a low-discrepancy sequence on 0..1. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

type Person = Pick<NoiseModel['managers'][number], 'firstRound' | 'nextRound' | 'effect'> & { seen: boolean };

const scaled = (curve: Curve, factor: number, epsilon: number): Curve => ({
  ...curve,
  alpha: curve.alpha * factor,
  beta: curve.beta * factor,
  epsilon,
});

/** The mean of ln β over five of a manager's past rounds. */
function meanPastLogBeta(curve: Curve, { firstRound, nextRound }: Person): number {
  const rounds = [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => firstRound + share * (nextRound - 1 - firstRound));
  return mean(rounds.map((round) => Math.log(betaAt(curve, round))));
}

/**
 * Draws one curve for a person. Their random effect already includes the error of their level over their past rounds,
 * so the bootstrap adds only the error of the curve's shape.
 */
function drawCurve({ curve, curves, differences }: NoiseModel, person: Person, k: number): Curve {
  const resampled = curves[k % curves.length] ?? curve;
  if (!differences || !person.effect) return resampled;
  const effect = person.effect[Math.floor(((k * GOLDEN_RATIO) % 1) * person.effect.length)];
  const toOwnLevel = person.seen ? meanPastLogBeta(curve, person) - meanPastLogBeta(resampled, person) : 0;
  return scaled(resampled, Math.exp(effect + toOwnLevel), differences.epsilon);
}

function peopleFor({ managers, differences, nextRound }: NoiseModel, { manager }: Chooser): Person[] {
  const newManager = { firstRound: 1, nextRound: 1, effect: differences?.unseen, seen: false };
  if (manager === undefined && managers.length === 0) return [{ ...newManager, nextRound }];
  const anyActive = managers.some(({ active }) => active);
  const found = managers.filter(({ name, active }) =>
    manager === undefined ? active || !anyActive : name === manager,
  );
  if (found.length === 0) return [newManager];
  return found.map((one) => (one.effect ? { ...one, seen: true } : { ...newManager, nextRound: one.nextRound }));
}

/**
 * Computes the noise of whoever will choose. The draws include both the fit's error and the differences between the
 * managers who might choose. `beta` is the median manager's.
 */
export function noiseOf(noise: NoiseModel, chooser: Chooser = {}): Rationality {
  const { model, curves, differences } = noise;
  if (model === 'random') return { source: 'calibrated', beta: 0, epsilon: 1 };
  const people = peopleFor(noise, chooser);
  const roundOf = (person: Person): number => chooser.round ?? person.nextRound;
  const estimates = people
    .map((person) => {
      const { effect } = person;
      const curve =
        effect && differences ? scaled(noise.curve, Math.exp(medianOf(effect)), differences.epsilon) : noise.curve;
      return { curve, round: roundOf(person), beta: betaAt(curve, roundOf(person)) };
    })
    .sort((a, b) => a.beta - b.beta || a.round - b.round);
  const { curve, round, beta } = estimates[Math.floor(estimates.length / 2)];

  const alike = !differences && estimates[0].beta === estimates[estimates.length - 1].beta;
  const count = alike ? curves.length : people.length * Math.ceil(Math.max(LEAST_DRAWS, curves.length) / people.length);
  // Each person takes a run of consecutive draws, so that their own effects are spread evenly.
  const persons = Array.from({ length: count }, (_, k) => people[Math.floor((k * people.length) / count)]);
  const drawn = count > 0 ? persons.map((person, k) => drawCurve(noise, person, k)) : undefined;
  const rounds = persons.map(roundOf);
  return {
    source: 'calibrated',
    beta,
    epsilon: curve.epsilon,
    learning: model === 'learning' ? { curve, round, curves: drawn, rounds: drawn && rounds } : undefined,
    draws: drawn?.map((one, k) => ({ beta: betaAt(one, rounds[k]), epsilon: one.epsilon })),
  };
}
