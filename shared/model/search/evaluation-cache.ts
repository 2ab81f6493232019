import type { Standing } from '../competition/standing.ts';
import type { Market, Offer } from '../market.ts';
import type { Span } from '../matching/counts.ts';
import type { OfferOutcome } from '../matching/outcome.ts';
import { Cells } from './cells.ts';
import type { Proposal, Trial } from './landscape.ts';

/** A simulation to be run. `marketIndex` picks one of a study's markets. */
export interface SimulationRequest extends Span {
  marketIndex: number;
  offer: Offer;
  allPairs?: boolean;
  /** Where rivals respond: whose offer it is, and what the others offer. */
  standing?: Standing;
}

/** An offer that waits for its outcome. */
export type Entrant = Pick<Trial, 'offer' | 'cell'>;

/** How a search learns the outcomes in one market. */
export interface Simulator {
  entrantOf(offer: Proposal): Entrant;
  /** The outcome over the first scenarios. If it is not known yet, it will be in the next turn. */
  lookUp(entrant: Entrant, scenarios: number): OfferOutcome | undefined;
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
  private readonly outcomes: Map<string, OfferOutcome>;

  constructor(markets: Market[], outcomes: Map<string, OfferOutcome>) {
    this.markets = markets;
    this.outcomes = outcomes;
  }

  simulatorOf(marketIndex: number): Simulator {
    const cells = cellsOf(this.markets[marketIndex]);
    return {
      entrantOf: (offer) => ({ offer, cell: cells.keyOf(offer) }),
      lookUp: ({ offer, cell }, scenarios) => {
        const key = `${marketIndex} ${scenarios} ${cell}`;
        const outcome = this.outcomes.get(key);
        if (!outcome && !this.wanted.has(key)) this.wanted.set(key, { marketIndex, offer, from: 0, to: scenarios });
        return outcome;
      },
    };
  }
}
