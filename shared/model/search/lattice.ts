import { TIE } from '../choice.ts';
import type { Role } from '../market.ts';
import { scramble } from '../numerics/counter-random.ts';
import { dot } from '../numerics/vectors.ts';
import { appealOf, considers } from '../utility.ts';
import type { Grid } from './grid.ts';

/** A package, as so many steps along each axis of the grid. */
export type Steps = number[];

/** One candidate's utility as a linear function of the steps, and the utilities at which the outcome jumps. */
interface Preference {
  base: number;
  gains: number[];
  thresholds: number[];
}

/**
 * Lists a candidate's thresholds: the reservation utility and, if they always take the best offer, each exact rival
 * offer.
 */
function thresholdsOf(role: Role, j: number, rivals: Float64Array[]): number[] {
  const { reservation, rationality, spread } = role.candidates[j];
  if (spread > 0) return [];
  const exact = [...role.employers.keys()].filter((e) => !role.employers[e].ranges && considers(role, e, j));
  const offers = rationality.beta > 0 ? [] : exact.map((e) => rivals[e][j]).filter((one) => one >= reservation);
  return [reservation, ...offers].filter(Number.isFinite).sort((a, b) => a - b);
}

/** A neighbourhood spans this share of the main axis, and this share of any other. */
const [MAIN_SPAN, OTHER_SPAN] = [1 / 8, 1 / 3];

/**
 * The grid as the key candidates see it. The packages that lie between the same thresholds for all of them form a
 * region, in which the outcome changes smoothly or not at all.
 */
export class Lattice {
  readonly grid: Grid;
  /** The cost of a step along each axis. */
  readonly costs: number[];
  /**
   * The axes that can move. The main axis comes first, and is the salary if there is one. The rest follow from the
   * finest.
   */
  readonly movable: number[];
  /** The key candidates' preferences, in their order. */
  readonly preferences: Preference[];
  /** What the budget leaves above the cheapest package. */
  private readonly allowance: number;
  private readonly appeals: { floor: Float64Array; raised: Float64Array[] };

  constructor(role: Role, grid: Grid, keyCandidates: number[]) {
    const { axes, floor, ceiling } = grid;
    const appeal = (values: number[]): Float64Array => appealOf(role, role.target, { package: values });
    const rivals = role.employers.map((_, e) => appealOf(role, e, null));
    this.grid = grid;
    this.costs = role.items.map(({ cost }, k) => cost * axes[k].step);
    this.movable = [...axes.keys()]
      .filter((k) => axes[k].steps > 0)
      .sort((a, b) => Number(b === role.salary) - Number(a === role.salary) || axes[b].steps - axes[a].steps);
    this.allowance = role.budget - grid.cost(floor) + 1e-12 * grid.costScale;
    this.appeals = { floor: appeal(floor), raised: axes.map((_, k) => appeal(floor.with(k, ceiling[k]))) };
    this.preferences = keyCandidates.map((j) => ({
      base: this.appeals.floor[j],
      gains: this.gainsOf(j),
      thresholds: thresholdsOf(role, j, rivals),
    }));
  }

  /** The utility that a step along each axis adds for a candidate. */
  gainsOf(candidate: number): number[] {
    const { floor, raised } = this.appeals;
    return this.grid.axes.map(({ steps }, k) => (raised[k][candidate] - floor[candidate]) / Math.max(1, steps));
  }

  /**
   * Returns the furthest step along an axis within the limits and the budget, with the other axes fixed. It is negative
   * if no step is allowed.
   */
  furthest(steps: Steps, axis: number): number {
    const left = this.allowance - dot(this.costs, steps);
    const affordable =
      this.costs[axis] > 0 ? steps[axis] + Math.floor(left / this.costs[axis]) : left < 0 ? -1 : Infinity;
    return Math.min(this.grid.axes[axis].steps, affordable);
  }

  /** The steps along an axis, the rest held, at which a new region begins: at a tie with a threshold, and past it. */
  borders(steps: Steps, axis: number): number[] {
    const found: number[] = [];
    for (const { base, gains, thresholds } of this.preferences) {
      const start = base + dot(gains, steps) - gains[axis] * steps[axis];
      for (const threshold of gains[axis] > 0 ? thresholds : []) {
        const tie = Math.ceil((threshold - TIE - start) / gains[axis]);
        const past = Math.floor((threshold + TIE - start) / gains[axis]) + 1;
        found.push(past);
        if (tie < past) found.push(tie);
      }
    }
    return found;
  }

  /**
   * Returns the first and last step along an axis that lie in the region of `home`, with the other axes fixed. The
   * first exceeds the last if there is none.
   */
  span(steps: Steps, axis: number, home: Steps): [number, number] {
    let [first, last] = [-Infinity, Infinity];
    for (const { base, gains, thresholds } of this.preferences) {
      const there = base + dot(gains, home);
      const start = base + dot(gains, steps) - gains[axis] * steps[axis];
      for (const threshold of gains[axis] > 0 ? thresholds : []) {
        if (there >= threshold - TIE) first = Math.max(first, Math.floor((threshold + TIE - start) / gains[axis]) + 1);
        else last = Math.min(last, Math.ceil((threshold - TIE - start) / gains[axis]) - 1);
      }
    }
    return [first, last];
  }

  /** Hashes the region in which the key candidates have these utilities. */
  regionAt(utilities: ArrayLike<number>): number {
    let region = 0;
    for (let c = 0; c < this.preferences.length; c++) {
      const { thresholds } = this.preferences[c];
      let place = 0;
      for (let k = 0; k < thresholds.length && utilities[c] >= thresholds[k] - TIE; k++)
        place += utilities[c] > thresholds[k] + TIE ? 2 : 1;
      region = scramble(region, c, place);
    }
    return region;
  }

  /** Returns a hash that is equal for packages in one region with similar amounts of every item. */
  neighbourhoodOf(steps: Steps): number {
    const region = this.regionAt(this.preferences.map(({ base, gains }) => base + dot(gains, steps)));
    return this.movable.reduce((name, axis, k) => {
      const share = steps[axis] / this.grid.axes[axis].steps;
      return scramble(name, k, Math.round(share / (k === 0 ? MAIN_SPAN : OTHER_SPAN)));
    }, region);
  }
}
