import type { Settings } from '../../../data-schemas/settings.ts';
import type { Place } from '../../errors.ts';
import { groupBy } from '../../model/collections/group-by.ts';
import { oncePerJob } from '../../model/collections/per-job.ts';
import { median } from '../../model/numerics/statistics.ts';
import type { Employee } from './employees.ts';
import { indexByJob, jobKey } from './job.ts';
import type { OfferRow } from './offers.ts';
import { payItemsOf } from './pay-items.ts';
import type { Benchmark, Job, OfferRecord, PayBand } from './records.ts';
import { discount, emptyReading, type Reading, reject } from './rows.ts';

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
  /** The `jobKey` of its job. */
  key: string;
  place: Place;
  /** An offer's `reference_pay`, which stands in for its job. */
  reference: number | null;
  /** Its place among the records of its table. */
  index: number;
}

/** How to take the records of a table as figures. */
interface PayTable<T> {
  /** Whether each figure is one person's pay, which no message may quote. */
  personal: boolean;
  /** The setting that converts the whole table. */
  factor: string;
  /** The header of the column that holds the pay, if one column does. */
  column?: string;
  describe(record: T): { job: Job; place: Place; low: number; high?: number; reference?: number | null };
  idOf?(record: T): string | null;
  /** Uses a record without its pay. By default the whole record is left out. */
  forget?(record: T): void;
}

/** A table's figures, of which some may be rejected or left out. */
export class PaySource<T = unknown> {
  readonly personal: boolean;
  readonly factor: string;
  private readonly reading: Reading<T>;
  private readonly table: PayTable<T>;
  private readonly removed = new Set<Figure>();
  /** The places of the records that are no longer used. */
  private readonly gone = new Set<number>();
  private readonly all: Figure[] = [];
  /** What follows from the figures that stand, until another is removed. */
  private standing: { figures?: Figure[]; voices?: Voice[] } = {};

  constructor(reading: Reading<T>, table: PayTable<T>) {
    this.reading = reading;
    this.table = table;
    this.personal = table.personal;
    this.factor = table.factor;
    const keyOf = oncePerJob(jobKey);
    for (const [index, record] of reading.records.entries()) {
      const { job, place, low, high = low, reference = null } = table.describe(record);
      if (low > 0) this.all.push({ low, high, job, key: keyOf(job), place, reference, index });
    }
  }

  /** Those that are neither rejected nor left out. */
  get figures(): Figure[] {
    this.standing.figures ??= this.all.filter((figure) => !this.removed.has(figure));
    return this.standing.figures;
  }

  /** What the figures say of each job. */
  get voices(): Voice[] {
    this.standing.voices ??= voicesOf(this);
    return this.standing.voices;
  }

  /** The cell that holds a figure. */
  cellOf({ place }: Figure, column = this.table.column): Place {
    return { ...place, ...(column && { column }) };
  }

  /** Sets a figure's row aside as a bad one. */
  reject(figure: Figure, reason: string, column?: string): void {
    if (this.removed.has(figure)) return;
    this.remove(figure);
    this.gone.add(figure.index);
    reject(this.reading, this.cellOf(figure, column), reason, this.table.idOf?.(this.reading.records[figure.index]));
  }

  /** Uses the table without a figure. */
  leaveOut(figure: Figure): void {
    this.remove(figure);
    if (this.table.forget) this.table.forget(this.reading.records[figure.index]);
    else {
      this.gone.add(figure.index);
      discount(this.reading, 'outlier');
    }
  }

  /** Drops the records whose rows are no longer used. It is the last use of the source. */
  settle(): void {
    this.reading.records = this.reading.records.filter((_, index) => !this.gone.has(index));
  }

  private remove(figure: Figure): void {
    this.removed.add(figure);
    this.standing = {};
  }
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

export function paySourcesOf(
  { benchmarks, bands, offers, employees }: PayTables,
  settings: Settings,
): Record<keyof PayTables, PaySource> {
  const salary = payItemsOf(settings)[0].name;
  return {
    benchmarks: new PaySource(benchmarks, {
      personal: false,
      factor: 'benchmarks.factor',
      column: headerOf(settings.benchmarks, 'p50'),
      describe: ({ job, place, p50 }) => ({ job, place, low: p50 }),
    }),
    bands: new PaySource(bands, {
      personal: false,
      factor: 'bands.factor',
      describe: ({ job, place, min, max }) => ({ job, place, low: min, high: max }),
    }),
    offers: new PaySource(offers, {
      personal: true,
      factor: `offers.factors.${salary}`,
      column: headerOf(settings.offers, salary),
      describe: ({ offer: { job, place, pay, referencePay } }) => ({
        job,
        place,
        low: pay.get(salary) ?? Number.NaN,
        reference: referencePay,
      }),
      idOf: ({ offer, named }) => (named ? offer.id : null),
      forget: ({ offer }) => forgetCash(offer, settings),
    }),
    employees: new PaySource(employees ?? emptyReading<Employee>(), {
      personal: true,
      factor: 'employees.factor',
      column: headerOf(settings.employees, 'salary'),
      describe: ({ job, place, salary: pay }) => ({ job, place, low: pay }),
    }),
  };
}

/** What one table says of one job. For people it spans the middle one or two, so that one bad row cannot move it. */
export interface Voice extends PayRange {
  source: PaySource;
  job: Job;
  key: string;
  figures: Figure[];
}

function voicesOf(source: PaySource): Voice[] {
  const voting = source.figures.filter(({ reference }) => !reference);
  return [...groupBy(voting, ({ key }) => key)].map(([key, figures]) => {
    const lows = new Float64Array(figures.length).map((_, k) => figures[k].low).sort();
    const middle = lows.length >> 1;
    const high = source.personal ? lows[middle] : figures.toSorted((a, b) => a.low - b.low)[middle].high;
    return { source, job: figures[0].job, key, low: lows[(lows.length - 1) >> 1], high, figures };
  });
}

/** Each job that some table names, with what each table says of it. A survey row or a band may cover several jobs. */
export function voicesByJob(sources: PaySource[]): { job: Job; key: string; voices: Voice[] }[] {
  const finders = sources.map(({ voices, personal }): ((of: Voice) => Voice | undefined) => {
    const byKey = new Map(voices.map((voice) => [voice.key, voice]));
    const findCovering = personal ? undefined : indexByJob(voices);
    return ({ job, key }) => byKey.get(key) ?? findCovering?.(job);
  });
  const jobs = new Map(sources.flatMap(({ voices }) => voices).map((voice) => [voice.key, voice]));
  return [...jobs.values()].map((one) => ({
    job: one.job,
    key: one.key,
    voices: finders.flatMap((find) => find(one) ?? []),
  }));
}

/** A median of this many like jobs is steady, and a table of thousands stays quick. */
const MOST_LIKE_JOBS = 200;

/** Returns a function that gives the median pay of a table's other jobs, by the first of `likeness` that some share. */
export function likeJobsIn(source: PaySource, likeness: (keyof Job)[][]): (job: Job) => PayRange | undefined {
  const { voices } = source;
  const keyOf = (job: Job, parts: (keyof Job)[]): string => JSON.stringify(parts.map((part) => job[part]));
  const sets = likeness.map((parts) => groupBy(voices, ({ job }) => keyOf(job, parts)));
  return oncePerJob((job) => {
    const key = jobKey(job);
    for (const [k, parts] of likeness.entries()) {
      if (parts.some((part) => job[part] === null)) continue;
      const set = sets[k].get(keyOf(job, parts)) ?? [];
      const stride = Math.ceil(set.length / MOST_LIKE_JOBS);
      const others = set.filter((voice, at) => at % stride === 0 && voice.key !== key);
      if (others.length > 0) return pointAt(median(others.map(middleOf)));
    }
    return undefined;
  });
}
