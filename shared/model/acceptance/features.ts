import { commonestLabels, type Observation, type OfferTerms } from './observations.ts';

/** What a feature reads of an offer. `index` is the position of the item or the covariate. */
export interface FeatureSource {
  source: 'item' | 'score' | 'covariate';
  index: number;
  /** A number as it is, whether the cell is blank, or whether it holds `label`. */
  reads: 'number' | 'blank' | 'label';
  label: string | null;
}

/** A column of the regression: (value - centre) / scale, the value being held within the range that was seen. */
export interface Feature extends FeatureSource {
  centre: number;
  scale: number;
  min: number;
  max: number;
}

/** Rarer labels of a covariate count together as the rest. */
const MOST_LABELS = 12;

/** A number is held within this many standard deviations, so that one mistyped cell cannot set its coefficient. */
const FURTHEST_DEVIATIONS = 5;

function cellOf({ source, index }: FeatureSource, offer: OfferTerms): number | string | null | undefined {
  if (source === 'covariate') return offer.covariates[index];
  return (source === 'item' ? offer.items[index] : offer.score) ?? undefined;
}

function rawValue(feature: FeatureSource, offer: OfferTerms): number | null | undefined {
  const cell = cellOf(feature, offer);
  if (cell === undefined) return undefined;
  if (feature.reads === 'blank') return Number(cell === null);
  if (feature.reads === 'label') return Number(cell !== null && String(cell) === feature.label);
  return typeof cell === 'number' ? cell : null;
}

export function standardize({ centre, scale, min, max }: Feature, value: number): number {
  return (Math.min(max, Math.max(min, value)) - centre) / scale;
}

/** The feature's value for an offer, or undefined where the offer does not say. A blank number counts as the mean. */
export function featureValue(feature: Feature, offer: OfferTerms): number | undefined {
  const value = rawValue(feature, offer);
  if (value === undefined) return undefined;
  return value === null ? 0 : standardize(feature, value);
}

/** A number is scaled by two standard deviations, which makes it comparable with a flag (Gelman, 2008). */
function fitFeature(source: FeatureSource, observations: Observation[]): Feature[] {
  const values = observations.map((one) => rawValue(source, one)).filter((value) => typeof value === 'number');
  const min = values.reduce((least, value) => Math.min(least, value), Infinity);
  const max = values.reduce((most, value) => Math.max(most, value), -Infinity);
  if (!(max > min)) return [];
  const centre = values.reduce((total, value) => total + value, 0) / values.length;
  if (values.every((value) => value === min || value === max))
    return [{ ...source, centre, scale: max - min, min, max }];
  const deviation = Math.sqrt(values.reduce((total, value) => total + (value - centre) ** 2, 0) / values.length);
  const reach = FURTHEST_DEVIATIONS * deviation;
  const range = { min: Math.max(min, centre - reach), max: Math.min(max, centre + reach) };
  return [{ ...source, centre, scale: 2 * deviation, ...range }];
}

function sourcesOfCovariate(index: number, observations: Observation[]): FeatureSource[] {
  const cells = observations.map(({ covariates }) => covariates[index] ?? null);
  const blank: FeatureSource = { source: 'covariate', index, reads: 'blank', label: null };
  if (!cells.some((cell) => typeof cell === 'string')) return [{ ...blank, reads: 'number' }, blank];
  const labels = commonestLabels(
    cells.map((cell) => (cell === null ? null : String(cell))),
    MOST_LABELS,
  );
  return [...labels.map(([label]): FeatureSource => ({ ...blank, reads: 'label', label })), blank];
}

/** The columns for the items, the score and the covariates. Whatever never varied has none. */
export function fitFeatures(observations: Observation[]): Feature[] {
  const { items = [], covariates = [] } = observations[0] ?? {};
  const sources: FeatureSource[] = [
    ...items.map((_, index): FeatureSource => ({ source: 'item', index, reads: 'number', label: null })),
    { source: 'score', index: 0, reads: 'number', label: null },
    ...covariates.flatMap((_, index) => sourcesOfCovariate(index, observations)),
  ];
  return sources.flatMap((source) => fitFeature(source, observations));
}
