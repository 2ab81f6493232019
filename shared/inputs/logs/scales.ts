import type { Scale } from '../../../data-schemas/fields.ts';
import { foldLabel } from '../../text/labels.ts';
import { type Cite, citeByValue } from '../../text/quote.ts';
import { suggest } from '../../text/suggest.ts';

/** A score from 0 to 1, or what is wrong with the value. */
export type Scored = number | { fault: string };
export type Scorer = (value: string | number | boolean) => Scored;

export function scorerOf({ levels, min = 0, max = 1 }: Scale, cite: Cite = citeByValue): Scorer {
  if (!levels) {
    return (given) => {
      if (typeof given === 'string')
        return { fault: `${cite(given)} is not a number. Give one from ${min} to ${max}.` };
      const value = Number(given);
      if (value >= min && value <= max) return (value - min) / (max - min);
      return { fault: `${cite(value)} is outside ${min} to ${max}. Correct it, or widen the scale.` };
    };
  }
  const loose = new Map<string | number, number>();
  for (const [label, score] of levels) loose.set(foldLabel(label), score).set(Number(label), score);
  return (value) => {
    const label = String(value);
    const score =
      levels.get(label) ??
      loose.get(foldLabel(label)) ??
      (Number.isFinite(Number(label)) ? loose.get(Number(label)) : undefined);
    return score ?? { fault: `${cite(label)} is not a level of this scale. ${suggest(label, levels.keys())}` };
  };
}
