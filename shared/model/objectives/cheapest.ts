import type { Goal } from '../market.ts';
import { type Estimate, goalShare, type OfferOutcome, share } from '../matching/outcome.ts';
import { byScore, type Score, scoreOf, TOLERANCE, type Trial } from '../search/landscape.ts';
import { packageLandscape, valuesOf } from '../search/package-landscape.ts';
import { costOf } from '../utility.ts';
import type { Choice, Objective, RoleDiagnostic } from './objective.ts';

/** A goal counts as met this many standard errors above its probability, so that it holds on fresh scenarios. */
const GOAL_MARGIN = 2;
/**
 * The cheapest trial that is this many standard errors above the goal is always kept, in case all the closer ones fail.
 */
const SAFE_MARGIN = 3;
/**
 * A shortfall that rounds to the goal is ignored. It may be at most SHORTFALL_TOLERANCE, and at most
 * RELATIVE_SHORTFALL_TOLERANCE of the allowed probability of failure.
 */
const [SHORTFALL_TOLERANCE, RELATIVE_SHORTFALL_TOLERANCE] = [0.0005, 0.005];
/**
 * In ranking trials, this weighs a trial's distance from the goal against its shortfall from the best cheaper trial.
 */
const DISTANCE_WEIGHT = 0.25;
/** Allows for rounding where a share of scenarios equals the goal. */
const ROUNDING = 1e-12;
/**
 * Where the goal is out of reach, the whole range of costs is worth this much probability. So the search does not pay a
 * fortune for a gain that is only sampling error.
 */
const COST_PENALTY = 0.002;
/**
 * Within this distance of a goal of 1 the penalty shrinks in proportion, because tiny gains then matter. It never
 * reaches 0.
 */
const [NEAR_CERTAINTY, LEAST_PENALTY_SHARE] = [0.02, 0.001];
/** A package that misses the goal scores below -2 times the cost scale, and so below every package that meets it. */
const MISS_OFFSET = 3;

/** Whether a chance is within the margin of `goal`, or above it. */
export function couldMeet({ value, stdError }: Estimate, goal: number): boolean {
  return value + GOAL_MARGIN * stdError >= goal - ROUNDING;
}

const toleratedShortfall = (goal: number): number =>
  Math.min(SHORTFALL_TOLERANCE, RELATIVE_SHORTFALL_TOLERANCE * (1 - goal));

function clears({ value, stdError }: Estimate, goal: number, stdErrors: number): boolean {
  return value - Math.max(0, stdErrors * stdError - toleratedShortfall(goal)) >= goal - ROUNDING;
}

/** Any package that meets the goal beats any that does not. Among those that do not, the nearest is best. */
function scoreAgainst(goal: number, cost: number, costScale: number, outcome: OfferOutcome, final: boolean): Score {
  const chance = goalShare(outcome);
  const penalty = COST_PENALTY * Math.min(1, LEAST_PENALTY_SHARE + (1 - goal) / NEAR_CERTAINTY);
  const missing = (probability: number): number => -costScale * (MISS_OFFSET - probability) - penalty * cost;
  const at = (probability: number): number => (probability >= goal - ROUNDING ? -cost : missing(probability));
  const { low, high } = scoreOf(chance, outcome, 1);
  const feasible = clears(chance, goal, final ? GOAL_MARGIN : 0);
  const value = feasible ? -cost : missing(chance.value);
  return { value, low: Math.min(value, at(low)), high: at(Math.min(1, high)), feasible };
}

interface Priced {
  trial: Trial;
  cost: number;
  chance: Estimate;
}

/**
 * Ranks the trials for further simulation. First comes the cheapest that seems to meet the goal. Next comes the
 * cheapest that surely does, or the likeliest if none does. Then come the `hedges` on either side of the goal. The cheaper trials
 * follow, ordered by their distance from the goal and from the best probability at their cost.
 */
function rankAgainst(goal: number, byCost: Priced[], hedges: number[]): Trial[] {
  const [best] = byScore(byCost.map(({ trial }) => trial));
  const safe = byCost.findIndex(({ chance }) => clears(chance, goal, SAFE_MARGIN));
  const likeliest = byCost.reduce((most, one) => (one.chance.value > most.chance.value ? one : most));
  let front = 0;
  const rated = byCost.map(({ trial, chance: { value } }, k) => {
    front = Math.max(front, value);
    const costsMore = safe >= 0 && k > safe;
    return { trial, handicap: costsMore ? 2 : front - value + DISTANCE_WEIGHT * Math.abs(value - goal) };
  });
  const rest = rated.sort((a, b) => a.handicap - b.handicap).map(({ trial }) => trial);
  const hedged = hedges.flatMap(
    (margin) => byCost.find(({ chance }) => chance.value - margin * chance.stdError >= goal)?.trial ?? [],
  );
  return [...new Set([best, (byCost[safe] ?? likeliest).trial, ...hedged, ...rest])];
}

/**
 * The search is settled when the cheapest trial that clears the goal with a margin costs little more than the cheapest
 * that could meet it.
 */
function isSettled(goal: number, byCost: Priced[]): boolean {
  const possible = byCost.find(({ chance }) => couldMeet(chance, goal));
  const promised = byCost.find(({ chance }) => clears(chance, goal, GOAL_MARGIN));
  return !possible || (promised !== undefined && promised.cost - possible.cost <= TOLERANCE * Math.abs(promised.cost));
}

/** Pools the scenarios of the search and of the verification, because the search may have run many more. */
function pooledChance({ trial, outcome }: Choice): Estimate {
  return share(trial.outcome.withGoal + outcome.withGoal, trial.outcome.scenarios + outcome.scenarios);
}

function diagnose({ probability: goal, wanted }: Goal, choice: Choice, met: boolean): RoleDiagnostic[] {
  const { trial, outcome, borderline } = choice;
  if (met) {
    return borderline && couldMeet(goalShare(borderline.outcome), goal)
      ? [{ type: 'cheaper_may_do', goal, chance: goalShare(borderline.outcome), values: borderline.values }]
      : [];
  }
  const chance = couldMeet(goalShare(outcome), goal) ? pooledChance(choice) : goalShare(outcome);
  if (trial.score.feasible) return [{ type: 'goal_missed', goal, chance }];
  if (wanted.length === 0) return [{ type: 'nobody_qualifies' }];
  return [{ type: couldMeet(chance, goal) ? 'goal_too_close' : 'goal_unreachable', goal, chance }];
}

/** Minimises the cost, subject to a chance constraint: some wanted candidate is hired with the goal's probability. */
export function cheapest(goal: Goal): Objective {
  return {
    landscape(terrain) {
      const { grid } = terrain.solver;
      const byCost = (trials: Trial[]): Priced[] =>
        trials
          .map((trial) => ({ trial, cost: grid.cost(valuesOf(trial.offer)), chance: goalShare(trial.outcome) }))
          .sort((a, b) => a.cost - b.cost || b.chance.value - a.chance.value);
      return packageLandscape(terrain, {
        score: (cost, outcome, final) => scoreAgainst(goal.probability, cost, grid.costScale, outcome, final),
        rank: (trials) => rankAgainst(goal.probability, byCost(trials), terrain.effort.hedges),
        settled: (trials) => isSettled(goal.probability, byCost(trials)),
        objective: ({ value }) => -value,
      });
    },

    mostSeeds: ({ seeds }) => seeds,

    assess(choice) {
      // A package that passed in the search keeps its promise unless fresh scenarios put it clearly below.
      const chance = pooledChance(choice);
      const goalMet = choice.trial.score.feasible
        ? couldMeet(chance, goal.probability - toleratedShortfall(goal.probability))
        : clears(chance, goal.probability, GOAL_MARGIN);
      const estimate = { value: costOf(choice.role.items, choice.values), stdError: 0 };
      return { estimate, goalMet, diagnostics: diagnose(goal, choice, goalMet) };
    },
  };
}
