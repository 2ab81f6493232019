import { Jet, jetOf, LANES_BYTES, Moments, setOneHireJet, setSeveralHiresJet, sumMoments } from './jets';
import { add, both, exponent, log, mantissa, mul, mulAdd, ONE, reciprocal, sub, sumLanes } from './lanes';
import { COORDINATES, Point } from './points';

// The log-likelihood (16) of a hiring log, with its exact gradient and Hessian.

/** Decisions in one round share β(r), so the chain rule is applied once for them all. */
@unmanaged
class Round {
  /** The summed derivatives of the round's log-probabilities, by the precision λ = 1 / β(r) and by ε. */
  byL: f64;
  byLL: f64;
  byLE: f64;
  lambda: f64;
  /** The weight of α in β(r) (13), which is exp(-δ (r - 1)). */
  kept: f64;
  round: f64;
}

/** Heads a run of pairs that have the same numbers of finalists and hires. A run of no pairs ends the log. */
@unmanaged
class Run {
  size: i32;
  hires: i32;
  pairs: i32;
}

/** Two decisions, followed by a vector of gaps for each finalist. */
@unmanaged
class Pair {
  firstRound: Round;
  secondRound: Round;
  firstDecision: i32;
  secondDecision: i32;
  weights: v128;
}

let rounds: usize = 0;
let subsets: usize = 0;
let runs: usize = 0;
let counted: bool = false;

/**
 * Takes the addresses of the rounds, the room for several hires' subsets, and the runs, which lie in that
 * order. `onlyCounts` says that every weight is 0 or 1.
 */
export function locate(atRounds: usize, atSubsets: usize, atRuns: usize, onlyCounts: bool): void {
  rounds = atRounds;
  subsets = atSubsets;
  runs = atRuns;
  counted = onlyCounts;
}

/** Probabilities are floored at this value, which keeps the derivatives of their logarithms finite. */
const PROBABILITY_FLOOR = both(1e-140);

// @inline
function addToRound(round: Round, byLAndLL: v128, byLE: f64): void {
  const at = changetype<usize>(round);
  v128.store(at, add(v128.load(at), byLAndLL));
  round.byLE += byLE;
}

/**
 * Pairs go through each step in blocks of this many. The processor overlaps the turns of a short loop, which makes
 * several short loops faster than one long one.
 */
const BLOCK = 64;
const MOMENTS = memory.data(BLOCK * offsetof<Moments>(), 16);
const JETS = memory.data(BLOCK * offsetof<Jet>(), 16);

// @inline
function pairOf(pairs: usize, size: i32, k: i32): Pair {
  return changetype<Pair>(pairs + (offsetof<Pair>() + LANES_BYTES * size) * k);
}

// @inline
function gapsOf(pair: Pair): usize {
  return changetype<usize>(pair) + offsetof<Pair>();
}

// @inline
function lambdaOf(pair: Pair): v128 {
  return f64x2(pair.firstRound.lambda, pair.secondRound.lambda);
}

// @inline
function momentsOf(k: i32): Moments {
  return changetype<Moments>(MOMENTS + offsetof<Moments>() * k);
}

function setOneHireJets(pairs: usize, count: i32, size: i32, epsilon: f64): void {
  for (let k = 0; k < count; k++) {
    const pair = pairOf(pairs, size, k);
    sumMoments(momentsOf(k), gapsOf(pair), size, lambdaOf(pair));
  }
  const atRandom = both(1.0 / size);
  for (let k = 0; k < count; k++) setOneHireJet(jetOf(JETS, k), momentsOf(k), atRandom, both(epsilon));
}

function setSeveralHiresJets(pairs: usize, count: i32, size: i32, hires: i32, epsilon: f64): void {
  for (let k = 0; k < count; k++) {
    const pair = pairOf(pairs, size, k);
    setSeveralHiresJet(jetOf(JETS, k), gapsOf(pair), size, hires, lambdaOf(pair), both(epsilon), subsets);
  }
}

// @inline
function probabilityOf(k: i32): v128 {
  return f64x2.pmax(PROBABILITY_FLOOR, jetOf(JETS, k).p);
}

/** Adds the derivatives of the logarithms of a block's probabilities to their rounds' sums. */
function addDerivatives(point: Point, pairs: usize, count: i32, size: i32): void {
  let sumE = both(0);
  let sumEE = both(0);
  for (let k = 0; k < count; k++) {
    const pair = pairOf(pairs, size, k);
    const jet = jetOf(JETS, k);
    const weights = pair.weights;
    const over = reciprocal(probabilityOf(k));
    const ofL = mul(jet.pL, over);
    const ofE = mul(jet.pE, over);
    const byL = mul(weights, ofL);
    const byLL = mul(weights, sub(mul(jet.pLL, over), mul(ofL, ofL)));
    const byLE = mul(weights, sub(mul(jet.pLE, over), mul(ofL, ofE)));
    sumE = mulAdd(weights, ofE, sumE);
    sumEE = mulAdd(weights, sub(mul(jet.pEE, over), mul(ofE, ofE)), sumEE);
    addToRound(pair.firstRound, v128.shuffle<f64>(byL, byLL, 0, 2), f64x2.extract_lane(byLE, 0));
    addToRound(pair.secondRound, v128.shuffle<f64>(byL, byLL, 1, 3), f64x2.extract_lane(byLE, 1));
  }
  point.gradient[3] += sumLanes(sumE);
  point.hessian[3][3] += sumLanes(sumEE);
}

/** A block's log-likelihood, where every weight is 0 or 1: one logarithm of a product, whose exponent is kept apart. */
function logOfProduct(pairs: usize, count: i32, size: i32): f64 {
  let product = ONE;
  let exponents = both(0);
  for (let k = 0; k < count; k++) {
    const weights = pairOf(pairs, size, k).weights;
    const factor = mulAdd(weights, probabilityOf(k), sub(ONE, weights));
    exponents = add(exponents, exponent(factor));
    product = mul(product, mantissa(factor));
  }
  return sumLanes(exponents) * Math.LN2 + sumLanes(log(product));
}

/** A block's log-likelihood, with any weights. */
function sumLogs(pairs: usize, count: i32, size: i32, each: usize): f64 {
  let sum = both(0);
  for (let k = 0; k < count; k++) {
    const pair = pairOf(pairs, size, k);
    const logs = log(probabilityOf(k));
    sum = mulAdd(pair.weights, logs, sum);
    if (!each) continue;
    v128.store64_lane(each + 8 * <usize>pair.firstDecision, logs, 0);
    v128.store64_lane(each + 8 * <usize>pair.secondDecision, logs, 1);
  }
  return sumLanes(sum);
}

/** Adds every decision's derivatives to its round's sums, and returns the log-likelihood. */
function sumDecisions(point: Point, each: usize): f64 {
  const epsilon = point.x[3];
  let value: f64 = 0;
  for (let run = changetype<Run>(runs); run.pairs > 0; ) {
    const size = run.size;
    let pairs = changetype<usize>(run) + LANES_BYTES;
    for (let left = run.pairs; left > 0; left -= BLOCK) {
      const count = min(left, BLOCK);
      if (run.hires === 1) setOneHireJets(pairs, count, size, epsilon);
      else setSeveralHiresJets(pairs, count, size, run.hires, epsilon);
      addDerivatives(point, pairs, count, size);
      value += counted && !each ? logOfProduct(pairs, count, size) : sumLogs(pairs, count, size, each);
      pairs = changetype<usize>(pairOf(pairs, size, count));
    }
    run = changetype<Run>(pairs);
  }
  return value;
}

/** Computes 1 - exp(-age), by a Taylor series where a small age would lose precision. */
// @inline
function oneMinusExp(age: f64, kept: f64): f64 {
  return age < 1e-5 ? age * (1 - age / 2) : 1 - kept;
}

/** Adds a round's part of the derivatives, by the chain rule from λ to β(r), and from β(r) to x. */
// @inline
function applyChainRule(point: Point, round: Round, alpha: f64, beta: f64, delta: f64): void {
  // β(r) is a + b, and c is its derivative by ln δ.
  const age = delta * (round.round - 1);
  const kept = round.kept;
  const a = alpha * kept;
  const b = beta * oneMinusExp(age, kept);
  const c = (beta - alpha) * kept * age;
  const slope = -round.lambda * round.lambda;
  const byB = round.byL * slope;
  const byBB = round.byLL * slope * slope - 2 * round.lambda * byB;
  const byBE = round.byLE * slope;
  const gradient = point.gradient;
  const hessian = point.hessian;
  gradient[0] += byB * a;
  gradient[1] += byB * b;
  gradient[2] += byB * c;
  hessian[0][0] += (byBB * a + byB) * a;
  hessian[0][1] += byBB * a * b;
  hessian[0][2] += (byBB * c - byB * age) * a;
  hessian[0][3] += byBE * a;
  hessian[1][1] += (byBB * b + byB) * b;
  hessian[1][2] += byBB * b * c + byB * beta * kept * age;
  hessian[1][3] += byBE * b;
  hessian[2][2] += (byBB * c + byB * (1 - age)) * c;
  hessian[2][3] += byBE * c;
}

/**
 * Sets the value, gradient and Hessian of a point. Unless `each` is 0, it is the address that receives each decision's
 * own log-probability.
 */
export function evaluate(point: Point, each: usize): void {
  const alpha = Math.exp(point.x[0]);
  const beta = Math.exp(point.x[1]);
  const delta = Math.exp(point.x[2]);
  for (let i = 0; i < COORDINATES; i++) {
    point.gradient[i] = 0;
    for (let k = i; k < COORDINATES; k++) point.hessian[i][k] = 0;
  }
  for (let at = rounds; at < subsets; at += offsetof<Round>()) {
    const round = changetype<Round>(at);
    const age = delta * (round.round - 1);
    const kept = age > 700 ? 0 : Math.exp(-age);
    round.kept = kept;
    round.lambda = 1 / (alpha * kept + beta * oneMinusExp(age, kept));
    round.byL = round.byLL = round.byLE = 0;
  }
  point.value = sumDecisions(point, each);
  for (let at = rounds; at < subsets; at += offsetof<Round>())
    applyChainRule(point, changetype<Round>(at), alpha, beta, delta);
  for (let i = 1; i < COORDINATES; i++) for (let k = 0; k < i; k++) point.hessian[i][k] = point.hessian[k][i];
}
