import { decay } from './decay.ts';
import { maximize } from './newton.ts';
import { sum } from './vectors.ts';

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
/** A posterior is kept as the 39 quantiles from 2.5% to 97.5%. */
const QUANTILE_SLICES = 40;

/** Catmull–Rom interpolation between the knots. */
function interpolate(profile: Float64Array, effect: number): number {
  const last = profile.length - 1;
  const place = Math.min(last, Math.max(0, (effect - KNOTS[0]) / KNOT_STEP));
  const k = Math.min(last - 1, Math.floor(place));
  const t = place - k;
  const b = profile[k];
  const c = profile[k + 1];
  const a = k > 0 ? profile[k - 1] : 2 * b - c;
  const d = k + 1 < last ? profile[k + 2] : 2 * c - b;
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

interface Unit {
  profile: Float64Array;
  peak: number;
  /** The likelihood at each point, as a share of its peak. */
  likelihood: Float64Array;
}

function unitOf(profile: Float64Array): Unit {
  const likelihood = new Float64Array(POINTS);
  let peak = -Infinity;
  for (let point = 0; point < POINTS; point++) {
    likelihood[point] = interpolate(profile, effectAt(point));
    peak = Math.max(peak, likelihood[point]);
  }
  for (let point = 0; point < POINTS; point++) likelihood[point] = decay(peak - likelihood[point]);
  return { profile, peak, likelihood };
}

/** A normal distribution's mass at each point. The end points take the tails. */
function normalMass(mean: number, spread: number, mass = new Float64Array(POINTS)): Float64Array {
  mass.fill(0);
  const width = Math.max(spread, 0.75 * STEP);
  const [middle, reach] = [Math.round((mean - KNOTS[0]) / STEP), Math.ceil((8 * width) / STEP)];
  // On an even grid the ratio of neighbouring densities is a geometric sequence, which spares an exponential at each.
  const [first, step] = [(effectAt(middle - reach) - mean) / width, STEP / width];
  const shrinkage = Math.exp(-step * step);
  let here = (Math.exp(-0.5 * first * first) * step) / Math.sqrt(2 * Math.PI);
  let ratio = Math.exp(-step * (first + step / 2));
  for (let point = middle - reach; point <= middle + reach; point++) {
    mass[Math.min(POINTS - 1, Math.max(0, point))] += here;
    here *= ratio;
    ratio *= shrinkage;
  }
  return mass;
}

function integrate(mass: Float64Array, likelihood: Float64Array): number {
  let total = Number.MIN_VALUE;
  for (let point = 0; point < POINTS; point++) total += mass[point] * likelihood[point];
  return total;
}

/** A reusable buffer for a distribution that is integrated at once. */
const massBuffer = new Float64Array(POINTS);

function marginalLogLikelihood(units: Unit[], mean: number, spread: number): number {
  if (spread === 0) return sum(units.map(({ profile }) => interpolate(profile, mean)));
  const mass = normalMass(mean, spread, massBuffer);
  return sum(units.map(({ peak, likelihood }) => peak + Math.log(integrate(mass, likelihood))));
}

/** One point of the profile likelihood: a value of the spread, with the mean that maximizes the likelihood there. */
interface ProfilePoint {
  spread: number;
  mean: number;
  meanVariance: number;
  logLikelihood: number;
}

function maximizeOverMean(units: Unit[], spread: number, from: number): ProfilePoint {
  const h = STEP;
  const { x, value, hessian } = maximize(
    ([mean]) => {
      const [below, here, above] = [-h, 0, h].map((shift) => marginalLogLikelihood(units, mean + shift, spread));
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
  units: Unit[];
  slices: ProfilePoint[];
  /** The highest log-likelihood with no spread, and with any. */
  withoutSpread: number;
  withSpread: number;
}

/**
 * Computes the profile likelihood of the spread on a grid. `profiles` holds each unit's log-likelihood at the knots.
 */
export function fitSpreadProfile(profiles: Float64Array[]): SpreadProfile {
  const units = profiles.map(unitOf);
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
function histogramQuantiles(mass: ArrayLike<number>, first: number, width: number): number[] {
  const total = sum(Array.from(mass));
  let [cell, below] = [0, 0];
  return Array.from({ length: QUANTILE_SLICES - 1 }, (_, k) => {
    const wanted = (total * (k + 1)) / QUANTILE_SLICES;
    while (below + mass[cell] < wanted) below += mass[cell++];
    return first + width * (cell - 0.5 + (wanted - below) / mass[cell]);
  });
}

/** Posterior quantiles, from 2.5% to 97.5% in equal steps. */
interface RandomEffects {
  spread: number[];
  /** The quantiles of each unit's effect. `unseen` has those for a new unit. */
  effects: number[][];
  unseen: number[];
}

function addPosterior(mass: Float64Array, weight: number, prior: Float64Array, likelihood: Float64Array): void {
  const total = integrate(prior, likelihood);
  for (let point = 0; point < POINTS; point++) mass[point] += weight * ((prior[point] * likelihood[point]) / total);
}

/** Averages over the spread on its grid, and over the mean by Laplace's approximation. */
export function posteriorEffects({ units, slices, withSpread }: SpreadProfile): RandomEffects {
  const weights = slices.map(
    ({ spread, meanVariance, logLikelihood }) =>
      Math.exp(logLikelihood - withSpread - 0.5 * (spread / PRIOR_SCALE) ** 2) *
      Math.sqrt(meanVariance) *
      (spread === 0 ? 0.5 : 1),
  );
  const priors = slices.map(({ mean, spread, meanVariance }) =>
    normalMass(mean, Math.sqrt(spread ** 2 + meanVariance)),
  );
  const effectOf = (likelihood: Float64Array): number[] => {
    const mass = new Float64Array(POINTS);
    for (const [k, prior] of priors.entries()) addPosterior(mass, weights[k], prior, likelihood);
    return histogramQuantiles(mass, KNOTS[0], STEP);
  };
  return {
    spread: histogramQuantiles(weights, 0, SPREAD_STEP).map((spread) => Math.max(0, spread)),
    effects: units.map(({ likelihood }) => effectOf(likelihood)),
    unseen: effectOf(new Float64Array(POINTS).fill(1)),
  };
}

export const medianOf = (quantiles: number[]): number => quantiles[(quantiles.length - 1) / 2];
