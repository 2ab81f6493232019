// The multiple-choice knapsack problem, on costs that need not be whole. The linear relaxation gives a plan and a price
// of money. A dynamic programme over undominated (cost, value) pairs then tries departures from that plan, the most
// promising group first, and drops each pair whose bound cannot beat the best plan found (Pisinger, 1995).

export interface Option {
  cost: number;
  value: number;
}

export interface Selection {
  /** The position of the chosen option in each group. */
  picks: number[];
  /** The most by which another selection could be better. It is 0 unless the search outgrew its limit. */
  gap: number;
}

/** A sum this near the budget, as a share, is within it: the difference is rounding. */
const SAME_TOTAL = 1e-13;
/** Totals of value this close, as a share, are equal. */
const SAME_VALUE = 1e-11;
/** The pairs that the search may form before it narrows to a beam, which is a few seconds of work. */
const MOST_PAIRS = 6e7;
/** The pairs that it may hold at once, before and after that. */
const WIDTH = { full: 300_000, beam: 300 };

export const isWithin = (cost: number, budget: number): boolean => cost <= budget + SAME_TOTAL * Math.abs(budget);

interface Numbered extends Option {
  at: number;
}

/** The options that no other matches in both cost and value, by rising cost. */
function undominated(options: Option[]): Numbered[] {
  const sorted = options.map(({ cost, value }, at) => ({ cost, value, at }));
  sorted.sort((a, b) => a.cost - b.cost || b.value - a.value);
  const kept: Numbered[] = [];
  for (const one of sorted) if (one.value > (kept.at(-1)?.value ?? -Infinity)) kept.push(one);
  return kept;
}

const slopeOf = (from: Option, to: Option): number => (to.value - from.value) / (to.cost - from.cost);

function upperHull(options: Numbered[]): Numbered[] {
  const hull: Numbered[] = [];
  for (const one of options) {
    for (let n = hull.length; n > 1 && slopeOf(hull[n - 2], hull[n - 1]) < slopeOf(hull[n - 1], one); n--) hull.pop();
    hull.push(one);
  }
  return hull;
}

/** Takes the steepest steps until one does not fit. That step's slope is the price of money. */
function relax(groups: Numbered[][], budget: number): { base: Numbered[]; price: number } {
  const base = groups.map(([cheapest]) => cheapest);
  const steps = groups.flatMap((options, group) => {
    const hull = upperHull(options);
    return hull.slice(1).map((to, k) => ({ group, to, slope: slopeOf(hull[k], to) }));
  });
  let spent = base.reduce((total, { cost }) => total + cost, 0);
  for (const { group, to, slope } of steps.sort((a, b) => b.slope - a.slope)) {
    spent += to.cost - base[group].cost;
    if (spent > budget) return { base, price: slope };
    base[group] = to;
  }
  return { base, price: 0 };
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

/** The best chain of departures that costs at most `slack`, and the highest bound of any that was left untried. */
function searchDepartures(
  order: Departures[],
  { slack, price, tolerance }: Record<'slack' | 'price' | 'tolerance', number>,
  mostPairs: number,
): { best: State; untried: number } {
  const after = Array.from({ length: order.length + 1 }, () => ({ gain: 0, loss: Infinity }));
  for (let k = order.length - 1; k >= 0; k--)
    after[k] = { gain: Math.max(order[k].gain, after[k + 1].gain), loss: Math.min(order[k].loss, after[k + 1].loss) };
  let best: State = { cost: 0, value: 0, at: 0, group: 0, before: null };
  let [states, pairs, untried] = [[best], 0, -Infinity];
  for (const [k, { group, changes }] of order.entries()) {
    const { gain, loss } = after[k + 1];
    const bound = (cost: number, value: number): number => value + (slack - cost) * (cost <= slack ? gain : loss);
    const isPromising = (cost: number, value: number): boolean => bound(cost, value) > best.value + tolerance;
    const headroom = states.reduce((most, { cost, value }) => Math.max(most, value + price * (slack - cost)), 0);
    let grown = states.filter(({ cost, value }) => isPromising(cost, value));
    for (const change of changes) {
      if (headroom + change.value - price * change.cost <= best.value + tolerance) continue;
      pairs += states.length + grown.length;
      grown = merge(grown, states, change, group, isPromising);
      const affordable = grown.findLast(({ cost }) => cost <= slack);
      if (affordable && affordable.value > best.value) best = affordable;
    }
    states = grown;
    const width = pairs > mostPairs ? WIDTH.beam : WIDTH.full;
    if (states.length > width) {
      const ranked = states.toSorted((a, b) => bound(b.cost, b.value) - bound(a.cost, a.value));
      untried = Math.max(untried, bound(ranked[width].cost, ranked[width].value));
      states = ranked.slice(0, width).sort((a, b) => a.cost - b.cost);
    }
    if (states.length === 0) break;
  }
  return { best, untried };
}

/** One option of each group, for the most value within a budget. If nothing fits, the cheapest of each. */
export function solveKnapsack(options: Option[][], budget: number, mostPairs = MOST_PAIRS): Selection {
  const groups = options.map(undominated);
  const allowed = budget + SAME_TOTAL * Math.abs(budget);
  const { base, price } = relax(groups, allowed);
  const picks = base.map(({ at }) => at);
  const slack = allowed - base.reduce((total, { cost }) => total + cost, 0);
  if (slack < 0 || price === 0) return { picks, gap: 0 };
  const distance = ({ gain, loss }: Departures): number => Math.min(price - gain, loss - price);
  const order = groups
    .map((one, group) => departuresOf(one, base[group], group))
    .sort((a, b) => distance(a) - distance(b));
  const tolerance = SAME_VALUE * base.reduce((total, { value }) => total + Math.abs(value), 0);
  const { best, untried } = searchDepartures(order, { slack, price, tolerance }, mostPairs);
  for (let state = best; state.before; state = state.before) picks[state.group] = state.at;
  return { picks, gap: untried > best.value + tolerance ? untried - best.value : 0 };
}
