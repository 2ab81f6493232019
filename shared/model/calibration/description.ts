import { betaAt, type Curve } from '../choice.ts';
import { type Decisions, type Group, rankOfChosen, roundRange } from './decisions.ts';
import { type FitOptions, MULTISTART_UP_TO, refit, toCurve } from './fit.ts';
import type { Gaps } from './likelihood.ts';

// Descriptive statistics of a log, and each manager's influence on its fit.

/** How many decisions chose the best finalist, the second best, and so on. */
export function countChosenRanks(decisions: Decisions): number[] {
  const counts: number[] = [];
  for (let d = 0; d < decisions.hires.length; d++) {
    const rank = rankOfChosen(decisions, d);
    counts[rank - 1] = (counts[rank - 1] ?? 0) + 1;
  }
  return Array.from(counts, (count = 0) => count);
}

export interface Period {
  firstRound: number;
  lastRound: number;
  decisions: number;
  rationalShare: number;
  chosenUtility: number;
  bestUtility: number;
}

const [MOST_PERIODS, LEAST_IN_PERIOD] = [10, 20];

/** Summarizes the decisions in periods of whole rounds, with about as many decisions in each. */
export function choicePeriods(decisions: Decisions): Period[] {
  const { start, utility, hires, round } = decisions;
  const sorted = round.slice().sort();
  const count = Math.max(1, Math.min(MOST_PERIODS, Math.floor(round.length / LEAST_IN_PERIOD)));
  const ends = [
    ...new Set(Array.from({ length: count }, (_, k) => sorted[Math.ceil(((k + 1) * round.length) / count) - 1])),
  ];
  const sums = ends.map(() => ({ first: Infinity, count: 0, best: 0, chosen: 0, top: 0 }));
  for (let d = 0; d < hires.length; d++) {
    const sum = sums[ends.findIndex((end) => round[d] <= end)];
    let top = -Infinity;
    for (let k = start[d]; k < start[d + 1]; k++) {
      top = Math.max(top, utility[k]);
      if (k < start[d] + hires[d]) sum.chosen += utility[k] / hires[d];
    }
    sum.first = Math.min(sum.first, round[d]);
    sum.count++;
    sum.top += top;
    sum.best += Number(rankOfChosen(decisions, d) === 1);
  }
  return sums.map((sum, k) => ({
    firstRound: sum.first,
    lastRound: ends[k],
    decisions: sum.count,
    rationalShare: sum.best / sum.count,
    chosenUtility: sum.chosen / sum.count,
    bestUtility: sum.top / sum.count,
  }));
}

const CURVE_POINTS = 40;

/** The rounds at which β(r) is tabulated, closer together at the start. */
export function curveRounds({ decisions, nextRound }: Group): number[] {
  const { first } = roundRange(decisions.round);
  const span = nextRound - first;
  const at = (k: number): number => Math.max(Math.min(k, span), Math.round(span * (k / CURVE_POINTS) ** 2));
  return [...new Set(Array.from({ length: CURVE_POINTS + 1 }, (_, k) => first + at(k)))];
}

export interface Influence {
  manager: string;
  decisions: number;
  curve: Curve;
  nextBeta: number;
  /** The relative change in β at the next round, against the fit to all managers. */
  nextBetaChange: number;
}

const MOST_MANAGERS = 50;
/** The jackknife refits about this many decisions at most, summed over the managers left out. */
const MOST_REFITTED = 1_000_000;

/** Computes the delete-one-manager jackknife: the curve is refitted without each of the busiest managers in turn. */
export function managerInfluence(group: Group, gaps: Gaps, x: number[], options: FitOptions): Influence[] {
  const { managers, nextRound } = group;
  const counts = new Int32Array(managers.length);
  for (const manager of group.decisions.manager) if (manager >= 0) counts[manager]++;
  const whole = betaAt(toCurve(x, gaps), nextRound);
  const size = group.decisions.hires.length;
  return [...managers.keys()]
    .filter((m) => counts[m] > 0 && counts[m] < size && counts[m] * 1000 >= size)
    .sort((a, b) => counts[b] - counts[a] || a - b)
    .slice(0, Math.min(MOST_MANAGERS, Math.max(3, MOST_REFITTED / gaps.hires.length)))
    .map((m) => {
      const weights = options.weights?.slice() ?? new Float64Array(gaps.hires.length).fill(1);
      for (let d = 0; d < weights.length; d++) if (gaps.manager[d] === m) weights[d] = 0;
      const curve = toCurve(refit(gaps, x, { ...options, weights }, size <= MULTISTART_UP_TO).x, gaps);
      const nextBeta = betaAt(curve, nextRound);
      return {
        manager: managers[m],
        decisions: counts[m],
        curve,
        nextBeta,
        nextBetaChange: nextBeta / whole - 1,
      };
    });
}
