import type { MarketFile } from '../../../data-schemas/market.ts';
import { spreadRivalWeights, widenOffer, widenThresholds } from '../../model/guesses.ts';
import type { Employer, Market } from '../../model/market.ts';

/** Our judgement of how well a recruiter knows a rival's pay, and anyone's weights. */
const DEFAULT_SPREADS = { amounts: 0.05, weights: 0.2 };

/** How far the market's exact figures may be off, by its `uncertainty`. */
export function spreadsOf({ uncertainty }: MarketFile): typeof DEFAULT_SPREADS {
  if (!uncertainty) return { amounts: 0, weights: 0 };
  return uncertainty === true ? DEFAULT_SPREADS : { ...DEFAULT_SPREADS, ...uncertainty };
}

/** Applies `uncertainty` and `manager_errors` to a market and to its what-ifs. */
export function withAssumptions(market: Market, file: MarketFile): Market {
  const { amounts, weights } = spreadsOf(file);
  const assume = (employers: Employer[]): Employer[] =>
    employers.map((given, e) => {
      const one = e === market.target ? given : spreadRivalWeights(widenOffer(market.items, given, amounts), weights);
      return file.manager_errors === 'persistent'
        ? { ...one, rationality: { ...one.rationality, persistent: true } }
        : one;
    });
  return {
    ...market,
    employers: assume(market.employers),
    candidates: market.candidates.map((one) => widenThresholds(market, one, amounts)),
    whatIfs: market.whatIfs.map(({ label, changes }) => ({
      label,
      changes: { ...changes, ...(changes.employers && { employers: assume(changes.employers) }) },
    })),
  };
}
