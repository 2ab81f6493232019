import type { NamedPackage } from '../../data-schemas/run-result.ts';
import type { Result } from '../../data-schemas/tables.ts';
import { namedPackage } from '../../shared/results/odds.ts';
import { prepareMarket } from '../../shared/services/prepare-market.ts';
import { solveStudy } from '../driver/in-memory.ts';
import { withLoneMarket } from './lone-market.ts';
import type { RunOptions } from './options.ts';

export interface OptimizeOptions extends RunOptions {
  /** Particle swarm, genetic algorithm or simulated annealing. */
  method?: 'pso' | 'ga' | 'sa';
  particles?: number;
  /** The most iterations. */
  iterations?: number;
  /** The scenarios that each package meets in the search. */
  scenarios?: number;
  /** The fresh scenarios behind the reported figures. */
  verifyScenarios?: number;
}

export interface OptimizeResult extends Result<'recommendations'> {
  package: NamedPackage;
  matches: Result<'matches'>[];
  rationalities: Result<'rationalities'>[];
  convergence: Result<'convergence'>[];
  /** For a fragile package: the items of the one that withstands the stress test. */
  robust_items: Result<'robust_items'>[];
  preferences: Result<'preferences'>[];
}

/** Searches for a market's best package, and verifies it on fresh scenarios. */
export function optimize(market: string, options: OptimizeOptions = {}): Promise<OptimizeResult> {
  const { seed, method, particles, iterations, scenarios, verifyScenarios } = options;
  const overrides = { seed, search: { method, particles, iterations, scenarios, verify_scenarios: verifyScenarios } };
  return withLoneMarket(market, options, overrides, async ({ pool, source, settings, evidence }) => {
    const study = await prepareMarket(source, evidence, settings, { pace: pool.pace, whole: false });
    const advice = await solveStudy(pool, study);
    const { recommendations, package_items, matches, rationalities, convergence, robust_items, preferences } = advice;
    const tables = { matches, rationalities, convergence, robust_items, preferences };
    return { package: namedPackage(package_items), ...recommendations[0], ...tables };
  });
}
