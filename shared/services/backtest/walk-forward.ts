import type { Settings } from '../../../data-schemas/settings.ts';
import type { History } from '../../inputs/company/history.ts';
import type { OfferRecord } from '../../inputs/company/records.ts';
import { periodBounds } from '../../model/backtest/periods.ts';
import { binaryLoss, type Forecast } from '../../model/backtest/scoring.ts';
import { findDrift, findTellingDates, isSortedByOutcome, rateOf } from '../../model/backtest/traps.ts';
import { firstStep } from '../../model/numerics/bisect.ts';
import { evenly } from '../../model/numerics/evenly.ts';
import { sum } from '../../model/numerics/vectors.ts';
import type { AcceptanceModel } from '../../pay/offer-terms.ts';
import { compareText } from '../../text/labels.ts';
import { fitAcceptanceModel, forecastOffers } from '../acceptance/fit-model.ts';

const PERIODS = 8;
/** A backtest fits a longer past on this many of its offers, evenly spaced. */
const MOST_FITTED = 3000;
/** Where acceptance drifts, these half-lives are tried, as shares of all the offers. Infinity weighs all alike. */
const HALF_LIVES = [Infinity, 1 / 4, 1 / 12];
/** A half-life is judged on so many of the latest periods. */
const JUDGED_PERIODS = 4;

/** A company's offers in order of time, each period of which is predicted from the earlier ones alone. */
export class WalkForward {
  /**
   * By date if most have one, and then without those that have none. Otherwise, or if having a date tells the outcome,
   * they are in the order of their files.
   */
  readonly offers: OfferRecord[];
  readonly dated: boolean;
  /** Undated offers that are sorted by their outcome have no order in time, and so no periods. */
  readonly sorted: boolean;
  private readonly company: History;
  private readonly settings: Settings;
  private readonly bounds: number[];
  /** Each offer's time, or where they are not dated its position. */
  private readonly keys: number[];
  private readonly outcomes: boolean[];
  private positions?: Map<OfferRecord, number>;
  private readonly made = new Map<string, Forecast[]>();

  constructor(company: History, settings: Settings) {
    const withDates = company.offers.filter(({ time }) => time !== null);
    this.company = company;
    this.settings = settings;
    this.dated = 2 * withDates.length > company.offers.length && !findTellingDates(company.offers);
    this.offers = this.dated
      ? withDates.sort((a, b) => (a.time ?? 0) - (b.time ?? 0) || compareText(a.id, b.id))
      : company.offers;
    this.keys = this.offers.map(({ time }, k) => (this.dated ? (time ?? 0) : k));
    this.outcomes = this.offers.map(({ accepted }) => accepted === true);
    this.sorted = !this.dated && isSortedByOutcome(this.outcomes);
    this.bounds = this.sorted ? [this.keys.length] : periodBounds(this.keys, PERIODS);
  }

  /** Each period's forecasts, by the half-life that the periods before it chose. */
  forecasts(): Forecast[] {
    return this.bounds.slice(0, -1).flatMap((_, period) => this.forecastPeriod(period, this.halfLifeAt(period)));
  }

  /** The half-life, in offers, by which the next offers are predicted. It is Infinity unless one predicted better. */
  halfLifeAt(period = this.bounds.length - 1): number {
    const judged = [...new Array(period).keys()].slice(-JUDGED_PERIODS);
    if (judged.length === 0 || !findDrift(this.outcomesBefore(period))) return Infinity;
    const halfLives = HALF_LIVES.map((share) => Math.round(share * this.offers.length));
    const losses = halfLives.map((halfLife) =>
      sum(judged.flatMap((earlier) => this.forecastPeriod(earlier, halfLife).map(({ model }) => model.logLoss))),
    );
    return halfLives[losses.indexOf(Math.min(...losses))];
  }

  /** The model of all the offers. One without a date, among dated ones, counts as the oldest. */
  fitAll(halfLife = this.halfLifeAt()): AcceptanceModel {
    return fitAcceptanceModel(this.company, this.settings, this.weigher(this.offers.length, halfLife));
  }

  private weigher(now: number, halfLife: number): (offer: OfferRecord) => number {
    return (offer) => (halfLife === Infinity ? 1 : 0.5 ** ((now - this.rankOf(offer)) / halfLife));
  }

  /** How many offers came before one. Those of one moment have the same count. */
  private rankOf(offer: OfferRecord): number {
    const { time } = offer;
    if (this.dated) return time === null ? 0 : firstStep(this.keys.length, (k) => this.keys[k] >= time);
    this.positions ??= new Map(this.offers.map((one, k) => [one, k]));
    return this.positions.get(offer) ?? 0;
  }

  private outcomesBefore(period: number): boolean[] {
    return this.outcomes.slice(0, this.bounds[period]);
  }

  private forecastPeriod(period: number, halfLife: number): Forecast[] {
    const key = `${period} ${halfLife}`;
    const known = this.made.get(key);
    if (known) return known;
    const [from, to] = [this.bounds[period], this.bounds[period + 1]];
    const past = { ...this.company, offers: evenly(from, MOST_FITTED).map((k) => this.offers[k]) };
    // By Laplace's rule of succession, the running rate is never 0 or 1.
    const runningRate = (rateOf(this.outcomesBefore(period)).accepted + 1) / (from + 2);
    const offers = this.offers.slice(from, to);
    const chances = forecastOffers(past, this.settings, offers, this.weigher(from, halfLife));
    const forecasts = offers.map(({ accepted, time }, k): Forecast => {
      const [chance, happened] = [chances[k], accepted === true];
      const [model, baseline] = [binaryLoss(chance, happened), binaryLoss(runningRate, happened)];
      return { chance, happened, period, time, model, baseline };
    });
    this.made.set(key, forecasts);
    return forecasts;
  }
}
