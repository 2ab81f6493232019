import { amount } from '../../text/format.ts';
import { warning } from '../../warnings/warning.ts';
import { indexByJob, jobKey } from './job.ts';
import type { OfferRow } from './offers.ts';
import type { Benchmark, PayBand } from './records.ts';
import { type Reading, reject, rowAt } from './rows.ts';

// One hourly or monthly figure among yearly ones would bend the whole acceptance curve, so such rows are set aside.

/** Pay that differs from the market's by this factor is in another unit. Monthly pay, the closest, differs by 12. */
const MOST_RATIO = 5;

/** With fewer offers for a job, their median may itself be in the wrong unit. */
const LEAST_PEERS = 3;

/** Full-time offers for one job seldom differ from their median by this factor. Pay for three days a week does. */
const FAR_RATIO = 1.5;

const remedy = (setting: string): string =>
  `Give yearly pay in whole units of one currency, in both. If a whole table is hourly, monthly or in thousands, set its factor, such as ${setting}: 12.`;

export const isApart = (a: number, b: number): boolean => a > MOST_RATIO * b || b > MOST_RATIO * a;

/** A figure for a job, and how a message names it. */
type Yardstick = [number, string] | undefined;

/** Sets aside the bands that cannot be in the unit of their benchmarks. */
export function checkBandUnits(bands: Reading<PayBand>, benchmarks: Benchmark[]): void {
  const benchmarkOf = indexByJob(benchmarks);
  bands.records = bands.records.filter(({ job, min, max, place }) => {
    const benchmark = benchmarkOf(job);
    if (!benchmark || (benchmark.p50 <= MOST_RATIO * max && min <= MOST_RATIO * benchmark.p50)) return true;
    const other = `the median on line ${benchmark.place.line} of ${benchmark.place.file} is ${amount(benchmark.p50)}`;
    reject(bands, place, `The band is ${amount(min)} to ${amount(max)}, and ${other}. ${remedy('bands.factor')}`);
    return false;
  });
}

/** Sets aside the offers whose salary cannot be in the unit of their job's other figures. */
export function checkOfferUnits(offers: Reading<OfferRow>, benchmarks: Benchmark[], bands: PayBand[]): void {
  const [benchmarkOf, bandOf] = [indexByJob(benchmarks), indexByJob(bands)];
  const salaryOf = ({ offer }: OfferRow): number => offer.pay.values().next().value ?? Number.NaN;
  const yardsticks = new Map<string, Yardstick>();
  const medians = new Map<string, number>();
  const byJob = new Map<string, OfferRow[]>();
  for (const row of offers.records) {
    const key = jobKey(row.offer.job);
    if (!byJob.get(key)?.push(row)) byJob.set(key, [row]);
  }
  for (const [key, rows] of byJob) {
    const { job } = rows[0].offer;
    const [benchmark, band] = [benchmarkOf(job), bandOf(job)];
    const salaries = rows
      .map(salaryOf)
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    if (salaries.length >= LEAST_PEERS) medians.set(key, salaries[salaries.length >> 1]);
    if (benchmark)
      yardsticks.set(key, [benchmark.p50, `the median on line ${benchmark.place.line} of ${benchmark.place.file}`]);
    else if (band)
      yardsticks.set(key, [
        (band.min + band.max) / 2,
        `the middle of the band on line ${band.place.line} of ${band.place.file}`,
      ]);
    else if (salaries.length >= LEAST_PEERS)
      yardsticks.set(key, [salaries[salaries.length >> 1], "the median of the job's offers"]);
  }
  offers.records = offers.records.filter((row) => {
    const { referencePay, job, place, id } = row.offer;
    const yardstick: Yardstick =
      referencePay === null ? yardsticks.get(jobKey(job)) : [referencePay, 'its reference_pay'];
    if (!yardstick || !isApart(salaryOf(row), yardstick[0])) return true;
    reject(
      offers,
      place,
      `The salary is ${amount(salaryOf(row))}, and ${yardstick[1]} is ${amount(yardstick[0])}. ${remedy('offers.factors.salary')} If a column gives each row's period, map it as offers.columns.paid_per.`,
      row.named ? id : null,
    );
    return false;
  });
  const far = offers.records.filter((row) => {
    const usual = row.offer.referencePay ?? medians.get(jobKey(row.offer.job)) ?? Number.NaN;
    return Math.abs(Math.log(salaryOf(row) / usual)) > Math.log(FAR_RATIO);
  });
  if (far.length > 0)
    offers.warnings.push(warning('offers_far_from_usual_pay', { count: far.length, first: rowAt(far[0].offer.place) }));
}
