import type { Band, Candidate, Employer, Item, Market, Package } from './market.ts';
import { normalDraws } from './numerics/normal-draws.ts';
import { dot, normalizeWeights } from './numerics/vectors.ts';
import { scaledPackage, utilityOfSalary } from './utility.ts';

// A market file states its guesses as exact numbers. These functions loosen or shift them.

/**
 * The number of antithetic pairs that represent the spread of a rival's weights. It must exceed the number of
 * competencies.
 */
const PAIRS = 128;

const exactly = (offer: Package): Band[] => offer.map((value) => ({ min: value, max: value }));

/** A range of whole numbers keeps whole ends. */
const rounded = ({ type }: Item, value: number): number => (type === 'continuous' ? value : Math.round(value));

const isPay = ({ cash, type }: Item): boolean => cash && type !== 'binary';

/** The factors for each number of competencies and each spread. Every rival draws among them on its own. */
const factorsBySpread = new Map<string, number[][]>();

function lognormalFactors(width: number, spread: number): number[][] {
  const key = `${width} ${spread}`;
  const zeros = Array.from({ length: width }, () => 0);
  const factors =
    factorsBySpread.get(key) ??
    normalDraws(
      zeros,
      zeros.map((_, a) => zeros.with(a, spread ** 2)),
      PAIRS,
      'rivals',
    ).map((row) => row.map(Math.exp));
  factorsBySpread.set(key, factors);
  return factors;
}

/** Gives a rival's weights a lognormal spread, unless they are drawn already or there is only one. */
export function spreadRivalWeights(rival: Employer, spread: number): Employer {
  const { weights, weightDraws } = rival;
  if (!weights || weightDraws || spread === 0 || weights.filter(Boolean).length < 2) return rival;
  const draws = lognormalFactors(weights.length, spread).map((factors) =>
    normalizeWeights(weights.map((weight, k) => weight * factors[k])),
  );
  return { ...rival, weightDraws: { draws, learnt: false } };
}

/** Gives a candidate's weights a lognormal spread, unless they are drawn already or there is only one. */
export function spreadItemWeights(candidate: Candidate, spread: number): Candidate {
  const drawn = candidate.spread > 0 || candidate.draws?.[0].weights;
  return drawn || candidate.weights.filter(Boolean).length < 2 ? candidate : { ...candidate, spread };
}

/** Turns each of a rival's exact amounts into a range of this share on either side. */
export function widenOffer(items: Item[], rival: Employer, share: number): Employer {
  if (!rival.offer) return rival;
  const ranges = (rival.ranges ?? exactly(rival.offer)).map(({ min, max }, k) => {
    const reach = isPay(items[k]) && min === max ? rounded(items[k], share * Math.abs(min)) : 0;
    return { min: min - reach, max: max + reach };
  });
  return ranges.some(({ min, max }) => min < max) ? { ...rival, ranges } : rival;
}

/**
 * Makes a stated reservation and outside option uncertain. Each gets the standard deviation of a uniform range of this
 * share on either side.
 */
export function widenThresholds(market: Market, candidate: Candidate, share: number): Candidate {
  const { items, salary } = market;
  if (salary < 0 || share === 0) return candidate;
  const { reservation, reservationOffer, outside } = candidate;
  const deviation = (offer?: Package): number =>
    (utilityOfSalary(market, candidate.weights) *
      share *
      Math.abs(offer?.[salary] ?? (items[salary].min + items[salary].max) / 2)) /
    Math.sqrt(3);
  return {
    ...candidate,
    ...(reservation > 0 || reservationOffer ? { reservationSpread: deviation(reservationOffer) } : {}),
    ...(outside?.scale === 0 && { outside: { ...outside, scale: deviation(outside.offer), spread: 1 } }),
  };
}

const raised = (items: Item[], offer: Package, share: number): Package =>
  offer.map((value, k) => (isPay(items[k]) ? rounded(items[k], value + share * Math.abs(value)) : value));

/** The same rival, paying this share more of every cash item. */
export function raiseOffer(items: Item[], rival: Employer, share: number): Employer {
  const { offer, ranges } = rival;
  const [lows, highs] = (['min', 'max'] as const).map((end) =>
    raised(items, ranges?.map((range) => range[end]) ?? [], share),
  );
  return {
    ...rival,
    offer: offer && raised(items, offer, share),
    ranges: ranges && lows.map((min, k) => ({ min, max: highs[k] })),
  };
}

/** The same candidate, whose outside option and reservation in money pay this share more. */
export function raiseAlternatives({ items }: Market, candidate: Candidate, share: number): Candidate {
  const { outside, reservationOffer, reservation, weights } = candidate;
  const higher = reservationOffer && raised(items, reservationOffer, share);
  return {
    ...candidate,
    reservation: higher ? dot(weights, scaledPackage(items, higher)) : reservation,
    reservationOffer: higher,
    outside: outside && { ...outside, offer: raised(items, outside.offer, share) },
  };
}
