import { rowsByJob } from '../collections/per-job.ts';

/** A job, as the model groups offers. A null part is unknown. */
export interface JobLabels {
  family: string | null;
  level: string | null;
  location: string | null;
}

/** The parts of a job that have intercepts of their own. */
export const FACTORS = ['family', 'level', 'location'] as const;
export type Factor = (typeof FACTORS)[number];

export const keyOfJob = (job: JobLabels): string => JSON.stringify([job.family, job.level, job.location]);

/** All that is known of an offer before its answer. No figure in it has the currency's unit, bar a covariate. */
export interface OfferTerms {
  job: JobLabels;
  /** ln(yearly value / reference pay), or null where either is unknown. */
  logRatio: number | null;
  /** In years since any fixed date. */
  time: number | null;
  /** For each item, its share of the package's value if it is cash, and otherwise its amount. The salary's is null. */
  items: (number | null)[];
  score: number | null;
  /** Null is a blank cell, which may itself predict. Undefined was never asked, and is averaged over. */
  covariates: (number | string | null | undefined)[];
}

export interface Observation extends OfferTerms {
  accepted: boolean;
  /** The power to which its likelihood is raised: 1 counts it in full, and 0 leaves it out. */
  weight: number;
}

const compareCodes = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

/** Observations with an order that no order of the rows changes, so that every sum is taken alike. */
export class OrderedOffers {
  readonly given: Observation[];
  /** In the order of their keys. Each job's offers come together, by date and then by all else. */
  readonly jobs: { key: string; job: JobLabels; from: number; to: number }[];
  /** Where each of the given observations comes. */
  private readonly places: Int32Array;

  constructor(given: Observation[]) {
    const times = new Float64Array(given.length);
    for (let i = 0; i < given.length; i++) times[i] = given[i].time ?? Infinity;
    const rests = new Array<string>(given.length).fill('');
    const restOf = (i: number): string => {
      if (rests[i] !== '') return rests[i];
      const { score, items, accepted, weight, logRatio, covariates } = given[i];
      rests[i] = JSON.stringify([score, items, accepted, weight, logRatio, covariates]);
      return rests[i];
    };
    this.given = given;
    this.places = new Int32Array(given.length);
    let to = 0;
    this.jobs = rowsByJob(given)
      .map(({ job, rows }) => ({ key: keyOfJob(job), job, rows }))
      .sort((a, b) => compareCodes(a.key, b.key))
      .map(({ key, job, rows }) => {
        for (const i of rows.sort((a, b) => times[a] - times[b] || compareCodes(restOf(a), restOf(b))))
          this.places[i] = to++;
        return { key, job, from: to - rows.length, to };
      });
  }

  /** A value for each offer in that order, with NaN for none. They are read as they lie in memory, which is far quicker. */
  column(read: (offer: Observation) => number | null | undefined): Float64Array {
    const { given, places } = this;
    const values = new Float64Array(given.length);
    for (let i = 0; i < given.length; i++) values[places[i]] = read(given[i]) ?? Number.NaN;
    return values;
  }
}

/** The labels that most offers have, commonest first, each with its number of offers. Each counts `timesOf` its position. */
export function commonestLabels(
  labels: (string | null)[],
  most: number,
  timesOf: (position: number) => number = () => 1,
): [string, number][] {
  const counts = new Map<string, number>();
  for (const [k, label] of labels.entries())
    if (label !== null) counts.set(label, (counts.get(label) ?? 0) + timesOf(k));
  return [...counts].sort(([a, timesA], [b, timesB]) => timesB - timesA || compareCodes(a, b)).slice(0, most);
}
