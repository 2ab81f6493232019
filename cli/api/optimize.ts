import type { NamedPackage } from '../../data-schemas/run-result.ts';
import type { Result } from '../../data-schemas/tables.ts';
import { readRole } from '../../shared/inputs/market/market.ts';
import { planStudy } from '../../shared/model/search/study.ts';
import { checkSize } from '../../shared/pipeline/planner.ts';
import { slots } from '../../shared/pipeline/slots.ts';
import { namedPackage } from '../../shared/results/odds.ts';
import { driveStudy } from '../driver/pipeline.ts';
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
}

/** Searches for a market's best package, and verifies it on fresh scenarios. */
export function optimize(market: string, options: OptimizeOptions = {}): Promise<OptimizeResult> {
  const { seed, method, particles, iterations, scenarios, verifyScenarios } = options;
  const overrides = { seed, search: { method, particles, iterations, scenarios, verify_scenarios: verifyScenarios } };
  return withLoneMarket(market, options, overrides, async ({ runner, at, source, settings, evidence }) => {
    const study = planStudy(await readRole(source, evidence), settings.search, settings.seed, false);
    checkSize(study, runner.pace, market);
    await runner.scratch.put(slots.study(at), study);
    await driveStudy(runner, at, 'Optimizing');
    const { recommendations, package_items, matches, rationalities, convergence } = await runner.scratch.get(
      slots.advice(at),
    );
    return { package: namedPackage(package_items), ...recommendations[0], matches, rationalities, convergence };
  });
}
