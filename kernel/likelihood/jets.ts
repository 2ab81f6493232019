import { add, both, exp, mul, mulAdd, ONE, reciprocal, sub } from './lanes';

// The probability (16) of the hires in a pair of decisions. `gaps` is the address of a vector for each finalist.

/** A probability with its first and second derivatives by the precision λ = 1 / β and by ε. */
@unmanaged
export class Jet {
  p: v128;
  pL: v128;
  pE: v128;
  pLL: v128;
  pLE: v128;
  pEE: v128;
}

export const LANES_BYTES: usize = 16;

// @inline
function gapOf(gaps: usize, finalist: i32): v128 {
  return v128.load(gaps + LANES_BYTES * finalist);
}

// @inline
export function jetOf(jets: usize, place: i32): Jet {
  return changetype<Jet>(jets + offsetof<Jet>() * place);
}

/**
 * Sets the jet of one pick. `logit` is its probability without lapses, `lead` its gap less the pool's mean, and
 * `variance` that of the pool's gaps, both weighted by the logit. `atRandom` is its probability in a lapse.
 */
// @inline
function setPick(pick: Jet, logit: v128, lead: v128, variance: v128, atRandom: v128, epsilon: v128): void {
  const pE = sub(atRandom, logit);
  const deliberate = mul(sub(ONE, epsilon), logit);
  pick.p = mulAdd(epsilon, pE, logit);
  pick.pL = mul(deliberate, lead);
  pick.pE = pE;
  pick.pLL = mul(deliberate, sub(mul(lead, lead), variance));
  pick.pLE = f64x2.neg(mul(logit, lead));
  pick.pEE = both(0);
}

/** A pool's sums of the logit's weights, of the weights times the gaps, and of those times the gaps again. */
@unmanaged
export class Moments {
  total: v128;
  first: v128;
  second: v128;
  /** The hire's own weight and gap. */
  weight: v128;
  gap: v128;
}

/**
 * Sums the moments of a pool with a single hire. The first gap is the hire's. The others are those of every finalist but
 * the best, whose weight is 1. Unless the hire is the best, the hire is the last of them.
 */
// @inline
export function sumMoments(moments: Moments, gaps: usize, size: i32, lambda: v128): void {
  let total = ONE;
  let first = both(0);
  let second = both(0);
  let weight = ONE;
  for (let k = 1; k < size; k++) {
    const gap = gapOf(gaps, k);
    weight = exp(mul(lambda, gap));
    total = add(total, weight);
    first = mulAdd(weight, gap, first);
    second = mulAdd(mul(weight, gap), gap, second);
  }
  moments.total = total;
  moments.first = first;
  moments.second = second;
  moments.weight = v128.bitselect(ONE, weight, f64x2.eq(gapOf(gaps, 0), both(0)));
  moments.gap = gapOf(gaps, 0);
}

// @inline
export function setOneHireJet(jet: Jet, moments: Moments, atRandom: v128, epsilon: v128): void {
  const inverse = reciprocal(moments.total);
  const mean = mul(moments.first, inverse);
  const variance = sub(mul(moments.second, inverse), mul(mean, mean));
  setPick(jet, mul(moments.weight, inverse), sub(moments.gap, mean), variance, atRandom, epsilon);
}

/** Adds the product of an earlier jet and a pick's, by Leibniz's rule. */
// @inline
function addProduct(sum: Jet, earlier: Jet, pick: Jet): void {
  sum.p = mulAdd(earlier.p, pick.p, sum.p);
  sum.pL = mulAdd(earlier.pL, pick.p, mulAdd(earlier.p, pick.pL, sum.pL));
  sum.pE = mulAdd(earlier.pE, pick.p, mulAdd(earlier.p, pick.pE, sum.pE));
  const twiceL = add(earlier.pL, earlier.pL);
  sum.pLL = mulAdd(earlier.pLL, pick.p, mulAdd(twiceL, pick.pL, mulAdd(earlier.p, pick.pLL, sum.pLL)));
  const crossed = mulAdd(earlier.pL, pick.pE, mul(earlier.pE, pick.pL));
  sum.pLE = mulAdd(earlier.pLE, pick.p, mulAdd(earlier.p, pick.pLE, add(crossed, sum.pLE)));
  sum.pEE = mulAdd(earlier.pEE, pick.p, mulAdd(add(earlier.pE, earlier.pE), pick.pE, sum.pEE));
}

/** The weight of each hire who is still in the pool. A subset has a bit for each, so there are fewer than 32. */
const WEIGHTS = memory.data(32 * 16, 16);
const PICK = memory.data(offsetof<Jet>(), 16);

/**
 * Computes the jet of several hires, who are drawn without replacement and come first among the gaps. Dynamic
 * programming over their subsets sums over every order of hiring. `jets` has room for a jet for each subset.
 */
// @inline
export function setSeveralHiresJet(
  jet: Jet,
  gaps: usize,
  size: i32,
  hires: i32,
  lambda: v128,
  epsilon: v128,
  jets: usize,
): void {
  // Those passed over are in every pool, so their moments are summed once, about the best of them.
  let runnerUp = gapOf(gaps, hires);
  for (let k = hires + 1; k < size; k++) runnerUp = f64x2.pmax(runnerUp, gapOf(gaps, k));
  let passedTotal = both(0);
  let passedMean = both(0);
  let passedSquare = both(0);
  for (let k = hires; k < size; k++) {
    const gap = sub(gapOf(gaps, k), runnerUp);
    const weight = exp(mul(lambda, gap));
    passedTotal = add(passedTotal, weight);
    passedMean = mulAdd(weight, gap, passedMean);
    passedSquare = mulAdd(mul(weight, gap), gap, passedSquare);
  }

  const whole = (1 << hires) - 1;
  for (let at = jets; at < changetype<usize>(jetOf(jets, whole + 1)); at += LANES_BYTES) v128.store(at, both(0));
  jetOf(jets, 0).p = ONE;
  for (let taken = 0; taken < whole; taken++) {
    // Gaps are measured from the best who is left, or every weight could underflow.
    let best = runnerUp;
    for (let left = whole ^ taken; left; left &= left - 1) best = f64x2.pmax(best, gapOf(gaps, ctz(left)));
    const shift = sub(runnerUp, best);
    const scale = exp(mul(lambda, shift));
    const shiftedMean = mulAdd(shift, passedTotal, passedMean);
    let total = mul(scale, passedTotal);
    let mean = mul(scale, shiftedMean);
    let square = mul(scale, mulAdd(shift, add(shiftedMean, passedMean), passedSquare));
    for (let left = whole ^ taken; left; left &= left - 1) {
      const gap = sub(gapOf(gaps, ctz(left)), best);
      const weight = exp(mul(lambda, gap));
      v128.store(WEIGHTS + LANES_BYTES * ctz(left), weight);
      total = add(total, weight);
      mean = mulAdd(weight, gap, mean);
      square = mulAdd(mul(weight, gap), gap, square);
    }
    const inverse = reciprocal(total);
    mean = mul(mean, inverse);
    const variance = sub(mul(square, inverse), mul(mean, mean));
    const atRandom = both(1.0 / (size - popcnt(taken)));
    const pick = changetype<Jet>(PICK);
    for (let left = whole ^ taken; left; left &= left - 1) {
      const k = ctz(left);
      const logit = mul(v128.load(WEIGHTS + LANES_BYTES * k), inverse);
      setPick(pick, logit, sub(sub(gapOf(gaps, k), best), mean), variance, atRandom, epsilon);
      addProduct(jetOf(jets, taken | (1 << k)), jetOf(jets, taken), pick);
    }
  }
  for (let at: usize = 0; at < offsetof<Jet>(); at += LANES_BYTES)
    v128.store(changetype<usize>(jet) + at, v128.load(changetype<usize>(jetOf(jets, whole)) + at));
}
