import { TIE } from '../choice.ts';
import type { Candidate, Market, Package } from '../market.ts';
import { dot } from '../numerics/vectors.ts';
import { appealOf, considers, scaledPackage } from '../utility.ts';

/** What an offer is expected to bring an employer. */
export interface Hiring {
  /** The sum of the hires' utilities. */
  utility: number;
  hires: number;
}

const isKnown = ({ spread, draws, reservationSpread, outside }: Candidate): boolean =>
  spread === 0 && !draws && !reservationSpread && !outside?.spread && !outside?.includesRivals;

/**
 * Returns whether every employer has room for all the candidates it considers, and nothing about candidates is
 * uncertain. Nobody is then rejected, so each first application is a hire.
 */
export function hasExactShares(market: Market): boolean {
  const { employers, candidates } = market;
  const hasRoom = (e: number): boolean =>
    candidates.filter((_, j) => considers(market, e, j)).length <= employers[e].openings;
  return candidates.every(isKnown) && employers.every(({ ranges }, e) => !ranges && hasRoom(e));
}

/** The utility of declining every offer, at the centre of its spread. */
function outsideUtility({ items }: Market, { outside, weights }: Candidate): number | undefined {
  return outside && dot(weights, scaledPackage(items, outside.offer)) + outside.scale * outside.offset;
}

/** For each candidate, the utilities of all that they would weigh against the target's offer. */
export function alternativesOf(market: Market): number[][] {
  const appeals = market.employers.map((_, e) => appealOf(market, e, null));
  return market.candidates.map((candidate, j) => {
    const offers = appeals.flatMap((appeal, e) =>
      e !== market.target && considers(market, e, j) && appeal[j] >= candidate.reservation - TIE ? [appeal[j]] : [],
    );
    const outside = outsideUtility(market, candidate);
    return outside === undefined ? offers : [...offers, outside];
  });
}

/** Computes the probability (16) of choosing one option over the others. */
function choiceProbability(utility: number, others: number[], { beta, epsilon }: Candidate['rationality']): number {
  const odds = (lead: number): number => {
    if (beta > 0) return Math.exp(lead / beta);
    return lead > TIE ? Infinity : Number(lead >= -TIE);
  };
  const total = others.reduce((sum, other) => sum + odds(other - utility), 1);
  return (1 - epsilon) / total + epsilon / (others.length + 1);
}

/** Computes each package's expected hires and utility in closed form, for a market that `hasExactShares`. */
export function computeExactHirings(market: Market, packages: Package[]): Hiring[] {
  const { candidates, employers, target } = market;
  const alternatives = alternativesOf(market);
  return packages.map((values) => {
    const hiring = { utility: 0, hires: 0 };
    for (const [j, appeal] of appealOf(market, target, { package: values }).entries()) {
      if (!considers(market, target, j) || appeal < candidates[j].reservation - TIE) continue;
      const chance = choiceProbability(appeal, alternatives[j], candidates[j].rationality);
      hiring.hires += chance;
      hiring.utility += chance * employers[target].utilities[j];
    }
    return hiring;
  });
}
