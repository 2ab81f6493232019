import { TIE } from '../choice.ts';
import type { Role } from '../market.ts';
import { payoff } from '../matching/outcome.ts';
import { evenly } from '../numerics/evenly.ts';
import { tidy } from '../numerics/tidy.ts';
import type { Cells } from '../search/cells.ts';
import type { Effort } from '../search/effort.ts';
import { Grid } from '../search/grid.ts';
import { type Bid, type Landscape, scoreOf } from '../search/landscape.ts';
import { cheapestPackage, LEAD, richestPackage } from '../search/milp.ts';
import { clamp } from '../search/optimizer.ts';

export function levelOf(offer: Bid): number {
  return (offer as { level: number }).level;
}

/** The paper's method. Stage 1 searches U_eq (17), and stage 2 buys it for the likeliest hire (36 to 44). */
export function twoStage(role: Role, rev: number, cells: Cells, effort: Effort): Landscape {
  const grid = new Grid(role);
  const richest = new Map<number, ReturnType<typeof richestPackage>>();
  const richestFor = (candidate: number): ReturnType<typeof richestPackage> => {
    const found = richest.get(candidate) ?? richestPackage(grid, candidate, role.budget);
    richest.set(candidate, found);
    return found;
  };

  const floorOf = (level: number): Bid => {
    if (!cells.flat) return { level };
    const floors = cells.placesOf({ level }).map((place, j) => cells.demand(j, place).min);
    return { level: Math.min(level, tidy(floors.reduce((most, floor) => Math.max(most, floor), 0))) };
  };

  return {
    dimensions: 1,
    offerAt: ([level]) => floorOf(level),

    score(offer, outcome) {
      const level = levelOf(offer);
      // A U_eq that the limits and the budget cannot buy for its likeliest hire would leave stage 2 without an answer.
      if (outcome.likeliest >= 0 && level > richestFor(outcome.likeliest).utility + TIE / 10) {
        return { value: -2 - level, low: -2 - level, high: -2 - level, feasible: false };
      }
      const { value, stdError } = payoff(outcome, rev, 0);
      return scoreOf({ value: value - level, stdError }, outcome, rev / 2);
    },

    objective: ({ value }) => -value,

    /** The sweep. The outcome changes only at a breakpoint, and no level can pay that costs more than the best hires bring. */
    seeds({ score }) {
      const { utilities, openings } = role.employers[role.target];
      const most =
        rev *
        utilities
          .toSorted()
          .slice(utilities.length - Math.min(openings, utilities.length))
          .reduce((sum, one) => sum + one, 0);
      const points = [...new Set(cells.breakpoints.flat())]
        .filter((point) => point >= 0 && point <= Math.min(1, most - score.low))
        .sort((a, b) => a - b);
      const swept = evenly(points.length, effort.sweep).map((k) => points[k]);
      const levels = [...swept.map((point) => tidy(point + LEAD)), ...(effort.small ? swept : [])];
      return { offers: levels.map((level) => ({ level })), complete: cells.flat && swept.length === points.length };
    },

    polish: ({ offer }) => offer,

    neighbours: ({ offer }, reach) => [-1, -0.5, 0.5, 1].map((way) => floorOf(clamp(levelOf(offer) + way * reach))),

    packageOf({ offer, outcome: { likeliest } }) {
      if (likeliest < 0) return grid.floor;
      const demand = { candidate: likeliest, min: levelOf(offer), max: Infinity };
      return cheapestPackage(grid, [demand]) ?? richestFor(likeliest).values;
    },
  };
}
