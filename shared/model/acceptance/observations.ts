/** A job, as the model groups offers. A null part is unknown. */
export interface JobLabels {
  family: string | null;
  level: string | null;
  location: string | null;
}

/** The parts of a job that have intercepts of their own. */
export const FACTORS = ['family', 'level', 'location'] as const;
export type Factor = (typeof FACTORS)[number];

export const keyOfJob = (job: JobLabels): string => JSON.stringify(FACTORS.map((factor) => job[factor]));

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

/** One order for any order of the rows, so that every sum is taken alike. Each job's offers come together. */
export function sortCanonically(observations: Observation[]): Observation[] {
  const keyOf = ({ job, score, covariates, items, time, logRatio, accepted, weight }: Observation): string =>
    keyOfJob(job) + JSON.stringify([time, score, items, accepted, weight, logRatio, covariates]);
  return observations
    .map((observation) => ({ observation, key: keyOf(observation) }))
    .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)))
    .map(({ observation }) => observation);
}

/** The labels that most offers have, commonest first, each with its number of offers. */
export function commonestLabels(labels: (string | null)[], most: number): [string, number][] {
  const counts = new Map<string, number>();
  for (const label of labels) if (label !== null) counts.set(label, (counts.get(label) ?? 0) + 1);
  return [...counts].sort(([a, timesA], [b, timesB]) => timesB - timesA || (a < b ? -1 : 1)).slice(0, most);
}
