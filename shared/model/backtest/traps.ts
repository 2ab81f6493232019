// Tests for three faults of real records, each of which can make a model of acceptance mislead.

/** How many of some offers were accepted. */
export interface Rate {
  offers: number;
  accepted: number;
}

export function rateOf(outcomes: boolean[]): Rate {
  let accepted = 0;
  for (let k = 0; k < outcomes.length; k++) if (outcomes[k]) accepted++;
  return { offers: outcomes.length, accepted };
}

/** The likelihood ratio statistic G for one rate in all these sets, which is χ² with one degree of freedom fewer. */
function deviance(rates: Rate[]): number {
  const term = (count: number, of: number): number => (count > 0 ? count * Math.log(count / of) : 0);
  const fit = ({ offers, accepted }: Rate): number => term(accepted, offers) + term(offers - accepted, offers);
  const all = rates.reduce((a, b) => ({ offers: a.offers + b.offers, accepted: a.accepted + b.accepted }));
  return 2 * (rates.reduce((total, rate) => total + fit(rate), 0) - fit(all));
}

/** Points of χ² with one degree of freedom: 1%, 0.1%, and 0.001% for a search over many splits. */
const [ONE_PERCENT, UNLIKELY, BEYOND_CHANCE] = [6.63, 10.83, 19.5];
/** The 0.01% point with four degrees of freedom. It is strict, because a changing mix of jobs also makes fifths differ. */
const UNEVEN_FIFTHS = 23.5;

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
  return trendStatistic(outcomes) > ONE_PERCENT || deviance(fifths) > UNEVEN_FIFTHS ? fifths : undefined;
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

/** The rate among the offers with each distinct value of a column. */
function ratesByValue<T>(outcomes: boolean[], cells: T[]): Map<T, Rate> {
  const rates = new Map<T, Rate>();
  for (let k = 0; k < cells.length; k++) {
    const rate = rates.get(cells[k]) ?? { offers: 0, accepted: 0 };
    if (rate.offers++ === 0) rates.set(cells[k], rate);
    if (outcomes[k]) rate.accepted++;
  }
  return rates;
}

function splitBy<T>(rates: Map<T, Rate>, isMarked: (cell: T) => boolean): Split {
  const split = { marked: { offers: 0, accepted: 0 }, rest: { offers: 0, accepted: 0 } };
  rates.forEach(({ offers, accepted }, cell) => {
    const side = isMarked(cell) ? split.marked : split.rest;
    side.offers += offers;
    side.accepted += accepted;
  });
  return split;
}

/** Returns the two rates, if offers that lack their pay are accepted more or less often than the rest. */
export function findInformativeGaps(outcomes: boolean[], missing: boolean[]): Split | undefined {
  const split = splitBy(ratesByValue(outcomes, missing), Boolean);
  return deviance([split.marked, split.rest]) > ONE_PERCENT ? split : undefined;
}

/** A covariate's cells that are blank, that equal a value, or that lie above or up to a number. */
export type Mark = { type: 'blank' | 'filled' } | { type: 'equal' | 'above' | 'up_to'; value: number | string };

/** Odds this many times those of the other offers are beyond anything known before an offer, such as a rival's offer. */
const LEAKING_ODDS_RATIO = 15;
/** A rival's offer may change the odds three or four times. One that surely does more than this is suspect. */
const SUSPECT_ODDS_RATIO = 5;
const MOST_VALUES = 30;
const CUTS = [0.1, 0.25, 0.5, 0.75, 0.9];

type Cell = number | string | null;

function marksOf(cells: Cell[], distinct: Cell[]): [Mark, (cell: Cell) => boolean][] {
  const values = distinct.filter((cell) => cell !== null);
  const numbers = new Float64Array(values.length > 2 ? cells.filter((cell) => typeof cell === 'number') : []).sort();
  const cuts = numbers.length > 0 ? CUTS.map((share) => numbers[Math.floor(share * numbers.length)]) : [];
  type Test = [Mark, (cell: Cell) => boolean];
  return [
    [{ type: 'blank' }, (cell) => cell === null],
    [{ type: 'filled' }, (cell) => cell !== null],
    ...(values.length <= MOST_VALUES ? values.sort() : []).map(
      (value): Test => [{ type: 'equal', value }, (cell) => cell === value],
    ),
    ...cuts.flatMap((value): Test[] => [
      [{ type: 'above', value }, (cell) => typeof cell === 'number' && cell > value],
      [{ type: 'up_to', value }, (cell) => typeof cell === 'number' && cell <= value],
    ]),
  ];
}

/** A mark that goes with the outcome more closely than a fact known beforehand should. */
export interface Leak extends Split {
  mark: Mark;
  /** Whether it all but gives the outcome away. Otherwise it is only suspect. */
  glaring: boolean;
}

/** The size of a split's log odds ratio, and its standard error. Half an offer is added to each count (Haldane and Anscombe). */
function logOddsRatio({ marked, rest }: Split): { size: number; stdError: number } {
  const [a, b, c, d] = [marked, rest].flatMap(({ offers, accepted }) => [accepted + 0.5, offers - accepted + 0.5]);
  return { size: Math.abs(Math.log((a * d) / (b * c))), stdError: Math.sqrt(1 / a + 1 / b + 1 / c + 1 / d) };
}

/** Returns the mark by which a column tells the outcome best, if it does so as one filled in afterwards would. */
export function findLeak(outcomes: boolean[], cells: Cell[]): Leak | undefined {
  const rates = ratesByValue(outcomes, cells);
  // A flag has one split, and any other column is searched.
  const least = rates.size <= 2 ? UNLIKELY : BEYOND_CHANCE;
  const lopsidedness = ({ offers, accepted }: Rate): number =>
    Math.abs(Math.log((accepted + 0.5) / (offers - accepted + 0.5)));
  return marksOf(cells, [...rates.keys()])
    .flatMap(([mark, has]) => {
      const split = splitBy(rates, has);
      const strength = deviance([split.marked, split.rest]);
      const { size, stdError } = logOddsRatio(split);
      const huge = size > Math.log(LEAKING_ODDS_RATIO);
      if (strength <= least || !(huge || size - 1.96 * stdError > Math.log(SUSPECT_ODDS_RATIO))) return [];
      return { mark, ...split, strength, glaring: huge && strength > BEYOND_CHANCE };
    })
    .sort(
      (a, b) =>
        Number(b.glaring) - Number(a.glaring) ||
        b.strength - a.strength ||
        lopsidedness(b.marked) - lopsidedness(a.marked),
    )[0];
}

/**
 * Returns the rates of the undated offers and of the rest, if having a date tells the outcome, as a start date does. Such
 * dates would pass for a drift.
 */
export function findTellingDates(offers: { accepted: boolean | null; time: number | null }[]): Split | undefined {
  const outcomes = offers.map(({ accepted }) => accepted === true);
  const undated = offers.map(({ time }) => Number(time === null));
  return findLeak(outcomes, undated) && splitBy(ratesByValue(outcomes, undated), Boolean);
}
