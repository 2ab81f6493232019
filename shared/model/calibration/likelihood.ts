import { decay } from '../numerics/decay.ts';
import type { Derivatives } from '../numerics/newton.ts';
import type { Decisions } from './decisions.ts';

/** Decisions with each utility measured down from its pool's best, in units of the mean such gap. */
export interface Gaps extends Decisions {
  /** The mean gap in the log's own unit, or 0 if all scores are equal. Dividing by it makes the fit scale-invariant. */
  unit: number;
}

/** `given` sets the unit, so that fits to versions of one log can be compared. */
export function toGaps(decisions: Decisions, given?: number): Gaps {
  const { start, hires } = decisions;
  const utility = decisions.utility.slice();
  let total = 0;
  for (let d = 0; d < hires.length; d++) {
    let best = -Infinity;
    for (let k = start[d]; k < start[d + 1]; k++) if (utility[k] > best) best = utility[k];
    for (let k = start[d]; k < start[d + 1]; k++) {
      const gap = best - utility[k];
      utility[k] = gap > 1e-12 * Math.abs(best) ? -gap : 0;
      total -= utility[k];
    }
  }
  const unit = given ?? total / utility.length;
  for (let k = 0; unit > 0 && k < utility.length; k++) utility[k] /= unit;
  return { ...decisions, utility, unit };
}

// A jet holds a probability and its first and second derivatives by the precision λ = 1 / β and by ε, at these offsets.
const [P, L, E, LL, LE, EE] = [0, 1, 2, 3, 4, 5];
const JET = 6;
/** Probabilities are floored at this value, which keeps the derivatives of their logarithms finite. */
const PROBABILITY_FLOOR = 1e-140;

let subsets = new Float64Array(JET);

/** Whether a finalist is still in the pool. `taken` has a bit for each hire, and the hires come first. */
const isLeft = (taken: number, finalist: number): boolean => finalist > 30 || ((taken >> finalist) & 1) === 0;

/**
 * Computes the jet of a set of hires drawn by (16) without replacement. Dynamic programming over the subsets sums over
 * every order of hiring. Returns the jet's offset in `subsets`.
 */
function computeSeveralHiresJet({ start, utility, hires }: Gaps, d: number, lambda: number, epsilon: number): number {
  const first = start[d];
  const end = start[d + 1];
  const count = hires[d];
  const whole = (1 << count) - 1;
  if (subsets.length < JET << count) subsets = new Float64Array(JET << count);
  const jets = subsets.fill(0, 0, JET << count);
  jets[P] = 1;
  for (let taken = 0; taken < whole; taken++) {
    let best = -Infinity;
    for (let k = first; k < end; k++) if (isLeft(taken, k - first) && utility[k] > best) best = utility[k];
    let size = 0;
    let total = 0;
    let mean = 0;
    let square = 0;
    for (let k = first; k < end; k++) {
      if (!isLeft(taken, k - first)) continue;
      const gap = utility[k] - best;
      const weight = decay(-lambda * gap);
      size++;
      total += weight;
      mean += weight * gap;
      square += weight * gap * gap;
    }
    mean /= total;
    const variance = square / total - mean * mean;
    const from = taken * JET;
    for (let k = first; k < first + count; k++) {
      if (!isLeft(taken, k - first)) continue;
      const logit = decay(lambda * (best - utility[k])) / total;
      const lead = utility[k] - best - mean;
      const p = (1 - epsilon) * logit + epsilon / size;
      const pL = (1 - epsilon) * logit * lead;
      const pE = 1 / size - logit;
      const to = (taken | (1 << (k - first))) * JET;
      jets[to + P] += jets[from + P] * p;
      jets[to + L] += jets[from + L] * p + jets[from + P] * pL;
      jets[to + E] += jets[from + E] * p + jets[from + P] * pE;
      jets[to + LL] +=
        jets[from + LL] * p +
        2 * jets[from + L] * pL +
        jets[from + P] * (1 - epsilon) * logit * (lead * lead - variance);
      jets[to + LE] += jets[from + LE] * p + jets[from + L] * pE + jets[from + E] * pL - jets[from + P] * logit * lead;
      jets[to + EE] += jets[from + EE] * p + 2 * jets[from + E] * pE;
    }
  }
  return whole * JET;
}

/** The distinct rounds of a log. Decisions in one round share β(r), so the chain rule is applied once for them all. */
interface Rounds {
  distinct: number[];
  /** For each decision, where its round's jet starts in `sums`. */
  offset: Int32Array;
  /** Each round's jet holds λ at offset P, and then the summed derivatives of its decisions' log-probabilities. */
  sums: Float64Array;
}

const indexed = new WeakMap<Float64Array, Rounds>();

function indexRounds(round: Float64Array): Rounds {
  const known = indexed.get(round);
  if (known) return known;
  const places = new Map<number, number>();
  const offset = new Int32Array(round.length);
  for (let d = 0; d < round.length; d++) {
    const place = places.get(round[d]) ?? places.size;
    if (place === places.size) places.set(round[d], place);
    offset[d] = place * JET;
  }
  const rounds = { distinct: [...places.keys()], offset, sums: new Float64Array(places.size * JET) };
  indexed.set(round, rounds);
  return rounds;
}

/** A probability above LEAST_FACTOR may be multiplied in up to MOST_FACTORS times at once without underflow. */
const [MOST_FACTORS, LEAST_FACTOR] = [8, 1e-20];

/** Adds each decision's derivatives to its round's sums, and returns the log-likelihood. */
function sumDecisions(
  gaps: Gaps,
  { offset, sums }: Rounds,
  epsilon: number,
  weights?: Float64Array,
  each?: Float64Array,
): number {
  const { start, utility, hires } = gaps;
  let value = 0;
  let product = 1;
  for (let d = 0; d < hires.length; d++) {
    const times = weights ? weights[d] : 1;
    if (times === 0) continue;
    const to = offset[d];
    const lambda = sums[to + P];

    let p: number;
    let pL: number;
    let pE: number;
    let pLL: number;
    let pLE: number;
    let pEE = 0;
    if (hires[d] === 1) {
      const first = start[d];
      const end = start[d + 1];
      let total = 0;
      let mean = 0;
      let square = 0;
      let weight = 0;
      // The loop runs backwards so that `weight` ends as the hire's.
      for (let k = end - 1; k >= first; k--) {
        const gap = utility[k];
        weight = decay(-lambda * gap);
        total += weight;
        mean += weight * gap;
        square += weight * gap * gap;
      }
      const inverse = 1 / total;
      mean *= inverse;
      const logit = weight * inverse;
      const lead = utility[first] - mean;
      pE = 1 / (end - first) - logit;
      p = logit + epsilon * pE;
      pLE = -logit * lead;
      pL = (epsilon - 1) * pLE;
      pLL = (1 - epsilon) * logit * (lead * lead - square * inverse + mean * mean);
    } else {
      const at = computeSeveralHiresJet(gaps, d, lambda, epsilon);
      p = subsets[at + P];
      pL = subsets[at + L];
      pE = subsets[at + E];
      pLL = subsets[at + LL];
      pLE = subsets[at + LE];
      pEE = subsets[at + EE];
    }
    if (!(p > PROBABILITY_FLOOR)) p = PROBABILITY_FLOOR;
    if (each) each[d] = Math.log(p);
    // A logarithm is slow, so probabilities are multiplied up until the product nears underflow.
    if (times === 1) product *= p;
    else if (times <= MOST_FACTORS && (times | 0) === times && p > LEAST_FACTOR)
      for (let k = 0; k < times; k++) product *= p;
    else value += times * Math.log(p);
    if (product < 1e-100) {
      value += Math.log(product);
      product = 1;
    }

    // Convert the derivatives of the probability to those of its logarithm.
    const over = 1 / p;
    const byL = pL * over;
    const byE = pE * over;
    sums[to + L] += times * byL;
    sums[to + E] += times * byE;
    sums[to + LL] += times * (pLL * over - byL * byL);
    sums[to + LE] += times * (pLE * over - byL * byE);
    sums[to + EE] += times * (pEE * over - byE * byE);
  }
  return value + Math.log(product);
}

const fourZeros = (): number[] => [0, 0, 0, 0];

/** Computes 1 - exp(-age), by a Taylor series where a small age would lose precision. */
const oneMinusExp = (age: number, kept: number): number => (age < 1e-5 ? age * (1 - age / 2) : 1 - kept);

/**
 * The log-likelihood (16) at x = (ln α, ln β∞, ln δ, ε), with its exact gradient and Hessian.
 * Each decision counts `weights[d]` times. `each`, if given, receives each decision's own log-probability.
 */
export function logLikelihood(gaps: Gaps, x: number[], weights?: Float64Array, each?: Float64Array): Derivatives {
  const alpha = Math.exp(x[0]);
  const beta = Math.exp(x[1]);
  const delta = Math.exp(x[2]);
  const rounds = indexRounds(gaps.round);
  const { distinct, sums } = rounds;
  sums.fill(0);
  for (let r = 0; r < distinct.length; r++) {
    const age = delta * (distinct[r] - 1);
    const kept = decay(age);
    sums[r * JET + P] = 1 / (alpha * kept + beta * oneMinusExp(age, kept));
  }
  const value = sumDecisions(gaps, rounds, x[3], weights, each);

  const gradient = fourZeros();
  const hessian = [fourZeros(), fourZeros(), fourZeros(), fourZeros()];
  for (let r = 0, at = 0; r < distinct.length; r++, at += JET) {
    // β(r) (13) is a + b, and c is its derivative by ln δ.
    const age = delta * (distinct[r] - 1);
    const kept = decay(age);
    const a = alpha * kept;
    const b = beta * oneMinusExp(age, kept);
    const c = (beta - alpha) * kept * age;
    // Apply the chain rule from λ to β(r), and from β(r) to x.
    const lambda = sums[at + P];
    const slope = -lambda * lambda;
    const byB = sums[at + L] * slope;
    const byBB = sums[at + LL] * slope * slope - 2 * lambda * byB;
    const byBE = sums[at + LE] * slope;
    gradient[0] += byB * a;
    gradient[1] += byB * b;
    gradient[2] += byB * c;
    gradient[3] += sums[at + E];
    hessian[0][0] += (byBB * a + byB) * a;
    hessian[0][1] += byBB * a * b;
    hessian[0][2] += (byBB * c - byB * age) * a;
    hessian[0][3] += byBE * a;
    hessian[1][1] += (byBB * b + byB) * b;
    hessian[1][2] += byBB * b * c + byB * beta * kept * age;
    hessian[1][3] += byBE * b;
    hessian[2][2] += (byBB * c + byB * (1 - age)) * c;
    hessian[2][3] += byBE * c;
    hessian[3][3] += sums[at + EE];
  }
  for (let i = 1; i < 4; i++) for (let k = 0; k < i; k++) hessian[i][k] = hessian[k][i];
  return { value, gradient, hessian };
}
