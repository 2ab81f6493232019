import type { ReadBack, TypicalPay } from '../../data-schemas/read-back.ts';
import type { Settings } from '../../data-schemas/settings.ts';
import { indexByJob, JOB_PARTS, jobKey } from '../inputs/company/job.ts';
import { periodsInYear } from '../inputs/company/pay-basis.ts';
import { payItemsOf } from '../inputs/company/pay-items.ts';
import type { Company, Job, WrittenIn } from '../inputs/company/records.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { headcount, LEAST_GROUP } from '../model/equity/microaggregation.ts';
import { median } from '../model/numerics/statistics.ts';
import { sum } from '../model/numerics/vectors.ts';

const JOBS_SHOWN = 4;

/** Each job with offers or an open role, or else with a band or a survey row, the one with the most of them first. */
function jobsByHiring({ offers, requisitions, bands, benchmarks }: Company): Job[] {
  const hiring = [...offers, ...requisitions];
  const rows: { job: Job }[] = hiring.length > 0 ? hiring : [...bands, ...benchmarks];
  return [...groupBy(rows, ({ job }) => jobKey(job)).values()]
    .sort((a, b) => b.length - a.length)
    .map(([{ job }]) => job);
}

/** How a row is written, with the factor that makes such an amount yearly and in the workspace's currency. */
function unitOf(written: WrittenIn | undefined, company: Company, settings: Settings): WrittenIn & { factor: number } {
  const rate = settings.exchange_rates?.get(written?.currency ?? '');
  const per = written?.per ?? 'year';
  const currency = rate === undefined ? company.currency : (written?.currency ?? null);
  return { currency, per, factor: (rate ?? 1) * (periodsInYear(per, settings.hours_per_year) ?? 1) };
}

/** The commonest job of each currency and unit comes first, since a misread unit is what a reader is looking for. */
function typicalPay(company: Company, settings: Settings): TypicalPay[] {
  const [benchmarkOf, bandOf] = [indexByJob(company.benchmarks), indexByJob(company.bands)];
  const offersOf = groupBy(company.offers, ({ job }) => jobKey(job));
  const [{ name: salary }] = payItemsOf(settings);
  const all = jobsByHiring(company).flatMap((job): TypicalPay[] => {
    const [benchmark, band, offers = []] = [benchmarkOf(job), bandOf(job), offersOf.get(jobKey(job))];
    const salaries = offers.flatMap(({ pay }) => pay.get(salary) ?? []);
    const offered = salaries.length >= LEAST_GROUP ? median(salaries) : undefined;
    if (!(offered || benchmark || band)) return [];
    const { currency, per, factor } = unitOf((offers[0] ?? band ?? benchmark)?.writtenIn, company, settings);
    const asWritten = (yearly: number | undefined, digits: number): number | null =>
      yearly === undefined ? null : Number((yearly / factor).toPrecision(digits));
    return [
      {
        job: JOB_PARTS.flatMap((part) => job[part] ?? []).join(', ') || 'any job',
        currency,
        paid_per: per,
        offers: asWritten(offered, 3),
        survey: asWritten(benchmark?.p50, 7),
        band_min: asWritten(band?.min, 7),
        band_max: asWritten(band?.max, 7),
      },
    ];
  });
  const firsts = [...groupBy(all, ({ currency, paid_per }) => `${currency} ${paid_per}`).values()].map(([one]) => one);
  return [...new Set([...firsts, ...all])].slice(0, Math.max(JOBS_SHOWN, firsts.length));
}

/** Null for a workspace that has only markets and hiring logs. */
export function readBackOf(company: Company, settings: Settings): ReadBack | null {
  const { offers, requisitions, employees } = company;
  const jobs = typicalPay(company, settings);
  if (offers.length + requisitions.length + jobs.length === 0 && !employees) return null;
  const times = Float64Array.from(offers.flatMap(({ time }) => time ?? [])).sort();
  const dayOf = (time: number | undefined): string | null =>
    time === undefined ? null : new Date(time).toISOString().slice(0, 10);
  return {
    offers: offers.length,
    accepted: offers.filter(({ accepted }) => accepted).length,
    first_offer: dayOf(times.at(0)),
    last_offer: dayOf(times.at(-1)),
    open_roles: requisitions.length,
    openings: sum(requisitions.map(({ openings }) => openings)),
    employees: employees ? sum(employees.groups.map(({ blocks }) => headcount(blocks))) : null,
    jobs,
  };
}
