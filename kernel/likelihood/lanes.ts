// Arithmetic on vectors of two doubles. Each lane holds one decision.

// @inline
export function both(value: f64): v128 {
  return f64x2.splat(value);
}

// @inline
export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

// @inline
export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

// @inline
export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** Computes a · b + c. It is rounded twice, so that every processor gives the same result. */
// @inline
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return add(mul(a, b), c);
}

// @inline
export function reciprocal(a: v128): v128 {
  return f64x2.div(ONE, a);
}

// @inline
export function sumLanes(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

export const ONE = both(1);

const MANTISSA_BITS = 52;
const EXPONENT_BIAS = 1023;
const MANTISSA = i64x2.splat(((<i64>1) << MANTISSA_BITS) - 1);
/** Adding this rounds a number to an integer, and leaves that integer in the lowest bits. */
const ROUNDER = both(1.5 * <f64>((<i64>1) << MANTISSA_BITS));

/** The exponential takes the powers of 2 in steps of 1/256 from a table, and the rest from a Taylor series. */
const STEP_BITS = 8;
const STEPS = 1 << STEP_BITS;
const STEP: f64 = Math.LN2 / STEPS;
const POWERS = memory.data(8 * STEPS);
// Each entry leaves out the bits of its own index, which `exp` adds back along with the exponent.
for (let k = 0; k < STEPS; k++)
  store<i64>(POWERS + 8 * k, reinterpret<i64>(Math.exp(k * STEP)) - ((<i64>k) << (MANTISSA_BITS - STEP_BITS)));

const PER_STEP = both(1 / STEP);
const UNDERFLOW = both(-700);
const EXP_1 = both(STEP);
const EXP_2 = both((STEP * STEP) / 2);
const EXP_3 = both((STEP * STEP * STEP) / 6);
const EXP_4 = both((STEP * STEP * STEP * STEP) / 24);

/** Computes exp(x) for x ≤ 0, to within the rounding of x. */
// @inline
export function exp(x: v128): v128 {
  const steps = mul(x, PER_STEP);
  const whole = add(steps, ROUNDER);
  const rest = sub(steps, sub(whole, ROUNDER));
  const first = v128.load64_zero((<usize>i8x16.extract_lane_u(whole, 0)) << 3, POWERS);
  const entries = v128.load64_lane((<usize>i8x16.extract_lane_u(whole, 8)) << 3, first, 1, POWERS);
  const power = i64x2.add(entries, i64x2.shl(whole, MANTISSA_BITS - STEP_BITS));
  const series = mulAdd(mul(rest, rest), mulAdd(rest, mulAdd(rest, EXP_4, EXP_3), EXP_2), mulAdd(rest, EXP_1, ONE));
  return v128.and(mul(power, series), f64x2.gt(x, UNDERFLOW));
}

/** A positive number is its mantissa, from 1 up to 2, times 2 to the power of its exponent. */
// @inline
export function mantissa(x: v128): v128 {
  return v128.or(v128.and(x, MANTISSA), ONE);
}

const BIASED_ROUNDER = both(1.5 * <f64>((<i64>1) << MANTISSA_BITS) + EXPONENT_BIAS);

// @inline
export function exponent(x: v128): v128 {
  return sub(v128.or(i64x2.shr_u(x, MANTISSA_BITS), ROUNDER), BIASED_ROUNDER);
}

const LN2 = both(Math.LN2);
const SQRT2 = both(Math.SQRT2);
/** The coefficients 2/3, 2/5, … of the series for 2 atanh(s), each in both lanes. */
const ATANH_TERMS = 9;
const ATANH = memory.data(16 * ATANH_TERMS, 16);
for (let k = 0; k < ATANH_TERMS; k++) v128.store(ATANH + 16 * k, both(2.0 / (2 * k + 3)));

/** Three terms of that series, from the one numbered `k`. */
// @inline
function atanhTerms(k: i32, square: v128): v128 {
  const at = ATANH + 16 * k;
  return mulAdd(mulAdd(v128.load(at, 32), square, v128.load(at, 16)), square, v128.load(at));
}

/** Computes ln x for a positive x. With x = 2ⁿ m and m within a factor √2 of 1, ln m is 2 atanh((m - 1) / (m + 1)). */
// @inline
export function log(x: v128): v128 {
  const raised = mul(x, SQRT2);
  const power = v128.andnot(raised, MANTISSA);
  const s = f64x2.div(sub(x, power), add(x, power));
  const square = mul(s, s);
  const sixth = mul(mul(square, square), square);
  const tail = mulAdd(mulAdd(atanhTerms(6, square), sixth, atanhTerms(3, square)), sixth, atanhTerms(0, square));
  return mulAdd(exponent(raised), LN2, mulAdd(mul(s, square), tail, add(s, s)));
}
