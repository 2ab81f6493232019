import { groupBy } from '../collections/group-by.ts';
import { payoff } from '../matching/outcome.ts';
import { byScore, isLeadClear, scoreOf, type Terrain, type Trial } from '../search/landscape.ts';
import { packageLandscape, valuesOf } from '../search/package-landscape.ts';
import { costOf } from '../utility.ts';
import type { Objective } from './objective.ts';

/** Packages that hire nobody are all worth 0. This share of their cost breaks the tie in favour of the cheapest. */
const TIE_BREAK = 1e-12;

/**
 * Ranks the trials for further simulation. Packages far apart in cost share little of their sampling error, so the best
 * of each band of costs comes first, unless it is clearly beaten.
 */
function rankByBand({ role, effort, solver: { grid } }: Terrain, trials: Trial[]): Trial[] {
  const ranked = byScore(trials);
  if (effort.costBands === 1) return ranked;
  const least = grid.cost(grid.floor);
  const width = (Math.min(role.budget, grid.cost(grid.ceiling)) - least) / effort.costBands || 1;
  const bandOf = ({ offer }: Trial): number => Math.max(1, Math.ceil((grid.cost(valuesOf(offer)) - least) / width));
  const contenders = ranked.filter(({ score }) => score.high >= ranked[0].score.value);
  const champions = [...groupBy(contenders, bandOf).values()].map(([best]) => best);
  return [...new Set([...champions, ...ranked])];
}

/** Maximises `value · E[sum of the hires' utilities] - cost · E[hires]`. */
export function netValue(value: number): Objective {
  return {
    landscape: (terrain) =>
      packageLandscape(terrain, {
        score(cost, outcome) {
          const net = outcome.hires > 0 ? payoff(outcome, value, -cost) : { value: -TIE_BREAK * cost, stdError: 0 };
          return scoreOf(net, outcome, value / 2);
        },
        rank: (trials) => rankByBand(terrain, trials),
        settled: isLeadClear,
        objective: (score) => (Math.abs(score.value) > TIE_BREAK * terrain.solver.grid.costScale ? score.value : 0),
      }),

    mostSeeds: ({ seeds }) => seeds,

    assess({ role, values, outcome }) {
      const estimate = payoff(outcome, value, -costOf(role.items, values));
      return { estimate, diagnostics: estimate.value < 0 ? [{ type: 'negative_net_value' }] : [] };
    },

    halved: { type: 'net_value', value: value / 2 },
  };
}
