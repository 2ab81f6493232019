import { InputError, type Place } from '../errors.ts';
import { describeJob } from '../inputs/company/job.ts';
import type { Benchmark, Job, PayBand } from '../inputs/company/records.ts';
import type { Band } from '../model/market.ts';
import type { PayItem } from '../model/requisition/pay.ts';
import { amount } from '../text/format.ts';

/** The salaries among which a job's package is sought. */
export interface SalaryRange extends Band {
  /** `benchmark` is its p10 to p90, given or implied. `assumed` is a fixed factor either side of reference pay. */
  source: 'band' | 'settings' | 'benchmark' | 'assumed';
}

/** The ratio of the standard normal's 90th percentile to its 75th. Pay within a job is close to lognormal. */
const DECILE_OVER_QUARTILE = 1.2816 / 0.6745;

/** With no percentile but the median, p90 is taken as this many times it. Bands are commonly about so wide. */
export const ASSUMED_SPREAD = 1.25;

/** The benchmark's p10 and p90 over its median. One that is missing follows from the quartile, or from the other side. */
function decileRatios({ p10, p25, p50, p75, p90 }: Benchmark): Band | null {
  const side = (decile: number | null, quartile: number | null): number | null => {
    if (decile !== null) return decile / p50;
    return quartile === null ? null : (quartile / p50) ** DECILE_OVER_QUARTILE;
  };
  const [low, high] = [side(p10, p25), side(p90, p75)];
  const [min, max] = [low ?? (high && 1 / high), high ?? (low && 1 / low)];
  return min !== null && max !== null && max > min ? { min, max } : null;
}

/** What is known of a job's pay. `median` is the benchmark's, aged, or else reference pay. */
export interface PayEvidence {
  band?: PayBand;
  benchmark?: Benchmark;
  median: number;
}

function widestRange({ band, benchmark, median }: PayEvidence, { min, max }: PayItem): SalaryRange {
  if (band) return { min: band.min, max: band.max, source: 'band' };
  if (min !== null && max !== null) return { min, max, source: 'settings' };
  const ratios = benchmark && decileRatios(benchmark);
  if (ratios) return { min: median * ratios.min, max: median * ratios.max, source: 'benchmark' };
  return { min: median / ASSUMED_SPREAD, max: median * ASSUMED_SPREAD, source: 'assumed' };
}

/** The job's band, or what stands in for it, within any limits that the settings give the salary. */
export function salaryRangeOf(evidence: PayEvidence, salary: PayItem, job: Job, place: Place): SalaryRange {
  const widest = widestRange(evidence, salary);
  const [min, max] = [Math.max(widest.min, salary.min ?? 0), Math.min(widest.max, salary.max ?? Infinity)];
  if (min <= max) return { ...widest, min, max };
  throw InputError.at(
    place,
    `${describeJob(job)} pays ${amount(Math.round(widest.min))} to ${amount(Math.round(widest.max))}, which lies outside the limits under pay.${salary.name} in the settings. Widen or remove them.`,
  );
}
