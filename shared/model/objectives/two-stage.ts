import { TIE } from '../choice.ts';
import { payoff } from '../matching/outcome.ts';
import { evenly } from '../numerics/evenly.ts';
import { tidy } from '../numerics/tidy.ts';
import { byScore, isLeadClear, type Landscape, type Proposal, scoreOf, type Terrain } from '../search/landscape.ts';
import { clamp } from '../search/optimizer.ts';
import { LEAD, type PackageSolver } from '../search/package-solver.ts';
import type { Objective } from './objective.ts';

function levelOf(offer: Proposal): number {
  return (offer as { level: number }).level;
}

/** A level that cannot be bought scores below this, and so below every level that can. */
const INFEASIBLE = -2;
/** Where the outcome also changes between breakpoints, the sweep adds this many evenly spaced levels. */
const EVEN_LEVELS = 25;

function levelLandscape({ role, cells, effort, solver }: Terrain, rev: number): Landscape {
  const bestPackages = new Map<number, ReturnType<PackageSolver['mostAttractive']>>();
  const mostAttractiveFor = (candidate: number): ReturnType<PackageSolver['mostAttractive']> => {
    const found = bestPackages.get(candidate) ?? solver.mostAttractive(candidate, role.budget);
    bestPackages.set(candidate, found);
    return found;
  };

  const floorOf = (level: number): Proposal => {
    if (!cells.flat) return { level };
    const floors = cells.placesOf({ level }).map((place, j) => cells.constraint(j, place).min);
    return { level: Math.min(level, tidy(floors.reduce((most, floor) => Math.max(most, floor), 0))) };
  };

  return {
    dimensions: 1,
    offerAt: ([level]) => floorOf(level),
    admits: (offer) => 'level' in offer,

    score(offer, outcome) {
      const level = levelOf(offer);
      // A U_eq that the limits and the budget cannot buy for its likeliest hire would leave stage 2 without an answer.
      if (outcome.likeliest >= 0 && level > mostAttractiveFor(outcome.likeliest).utility + TIE / 10) {
        const value = INFEASIBLE - level;
        return { value, low: value, high: value, feasible: false };
      }
      const { value, stdError } = payoff(outcome, rev, 0);
      return scoreOf({ value: value - level, stdError }, outcome, rev / 2);
    },

    objective: ({ value }) => -value,

    /**
     * Sweeps the breakpoints, which are the only levels at which the outcome changes. A level that costs more than the
     * best hires bring is skipped.
     */
    seeds(best) {
      const { utilities, openings } = role.employers[role.target];
      const most =
        rev *
        utilities
          .toSorted()
          .slice(utilities.length - Math.min(openings, utilities.length))
          .reduce((sum, one) => sum + one, 0);
      const points = [...new Set(cells.breakpoints.flat())]
        .filter((point) => point >= 0 && point <= Math.min(1, most - (best?.score.low ?? 0)))
        .sort((a, b) => a - b);
      const swept = evenly(points.length, effort.sweep).map((k) => points[k]);
      const between = Array.from({ length: cells.flat ? 1 : EVEN_LEVELS }, (_, k) => k / EVEN_LEVELS);
      const levels = [...between, ...swept.map((point) => tidy(point + LEAD)), ...(effort.small ? swept : [])];
      return { offers: levels.map((level) => ({ level })), complete: cells.flat && swept.length === points.length };
    },

    polish: ({ offer }) => offer,

    select: (trials, places) => byScore(trials).slice(0, places),
    settled: isLeadClear,

    neighbours: ({ offer }, { reach }) =>
      [-1, -0.5, -0.25, 0.25, 0.5, 1].map((way) => floorOf(clamp(levelOf(offer) + way * reach))),

    packageOf({ offer, outcome: { likeliest } }) {
      if (likeliest < 0) return solver.grid.floor;
      const constraint = { candidate: likeliest, min: levelOf(offer), max: Infinity };
      return solver.cheapest([constraint]) ?? mostAttractiveFor(likeliest).values;
    },
  };
}

/** The paper's method. Stage 1 searches U_eq (17), and stage 2 buys it for the likeliest hire (36 to 44). */
export function twoStage(rev: number): Objective {
  return {
    landscape: (terrain) => levelLandscape(terrain, rev),

    // Each breakpoint is tried as a tie and as a lead.
    mostSeeds: ({ sweep }) => 2 * sweep + EVEN_LEVELS,

    assess({ trial, outcome, searched }) {
      const level = levelOf(trial.offer);
      const gain = payoff(outcome, rev, 0);
      return {
        estimate: { ...gain, value: level - gain.value },
        stageOne: searched && {
          level,
          objective: level - rev * searched.expectedUtility,
          expectedUtility: searched.expectedUtility,
        },
        diagnostics: [],
      };
    },

    halved: { type: 'two_stage', rev: rev / 2 },
  };
}
