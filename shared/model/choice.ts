/** Utilities this close are equal. */
export const TIE = 1e-9;

/** The parameters of the choice rule (16). β = 0 takes the best option, and ε = 1 chooses uniformly at random. */
export interface Noise {
  beta: number;
  epsilon: number;
}

export const RATIONAL: Noise = { beta: 0, epsilon: 0 };

export function isRational({ beta, epsilon }: Noise): boolean {
  return beta === 0 && epsilon === 0;
}

/** How the noise changes with experience. `beta` is β∞. */
export interface Curve {
  alpha: number;
  beta: number;
  delta: number;
  epsilon: number;
}

/** Computes the learning curve (13), as a weighted mean so that it stays accurate when α and β∞ are far apart. */
export function betaAt({ alpha, beta, delta }: Curve, round: number): number {
  const learnt = -Math.expm1(-delta * (round - 1));
  return alpha * (1 - learnt) + beta * learnt;
}

/**
 * One choice by (16) among the first `size` utilities, from one uniform draw.
 * `scratch` is working space, so that nothing is allocated.
 */
export function choose(
  utilities: Float64Array,
  size: number,
  beta: number,
  epsilon: number,
  uniform: number,
  scratch: Float64Array,
): number {
  if (uniform < epsilon) return Math.floor((uniform / epsilon) * size);
  let best = -Infinity;
  for (let k = 0; k < size; k++) if (utilities[k] > best) best = utilities[k];
  let total = 0;
  for (let k = 0; k < size; k++) {
    const gap = utilities[k] - best;
    total += beta > 0 ? Math.exp(gap / beta) : gap >= -TIE ? 1 : 0;
    scratch[k] = total;
  }
  const mark = ((uniform - epsilon) / (1 - epsilon)) * total;
  let pick = 0;
  while (pick < size - 1 && scratch[pick] <= mark) pick++;
  return pick;
}
