import * as z from 'zod';
import { FORMAT_VERSION } from './format-version.ts';

export { FORMAT_VERSION };

export const version = z
  .literal(FORMAT_VERSION, `must be the number ${FORMAT_VERSION}. A higher version needs a newer qoffer`)
  .default(FORMAT_VERSION)
  .describe('The format version.');

export const name = z.string().trim().min(1).max(200);

/** Numbers stay far enough from overflow that their products and squares are finite. */
export const amount = z.number().min(-1e15).max(1e15);

export const count = (most: number): z.ZodNumber => z.number().int().min(1).max(most);

/** For each `named` schema, the schema of its values. JSON Schema has no Map, so its generator looks here. */
export const NAMED_VALUES = new WeakMap<object, z.ZodType>();

/** A mapping keyed by the user's own names. It parses to a Map, where `__proto__` is a key like any other. */
export function named<T extends z.ZodType>(value: T): z.ZodType<Map<string, z.output<T>>> {
  const map = z.map(name, value);
  NAMED_VALUES.set(map, value);
  const isMapping = (raw: unknown): raw is object => typeof raw === 'object' && raw !== null && !Array.isArray(raw);
  return z.preprocess((raw) => (isMapping(raw) ? new Map(Object.entries(raw)) : raw), map);
}

export const weights = named(amount.min(0)).refine(
  (given) => [...given.values()].some((weight) => weight > 0),
  'needs at least one weight above 0',
);

export const scale = z
  .strictObject({
    levels: named(amount.min(0).max(1)).optional().describe('Each label with its score from 0 to 1.'),
    min: amount.optional(),
    max: amount.optional(),
  })
  .refine(
    ({ levels, min, max }) =>
      levels ? levels.size > 0 && min === undefined && max === undefined : max !== undefined && (min ?? 0) < max,
    'needs either levels, or a min and a larger max',
  );
export type Scale = z.output<typeof scale>;
