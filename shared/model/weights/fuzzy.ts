import { mean } from '../numerics/statistics.ts';

/** A triangular fuzzy number: its minimum, mode and maximum. */
export type Triangle = [number, number, number];

export const triangle = (corner: (k: number) => number): Triangle => [corner(0), corner(1), corner(2)];

export const centroid = ([low, mid, high]: Triangle): number => (low + mid + high) / 3;

export const geometricMean = (values: number[]): number => Math.exp(mean(values.map(Math.log)));
