import { payoff } from '../matching/outcome.ts';
import { byScore, isLeadClear, scoreOf } from '../search/landscape.ts';
import { packageLandscape } from '../search/package-landscape.ts';
import { costOf } from '../utility.ts';
import type { Objective } from './objective.ts';

/** Packages that hire nobody are all worth 0. This share of their cost breaks the tie in favour of the cheapest. */
const TIE_BREAK = 1e-12;

/** Maximises `value · E[sum of the hires' utilities] - cost · E[hires]`. */
export function netValue(value: number): Objective {
  return {
    landscape: (terrain) =>
      packageLandscape(terrain, {
        score(cost, outcome) {
          const net = outcome.hires > 0 ? payoff(outcome, value, -cost) : { value: -TIE_BREAK * cost, stdError: 0 };
          return scoreOf(net, outcome, value / 2);
        },
        rank: byScore,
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
