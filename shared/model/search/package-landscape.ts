import type { Package } from '../market.ts';
import type { OfferOutcome } from '../matching/outcome.ts';
import { evenly } from '../numerics/evenly.ts';
import { adjacentPackages, cheapestAsGood, cheapestInCell, keyCandidates, ladderOf } from './cell-packages.ts';
import type { Stage } from './effort.ts';
import type { Landscape, Proposal, Score, Terrain, Trial } from './landscape.ts';
import { Lattice } from './lattice.ts';
import { alongMainAxis, exchanges } from './neighbours.ts';
import { reallocationsOn } from './reallocations.ts';
import { survey } from './survey.ts';

export const valuesOf = (offer: Proposal): Package => (offer as { package: Package }).package;

/** How an objective values a real package. */
interface PackageScoring extends Pick<Landscape, 'objective' | 'settled'> {
  score(cost: number, outcome: OfferOutcome, final: boolean): Score;
  /** The trials in the order in which they deserve more work. */
  rank(trials: Trial[]): Trial[];
}

/** The seeds include the most attractive package for this many of the key candidates. */
const SEEDED_CANDIDATES = 3;

/** The landscape of an objective that searches real packages, which each candidate values by their own weights. */
export function packageLandscape({ role, cells, effort, solver }: Terrain, scoring: PackageScoring): Landscape {
  const { grid } = solver;
  const candidates = keyCandidates(role, effort.keyCandidates);
  const lattice = new Lattice(role, grid, candidates);
  const reallocations = reallocationsOn(lattice);
  const proposals = (packages: Package[], most = Infinity): Proposal[] => {
    const distinct = [...new Map(packages.map((values) => [values.join(), values])).values()];
    const affordable = role.budget < Infinity ? distinct.filter((values) => grid.affords(values)) : distinct;
    return evenly(affordable.length, most).map((k) => ({ package: affordable[k] }));
  };

  const neighbours = ({ offer, outcome: { likeliest } }: Trial, { reach, exchanges: wide }: Stage): Proposal[] => {
    const values = valuesOf(offer);
    const home = grid.stepsOf(values);
    const along = proposals(alongMainAxis(lattice, home, reach).map((steps) => grid.at(steps)));
    if (!wide) return along;
    const solved = cells.flat
      ? [cheapestInCell(solver, cells, values), ...adjacentPackages(solver, cells, values, candidates, likeliest)]
      : [cheapestAsGood(solver, values)];
    const exchanged = exchanges(lattice, home, likeliest, reach).map((steps) => grid.at(steps));
    const respent = effort.reallocations > 0 ? reallocations(home).slice(0, effort.reallocations) : [];
    const first = [...along, ...proposals([...solved, ...respent.map((steps) => grid.at(steps))])];
    return [...first, ...proposals(exchanged, effort.neighbours - first.length)];
  };

  return {
    dimensions: role.items.length,
    offerAt: (position) => ({ package: grid.within(position) }),
    admits: (offer) => 'package' in offer && grid.allows(offer.package),
    score: (offer, outcome, final) => scoring.score(grid.cost(valuesOf(offer)), outcome, final),
    objective: scoring.objective,
    settled: scoring.settled,
    neighbours,

    select(trials, places, crowd) {
      const crowds = new Map<number, number>();
      const chosen: Trial[] = [];
      for (const trial of places > 0 ? scoring.rank(trials) : []) {
        const neighbourhood = lattice.neighbourhoodOf(grid.stepsOf(valuesOf(trial.offer)));
        const before = crowds.get(neighbourhood) ?? 0;
        crowds.set(neighbourhood, before + 1);
        if (before < crowd && chosen.push(trial) >= places) break;
      }
      return chosen;
    },

    seeds() {
      const mostAttractive = candidates
        .slice(0, SEEDED_CANDIDATES)
        .map((j) => solver.mostAttractive(j, role.budget).values);
      const most = effort.seeds - SEEDED_CANDIDATES - 1;
      const surveyed = effort.surveys ? survey(lattice, cells.flat, most).map((steps) => grid.at(steps)) : [];
      const spread = surveyed.length > 0 ? surveyed : ladderOf(solver, cells, candidates, effort.rivalsPassed);
      const offers = [...proposals([grid.floor, ...mostAttractive]), ...proposals(spread, most)];
      return { offers, complete: false };
    },

    polish: ({ offer }) => ({ package: cheapestInCell(solver, cells, valuesOf(offer)) }),
    packageOf: ({ offer }) => valuesOf(offer),
  };
}
