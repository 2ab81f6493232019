import { join } from 'node:path';
import { LIMITS, mebibytes } from '../../data-schemas/limits.ts';
import type { PartMessage, Turn } from '../../data-schemas/messages.ts';
import type { Counts } from '../../shared/model/matching/counts.ts';
import { slots } from '../../shared/pipeline/slots.ts';
import { requestsOfPart } from '../../shared/services/simulate.ts';
import { folder, written } from '../solve.ts';
import { count, type LimitCase, part, type StandIn } from './case.ts';
import { asYaml, type MarketSizes, simulateMarket, writeMarket } from './market-files.ts';

/** The search is cut into calls by their estimated time, so a short one shows each call's memory. */
const SHORT_SEARCH = { particles: 2, iterations: 1, scenarios: 10, verify_scenarios: 100, refine: false };

function oneMarket(name: string, sizes: MarketSizes, search: object): string {
  written(`${name}/inputs/settings.json`, { search });
  writeMarket(`${name}/inputs/markets/role`, sizes);
  return join(folder, name);
}

/** Simulating markets in which so many pairs can match would take days, so small ones are given that many rows. */
const fillMatches: StandIn = async (scratch, at, call, share) => {
  const rows = Array.from({ length: LIMITS.matchRows / LIMITS.markets }, (_, k) => ({
    employer: `e${Math.floor(k / 1000)}`,
    candidate_id: `candidate-${k % 1000}`,
    probability: 1 / (k + 2),
    std_error: 1 / (k + 1000),
    employer_utility: (k % 997) / 997,
  }));
  for (let market = 0; market < part(share, LIMITS.markets); market++)
    await scratch.put(slots.matches({ ...at, market }), rows);
  return call();
};

/** Gives every pair some matches, as the default number of scenarios could after hours. */
const matchEveryPair: StandIn = async (scratch, message, _, share) => {
  const at = message as PartMessage & Turn;
  const candidates = part(share, LIMITS.candidates);
  const pairs = Int32Array.from({ length: (candidates * LIMITS.pairs) / LIMITS.candidates }, (_, k) => 1 + (k % 3));
  const counts = requestsOfPart(await scratch.get(slots.batches(at)), at.part).map(({ from, to, allPairs }): Counts => {
    const all = to - from;
    const hires = { withHire: all, withGoal: 0, hires: all, hiresSquared: all };
    const utilities = { quantizedUtility: all, quantizedUtilitySquared: all, quantizedUtilityByHires: all };
    return {
      sums: { scenarios: all, stochastic: all, ...hires, ...utilities },
      hired: new Int32Array(candidates).fill(all, 0, 1),
      ...(allPairs && { pairs }),
    };
  });
  await scratch.put(slots.counts(at, at.part), counts);
};

const roleIn = (workspace: string): string => join(workspace, 'inputs/markets/role.json');

export const MARKET_CASES = {
  pairs: {
    what: `A market of ${count(LIMITS.candidates)} candidates and ${count(LIMITS.pairs)} pairs, with a short search`,
    reaches: ['pairs', 'candidates', 'items', 'competencies'],
    write: (name, share) =>
      oneMarket(
        name,
        {
          candidates: part(share, LIMITS.candidates),
          employers: LIMITS.pairs / LIMITS.candidates,
          items: LIMITS.items,
          competencies: LIMITS.competencies,
        },
        SHORT_SEARCH,
      ),
  },
  employers: {
    what: `A market of ${count(LIMITS.employers)} employers and ${count(LIMITS.pairs)} pairs, with a short search`,
    reaches: ['pairs', 'employers'],
    write: (name, share) =>
      oneMarket(
        name,
        { candidates: LIMITS.pairs / LIMITS.employers, employers: part(share, LIMITS.employers) },
        SHORT_SEARCH,
      ),
  },
  dense: {
    what: `A market of ${count(LIMITS.pairs)} pairs, with made-up counts in which every pair matches`,
    reaches: ['pairs'],
    write: (name, share) =>
      oneMarket(
        name,
        { candidates: part(share, LIMITS.candidates), employers: LIMITS.pairs / LIMITS.candidates },
        { ...SHORT_SEARCH, verify_scenarios: undefined },
      ),
    standIns: { evaluate: matchEveryPair, verify: matchEveryPair },
  },
  document: {
    what: `A market file of ${mebibytes(LIMITS.documentBytes)} of YAML, ${LIMITS.yamlDepth} levels deep, with an alias for each of ${count(LIMITS.yamlAliases)} candidates, beside past offers`,
    reaches: ['documentBytes', 'yamlDepth', 'yamlAliases'],
    write(name, share) {
      const sizes = {
        candidates: part(share, LIMITS.yamlAliases - 1),
        employers: 5,
        competencies: LIMITS.competencies,
      };
      written(`${name}/inputs/markets/role.yaml`, asYaml(simulateMarket(sizes), share * LIMITS.documentBytes));
      written(`${name}/inputs/offers/export.csv`, 'decision_id,salary,chosen\n1,100000,Accepted\n2,90000,Declined\n');
      return join(folder, name);
    },
    stopsAt: 'move',
  },
  markets: {
    what: `${count(LIMITS.markets)} markets in ${count(LIMITS.inputFiles)} files, with ${count(LIMITS.matchRows)} made-up rows of \`matches\``,
    reaches: ['markets', 'inputFiles', 'matchRows'],
    write(name, share) {
      written(`${name}/inputs/settings.json`, { search: SHORT_SEARCH });
      for (let k = 0; k < part(share, LIMITS.markets); k++) {
        const [path, sizes] = [`${name}/inputs/markets/role-${k}`, { candidates: 6, employers: 3, seed: k }];
        // The first has no table of candidates, since the settings are a file too.
        if (k === 0) written(`${path}.json`, simulateMarket(sizes));
        else writeMarket(path, sizes);
      }
      return join(folder, name);
    },
    standIns: { publish: fillMatches },
  },
  swarm: {
    what: `${count(LIMITS.particles)} particles for ${LIMITS.iterations} iterations, and ${LIMITS.variations} what-ifs, in a market of 30 × 6`,
    reaches: ['particles', 'iterations', 'variations'],
    write: (name, share) =>
      oneMarket(
        name,
        { candidates: 30, employers: 6, variations: LIMITS.variations },
        {
          particles: LIMITS.particles,
          iterations: part(share, LIMITS.iterations),
          patience: LIMITS.iterations,
          scenarios: 100,
          verify_scenarios: 1000,
        },
      ),
  },
  scenarios: {
    what: `${count(LIMITS.scenarios)} scenarios for each of a few packages, in a market of 6 × 3`,
    reaches: ['scenarios'],
    write(name, share) {
      const scenarios = part(share, LIMITS.scenarios);
      return oneMarket(
        name,
        { candidates: 6, employers: 3 },
        { ...SHORT_SEARCH, scenarios, verify_scenarios: scenarios },
      );
    },
  },
  responders: {
    what: `A market of 100 candidates in which ${LIMITS.responders} employers respond, with a short search`,
    reaches: ['responders'],
    write(name, share) {
      const responders = Math.max(2, part(share, LIMITS.responders));
      return oneMarket(name, { candidates: 100, employers: responders + 1, responders }, SHORT_SEARCH);
    },
  },
  threads: {
    what: `\`simulate\` with ${LIMITS.workers} workers and ${LIMITS.batches} batches`,
    reaches: ['workers', 'batches'],
    write: (name) => oneMarket(name, { candidates: 100, employers: 20 }, {}),
    commands: (workspace, share) => [
      ['simulate', roleIn(workspace), '--workers', LIMITS.workers, '--batches', part(share, LIMITS.batches)],
    ],
  },
} satisfies Record<string, LimitCase>;
