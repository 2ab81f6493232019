import { decay } from '../numerics/decay.ts';
import type { Derivatives } from '../numerics/newton.ts';
import type { Decisions } from './decisions.ts';

/** Decisions with each utility measured down from its pool's best, in units of the mean such gap. */
export interface Gaps extends Decisions {
  /** The mean gap in the log's own unit, and 0 if all scores are equal. Fitting in it makes any scale alike. */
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

// A jet is a probability and its derivatives by the precision λ = 1 / β and by ε, at these offsets.
const [P, L, E, LL, LE, EE] = [0, 1, 2, 3, 4, 5];
const JET = 6;
/** A decision less likely than this counts as this likely, which keeps its derivatives finite. */
const RAREST = 1e-140;

let subsets = new Float64Array(JET);

/** The jet of a set of hires: (16) drawn without replacement, summed over all orders by way of the subsets. */
function severalHires({ start, utility, hires }: Gaps, d: number, lambda: number, epsilon: number): number {
  const first = start[d];
  const count = hires[d];
  const whole = (1 << count) - 1;
  if (subsets.length < JET << count) subsets = new Float64Array(JET << count);
  const jets = subsets.fill(0, 0, JET << count);
  jets[P] = 1;
  for (let taken = 0; taken < whole; taken++) {
    const isLeft = (k: number): boolean => k >= first + count || !((taken >> (k - first)) & 1);
    let best = -Infinity;
    for (let k = first; k < start[d + 1]; k++) if (isLeft(k)) best = Math.max(best, utility[k]);
    let [size, total, mean, square] = [0, 0, 0, 0];
    for (let k = first; k < start[d + 1]; k++) {
      if (!isLeft(k)) continue;
      const weight = Math.exp(lambda * (utility[k] - best));
      size++;
      total += weight;
      mean += weight * (utility[k] - best);
      square += weight * (utility[k] - best) ** 2;
    }
    mean /= total;
    const variance = square / total - mean * mean;
    const from = taken * JET;
    for (let k = first; k < first + count; k++) {
      if (!isLeft(k)) continue;
      const logit = Math.exp(lambda * (utility[k] - best)) / total;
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

/**
 * The log-likelihood (16) at x = (ln α, ln β∞, ln δ, ε), with its exact gradient and Hessian.
 * Each decision counts `weights[d]` times. `each`, if given, receives each decision's own log-probability.
 */
export function logLikelihood(gaps: Gaps, x: number[], weights?: Float64Array, each?: Float64Array): Derivatives {
  const { start, utility, hires, round } = gaps;
  const alpha = Math.exp(x[0]);
  const beta = Math.exp(x[1]);
  const delta = Math.exp(x[2]);
  const epsilon = x[3];
  const g = new Float64Array(4);
  const h = new Float64Array(16);
  let value = 0;
  let product = 1;
  for (let d = 0; d < hires.length; d++) {
    const times = weights ? weights[d] : 1;
    if (times === 0) continue;
    // β(r) (13) is a + b, and c is its derivative by ln δ.
    const age = delta * (round[d] - 1);
    const kept = decay(age);
    const a = alpha * kept;
    const b = beta * (age < 1e-5 ? age * (1 - age / 2) : 1 - kept);
    const c = (beta - alpha) * kept * age;
    const lambda = 1 / (a + b);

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
      // Backwards, so that the last weight is the hire's.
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
      const at = severalHires(gaps, d, lambda, epsilon);
      p = subsets[at + P];
      pL = subsets[at + L];
      pE = subsets[at + E];
      pLL = subsets[at + LL];
      pLE = subsets[at + LE];
      pEE = subsets[at + EE];
    }
    if (!(p > RAREST)) p = RAREST;
    if (each) each[d] = Math.log(p);
    // A logarithm is slow, so probabilities are multiplied up until the product nears underflow.
    if (times === 1 || times === 2) product *= times === 1 ? p : p * p;
    else value += times * Math.log(p);
    if (product < 1e-20) {
      value += Math.log(product);
      product = 1;
    }

    // From the probability to its logarithm, from λ to β(r), and from β(r) to x.
    const over = 1 / p;
    const byL = pL * over;
    const byE = pE * over;
    const slope = -lambda * lambda;
    const byB = times * byL * slope;
    const byBB = times * (pLL * over - byL * byL) * slope * slope - 2 * lambda * byB;
    const byBE = times * (pLE * over - byL * byE) * slope;
    g[0] += byB * a;
    g[1] += byB * b;
    g[2] += byB * c;
    g[3] += times * byE;
    h[0] += (byBB * a + byB) * a;
    h[1] += byBB * a * b;
    h[2] += (byBB * c - byB * age) * a;
    h[3] += byBE * a;
    h[5] += (byBB * b + byB) * b;
    h[6] += byBB * b * c + byB * beta * kept * age;
    h[7] += byBE * b;
    h[10] += (byBB * c + byB * (1 - age)) * c;
    h[11] += byBE * c;
    h[15] += times * (pEE * over - byE * byE);
  }
  value += Math.log(product);
  const axes = [0, 1, 2, 3];
  return { value, gradient: [...g], hessian: axes.map((i) => axes.map((k) => h[4 * Math.min(i, k) + Math.max(i, k)])) };
}
