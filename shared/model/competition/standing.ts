import type { Candidate, Market, Package } from '../market.ts';
import { dot } from '../numerics/vectors.ts';
import { appealOf, considers, scaledPackage } from '../utility.ts';

/** A market as one employer sees it while the others' offers stand. */
export interface Standing {
  mover: number;
  /** The offers that replace the market's own, each with its employer's position. */
  offers: [number, Package][];
}

/** The named rivals may appear to outweigh a fitted outside option. The unnamed ones keep at least this share of it. */
const LEAST_UNNAMED_SHARE = 0.1;

/**
 * An outside option from the offer logs stands for every employer but us, so a rival cannot use it for its own odds.
 * This subtracts the named rivals' logit weights, at their stated offers, so that it stands for the unnamed employers
 * alone.
 */
function withoutNamedRivals(market: Market, appeals: Float64Array[], j: number): Candidate {
  const candidate = market.candidates[j];
  const { outside, weights, draws } = candidate;
  if (!outside?.includesRivals) return candidate;
  const utility = dot(weights, scaledPackage(market.items, outside.offer)) + outside.scale * outside.offset;
  let named = 0;
  for (const [e, appeal] of appeals.entries())
    if (e !== market.target && considers(market, e, j)) named += Math.exp((appeal[j] - utility) / outside.scale) || 0;
  const shift = Math.log(Math.max(LEAST_UNNAMED_SHARE, 1 - named));
  return {
    ...candidate,
    outside: { ...outside, offset: outside.offset + shift, includesRivals: false },
    draws: draws?.map((draw) => (draw.offset === undefined ? draw : { ...draw, offset: draw.offset + shift })),
  };
}

const candidatesByMarket = new WeakMap<Market, Candidate[]>();

/** Returns the candidates with outside options that hold for every employer. */
function commonCandidates(market: Market): Candidate[] {
  let candidates = candidatesByMarket.get(market);
  if (candidates) return candidates;
  const appeals = market.employers.map((_, e) => appealOf(market, e, null));
  candidates = market.candidates.map((_, j) => withoutNamedRivals(market, appeals, j));
  candidatesByMarket.set(market, candidates);
  return candidates;
}

/** The market with the mover as its target. An offer that an employer has chosen is exact, whatever range was stated. */
export function marketSeenBy(market: Market, { mover, offers }: Standing): Market {
  const employers = [...market.employers];
  for (const [e, offer] of offers) employers[e] = { ...employers[e], offer, ranges: undefined };
  const objective = mover === market.target ? market.objective : null;
  return { ...market, employers, candidates: commonCandidates(market), target: mover, objective };
}
