import { decay } from './decay.ts';
import { maximize } from './newton.ts';

// A normal random effect with one value for each unit, integrated out by the trapezoid rule. A unit enters through its
// log-likelihood as a function of its effect, so the method serves any likelihood.

/** The effects at which a unit's log-likelihood is given. Beyond them it is taken as flat. */
export const KNOTS = Array.from({ length: 31 }, (_, k) => (k - 15) * 0.3);
const KNOT_STEP = KNOTS[1] - KNOTS[0];
/** The step of the quadrature. It resolves a likelihood or a spread of this width. */
const STEP = 0.04;
const POINTS = Math.round((-2 * KNOTS[0]) / STEP) + 1;
const effectAt = (point: number): number => KNOTS[0] + point * STEP;

const SPREAD_STEP = 0.05;
const LARGEST_SPREAD = 2.5;
/** The scale of the spread's half-normal prior. */
const PRIOR_SCALE = 1;
/** Larger spreads are not tried once the log-likelihood has fallen this far below its peak. */
const NEGLIGIBLE = 12;
/** An integral is floored at this value, which keeps its reciprocal finite. */
const LEAST_INTEGRAL = 1e-300;
/** A posterior is kept as the 39 quantiles from 2.5% to 97.5%. */
const QUANTILE_SLICES = 40;

/** The Catmull–Rom cubic from knot `k` to the next, at the share `t` of the way. */
function cubic(profile: Float64Array, k: number, t: number): number {
  const b = profile[k];
  const c = profile[k + 1];
  const a = k > 0 ? profile[k - 1] : 2 * b - c;
  const d = k + 2 < KNOTS.length ? profile[k + 2] : 2 * c - b;
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

/** The knot at or below an effect, and the share of the way from it to the next. */
function locate(effect: number): { knot: number; share: number } {
  const last = KNOTS.length - 1;
  const place = Math.min(last, Math.max(0, (effect - KNOTS[0]) / KNOT_STEP));
  const knot = Math.min(last - 1, Math.floor(place));
  return { knot, share: place - knot };
}

const POINT_KNOTS = new Int32Array(POINTS).map((_, point) => locate(effectAt(point)).knot);
const POINT_SHARES = new Float64Array(POINTS).map((_, point) => locate(effectAt(point)).share);

/** Each unit's likelihood at the points. */
interface Units {
  count: number;
  /** A row of POINTS for each unit, as shares of the unit's peak. */
  likelihoods: Float64Array;
  /** The sums over the units of their peak log-likelihoods, and of their log-likelihoods at the knots. */
  peaks: number;
  profile: Float64Array;
}

/** Writes a unit's row of likelihoods, and returns its peak log-likelihood. */
function writeLikelihood(likelihoods: Float64Array, row: number, profile: Float64Array): number {
  let peak = -Infinity;
  for (let point = 0; point < POINTS; point++) {
    const value = cubic(profile, POINT_KNOTS[point], POINT_SHARES[point]);
    likelihoods[row + point] = value;
    if (value > peak) peak = value;
  }
  for (let at = row; at < row + POINTS; at++) likelihoods[at] = decay(peak - likelihoods[at]);
  return peak;
}

function unitsOf(profiles: Float64Array[]): Units {
  const likelihoods = new Float64Array(profiles.length * POINTS);
  const profile = new Float64Array(KNOTS.length);
  let peaks = 0;
  for (const [unit, own] of profiles.entries()) {
    peaks += writeLikelihood(likelihoods, unit * POINTS, own);
    for (let k = 0; k < profile.length; k++) profile[k] += own[k];
  }
  return { count: profiles.length, likelihoods, peaks, profile };
}

/** A distribution on the points. It has no mass outside those from `from` up to `to`. */
interface Distribution {
  mass: Float64Array;
  from: number;
  to: number;
}

const clampPoint = (point: number): number => Math.min(POINTS - 1, Math.max(0, point));

/** A normal distribution, whose tails go to the end points. */
function discreteNormal(mean: number, spread: number, mass: Float64Array = new Float64Array(POINTS)): Distribution {
  mass.fill(0);
  const width = Math.max(spread, 0.75 * STEP);
  const middle = Math.round((mean - KNOTS[0]) / STEP);
  const reach = Math.ceil((8 * width) / STEP);
  // On an even grid the ratio of neighbouring densities is a geometric sequence, which spares an exponential at each.
  const first = (effectAt(middle - reach) - mean) / width;
  const step = STEP / width;
  const shrinkage = Math.exp(-step * step);
  let here = (Math.exp(-0.5 * first * first) * step) / Math.sqrt(2 * Math.PI);
  let ratio = Math.exp(-step * (first + step / 2));
  for (let point = middle - reach; point <= middle + reach; point++) {
    mass[clampPoint(point)] += here;
    here *= ratio;
    ratio *= shrinkage;
  }
  return { mass, from: clampPoint(middle - reach), to: clampPoint(middle + reach) + 1 };
}

/** The marginal log-likelihood is differentiated by the mean from its values at these shifts. */
const SHIFTS = [-STEP, 0, STEP];
/** Reusable buffers for distributions that are integrated at once. */
const shiftedMasses = SHIFTS.map(() => new Float64Array(POINTS));

/** Integrates every unit's likelihood over three distributions in one pass, and sums the logarithms. */
function sumLogIntegrals({ count, likelihoods, peaks }: Units, priors: Distribution[]): number[] {
  const [low, middle, high] = priors.map(({ mass }) => mass);
  const { from } = priors[0];
  const { to } = priors[2];
  const sums = [peaks, peaks, peaks];
  for (let row = 0; row < count * POINTS; row += POINTS) {
    let below = Number.MIN_VALUE;
    let here = Number.MIN_VALUE;
    let above = Number.MIN_VALUE;
    for (let point = from; point < to; point++) {
      const likelihood = likelihoods[row + point];
      below += low[point] * likelihood;
      here += middle[point] * likelihood;
      above += high[point] * likelihood;
    }
    sums[0] += Math.log(below);
    sums[1] += Math.log(here);
    sums[2] += Math.log(above);
  }
  return sums;
}

/** The marginal log-likelihood at each shift of the mean. */
function marginalLogLikelihoods(units: Units, mean: number, spread: number): number[] {
  if (spread === 0)
    return SHIFTS.map((shift) => locate(mean + shift)).map(({ knot, share }) => cubic(units.profile, knot, share));
  return sumLogIntegrals(
    units,
    SHIFTS.map((shift, k) => discreteNormal(mean + shift, spread, shiftedMasses[k])),
  );
}

/** One point of the profile likelihood: a value of the spread, with the mean that maximizes the likelihood there. */
interface ProfilePoint {
  spread: number;
  mean: number;
  meanVariance: number;
  logLikelihood: number;
}

function maximizeOverMean(units: Units, spread: number, from: number): ProfilePoint {
  const h = STEP;
  const { x, value, hessian } = maximize(
    ([mean]) => {
      const [below, here, above] = marginalLogLikelihoods(units, mean, spread);
      return { value: here, gradient: [(above - below) / (2 * h)], hessian: [[(above - 2 * here + below) / h ** 2]] };
    },
    [from],
    { lower: [KNOTS[1]], upper: [-KNOTS[1]], stride: [1] },
    1e-3,
  );
  return { spread, mean: x[0], meanVariance: 1 / Math.max(-hessian[0][0], 1), logLikelihood: value };
}

/** The profile likelihood of the spread. */
interface SpreadProfile {
  units: Units;
  slices: ProfilePoint[];
  /** The highest log-likelihood with no spread, and with any. */
  withoutSpread: number;
  withSpread: number;
}

/**
 * Computes the profile likelihood of the spread on a grid. `profiles` holds each unit's log-likelihood at the knots.
 */
export function fitSpreadProfile(profiles: Float64Array[]): SpreadProfile {
  const units = unitsOf(profiles);
  const slices = [maximizeOverMean(units, 0, 0)];
  let best = slices[0].logLikelihood;
  for (let k = 1; k * SPREAD_STEP <= LARGEST_SPREAD && slices[k - 1].logLikelihood > best - NEGLIGIBLE; k++) {
    slices.push(maximizeOverMean(units, k * SPREAD_STEP, slices[k - 1].mean));
    best = Math.max(best, slices[k].logLikelihood);
  }
  return { units, slices, withoutSpread: slices[0].logLikelihood, withSpread: best };
}

/**
 * Computes the quantiles of a histogram, with each mass spread uniformly over a cell of this width around its value.
 */
function histogramQuantiles(mass: Float64Array, first: number, width: number): number[] {
  let total = 0;
  for (let cell = 0; cell < mass.length; cell++) total += mass[cell];
  const quantiles: number[] = [];
  for (let k = 1, cell = 0, below = 0; k < QUANTILE_SLICES; k++) {
    const wanted = (total * k) / QUANTILE_SLICES;
    while (below + mass[cell] < wanted) below += mass[cell++];
    quantiles.push(first + width * (cell - 0.5 + (wanted - below) / mass[cell]));
  }
  return quantiles;
}

/** Posterior quantiles, from 2.5% to 97.5% in equal steps. */
interface RandomEffects {
  spread: number[];
  /** The quantiles of each unit's effect. `unseen` has those for a new unit. */
  effects: number[][];
  unseen: number[];
}

/** Adds a unit's posterior under one prior, with this weight. `row` is where the unit's likelihood starts. */
function addPosterior(
  sum: Float64Array,
  weight: number,
  { mass, from, to }: Distribution,
  likelihoods: Float64Array,
  row: number,
): void {
  let total = 0;
  for (let point = from; point < to; point++) total += mass[point] * likelihoods[row + point];
  const factor = weight / Math.max(total, LEAST_INTEGRAL);
  for (let point = from; point < to; point++) sum[point] += factor * mass[point] * likelihoods[row + point];
}

/** Averages over the spread on its grid, and over the mean by Laplace's approximation. */
export function posteriorEffects({ units, slices, withSpread }: SpreadProfile): RandomEffects {
  const weights = Float64Array.from(
    slices,
    ({ spread, meanVariance, logLikelihood }) =>
      Math.exp(logLikelihood - withSpread - 0.5 * (spread / PRIOR_SCALE) ** 2) *
      Math.sqrt(meanVariance) *
      (spread === 0 ? 0.5 : 1),
  );
  const priors = slices.map(({ mean, spread, meanVariance }) =>
    discreteNormal(mean, Math.sqrt(spread ** 2 + meanVariance)),
  );
  const mass = new Float64Array(POINTS);
  const effectOf = (likelihoods: Float64Array, row: number): number[] => {
    mass.fill(0);
    for (let k = 0; k < priors.length; k++) addPosterior(mass, weights[k], priors[k], likelihoods, row);
    return histogramQuantiles(mass, KNOTS[0], STEP);
  };
  return {
    spread: histogramQuantiles(weights, 0, SPREAD_STEP).map((spread) => Math.max(0, spread)),
    effects: Array.from({ length: units.count }, (_, unit) => effectOf(units.likelihoods, unit * POINTS)),
    unseen: effectOf(new Float64Array(POINTS).fill(1), 0),
  };
}

export const medianOf = (quantiles: number[]): number => quantiles[(quantiles.length - 1) / 2];
