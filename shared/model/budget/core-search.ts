import type { Numbered, Relaxation } from './relaxation.ts';

// A dynamic programme over undominated (cost, value) pairs. It tries departures from the linear relaxation's solution,
// the most promising group first, and drops each pair whose bound cannot beat the best selection found. This is an
// expanding core, in the manner of Pisinger's algorithm for the multiple-choice knapsack problem.

/** The pairs that the search may form before it settles for a bound, which is a few seconds of work. */
const MOST_PAIRS = 3e7;
/** The pairs that each pass may hold at once. The narrow first pass finds a good selection, which prunes the second. */
const WIDTHS = [50, 200_000];

/** Totals of value this close, as a share, are equal. */
const SAME_VALUE = 1e-11;

export const toleranceOf = ({ value }: Relaxation): number => SAME_VALUE * Math.abs(value);

/** A selection, its value, and a value that no other exceeds. The two are equal where it is proved best. */
export interface Bounded {
  picks: number[];
  value: number;
  bound: number;
}

/** A group's other options, as differences from its base. */
interface Departures {
  group: number;
  changes: Numbered[];
  /** The most value that a unit more of money buys here, and the least that a unit less loses. */
  gain: number;
  loss: number;
}

function departuresOf(options: Numbered[], base: Numbered, group: number): Departures {
  const changes = options
    .filter((one) => one !== base)
    .map(({ cost, value, at }) => ({ cost: cost - base.cost, value: value - base.value, at }));
  let [gain, loss] = [0, Infinity];
  for (const { cost, value } of changes) {
    if (cost > 0) gain = Math.max(gain, value / cost);
    else loss = Math.min(loss, value / cost);
  }
  return { group, changes, gain, loss };
}

/** Some departures taken together, as a chain from the last of them. */
interface State extends Numbered {
  group: number;
  before: State | null;
}

/** Merges `kept` with `states` moved by one change. Both are undominated and by rising cost, and so is the result. */
function merge(
  kept: State[],
  states: State[],
  change: Numbered,
  group: number,
  isPromising: (cost: number, value: number) => boolean,
): State[] {
  const merged: State[] = [];
  let [next, top] = [0, -Infinity];
  const keepUpTo = (cost: number): void => {
    for (; next < kept.length && kept[next].cost <= cost; next++) {
      if (kept[next].value <= top) continue;
      merged.push(kept[next]);
      top = kept[next].value;
    }
  };
  for (const before of states) {
    const [cost, value] = [before.cost + change.cost, before.value + change.value];
    if (!isPromising(cost, value)) continue;
    keepUpTo(cost);
    if (value <= top) continue;
    if (merged.at(-1)?.cost === cost) merged.pop();
    merged.push({ cost, value, at: change.at, group, before });
    top = value;
  }
  keepUpTo(Infinity);
  return merged;
}

/** The best chain of departures found so far, and the work that is left. */
interface Search extends Pick<Relaxation, 'slack' | 'price'> {
  tolerance: number;
  best: State;
  pairsLeft: number;
}

const NO_DEPARTURE: State = { cost: 0, value: 0, at: 0, group: 0, before: null };

/** One pass that keeps at most `width` pairs. Returns the highest bound of any that it left untried. */
function sweep(search: Search, order: Departures[], width: number): number {
  const { slack, price, tolerance } = search;
  const after = Array.from({ length: order.length + 1 }, () => ({ gain: 0, loss: Infinity }));
  for (let k = order.length - 1; k >= 0; k--)
    after[k] = { gain: Math.max(order[k].gain, after[k + 1].gain), loss: Math.min(order[k].loss, after[k + 1].loss) };
  let [states, untried] = [[NO_DEPARTURE], -Infinity];
  for (const [k, { group, changes }] of order.entries()) {
    const { gain, loss } = after[k + 1];
    const bound = (cost: number, value: number): number => value + (slack - cost) * (cost <= slack ? gain : loss);
    const isPromising = (cost: number, value: number): boolean => bound(cost, value) > search.best.value + tolerance;
    const ceiling = states.reduce((most, { cost, value }) => Math.max(most, value + price * (slack - cost)), -Infinity);
    let grown = states.filter(({ cost, value }) => isPromising(cost, value));
    for (const change of changes) {
      if (ceiling + change.value - price * change.cost <= search.best.value + tolerance) continue;
      search.pairsLeft -= states.length + grown.length;
      if (search.pairsLeft < 0) return Math.max(untried, ceiling);
      grown = merge(grown, states, change, group, isPromising);
      const affordable = grown.findLast(({ cost }) => cost <= slack);
      if (affordable && affordable.value > search.best.value) search.best = affordable;
    }
    states = grown;
    if (states.length === 0) break;
    if (states.length <= width) continue;
    const cutoff = Float64Array.from(states, ({ cost, value }) => bound(cost, value)).sort()[states.length - width - 1];
    untried = Math.max(untried, cutoff);
    states = states.filter(({ cost, value }) => bound(cost, value) > cutoff);
  }
  return untried;
}

export function searchCore(groups: Numbered[][], relaxation: Relaxation): Bounded {
  const { base, price, slack, value } = relaxation;
  const picks = base.map(({ at }) => at);
  if (slack < 0 || price === 0) return { picks, value, bound: value };
  const distance = ({ gain, loss }: Departures): number => Math.min(price - gain, loss - price);
  const order = groups
    .map((one, group) => departuresOf(one, base[group], group))
    .sort((a, b) => distance(a) - distance(b));
  const tolerance = toleranceOf(relaxation);
  const search: Search = { slack, price, tolerance, best: NO_DEPARTURE, pairsLeft: MOST_PAIRS };
  let untried = Infinity;
  for (const width of WIDTHS)
    if (untried > search.best.value + tolerance) untried = Math.min(untried, sweep(search, order, width));
  const { best } = search;
  for (let state = best; state.before; state = state.before) picks[state.group] = state.at;
  return { picks, value: value + best.value, bound: value + Math.max(best.value, untried) };
}
