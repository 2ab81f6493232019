import { Matrix } from 'ml-matrix';
import type { PreferenceDraw } from '../market.ts';
import { normalDraws } from '../numerics/normal-draws.ts';
import { dot, normalizeWeights, sum } from '../numerics/vectors.ts';
import type { Logit } from './logit.ts';
import { coefficientsToWeights } from './rescaling.ts';

// Converts a logit's estimates and covariance to the draws that a market uses (the Krinsky–Robb method).

export type Coefficients = Pick<Logit, 'estimates' | 'covariance'>;

/** The numbers of antithetic pairs that represent a fit's error. Each must exceed the number of coefficients. */
const PAIRS = { items: 100, competencies: 128 };
/** In a draw in which no item is liked, β is this many times its estimate, so that the offer makes no difference. */
const INDIFFERENT = 1000;

/** The single offers to one segment for one job, which share an outside option. */
export interface OfferGroup {
  segment: string | null;
  jobLevel: string | null;
  family: string | null;
  location: string | null;
  offers: number;
  /**
   * The mean of each attribute for declining, minus its mean for the offer. For an item, it is minus the mean offer.
   */
  gap: number[];
  /** The variance, in log odds, of what the covariates add to the outside option. */
  variance: number;
}

/** The draws of some linear combinations of the coefficients. */
function combinationDraws({ estimates, covariance }: Coefficients, rows: number[][], label: string): number[][] {
  const matrix = new Matrix(rows);
  const combined = matrix.mmul(new Matrix(covariance)).mmul(matrix.transpose()).to2DArray();
  return normalDraws(
    rows.map((row) => dot(row, estimates)),
    combined,
    PAIRS.items,
    label,
  );
}

/** The draws of an employer's weights, where each competency spans `ranges` times its range in the logs. */
export function competencyDraws(fit: Coefficients, ranges: number[], label: string): number[][] {
  return normalDraws(fit.estimates, fit.covariance, PAIRS.competencies, label).flatMap((drawn) => {
    const scaled = coefficientsToWeights(drawn, ranges);
    return scaled ? [scaled.weights] : [];
  });
}

export interface FittedPreferences {
  weights: number[];
  beta: number;
  /** The mean offer by attribute, and the log odds of declining it with their spread between candidates. */
  declining?: { typical: number[]; offset: number; spread: number };
  draws: Required<PreferenceDraw>[];
}

/** The mean gap of some groups, and how far the outside option varies within and between them. */
function mixture(
  { estimates }: Coefficients,
  groups: OfferGroup[],
  offered: number[],
): { gap: number[]; spread: number } {
  const shares = normalizeWeights(groups.map(({ offers }) => offers));
  const meanOf = (values: number[]): number => dot(shares, values);
  const beyondOffer = estimates.map((estimate, a) => (offered.includes(a) ? 0 : estimate));
  const levels = groups.map(({ gap }) => dot(beyondOffer, gap));
  const centre = meanOf(levels);
  return {
    gap: estimates.map((_, a) => meanOf(groups.map(({ gap }) => gap[a]))),
    spread: Math.sqrt(meanOf(groups.map(({ variance }, k) => variance + (levels[k] - centre) ** 2))),
  };
}

/**
 * Converts a fit to the offer logs into preferences over the items at the indices `attributes`, which have these
 * ranges. The outside option is that of `groups`. `offered` holds the indices of all items that a package sets, and any
 * other item stays at its mean in the logs. Returns undefined if no item has a positive coefficient.
 */
export function fittedPreferences(
  fit: Coefficients,
  { attributes, ranges, offered }: { attributes: number[]; ranges: number[]; offered: number[] },
  groups: OfferGroup[],
  label: string,
): FittedPreferences | undefined {
  const point = coefficientsToWeights(
    attributes.map((a) => fit.estimates[a]),
    ranges,
  );
  if (!point) return undefined;
  const { gap, spread } = mixture(fit, groups, offered);
  const rows = [...attributes.map((a) => fit.estimates.map((_, b) => Number(a === b))), gap];
  const draws = combinationDraws(fit, rows, label).map((drawn) => {
    const scaled = coefficientsToWeights(drawn.slice(0, -1), ranges);
    return {
      weights: (scaled ?? point).weights,
      betaRatio: scaled ? scaled.beta / point.beta : INDIFFERENT,
      offset: drawn[attributes.length],
    };
  });
  const declines = sum(groups.map(({ offers }) => offers)) > 0;
  const declining = { typical: gap.map((value) => -value), offset: dot(fit.estimates, gap), spread };
  return { ...point, declining: declines ? declining : undefined, draws };
}
