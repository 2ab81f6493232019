import type { Market, Offer } from '../market.ts';
import type { Span } from '../matching/counts.ts';
import type { Outcome } from '../matching/outcome.ts';
import { Cells } from './cells.ts';

/** A simulation to be run. `marketIndex` picks one of a study's markets. */
export interface SimulationRequest extends Span {
  marketIndex: number;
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
  readonly wanted = new Map<string, SimulationRequest>();
  private readonly markets: Market[];
  private readonly outcomes: Map<string, Outcome>;

  constructor(markets: Market[], outcomes: Map<string, Outcome>) {
    this.markets = markets;
    this.outcomes = outcomes;
  }

  cellOf(marketIndex: number, offer: Offer): string {
    return cellsOf(this.markets[marketIndex]).keyOf(offer);
  }

  /** The outcome of an offer in `cell` over the first scenarios. If it is not known yet, it becomes wanted. */
  lookUp(marketIndex: number, cell: string, offer: Offer, scenarios: number): Outcome | undefined {
    const key = `${marketIndex} ${scenarios} ${cell}`;
    const outcome = this.outcomes.get(key);
    if (!outcome && !this.wanted.has(key)) this.wanted.set(key, { marketIndex, offer, from: 0, to: scenarios });
    return outcome;
  }
}
