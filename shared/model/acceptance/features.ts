import { mean } from '../numerics/statistics.ts';
import { commonestLabels, type Observation, type OfferTerms, type OrderedOffers } from './observations.ts';
import { knownOf } from './usual.ts';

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

type Cells = Pick<OfferTerms, 'items' | 'score' | 'covariates'>;

function cellOf({ source, index }: FeatureSource, offer: Cells): number | string | null | undefined {
  if (source === 'covariate') return offer.covariates[index];
  return (source === 'item' ? offer.items[index] : offer.score) ?? undefined;
}

function rawValue(feature: FeatureSource, offer: Cells): number | null | undefined {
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
export function featureValue(feature: Feature, offer: Cells): number | undefined {
  const value = rawValue(feature, offer);
  if (value === undefined) return undefined;
  return value === null ? 0 : standardize(feature, value);
}

/** Whether people differ in ways of which an offer says nothing. Its chance is then a mean over those who get such an offer. */
export function isTypical(features: Feature[], offer: Cells): boolean {
  return (
    features.some(({ source }) => source !== 'item') &&
    features.every((one) => one.source === 'item' || featureValue(one, offer) === undefined)
  );
}

/** A feature's value for each offer, which is NaN where the offer does not say. */
export interface FeatureColumn {
  feature: Feature;
  values: Float64Array;
}

/** A number is scaled by two standard deviations, which makes it comparable with a flag (Gelman, 2008). */
function scaleOf(values: Float64Array): Omit<Feature, keyof FeatureSource> | null {
  let [min, max] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    min = Math.min(min, values[i]);
    max = Math.max(max, values[i]);
  }
  if (!(max > min)) return null;
  const centre = mean(values);
  let [squares, isFlag] = [0, true];
  for (let i = 0; i < values.length; i++) {
    squares += (values[i] - centre) ** 2;
    isFlag &&= values[i] === min || values[i] === max;
  }
  if (isFlag) return { centre, scale: max - min, min, max };
  const deviation = Math.sqrt(squares / values.length);
  const reach = FURTHEST_DEVIATIONS * deviation;
  return { centre, scale: 2 * deviation, min: Math.max(min, centre - reach), max: Math.min(max, centre + reach) };
}

/** Stands for a blank number while a column is read. No cell holds it. */
const BLANK = -Number.MAX_VALUE;

function fitFeature(source: FeatureSource, offers: OrderedOffers): FeatureColumn[] {
  const raw = offers.column((offer) => {
    const value = rawValue(source, offer);
    return value === null ? BLANK : value;
  });
  const values = raw.slice();
  for (let i = 0; i < raw.length; i++) if (raw[i] === BLANK) values[i] = Number.NaN;
  const scale = scaleOf(knownOf(values));
  if (!scale) return [];
  const { index, reads, label } = source;
  const { centre, min, max } = scale;
  const feature = { source: source.source, index, reads, label, centre, scale: scale.scale, min, max };
  for (let i = 0; i < raw.length; i++) values[i] = raw[i] === BLANK ? 0 : standardize(feature, raw[i]);
  return [{ feature, values }];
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
export function fitFeatures(offers: OrderedOffers): FeatureColumn[] {
  const observations = offers.given;
  const { items = [], covariates = [] } = observations[0] ?? {};
  const sources: FeatureSource[] = [
    ...items.map((_, index): FeatureSource => ({ source: 'item', index, reads: 'number', label: null })),
    { source: 'score', index: 0, reads: 'number', label: null },
    ...covariates.flatMap((_, index) => sourcesOfCovariate(index, observations)),
  ];
  return sources.flatMap((source) => fitFeature(source, offers));
}
