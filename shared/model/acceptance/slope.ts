import { dot } from '../numerics/vectors.ts';
import { type Gaussian, logSlopeSd, normalizeLogs, type Prior } from './priors.ts';

/** The slope's posterior on an even grid of ln b. */
export interface SlopeMarginal {
  logs: number[];
  masses: number[];
}

const GRID_POINTS = 400;

/** The first grid covers this many of the prior's standard deviations on each side. */
const PRIOR_REACH = 12;

/** The second grid covers where the log density is within this much of its top. */
const NEGLIGIBLE_LOG = 16;

/** The lognormal prior times the normal likelihood that the offers give the slope. */
export function slopeMarginal(prior: Prior, { precision, shift }: Gaussian): SlopeMarginal {
  const [centre, sd] = [Math.log(prior.slope), logSlopeSd(prior)];
  const logDensity = (log: number): number =>
    Math.exp(log) * (shift - 0.5 * precision * Math.exp(log)) - 0.5 * ((log - centre) / sd) ** 2;
  const grid = (from: number, to: number): number[] =>
    Array.from({ length: GRID_POINTS }, (_, k) => from + ((to - from) * k) / (GRID_POINTS - 1));
  const coarse = grid(centre - PRIOR_REACH * sd, centre + PRIOR_REACH * sd);
  const densities = coarse.map(logDensity);
  const floor = Math.max(...densities) - NEGLIGIBLE_LOG;
  const kept = coarse.filter((_, k) => densities[k] > floor);
  const spacing = coarse[1] - coarse[0];
  const logs = grid(kept[0] - spacing, kept[kept.length - 1] + spacing);
  return { logs, masses: normalizeLogs(logs.map(logDensity)) };
}

export function momentsOf(values: number[], masses: number[]): { mean: number; variance: number } {
  const mean = dot(values, masses);
  const squares = values.map((value) => (value - mean) ** 2);
  return { mean, variance: dot(squares, masses) };
}

/** The slope below which this share of the posterior lies. */
export function slopeQuantile({ logs, masses }: SlopeMarginal, share: number): number {
  let [k, below] = [0, 0];
  while (k < logs.length - 1 && below + masses[k] < share) below += masses[k++];
  return Math.exp(logs[k] + ((share - below) / masses[k] - 0.5) * (logs[1] - logs[0]));
}
