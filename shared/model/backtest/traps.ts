// Tests for three faults of real records, each of which can make a model of acceptance mislead.

/** How many of some offers were accepted. */
export interface Rate {
  offers: number;
  accepted: number;
}

export const rateOf = (outcomes: boolean[]): Rate => ({
  offers: outcomes.length,
  accepted: outcomes.filter(Boolean).length,
});

/** The likelihood ratio statistic G for one rate in all these sets, which is χ² with one degree of freedom fewer. */
function deviance(rates: Rate[]): number {
  const term = (count: number, of: number): number => (count > 0 ? count * Math.log(count / of) : 0);
  const fit = ({ offers, accepted }: Rate): number => term(accepted, offers) + term(offers - accepted, offers);
  const all = rates.reduce((a, b) => ({ offers: a.offers + b.offers, accepted: a.accepted + b.accepted }));
  return 2 * (rates.reduce((total, rate) => total + fit(rate), 0) - fit(all));
}

/** Points of χ² with one degree of freedom: 1%, and 0.001% for a search over many splits. */
const [ONE_PERCENT, BEYOND_CHANCE] = [6.63, 19.5];
/**
 * Drift is tested before every period, so its tests are strict: 0.2% for a trend, and 0.01% with four degrees of freedom
 * for any other difference between the fifths, which a changing mix of jobs may also cause.
 */
const [TREND, UNEVEN_FIFTHS] = [9.55, 23.5];

/** The Cochran–Armitage statistic for a trend in the rate along the offers. It is NaN if all have one outcome. */
function trendStatistic(outcomes: boolean[]): number {
  const { offers, accepted } = rateOf(outcomes);
  const rate = accepted / offers;
  const score = outcomes.reduce((total, outcome, k) => total + (Number(outcome) - rate) * k, 0);
  return score ** 2 / ((rate * (1 - rate) * offers * (offers ** 2 - 1)) / 12);
}

/** Outcomes are in order of time. Returns the rate in each fifth, if it has a trend or they differ. */
export function findDrift(outcomes: boolean[]): Rate[] | undefined {
  const startOf = (fifth: number): number => Math.round((fifth * outcomes.length) / 5);
  const fifths = [0, 1, 2, 3, 4].map((fifth) => rateOf(outcomes.slice(startOf(fifth), startOf(fifth + 1))));
  return trendStatistic(outcomes) > TREND || deviance(fifths) > UNEVEN_FIFTHS ? fifths : undefined;
}

/** A drift leaves at least this share of the changes between neighbours that a shuffle would. Sorting leaves almost none. */
const LEAST_CHANGES = 0.2;

/** Whether accepted and declined offers come in blocks, as in a file that was sorted by its status (Wald and Wolfowitz's runs). */
export function isSortedByOutcome(outcomes: boolean[]): boolean {
  const { offers, accepted } = rateOf(outcomes);
  const changes = outcomes.filter((outcome, k) => k > 0 && outcome !== outcomes[k - 1]).length;
  return changes < (LEAST_CHANGES * 2 * accepted * (offers - accepted)) / offers;
}

/** The offers that have some mark, beside the rest. */
export interface Split {
  marked: Rate;
  rest: Rate;
}

const splitBy = (outcomes: boolean[], marked: (k: number) => boolean): Split => ({
  marked: rateOf(outcomes.filter((_, k) => marked(k))),
  rest: rateOf(outcomes.filter((_, k) => !marked(k))),
});

/** Returns the two rates, if offers that lack their pay are accepted more or less often than the rest. */
export function findInformativeGaps(outcomes: boolean[], missing: boolean[]): Split | undefined {
  const split = splitBy(outcomes, (k) => missing[k]);
  return deviance([split.marked, split.rest]) > ONE_PERCENT ? split : undefined;
}

/** A covariate's cells that are blank, that equal a value, or that lie above or up to a number. */
export type Mark = { type: 'blank' | 'filled' } | { type: 'equal' | 'above' | 'up_to'; value: number | string };

/** Odds this many times those of the other offers are beyond anything known before an offer, such as a rival's offer. */
const LEAKING_ODDS_RATIO = 15;
const MOST_VALUES = 30;
const CUTS = [0.1, 0.25, 0.5, 0.75, 0.9];

type Cell = number | string | null;

function marksOf(cells: Cell[]): [Mark, (cell: Cell) => boolean][] {
  const values = [...new Set(cells)].filter((cell) => cell !== null).sort();
  const numbers = Float64Array.from(cells.filter((cell) => typeof cell === 'number')).sort();
  const cuts =
    values.length > 2 && numbers.length > 0 ? CUTS.map((share) => numbers[Math.floor(share * numbers.length)]) : [];
  type Test = [Mark, (cell: Cell) => boolean];
  return [
    [{ type: 'blank' }, (cell) => cell === null],
    [{ type: 'filled' }, (cell) => cell !== null],
    ...(values.length <= MOST_VALUES ? values : []).map(
      (value): Test => [{ type: 'equal', value }, (cell) => cell === value],
    ),
    ...cuts.flatMap((value): Test[] => [
      [{ type: 'above', value }, (cell) => typeof cell === 'number' && cell > value],
      [{ type: 'up_to', value }, (cell) => typeof cell === 'number' && cell <= value],
    ]),
  ];
}

/** Returns the mark by which a covariate all but gives the outcome away, as one filled in afterwards does. */
export function findLeak(outcomes: boolean[], cells: Cell[]): (Split & { mark: Mark }) | undefined {
  // Half an offer is added to each count (Haldane and Anscombe), so that a count of 0 has finite odds.
  const logOdds = ({ offers, accepted }: Rate): number => Math.log((accepted + 0.5) / (offers - accepted + 0.5));
  return marksOf(cells)
    .map(([mark, has]) => {
      const split = splitBy(outcomes, (k) => has(cells[k]));
      return { mark, ...split, strength: deviance([split.marked, split.rest]) };
    })
    .filter(
      ({ marked, rest, strength }) =>
        strength > BEYOND_CHANCE && Math.abs(logOdds(marked) - logOdds(rest)) > Math.log(LEAKING_ODDS_RATIO),
    )
    .sort((a, b) => b.strength - a.strength || Math.abs(logOdds(b.marked)) - Math.abs(logOdds(a.marked)))[0];
}
