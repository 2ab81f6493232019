import { medianInPlace } from './order-statistic.ts';

/** Computes a quantile of sorted values by Hazen's definition, which is R's type 5. */
export function quantileSorted(sorted: ArrayLike<number>, share: number): number {
  const position = Math.min(sorted.length - 1, Math.max(0, share * sorted.length - 0.5));
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

export function median(values: number[]): number {
  return quantileSorted(Float64Array.from(values).sort(), 0.5);
}

export function mean(values: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += values[k];
  return total / values.length;
}

/** The standard deviation of a normal distribution over its median absolute deviation. */
const SD_OVER_MAD = 1.4826;

/** The standard deviation of residuals about 0, estimated from their median absolute value. */
export function robustDeviation(residuals: ArrayLike<number>): number {
  const sizes = new Float64Array(residuals);
  for (let i = 0; i < sizes.length; i++) sizes[i] = Math.abs(sizes[i]);
  return SD_OVER_MAD * medianInPlace(sizes);
}
