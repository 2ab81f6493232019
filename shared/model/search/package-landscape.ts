import type { Package } from '../market.ts';
import type { Outcome } from '../matching/outcome.ts';
import type { Landscape, Proposal, Score, Terrain } from './landscape.ts';
import { adjacentPackages, cheapestInCell, keyCandidates, nearbyPackages, passingPackages } from './neighbours.ts';

export const valuesOf = (offer: Proposal): Package => (offer as { package: Package }).package;

/** How an objective values a real package. */
export interface PackageScoring extends Pick<Landscape, 'objective'> {
  score(cost: number, outcome: Outcome, final: boolean): Score;
}

/** The seeds include the most attractive package for this many of the key candidates. */
const COURTED = 3;

/** The landscape of an objective that searches real packages, which each candidate values by their own weights. */
export function packageLandscape({ role, cells, effort, solver }: Terrain, scoring: PackageScoring): Landscape {
  const { grid } = solver;
  const candidates = keyCandidates(role, effort.keyCandidates);
  const proposals = (packages: Package[]): Proposal[] => packages.map((values) => ({ package: values }));
  return {
    dimensions: role.items.length,
    offerAt: (position) => ({ package: grid.within(position) }),
    admits: (offer) => 'package' in offer && grid.allows(offer.package),
    score: (offer, outcome, final) => scoring.score(grid.cost(valuesOf(offer)), outcome, final),
    objective: scoring.objective,

    seeds: () => ({
      offers: proposals([
        ...passingPackages(solver, cells, candidates, effort.rivalsPassed),
        ...candidates.slice(0, COURTED).map((j) => solver.mostAttractive(j, role.budget).values),
      ]),
      complete: false,
    }),

    polish: ({ offer }) => ({ package: cheapestInCell(solver, cells, valuesOf(offer)) }),

    neighbours: ({ offer, outcome: { likeliest } }, reach) =>
      proposals([
        ...nearbyPackages(grid, valuesOf(offer), likeliest, reach),
        ...adjacentPackages(solver, cells, valuesOf(offer), candidates, likeliest, effort.small && cells.flat),
      ]),

    packageOf: ({ offer }) => valuesOf(offer),
  };
}
