import type { Settings } from '../../../data-schemas/settings.ts';
import type { Place } from '../../errors.ts';
import { groupBy } from '../../model/collections/group-by.ts';
import { median } from '../../model/numerics/statistics.ts';
import type { Employee } from './employees.ts';
import { indexByJob, jobKey } from './job.ts';
import type { OfferRow } from './offers.ts';
import { payItemsOf } from './pay-items.ts';
import type { Benchmark, Job, OfferRecord, PayBand } from './records.ts';
import { discount, type Reading, reject } from './rows.ts';

// The four tables that say what a job pays, in one shape, so that each can be judged by the others.

export interface PayTables {
  benchmarks: Reading<Benchmark>;
  bands: Reading<PayBand>;
  offers: Reading<OfferRow>;
  employees: Reading<Employee> | null;
}

/** A yearly salary, or a range of them. */
export interface PayRange {
  low: number;
  high: number;
}

/** What one row says of its job's pay. */
export interface Figure extends PayRange {
  job: Job;
  place: Place;
  /** An offer's `reference_pay`, which stands in for its job. */
  reference?: number | null;
  /** Sets the row aside as a bad one. */
  reject(reason: string, column?: string): void;
  /** Uses the table without this figure. A band has none, since it is the team's own rule. */
  leaveOut?(): void;
}

export interface PaySource {
  /** Whether each figure is one person's pay, which no message may quote. */
  personal: boolean;
  /** The setting that converts the whole table. */
  factor: string;
  /** Those that are neither rejected nor left out. */
  figures: Set<Figure>;
}

export const pointAt = (pay: number): PayRange => ({ low: pay, high: pay });

export const middleOf = ({ low, high }: PayRange): number => (low + high) / 2;

/** The factor between the nearest ends of two ranges. It is 1 if they overlap. */
export const factorBetween = (a: PayRange, b: PayRange): number => Math.max(1, a.low / b.high, b.low / a.high);

/** A factor as a message gives it. It is too rough to show a person's pay. */
export function roughFactor(factor: number): number {
  const steps =
    factor < 10 ? [1, 1.5, 2, 3, 5, 10] : [1, 2, 5, 10].map((step) => step * 10 ** Math.floor(Math.log10(factor)));
  const distance = (step: number): number => Math.abs(Math.log(step / factor));
  return steps.reduce((best, step) => (distance(step) < distance(best) ? step : best));
}

export const headerOf = (section: { columns?: Map<string, string> } | undefined, name: string): string =>
  section?.columns?.get(name) ?? name;

/** Keeps an offer's answer, and makes its cash unknown, as if its salary were empty. */
function forgetCash(offer: OfferRecord, settings: Settings): void {
  for (const { name, cash } of payItemsOf(settings)) if (cash) offer.pay.set(name, null);
  offer.revised = undefined;
}

/** The tables as sources. Call `settle` at the end, to drop the records whose rows are no longer used. */
export function paySourcesOf({ benchmarks, bands, offers, employees }: PayTables, settings: Settings) {
  const gone = new Set<unknown>();
  type Described = Omit<Figure, 'reject' | 'leaveOut'> & { id?: string | null; forget?: (() => void) | null };
  function figuresOf<T>(reading: Reading<T> | null, describe: (record: T) => Described): Set<Figure> {
    const figures = new Set<Figure>();
    if (!reading) return figures;
    for (const record of reading.records) {
      const { id, forget, ...described } = describe(record);
      const figure: Figure = {
        ...described,
        reject(reason, column) {
          if (!figures.delete(figure)) return;
          gone.add(record);
          reject(reading, { ...figure.place, ...(column && { column }) }, reason, id);
        },
      };
      if (forget !== null)
        figure.leaveOut = () => {
          figures.delete(figure);
          if (forget) return forget();
          gone.add(record);
          discount(reading, 'outlier');
        };
      if (figure.low > 0) figures.add(figure);
    }
    return figures;
  }
  const salary = payItemsOf(settings)[0].name;
  const sources = {
    benchmarks: {
      personal: false,
      factor: 'benchmarks.factor',
      figures: figuresOf(benchmarks, ({ job, p50, place }) => ({
        job,
        ...pointAt(p50),
        place: { ...place, column: headerOf(settings.benchmarks, 'p50') },
      })),
    },
    bands: {
      personal: false,
      factor: 'bands.factor',
      figures: figuresOf(bands, ({ job, min, max, place }) => ({ job, low: min, high: max, place, forget: null })),
    },
    offers: {
      personal: true,
      factor: `offers.factors.${salary}`,
      figures: figuresOf(offers, ({ offer, named }) => ({
        job: offer.job,
        ...pointAt(offer.pay.get(salary) ?? Number.NaN),
        place: { ...offer.place, column: headerOf(settings.offers, salary) },
        reference: offer.referencePay,
        id: named ? offer.id : null,
        forget: () => forgetCash(offer, settings),
      })),
    },
    employees: {
      personal: true,
      factor: 'employees.factor',
      figures: figuresOf(employees, ({ job, salary: pay, place }) => ({
        job,
        ...pointAt(pay),
        place: { ...place, column: headerOf(settings.employees, 'salary') },
      })),
    },
  } satisfies Record<keyof PayTables, PaySource>;
  const settle = (): void => {
    for (const reading of [benchmarks, bands, offers, employees] as (Reading<unknown> | null)[])
      if (reading) reading.records = reading.records.filter((record) => !gone.has(record));
  };
  return { sources, settle };
}

/** What one table says of one job. For people it spans the middle one or two, so that one bad row cannot move it. */
export interface Voice extends PayRange {
  source: PaySource;
  job: Job;
  figures: Figure[];
}

function voicesOf(source: PaySource): Voice[] {
  const voting = [...source.figures].filter(({ reference }) => !reference);
  return [...groupBy(voting, ({ job }) => jobKey(job)).values()].map((figures) => {
    const sorted = figures.toSorted((a, b) => a.low - b.low);
    const [{ low }, { high }] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
    return { source, job: figures[0].job, low, high, figures };
  });
}

/** Each job that some table names, with what each table says of it. A survey row or a band may cover several jobs. */
export function voicesByJob(sources: PaySource[]): { job: Job; voices: Voice[] }[] {
  const tables = sources.map(voicesOf);
  const finders = tables.map((voices, k): ((job: Job) => Voice | undefined) => {
    if (!sources[k].personal) return indexByJob(voices);
    const byKey = new Map(voices.map((voice) => [jobKey(voice.job), voice]));
    return (job) => byKey.get(jobKey(job));
  });
  const jobs = new Map(tables.flat().map(({ job }) => [jobKey(job), job]));
  return [...jobs.values()].map((job) => ({ job, voices: finders.flatMap((find) => find(job) ?? []) }));
}

/** A median of this many like jobs is steady, and a table of thousands stays quick. */
const MOST_LIKE_JOBS = 200;

/** Returns a function that gives the median pay of a table's other jobs, by the first of `likeness` that some share. */
export function likeJobsIn(source: PaySource, likeness: (keyof Job)[][]): (job: Job) => PayRange | undefined {
  const voices = voicesOf(source);
  const keyOf = (job: Job, parts: (keyof Job)[]): string => JSON.stringify(parts.map((part) => job[part]));
  const sets = likeness.map((parts) => groupBy(voices, ({ job }) => keyOf(job, parts)));
  return (job) => {
    for (const [k, parts] of likeness.entries()) {
      if (parts.some((part) => job[part] === null)) continue;
      const set = sets[k].get(keyOf(job, parts)) ?? [];
      const stride = Math.ceil(set.length / MOST_LIKE_JOBS);
      const others = set.filter((voice, at) => at % stride === 0 && jobKey(voice.job) !== jobKey(job));
      if (others.length > 0) return pointAt(median(others.map(middleOf)));
    }
    return undefined;
  };
}
