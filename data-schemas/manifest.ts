import * as z from 'zod';
import { version } from './fields.ts';
import { failure } from './problem.ts';

/** `runs/<run_id>/manifest.json`: what went into a run and what came out. It holds no clock time. */
export const manifest = z.object({
  format_version: version,
  product_version: z.string(),
  run_id: z.string(),
  status: z.enum(['succeeded', 'partial']),
  seed: z.number(),
  search: z.record(z.string(), z.union([z.number(), z.string(), z.boolean()])),
  inputs: z.array(z.object({ file: z.string(), bytes: z.number(), sha256: z.string() })),
  /** The rows of each kind of table, against which the next run is checked. Absent before release 0.3. */
  input_rows: z.record(z.string(), z.number()).optional(),
  /** The dates of the newest answered offer and the newest benchmark. Absent where none is dated, and before release 0.3. */
  newest_offer: z.iso.date().optional(),
  newest_benchmark: z.iso.date().optional(),
  /** `arrow` is absent only where the settings turn `arrow_files` off. */
  tables: z.record(z.string(), z.object({ rows: z.number(), parquet: z.string(), arrow: z.string().optional() })),
  /** Every row read is used, or counted under the reason why not. */
  account: z.object({ rows_read: z.number(), rows_used: z.number(), rows_unused: z.record(z.string(), z.number()) }),
  /** Only a whole run can be held. */
  failed_markets: z.array(failure.extend({ market: z.string(), kind: failure.shape.kind.exclude(['held']) })),
  warnings: z.array(z.string()),
  /** Absent before release 0.3. */
  warning_codes: z.array(z.string()).optional(),
  /** A hash of each setting that bears on packages. Absent before release 0.3. */
  package_settings: z.record(z.string(), z.string()).optional(),
  /** The last day whose offers set what `vary` starts from. Each run hands it to the next. */
  vary_baseline: z.iso.date().optional(),
});
export type Manifest = z.output<typeof manifest>;
export type Account = Manifest['account'];
