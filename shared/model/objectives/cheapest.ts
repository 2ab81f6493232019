import type { Goal } from '../market.ts';
import { goalShare, type Outcome } from '../matching/outcome.ts';
import { type Score, scoreOf } from '../search/landscape.ts';
import { packageLandscape } from '../search/package-landscape.ts';
import { costOf } from '../utility.ts';
import type { Choice, Objective, RoleDiagnostic } from './objective.ts';

/** A goal counts as met this many standard errors above its probability, so that it holds on fresh scenarios. */
const GOAL_MARGIN = 2;
/** Allows for rounding where a share of scenarios equals the goal. */
const ROUNDING = 1e-12;
/**
 * Where the goal is out of reach, the whole range of costs is worth this much probability. So the search does not pay a
 * fortune for a gain that is only sampling error.
 */
const COST_PENALTY = 0.002;
/** Within this distance of a goal of 1 the penalty shrinks in step, since tiny gains then matter. It never reaches 0. */
const [NEAR_CERTAINTY, LEAST_PENALTY_SHARE] = [0.02, 0.001];
/** A miss scores below -2 times the cost scale, and so below every package that meets the goal. */
const MISS_OFFSET = 3;

/** Whether the chance of the goal is within the margin of `goal`, or above it. */
export function couldMeet(outcome: Outcome, goal: number): boolean {
  const { value, stdError } = goalShare(outcome);
  return value + GOAL_MARGIN * stdError >= goal;
}

/** Any package that meets the goal beats any that does not. Among those that do not, the nearest is best. */
function scoreAgainst(goal: number, cost: number, costScale: number, outcome: Outcome, final: boolean): Score {
  const chance = goalShare(outcome);
  const margin = final ? GOAL_MARGIN * chance.stdError : 0;
  const penalty = COST_PENALTY * Math.min(1, LEAST_PENALTY_SHARE + (1 - goal) / NEAR_CERTAINTY);
  const at = (probability: number, needed: number): number =>
    probability >= needed - ROUNDING ? -cost : -costScale * (MISS_OFFSET - probability) - penalty * cost;
  const { low, high } = scoreOf(chance, outcome, 1);
  const value = at(chance.value, goal + margin);
  return { value, low: Math.min(value, at(low, goal)), high: at(Math.min(1, high), goal), feasible: value === -cost };
}

function diagnose({ probability: goal, wanted }: Goal, choice: Choice, met: boolean): RoleDiagnostic[] {
  const { trial, outcome, borderline } = choice;
  if (met) {
    return borderline && couldMeet(borderline.outcome, goal)
      ? [{ type: 'cheaper_may_do', goal, chance: goalShare(borderline.outcome), values: borderline.values }]
      : [];
  }
  const chance = goalShare(outcome);
  if (trial.score.feasible) return [{ type: 'goal_missed', goal, chance }];
  if (wanted.length === 0) return [{ type: 'nobody_qualifies' }];
  return [{ type: couldMeet(outcome, goal) ? 'goal_too_close' : 'goal_unreachable', goal, chance }];
}

/** Minimises the cost, subject to a chance constraint: some wanted candidate is hired with the goal's probability. */
export function cheapest(goal: Goal): Objective {
  return {
    landscape: (terrain) =>
      packageLandscape(terrain, {
        score: (cost, outcome, final) =>
          scoreAgainst(goal.probability, cost, terrain.solver.grid.costScale, outcome, final),
        objective: ({ value }) => -value,
      }),

    mostSeeds: ({ offers }) => offers,

    assess(choice) {
      // A package that passed in the search keeps its promise unless fresh scenarios put it clearly below.
      const { value, stdError } = goalShare(choice.outcome);
      const goalMet = value + (choice.trial.score.feasible ? GOAL_MARGIN * stdError : 0) >= goal.probability - ROUNDING;
      const estimate = { value: costOf(choice.role.items, choice.values), stdError: 0 };
      return { estimate, goalMet, diagnostics: diagnose(goal, choice, goalMet) };
    },
  };
}
