import type { Span } from './drift.ts';
import type { Feature } from './features.ts';
import type { Factor } from './observations.ts';
import type { Rule } from './quadrature.ts';
import type { Usual } from './usual.ts';

/** The positions of the first terms. Then come the drift's (given a span), the features' and the groups'. */
export const SLOPE = 0;
export const INTERCEPT = 1;
export const USUAL_PAY = 2;
export const FIRST_DRIFT = 3;

/** In logits, what no number of offers settles: the curve is not truly logistic, and the spreads are fixed at estimates. */
export const MISFIT_SD = 0.18;

/** So many points stand for the people in each draw. `meanOverPeople` is written out for this number. */
export const PEOPLE_POINTS = 4;

/** How the columns of the regression were made from the offers, so that a new offer gets the same. */
export interface Layout {
  span: Span | null;
  /** The yearly rise in the usual log ratio of pay. `usualPay` holds at the last offer. */
  payTrend: number;
  /** Where pay has been falling against its reference, how far the last offers lie from `usualPay`. Otherwise 0. */
  payFall: number;
  features: Feature[];
  firstFeature: number;
  /** For each of FACTORS, the labels that have a term, and the position of the first. */
  factors: { labels: string[]; offers: number[]; firstTerm: number }[];
  /** The key of each job that has offers. */
  jobs: string[];
  /** The usual log ratio of pay. Its groupings are FACTORS and then the jobs. */
  usualPay: Usual;
  usualFeatures: Usual[];
}

/** A job's departure from its family, level and location. Given the terms, it is normal about `offset - loadings · terms`. */
export interface Departure {
  offers: number;
  offset: number;
  variance: number;
  terms: number[];
  loadings: number[];
}

/** The standard deviations of the partly pooled intercepts, and of a year's random walk. */
export type Spreads = Record<Factor | 'job' | 'drift', number>;

/** What is known of one item's worth. */
export interface WorthDraws {
  cash: boolean;
  /** Draws of its departure, which worth.ts defines. */
  departures: number[];
  /** The weight in them of what was believed before the offers. */
  priorShare: number;
  /** Its column's mean among past offers, or 0. */
  typical: number;
}

/** The fitted model as plain data, which JSON holds without loss. Every list of draws has the same length. */
export interface Posterior {
  layout: Layout;
  /** For each term, its draws. */
  terms: number[][];
  /** In the order of `layout.jobs`. */
  departures: Departure[];
  spreads: Spreads;
  /** Draws of b, the effect of a change of pay. `terms[SLOPE]` is the flatter slope that past offers show. */
  effects: number[];
  /** Standard normal draws for what the terms leave open, for all jobs together and for one job alone. */
  noise: { shared: number[]; ofJob: number[] };
  /** Draws of the factors on the effect for one job, and beyond the pay of past offers. */
  effectFactors: { ofJob: number[]; beyond: number[] };
  /** Draws of how much the logarithm of the effect changes with each logit by which an offer is likelier than usual. */
  bends: number[];
  /** In the order of an offer's items. */
  worths: WorthDraws[];
  /** For each draw, how far the score and covariates put a person's logit from that of the job's usual person. */
  people: Rule[];
  offers: number;
  accepted: number;
  /** The mean chance that the model gives the past offers. */
  fittedRate: number | null;
  /** The least and the greatest log ratio of past offers. */
  payRange: [number, number] | null;
  /** How far below and above their job's usual log ratio 95% of past offers lie. */
  payReach: [number, number];
  /** The prior's weight in the observed slope: its precision over its own and the offers' together. */
  priorShare: number;
  /** The observed slope that the prior's median effect would give. */
  expectedSlope: number;
  /** The slope that the offers give without its prior, or null where they say nothing of it. */
  dataSlope: { estimate: number; stdError: number } | null;
}
