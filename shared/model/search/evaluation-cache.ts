import type { Market, Offer } from '../market.ts';
import type { Span } from '../matching/counts.ts';
import type { Outcome } from '../matching/outcome.ts';
import { Cells } from './cells.ts';

/** A simulation to be run. `world` picks one of a study's markets. */
export interface Request extends Span {
  world: number;
  offer: Offer;
  allPairs?: boolean;
}

const cellsByMarket = new WeakMap<Market, Cells>();

export function cellsOf(market: Market): Cells {
  const cells = cellsByMarket.get(market) ?? new Cells(market);
  cellsByMarket.set(market, cells);
  return cells;
}

/** Every outcome simulated so far, by cell, and the ones that searches have asked for since. */
export class EvaluationCache {
  readonly wanted = new Map<string, Request>();
  private readonly worlds: Market[];
  private readonly outcomes: Map<string, Outcome>;

  constructor(worlds: Market[], outcomes: Map<string, Outcome>) {
    this.worlds = worlds;
    this.outcomes = outcomes;
  }

  cellOf(world: number, offer: Offer): string {
    return cellsOf(this.worlds[world]).keyOf(offer);
  }

  /** The outcome of an offer in `cell` over the first scenarios. If it is not known yet, it becomes wanted. */
  lookUp(world: number, cell: string, offer: Offer, scenarios: number): Outcome | undefined {
    const key = `${world} ${scenarios} ${cell}`;
    const outcome = this.outcomes.get(key);
    if (!outcome && !this.wanted.has(key)) this.wanted.set(key, { world, offer, from: 0, to: scenarios });
    return outcome;
  }
}
