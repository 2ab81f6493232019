import type { History } from '../inputs/company/history.ts';
import { bandOutranks, groupByJob, indexByJob, JOB_PARTS, jobKey } from '../inputs/company/job.ts';
import { MS_IN_YEAR } from '../inputs/company/offer-days.ts';
import type { Job, OfferRecord, PayBand } from '../inputs/company/records.ts';
import { oncePerJob } from '../model/collections/per-job.ts';
import { median } from '../model/numerics/statistics.ts';
import { tidy } from '../model/numerics/tidy.ts';
import type { ReferenceSource } from '../text/references.ts';

export interface Reference {
  pay: number;
  source: ReferenceSource;
}

/** The medians of one job's past offers. */
interface PastPay {
  job: Job;
  offers: number;
  salary: number;
  given: number | null;
}

/** All that reference pay is found from, as plain data. */
export interface References {
  benchmarks: { job: Job; p50: number; asOf: number | null }[];
  /** A model of release 0.2 has no `ends`. */
  bands: { job: Job; middle: number; ends?: { min: number; max: number }; items?: PayBand['items'] }[];
  past: PastPay[];
  wageGrowth: number;
  /** Absent from a model of release 0.2, which was fitted with every benchmark before any band. */
  levelFirst?: true;
  /** The date of the last offer. It stands for today, because a result may not depend on the clock. */
  latest: number | null;
}

function pastPayOf(offers: OfferRecord[], salaryItem: string): PastPay[] {
  return groupByJob(offers).flatMap((own) => {
    const salaries = own.flatMap(({ pay }) => pay.get(salaryItem) ?? []);
    const given = own.flatMap(({ referencePay }) => referencePay ?? []);
    if (salaries.length === 0) return [];
    const medians = { salary: median(salaries), given: given.length > 0 ? median(given) : null };
    return [{ job: own[0].job, offers: own.length, ...medians }];
  });
}

export function collectReferences(company: History, salaryItem: string, wageGrowth: number): References {
  const latest = company.offers.reduce((last, { time }) => Math.max(last, time ?? -Infinity), -Infinity);
  return {
    benchmarks: company.benchmarks.map(({ job, p50, asOf }) => ({ job, p50, asOf })),
    bands: company.bands.map(({ job, min, max, items }) => ({
      job,
      items,
      middle: tidy((min + max) / 2),
      ends: { min, max },
    })),
    past: pastPayOf(company.offers, salaryItem),
    wageGrowth,
    levelFirst: true,
    latest: Number.isFinite(latest) ? latest : null,
  };
}

/** The factor that ages a benchmark to a date. With no date, that is the later of the last offer's and its own. */
export function ageing({ wageGrowth, latest }: References, asOf: number | null, time: number | null): number {
  if (asOf === null) return 1;
  return (1 + wageGrowth) ** (((time ?? Math.max(asOf, latest ?? asOf)) - asOf) / MS_IN_YEAR);
}

/** Whether two jobs agree in every part that both give. */
const overlap = (a: Job, b: Job): boolean =>
  JOB_PARTS.every((part) => a[part] === null || b[part] === null || a[part] === b[part]);

/** Several jobs' medians count as often as they have offers. */
function referenceFromPast(rows: PastPay[]): Reference | null {
  const over = (field: 'given' | 'salary'): number[] =>
    rows.flatMap((row) => (row[field] === null ? [] : new Array<number>(row.offers).fill(row[field])));
  const given = over('given');
  if (given.length > 0) return { pay: median(given), source: 'given' };
  return rows.length > 0 ? { pay: median(over('salary')), source: 'past_offers' } : null;
}

export interface ReferenceFinder {
  /** The job's benchmark median, else its band's middle, unless `bandOutranks` it, else the median of its past offers. */
  ofJob(job: Job, time: number | null): Reference | null;
  /** The median reference_pay that the job's own past offers gave. */
  givenInPast(job: Job): number | null;
}

export function referenceFinder(references: References): ReferenceFinder {
  const benchmarkOf = indexByJob(references.benchmarks);
  const bandOf = indexByJob(references.bands);
  const pastOf = new Map(references.past.map((row) => [jobKey(row.job), row]));
  const fromPast = oncePerJob((job) => {
    const own = pastOf.get(jobKey(job));
    return referenceFromPast(own ? [own] : references.past.filter((row) => overlap(row.job, job)));
  });
  return {
    ofJob(job, time) {
      const [benchmark, band] = [benchmarkOf(job), bandOf(job)];
      if (benchmark && !(references.levelFirst && bandOutranks(band, benchmark)))
        return { pay: benchmark.p50 * ageing(references, benchmark.asOf, time), source: 'benchmark' };
      if (band) return { pay: band.middle, source: 'band' };
      return fromPast(job);
    },
    givenInPast: (job) => pastOf.get(jobKey(job))?.given ?? null,
  };
}
