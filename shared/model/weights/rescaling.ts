import { sum } from '../numerics/vectors.ts';
import type { Choices } from './logit.ts';

// From a logit's coefficients to the model's weights.

/**
 * The model's weights and β for attributes that span these ranges. The model has no negative weights, so such a
 * coefficient counts as 0. Undefined if none is positive.
 */
export function coefficientsToWeights(
  estimates: number[],
  ranges: number[],
): { weights: number[]; beta: number } | undefined {
  const effects = estimates.map((estimate, a) => Math.max(0, estimate * ranges[a]));
  const total = sum(effects);
  return total > 0 ? { weights: effects.map((effect) => effect / total), beta: 1 / total } : undefined;
}

export interface AttributeRange {
  min: number;
  range: number;
  /** Whether a few stray values set the range. */
  hasOutliers: boolean;
}

/** A range is set by outliers if trimming one value in this many from each end shrinks it by more than this factor. */
const [TRIM_ONE_IN, OUTLIER_FACTOR] = [50, 3];

/** How far each attribute ranges. */
export function attributeRanges({ attributes, values }: Pick<Choices, 'attributes' | 'values'>): AttributeRange[] {
  const width = attributes.length;
  return attributes.map((_, a) => {
    const own: number[] = [];
    for (let at = 0; at < values.length; at += width) own.push(values[at + a]);
    const sorted = Float64Array.from(own).sort();
    const span = (trimmed: number): number => sorted[sorted.length - 1 - trimmed] - sorted[trimmed];
    const usual = span(Math.floor(sorted.length / TRIM_ONE_IN));
    return { min: sorted[0], range: span(0), hasOutliers: usual > 0 && span(0) > OUTLIER_FACTOR * usual };
  });
}
