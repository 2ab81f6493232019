import type { Derivatives } from '../numerics/newton.ts';

/** Choices sorted by the person who made them. */
export interface Panel {
  width: number;
  /** Choice `d` has the options `start[d]` up to `start[d + 1]`, the chosen one first. */
  start: number[];
  /** Each option's attributes less the chosen one's. */
  gaps: Float64Array;
  /** Each person's choices. */
  people: number[][];
}

/** How the coefficients vary between people. The parameters are the attributes' centres, and then the spreads. */
export interface Mixing {
  /** A normal coefficient is centre + spread · η, and a lognormal one is centre · exp(spread · η). */
  distribution: 'normal' | 'lognormal';
  /** The attributes that vary, and the position of each one's spread among the parameters. They may share one. */
  random: { attribute: number; spread: number }[];
}

/** Standard normal draws in blocks of `each`. Person `n` takes block `n` modulo the number of blocks. */
export interface Draws {
  values: Float64Array;
  each: number;
}

/** A draw that explains less than this share of a person's likelihood adds nothing to the derivatives. */
const NEGLIGIBLE_SHARE = 1e-8;

/**
 * Computes the log-probability of some choices under these coefficients. If `derivatives` is given, the gradient is
 * added to `choiceGradient` and the Hessian's lower triangle to `choiceHessian`.
 */
function logProbability(
  { width, start, gaps }: Panel,
  choices: number[],
  coefficients: Float64Array,
  work: { shares: Float64Array; mean: Float64Array },
  derivatives?: { choiceGradient: Float64Array; choiceHessian: Float64Array },
): number {
  const { shares, mean } = work;
  let [log, product] = [0, 1];
  for (const d of choices) {
    const [first, size] = [start[d] * width, start[d + 1] - start[d]];
    let best = 0;
    for (let k = 1; k < size; k++) {
      let utility = 0;
      for (let a = 0; a < width; a++) utility += coefficients[a] * gaps[first + k * width + a];
      shares[k] = utility;
      if (utility > best) best = utility;
    }
    let total = best === 0 ? 1 : Math.exp(-best);
    for (let k = 1; k < size; k++) {
      shares[k] = shares[k] === best ? 1 : Math.exp(shares[k] - best);
      total += shares[k];
    }
    log -= best;
    product *= total;
    if (product > 1e200) [log, product] = [log - Math.log(product), 1];
    if (!derivatives) continue;

    const { choiceGradient, choiceHessian } = derivatives;
    mean.fill(0);
    for (let k = 1; k < size; k++) {
      for (let a = 0, at = first + k * width; a < width; a++) {
        const pull = (shares[k] / total) * gaps[at + a];
        mean[a] += pull;
        for (let b = 0; b <= a; b++) choiceHessian[a * width + b] -= pull * gaps[at + b];
      }
    }
    for (let a = 0; a < width; a++) {
      choiceGradient[a] -= mean[a];
      for (let b = 0; b <= a; b++) choiceHessian[a * width + b] += mean[a] * mean[b];
    }
  }
  return log - Math.log(product);
}

/** The simulated log-likelihood of a panel mixed logit (Revelt and Train), with its exact gradient and Hessian. */
export function simulatedLogLikelihood(panel: Panel, mixing: Mixing, draws: Draws, x: number[]): Derivatives {
  const { width, start, people } = panel;
  const { random } = mixing;
  const lognormal = mixing.distribution === 'lognormal';
  const blocks = draws.values.length / (draws.each * random.length);
  const mostOptions = start.reduce((most, end, d) => Math.max(most, end - (start[d - 1] ?? end)), 0);
  const work = { shares: new Float64Array(mostOptions), mean: new Float64Array(width) };
  const derivatives = { choiceGradient: new Float64Array(width), choiceHessian: new Float64Array(width * width) };
  const { choiceGradient, choiceHessian } = derivatives;
  const coefficients = Float64Array.from(x.slice(0, width));
  // The chain rule has a term for each centre and for each random attribute's spread: the coefficient that it moves, the
  // parameter that moves it, and how fast.
  const moved = [...coefficients.keys(), ...random.map(({ attribute }) => attribute)];
  const mover = [...coefficients.keys(), ...random.map(({ spread }) => spread)];
  const rate = new Float64Array(moved.length).fill(1);
  const setCoefficients = (at: number): void => {
    for (let j = 0; j < random.length; j++) {
      const { attribute, spread } = random[j];
      const eta = draws.values[at + j];
      if (lognormal) rate[attribute] = Math.exp(x[spread] * eta);
      coefficients[attribute] = lognormal ? x[attribute] * rate[attribute] : x[attribute] + x[spread] * eta;
      rate[width + j] = lognormal ? coefficients[attribute] * eta : eta;
    }
  };

  const logs = new Float64Array(draws.each);
  const gradient = x.map(() => 0);
  const hessian = x.map(() => x.map(() => 0));
  let value = 0;
  for (const [n, choices] of people.entries()) {
    const placeOf = (r: number): number => ((n % blocks) * draws.each + r) * random.length;
    let best = -Infinity;
    for (let r = 0; r < draws.each; r++) {
      setCoefficients(placeOf(r));
      logs[r] = logProbability(panel, choices, coefficients, work);
      best = Math.max(best, logs[r]);
    }
    const total = logs.reduce((sum, log) => sum + Math.exp(log - best), 0);
    value += best + Math.log(total / draws.each);

    const score = x.map(() => 0);
    for (let r = 0; r < draws.each; r++) {
      const share = Math.exp(logs[r] - best) / total;
      if (share < NEGLIGIBLE_SHARE) continue;
      setCoefficients(placeOf(r));
      choiceGradient.fill(0);
      choiceHessian.fill(0);
      logProbability(panel, choices, coefficients, work, derivatives);
      for (let i = 0; i < moved.length; i++) {
        const [a, row, weight] = [moved[i], hessian[mover[i]], share * rate[i]];
        score[mover[i]] += weight * choiceGradient[a];
        for (let k = 0; k < moved.length; k++) {
          const b = moved[k];
          row[mover[k]] +=
            weight *
            rate[k] *
            (choiceHessian[a > b ? a * width + b : b * width + a] + choiceGradient[a] * choiceGradient[b]);
        }
      }
      for (let j = 0; lognormal && j < random.length; j++) {
        const { attribute, spread } = random[j];
        const pull = share * choiceGradient[attribute] * draws.values[placeOf(r) + j];
        hessian[attribute][spread] += pull * rate[attribute];
        hessian[spread][attribute] += pull * rate[attribute];
        hessian[spread][spread] += pull * rate[width + j];
      }
    }
    for (const [i, own] of score.entries()) {
      gradient[i] += own;
      for (const [k, other] of score.entries()) hessian[i][k] -= own * other;
    }
  }
  return { value, gradient, hessian };
}
