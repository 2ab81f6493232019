import * as z from 'zod';

export const problem = z.object({
  file: z.string().nullable(),
  line: z.number().nullable(),
  /** A header in a table, a position in a YAML or JSON line. */
  column: z.union([z.string(), z.number()]).nullable(),
  message: z.string(),
});
export type Problem = z.output<typeof problem>;

export const failure = z.object({
  /** `input` is the user's to mend, `changed` is an input replaced during the run, `held` is an automatic run on inputs that look incomplete, `fault` is anything else. */
  kind: z.enum(['input', 'changed', 'held', 'fault']),
  problems: z.array(problem),
  /** Set where the fault is a bug in qoffer. */
  stack: z.string().optional(),
});
export type Failure = z.output<typeof failure>;
