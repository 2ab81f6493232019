import { isRational } from '../choice.ts';
import type { Employer, Market } from '../market.ts';
import { draw, substream } from '../numerics/counter-random.ts';
import { dot } from '../numerics/vectors.ts';
import { considers } from '../utility.ts';
import { STREAMS } from './streams.ts';

/** The numbers of an employer's draws in a scenario. Those of the candidates follow. */
const [NOISE, WEIGHTS, LAPSE, FIRST_CANDIDATE] = [0, 1, 2, 3];

/** Far above rounding error and far below any real difference: it orders tied candidates for a whole scenario. */
const TIE_BREAK = 1e-6;

const persists = ({ rationality }: Employer): boolean =>
  Boolean(rationality.persistent) && (rationality.draws !== undefined || !isRational(rationality));

/** Whether an employer's way of choosing differs between scenarios. */
export const isDrawn = (employer: Employer): boolean =>
  Boolean(employer.rationality.draws || employer.weightDraws) || persists(employer);

/**
 * How each employer chooses in the present scenario: by which utilities, and with what β and ε. Whom it considers, and
 * what a hire is worth to it, always follow its own weights.
 */
export class Managers {
  /** The employers for which `draw` must be called in every scenario. */
  readonly drawn: number[];
  readonly beta: Float64Array;
  readonly epsilon: Float64Array;
  readonly utilities: Float64Array[];
  /** The utilities of the best and the worst candidate whom each employer considers. */
  readonly highest: Float64Array;
  readonly lowest: Float64Array;
  private readonly market: Market;

  constructor(market: Market) {
    const { employers } = market;
    this.market = market;
    this.drawn = [...employers.keys()].filter((e) => isDrawn(employers[e]));
    this.beta = Float64Array.from(employers, ({ rationality }) => rationality.beta);
    this.epsilon = Float64Array.from(employers, ({ rationality }) => rationality.epsilon);
    this.utilities = employers.map((one) => (isDrawn(one) ? one.utilities.slice() : one.utilities));
    this.highest = new Float64Array(employers.length);
    this.lowest = new Float64Array(employers.length);
    for (const e of employers.keys()) this.measure(e);
  }

  draw(e: number, scenarioLow: number, high: number): void {
    const low = substream(substream(scenarioLow, high, STREAMS.managers), high, e);
    const { employers, candidates } = this.market;
    const { rationality, weightDraws, utilities: given } = employers[e];
    const { draws } = rationality;
    const { beta, epsilon } = draws ? draws[Math.floor(draw(low, high, NOISE) * draws.length)] : rationality;
    const persistent = persists(employers[e]);
    this.beta[e] = persistent ? 0 : beta;
    this.epsilon[e] = persistent ? 0 : epsilon;
    if (!weightDraws && !persistent) return;

    const utilities = this.utilities[e];
    if (weightDraws) {
      const weights = weightDraws.draws[Math.floor(draw(low, high, WEIGHTS) * weightDraws.draws.length)];
      for (let j = 0; j < utilities.length; j++) utilities[j] = dot(weights, candidates[j].profile as number[]);
    } else utilities.set(given);
    if (persistent) {
      // The best of U + β · Gumbel is a logit choice, so a single choice has the odds of (16), as before.
      const lapses = draw(low, high, LAPSE) < epsilon;
      for (let j = 0; j < utilities.length; j++) {
        const gumbel = -Math.log(-Math.log(draw(low, high, FIRST_CANDIDATE + j)));
        utilities[j] = lapses ? gumbel : utilities[j] + (beta || TIE_BREAK) * gumbel;
      }
    }
    this.measure(e);
  }

  private measure(e: number): void {
    const utilities = this.utilities[e];
    let highest = -Infinity;
    let lowest = Infinity;
    for (let j = 0; j < utilities.length; j++) {
      if (!considers(this.market, e, j)) continue;
      highest = Math.max(highest, utilities[j]);
      lowest = Math.min(lowest, utilities[j]);
    }
    this.highest[e] = highest;
    this.lowest[e] = lowest;
  }
}
