import * as z from 'zod';
import { count } from '../fields.ts';
import { LIMITS } from '../limits.ts';

export const search = z.strictObject({
  method: z
    .enum(['pso', 'ga', 'sa'])
    .default('pso')
    .describe('Particle swarm, genetic algorithm or simulated annealing.'),
  particles: count(LIMITS.particles).default(50),
  iterations: count(LIMITS.iterations).default(100).describe('The most iterations; a converged search stops sooner.'),
  scenarios: count(LIMITS.scenarios).default(1000).describe('The scenarios that each package meets in the search.'),
  verify_scenarios: count(LIMITS.scenarios)
    .default(20_000)
    .describe('The fresh scenarios behind each reported figure.'),
  inertia: z.number().min(0).max(1).default(0.5).describe('ω of the swarm.'),
  cognitive: z.number().min(0).max(4).default(1.5).describe('c1 of the swarm.'),
  social: z.number().min(0).max(4).default(1.5).describe('c2 of the swarm.'),
  patience: count(LIMITS.iterations)
    .default(15)
    .describe('A search has converged after this many iterations without a gain.'),
  race: z.boolean().default(true).describe('Drop a package after a few scenarios if it clearly cannot win.'),
  refine: z.boolean().default(true).describe('Finish with the MILP, the neighbouring cells and more scenarios.'),
});
export type SearchSettings = z.output<typeof search>;
