import { isRational, TIE } from '../choice.ts';
import type { Employer, Market } from '../market.ts';
import { draw, substream } from '../numerics/counter-random.ts';
import { considers } from '../utility.ts';
import type { Columns } from './kernel.ts';
import { STREAMS } from './streams.ts';

/** The numbers of an employer's draws in a scenario. */
const [NOISE, WEIGHTS] = [0, 1];

/**
 * No two of the kernel's Gumbel draws differ by this much, so any lead of at least this many β gives the same choice.
 */
const CERTAIN_LEAD = 21;
/** Keys are 32-bit integers. They span at most this, which leaves room for the noise. */
const KEY_SPAN = 1.9e9;
/** At best, keys resolve log odds to 1 / FINEST_KEY_UNIT. */
const FINEST_KEY_UNIT = 2 ** 16;

/** At or above this β, the keys almost never need to be shortened. */
const ORDINARY_BETA = 0.001;

/** Returns a key unit small enough that every candidate can lead the next by CERTAIN_LEAD within KEY_SPAN. */
export const keyUnitFor = (candidates: number): number =>
  Math.min(FINEST_KEY_UNIT, Math.floor(KEY_SPAN / (CERTAIN_LEAD * candidates)));

const persists = ({ rationality }: Employer): boolean =>
  Boolean(rationality.persistent) && (rationality.draws !== undefined || !isRational(rationality));

/** Whether an employer's β, ε or weights differ between scenarios. */
const isDrawn = (employer: Employer): boolean => Boolean(employer.rationality.draws || employer.weightDraws);

/**
 * Tells the kernel how each employer chooses in the present scenario: each candidate's U / β as a key, and ε. Whom an
 * employer considers, and what a hire is worth to it, always follow its own weights.
 */
export class Managers {
  /** Whether any employer's choice is ever left to chance. */
  readonly stochastic: boolean;
  private readonly market: Market;
  private readonly columns: Columns;
  private readonly keyUnit: number;
  private readonly drawn: number[];
  /** The candidates whom each employer considers. Where its keys are shortened, they stand best first. */
  private readonly considered: Int32Array[];
  /** `profiles[candidate * competencies + competency]`, and the utilities that drawn weights give them. */
  private readonly profiles: Float64Array;
  private readonly utilities: Float64Array;

  constructor(market: Market, columns: Columns, keyUnit: number) {
    const { employers, candidates } = market;
    this.market = market;
    this.columns = columns;
    this.keyUnit = keyUnit;
    this.drawn = [...employers.keys()].filter((e) => isDrawn(employers[e]));
    const everyone = Int32Array.from(candidates.keys());
    this.considered = employers.map(({ utilities, rationality }, e) => {
      const considered = everyone.filter((j) => considers(market, e, j));
      // Only shortened keys need the order, and the insertion sort would be slow from scratch.
      return rationality.beta < ORDINARY_BETA ? considered.sort((a, b) => utilities[b] - utilities[a]) : considered;
    });
    const reweighs = employers.some(({ weightDraws }) => weightDraws);
    this.profiles = Float64Array.from(reweighs ? candidates.flatMap(({ profile = [] }) => profile) : []);
    this.utilities = new Float64Array(candidates.length);
    const leftToChance = employers.map((employer, e) => {
      const { rationality, utilities, openings } = employer;
      columns.persistent[e] = Number(persists(employer));
      columns.employerEpsilon[e] = rationality.epsilon;
      const tied = this.writeKeys(e, utilities, rationality.beta);
      return this.considered[e].length > openings && (tied || isDrawn(employer) || !isRational(rationality));
    });
    this.stochastic = leftToChance.includes(true);
  }

  drawScenario(scenarioLow: number, high: number): void {
    const stream = substream(scenarioLow, high, STREAMS.managers);
    for (const e of this.drawn) {
      const low = substream(stream, high, e);
      const { rationality, weightDraws, utilities } = this.market.employers[e];
      const { draws } = rationality;
      const { beta, epsilon } = draws ? draws[Math.floor(draw(low, high, NOISE) * draws.length)] : rationality;
      const weights = weightDraws?.draws[Math.floor(draw(low, high, WEIGHTS) * weightDraws.draws.length)];
      this.columns.employerEpsilon[e] = epsilon;
      this.writeKeys(e, weights ? this.score(weights) : utilities, beta);
    }
  }

  /** Computes each candidate's utility (4) under these weights. */
  private score(weights: number[]): Float64Array {
    const { profiles, utilities } = this;
    for (let j = 0, at = 0; j < utilities.length; j++) {
      let sum = 0;
      for (let k = 0; k < weights.length; k++) sum += weights[k] * profiles[at++];
      utilities[j] = sum;
    }
    return utilities;
  }

  /** Writes an employer's keys, and returns whether two candidates tie for a rational employer. */
  private writeKeys(e: number, utilities: Float64Array, beta: number): boolean {
    const { baseKeys, across } = this.columns;
    const considered = this.considered[e];
    let highest = -Infinity;
    let lowest = Infinity;
    for (let k = 0; k < considered.length; k++) {
      const utility = utilities[considered[k]];
      if (utility > highest) highest = utility;
      if (utility < lowest) lowest = utility;
    }
    const scale = this.keyUnit / beta;
    if (!((highest - lowest) * scale <= KEY_SPAN)) return this.writeShortenedKeys(e, utilities, beta);
    for (let k = 0; k < considered.length; k++)
      baseKeys[e * across + considered[k]] = (utilities[considered[k]] - highest) * scale - 0.5;
    return false;
  }

  /**
   * Where β is 0 or tiny, this caps each lead over the next candidate at CERTAIN_LEAD, so that the keys fit in 32 bits.
   */
  private writeShortenedKeys(e: number, utilities: Float64Array, beta: number): boolean {
    const { baseKeys, across } = this.columns;
    const order = this.considered[e];
    // An insertion sort, since little moves from one scenario to the next.
    for (let k = 1; k < order.length; k++) {
      const j = order[k];
      let at = k;
      for (; at > 0 && utilities[order[at - 1]] < utilities[j]; at--) order[at] = order[at - 1];
      order[at] = j;
    }
    let tied = false;
    for (let k = 0, key = 0; k < order.length; k++) {
      const lead = k === 0 ? 0 : utilities[order[k - 1]] - utilities[order[k]];
      if (beta > 0 || lead > TIE) key -= Math.round(Math.min(CERTAIN_LEAD, lead / beta) * this.keyUnit);
      else tied ||= k > 0;
      baseKeys[e * across + order[k]] = key;
    }
    return tied;
  }
}
