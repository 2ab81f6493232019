import type { SearchSettings } from '../../../data-schemas/settings/search.ts';
import { type Competition, mostCompetitionWork } from '../competition/competition.ts';
import { hasResponders } from '../competition/game.ts';
import type { Market, ObjectiveParameters, Role, WhatIf } from '../market.ts';
import { MOST_OFFERS } from '../matching/matcher.ts';
import type { OfferOutcome } from '../matching/outcome.ts';
import { objectiveFor } from '../objectives/objectives.ts';
import { PARAMETER_DRAWS } from '../odds/parameter-draws.ts';
import { mostStress } from '../odds/stress.ts';
import { chooseEffort } from '../search/effort.ts';
import { EvaluationCache, type SimulationRequest } from '../search/evaluation-cache.ts';
import type { Proposal, Trial } from '../search/landscape.ts';
import { mostRefinement } from '../search/refinement.ts';
import { advanceFrontier, FRONTIER_POINTS, type FrontierSearch } from './frontier.ts';
import { advanceSearch, HANDED_ON, landscapeOf, type Problem, type Search, startSearch } from './search.ts';
import type { StressProgress } from './stress-turns.ts';
import { whatIfsOf } from './what-ifs.ts';

/** One version of a role's problem. Variants whose differences do not affect the matching share a market. */
export interface Variant extends Omit<WhatIf, 'changes'> {
  role: Role;
  /** Its place among the study's `markets`. */
  marketIndex: number;
}

/** All that is asked about one role. The first variant is the role as the user gave it. */
export interface Study {
  markets: Market[];
  variants: Variant[];
  frontier: boolean;
  /** Whether the rivals who respond are to answer the recommendation. */
  competes: boolean;
  /** Whether the stress test is shared between calls as the search is. Its result is the same either way. */
  stressesInTurns: boolean;
  settings: SearchSettings;
  seed: number;
}

/** A study between two turns. Its searches move in step and share their outcomes. */
export interface Progress {
  searches: Search[];
  frontier?: FrontierSearch;
  competition?: Competition;
  stress?: StressProgress;
  outcomes: Map<string, OfferOutcome>;
  /** What must be simulated before the next turn. Empty when every search is done. */
  wanted: Map<string, SimulationRequest>;
}

/** Up to this many pairs, the longest stress test fits one call. Beyond, it is worth a second verification to share it. */
const MOST_PAIRS_STRESSED_AT_ONCE = 100_000;

const wantedBy = ({ goal }: ObjectiveParameters): string => goal?.wanted.join() ?? '';

/** With `whole`, the study adds the frontier and every what-if to the one search. */
export function planStudy(base: Role, settings: SearchSettings, seed: number, whole: boolean): Study {
  const markets = [base];
  const variants = whatIfsOf(base, whole).map(({ changes, ...labels }) => {
    const role = { ...base, ...changes };
    const alike = !changes.employers && wantedBy(role.objective) === wantedBy(base.objective);
    return { ...labels, role, marketIndex: alike ? 0 : markets.push(role) - 1 };
  });
  const stressesInTurns = base.candidates.length * base.employers.length > MOST_PAIRS_STRESSED_AT_ONCE;
  return {
    markets,
    variants,
    frontier: whole,
    competes: whole && hasResponders(base),
    stressesInTurns,
    settings,
    seed,
  };
}

export function problemOf({ markets, variants, settings, seed }: Study, k: number): Problem {
  const { role, marketIndex } = variants[k];
  return {
    role,
    marketIndex,
    market: markets[marketIndex],
    settings,
    effort: chooseEffort(role, settings, k === 0),
    seed,
  };
}

export function startStudy(study: Study): Progress {
  return {
    searches: study.variants.map((_, k) => startSearch(problemOf(study, k))),
    frontier: study.frontier ? { solverGaveUp: 0 } : undefined,
    outcomes: new Map(),
    wanted: new Map(),
  };
}

/** A what-if also tries the recommendation, once that is known. The reverse would make `optimize` and `run` disagree. */
function hintsFor(problem: Problem, main: Search, own: Search): Proposal[] | undefined {
  if (main.phase !== 'done') return undefined;
  if (own.refinement) return [];
  const { offer } = main.best as Trial;
  return landscapeOf(problem).admits(offer) ? [offer] : [];
}

/** Takes in the outcomes of what was wanted, in that order, and moves every search until it needs more. */
export function advanceStudy(study: Study, progress: Progress, outcomes: OfferOutcome[]): void {
  for (const [k, key] of [...progress.wanted.keys()].entries()) progress.outcomes.set(key, outcomes[k]);
  const cache = new EvaluationCache(study.markets, progress.outcomes);
  const [main] = progress.searches;
  for (const [k, search] of progress.searches.entries()) {
    if (search.phase === 'done') continue;
    const problem = problemOf(study, k);
    advanceSearch(
      search,
      problem,
      cache.simulatorOf(problem.marketIndex),
      k === 0 ? [] : hintsFor(problem, main, search),
    );
  }
  if (progress.frontier && main.phase === 'done')
    advanceFrontier(progress.frontier, problemOf(study, 0), cache.simulatorOf(0), [(main.best as Trial).offer]);
  progress.wanted = cache.wanted;
}

/** Upper bounds on a study's work, the verification included. */
export interface Work {
  turns: number;
  /**
   * `setUps` counts the times that a market is written into the kernel, `draws` the scenarios drawn, and `scenarios`
   * the runs of one offer in one scenario.
   */
  setUps: number;
  draws: number;
  scenarios: number;
}

export function mostWork({ variants, settings, frontier, competes, stressesInTurns }: Study): Work {
  const contest = competes
    ? mostCompetitionWork(variants[0].role, settings)
    : { turns: 0, setUps: 0, draws: 0, scenarios: 0 };
  const work = { ...contest, turns: 3 };
  const add = (offers: number, scenarios: number, passes = 1): void => {
    work.setUps += passes;
    work.draws += (passes + Math.floor(offers / MOST_OFFERS)) * scenarios;
    work.scenarios += offers * scenarios;
  };
  // The optimizers run together. Then the main search refines, and then the what-ifs, the frontier and the rivals together.
  const turns = { explore: 0, main: 0, rest: contest.turns };
  const addRefinement = (who: 'main' | 'rest', most: ReturnType<typeof mostRefinement>): void => {
    turns[who] = Math.max(turns[who], most.turns + 1);
    for (const { offers, scenarios, passes } of most.work) add(offers, scenarios, passes);
  };
  for (const [k, { role }] of variants.entries()) {
    const effort = chooseEffort(role, settings, k === 0);
    const { rungs, stages, frontierStages, seeds, neighbours } = effort;
    for (const { places, scenarios } of effort.explores ? rungs : [])
      add(settings.iterations * Math.min(places, settings.particles + 1), scenarios, settings.iterations);
    if (effort.explores) turns.explore = Math.max(turns.explore, settings.iterations * rungs.length);
    const mostSeeds = objectiveFor(role).mostSeeds(effort) + HANDED_ON;
    addRefinement(k === 0 ? 'main' : 'rest', mostRefinement(stages, mostSeeds, neighbours));
    if (k === 0 && frontier)
      addRefinement('rest', mostRefinement(frontierStages, seeds + 1, neighbours, FRONTIER_POINTS));
    add(2, settings.verify_scenarios);
  }
  if (stressesInTurns) {
    addRefinement('rest', mostStress(variants[0].role));
    add(2, settings.verify_scenarios, 2);
  }
  work.turns += turns.explore + turns.main + turns.rest;
  add(2 + (frontier ? FRONTIER_POINTS : 0), settings.verify_scenarios);
  // The intervals hold each draw of the parameters still, and together cost two verifications.
  add(PARAMETER_DRAWS, Math.ceil((2 * settings.verify_scenarios) / PARAMETER_DRAWS), PARAMETER_DRAWS);
  return work;
}
