import * as z from 'zod';
import { name, named, version } from './fields.ts';
import { LIMITS } from './limits.ts';

// What panels of experts say, for `weights ahp` and `weights delphi`.

/** A number, or a fraction such as 1/3. */
const ratio = z.union([z.number(), z.string()], 'must be a number or a fraction');

const opinion = z.union(
  [z.number(), z.string(), z.tuple([ratio, ratio, ratio])],
  'must be a number, a word or [low, likeliest, high]',
);
export type Opinion = z.output<typeof opinion>;

const panel = <T extends z.ZodType>(expert: T): z.ZodArray<T> => z.array(expert).min(1).max(LIMITS.experts);

export const ahpFile = z.strictObject({
  $schema: z.string().optional(),
  version,
  criteria: z.array(name).min(2).max(LIMITS.criteria),
  experts: panel(
    z.strictObject({
      id: name.optional(),
      judgements: named(named(opinion)).describe('judgements.a.b is how many times as important a is as b.'),
    }),
  ),
});

export const delphiFile = z.strictObject({
  $schema: z.string().optional(),
  version,
  threshold: z.number().min(0).max(1).default(0.6).describe('A criterion is kept if it scores at least this.'),
  experts: panel(
    z.strictObject({ id: name.optional(), ratings: named(opinion).describe('The importance of each criterion.') }),
  ),
});

export const PANEL_TEXT_FIELDS = /^(criteria\/\d+|experts\/\d+\/id)$/;
