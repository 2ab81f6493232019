import { VARIANCE_TEST_CRITICAL_GAIN } from '../numerics/critical-values.ts';
import { fitSpreadProfile, KNOTS, posteriorEffects } from '../numerics/random-effects.ts';
import type { Group } from './decisions.ts';
import type { FitOptions } from './fit.ts';
import { likelihoodOf } from './kernel.ts';
import { type Gaps, subsetOfGaps } from './likelihood.ts';

// Partial pooling of ln β across managers. Manager m chooses with β(r) · exp(u_m), and the u_m are normal.

/** A manager's part in a group's decisions. */
export interface ManagerRecord {
  name: string;
  decisions: number;
  firstRound: number;
  nextRound: number;
  /** Whether they decided in the log's last year. In a log without dates, everyone is active. */
  active: boolean;
}

const YEAR = 365.25 * 24 * 3600 * 1000;

export function managerRecords({ decisions, managers }: Group): ManagerRecord[] {
  const { manager, round, time } = decisions;
  const end = time.reduce((last, one) => (Number.isNaN(one) ? last : Math.max(last, one)), -Infinity);
  const records = managers.map((name) => ({ name, decisions: 0, firstRound: Infinity, nextRound: 0, active: false }));
  for (let d = 0; d < manager.length; d++) {
    const record = records[manager[d]];
    if (!record) continue;
    record.decisions++;
    record.firstRound = Math.min(record.firstRound, round[d]);
    record.nextRound = Math.max(record.nextRound, round[d] + 1);
    record.active ||= !(time[d] < end - YEAR);
  }
  return records.filter((record) => record.decisions > 0);
}

/** Each list holds posterior quantiles, from 2.5% to 97.5%. */
export interface ManagerEffects {
  /** Whether the likelihood ratio test rejects equal managers at the 5% level. */
  differ: boolean;
  /** The standard deviation of ln β. */
  spread: number[];
  /** The ε that was fitted with these effects. A pooled fit mistakes the noisiest managers' choices for lapses. */
  epsilon: number;
  effects: Map<string, number[]>;
  /** The effect of a manager who is not in the log. */
  unseen: number[];
}

/**
 * Only each manager's latest decisions are used: an equal share of MOST_DECISIONS, kept between the other two limits.
 */
const [MOST_DECISIONS, LEAST_EACH, MOST_EACH] = [50_000, 20, 2000];
/** The grid for ε, as shares of the pooled estimate. One value slightly above that estimate is also tried. */
const EPSILON_SHARES = [1, 0.67, 0.33, 0];
const EPSILON_MARGIN = 0.03;
/** A pooled β below e^-3 mean gaps is effectively 0, so the effects are then measured around e^-3 instead. */
const LOWEST_CENTRE = -3;

function latestDecisions({ manager }: Gaps, managers: number): number[] {
  const most = Math.min(MOST_EACH, Math.max(LEAST_EACH, MOST_DECISIONS / managers));
  const taken = new Int32Array(managers);
  const picked: number[] = [];
  for (let d = manager.length - 1; d >= 0; d--) if (manager[d] >= 0 && taken[manager[d]]++ < most) picked.push(d);
  return picked;
}

/** Adds each decision's weighted log-probability to its manager's row of `profiles`, at one knot. */
function addAtKnot(
  profiles: Float64Array,
  knot: number,
  manager: Int32Array,
  weights: Float64Array,
  logs: Float64Array,
): void {
  for (let d = 0; d < logs.length; d++) profiles[manager[d] * KNOTS.length + knot] += weights[d] * logs[d];
}

/**
 * Fits a normal random effect on ln β for each manager, around the pooled optimum `x`. Returns undefined if there are
 * fewer than two managers or β is fixed.
 */
export function fitManagerEffects(
  names: string[],
  gaps: Gaps,
  x: number[],
  { weights, fixed = {} }: FitOptions,
): ManagerEffects | undefined {
  const picked = latestDecisions(gaps, names.length);
  const present = [...new Set(picked.map((d) => gaps.manager[d]))].sort((a, b) => a - b);
  if (present.length < 2 || (fixed.alpha ?? fixed.beta) !== undefined) return undefined;
  const used = subsetOfGaps(gaps, picked);
  const likelihood = likelihoodOf(used);
  const centre = Math.max(0, LOWEST_CENTRE - Math.max(x[0], x[1]));
  const each = new Float64Array(picked.length);
  const counted = Float64Array.from(picked, (d) => weights?.[d] ?? 1);
  const profiles = new Float64Array(names.length * KNOTS.length);
  const rows = present.map((m) => profiles.subarray(m * KNOTS.length, (m + 1) * KNOTS.length));
  const profileAt = (epsilon: number): Float64Array[] => {
    profiles.fill(0);
    for (const [k, knot] of KNOTS.entries()) {
      likelihood.at([x[0] + centre + knot, x[1] + centre + knot, x[2], epsilon], each);
      addAtKnot(profiles, k, used.manager, counted, each);
    }
    return rows;
  };
  const tried =
    fixed.epsilon === undefined
      ? [...new Set([...EPSILON_SHARES.map((share) => share * x[3]), Math.min(x[3] + EPSILON_MARGIN, 1)])]
      : [fixed.epsilon];
  const fits = tried.map((epsilon) => ({ epsilon, ...fitSpreadProfile(profileAt(epsilon)) }));
  const best = fits.reduce((top, fit) => (fit.withSpread > top.withSpread ? fit : top));
  const { spread, effects, unseen } = posteriorEffects(best);
  const recentred = (quantiles: number[]): number[] => quantiles.map((effect) => effect + centre);
  return {
    differ: best.withSpread - Math.max(...fits.map(({ withoutSpread }) => withoutSpread)) > VARIANCE_TEST_CRITICAL_GAIN,
    spread,
    epsilon: best.epsilon,
    effects: new Map(present.map((m, k) => [names[m], recentred(effects[k])])),
    unseen: recentred(unseen),
  };
}
