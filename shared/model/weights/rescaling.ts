import { figure } from '../../text/format.ts';
import { quote } from '../../text/quote.ts';
import type { Choices } from './logit.ts';

// From a logit's coefficients to the model's weights.

/**
 * The model's weights and β for attributes that span these ranges. The model has no negative weights, so such a
 * coefficient counts as 0. Undefined if none is positive.
 */
export function asWeights(estimates: number[], ranges: number[]): { weights: number[]; beta: number } | undefined {
  const pulls = estimates.map((estimate, a) => Math.max(0, estimate * ranges[a]));
  const total = pulls.reduce((sum, pull) => sum + pull, 0);
  return total > 0 ? { weights: pulls.map((pull) => pull / total), beta: 1 / total } : undefined;
}

/** How far each attribute ranges, leaving out the options that attribute `skip` marks. Warns where a stray value sets it. */
export function rangesOf({ attributes, values }: Choices, skip = -1): { ranges: number[]; warnings: string[] } {
  const width = attributes.length;
  const warnings: string[] = [];
  const ranges = attributes.map((name, a) => {
    const own: number[] = [];
    for (let at = 0; at < values.length; at += width) if (skip < 0 || values[at + skip] === 0) own.push(values[at + a]);
    const sorted = Float64Array.from(own).sort();
    const span = (trimmed: number): number => sorted[sorted.length - 1 - trimmed] - sorted[trimmed];
    const usual = span(Math.floor(sorted.length / 50));
    if (usual > 0 && span(0) > 3 * usual)
      warnings.push(
        `${quote(name)} runs from ${figure(sorted[0])} to ${figure(sorted[0] + span(0))}, far beyond most of its values, which inflates its weight. Check for a typo.`,
      );
    return span(0);
  });
  return { ranges, warnings };
}
