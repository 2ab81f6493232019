import type { SearchSettings } from '../../../data-schemas/settings/search.ts';
import type { Market, ObjectiveParameters, Package, Role, WhatIf } from '../market.ts';
import type { Outcome } from '../matching/outcome.ts';
import { objectiveFor } from '../objectives/objectives.ts';
import { effortOf } from './effort.ts';
import { cellsOf, EvaluationCache, type SimulationRequest } from './evaluation-cache.ts';
import { FRONTIER_POINTS, ladderOf, MOST_IN_LADDER } from './frontier.ts';
import type { Proposal, Trial } from './landscape.ts';
import { advanceSearch, landscapeOf, type Problem, type Search, startSearch } from './search.ts';
import { whatIfsOf } from './what-ifs.ts';

/** One way of posing a role's problem. Variants that differ only in what does not touch the matching share a market. */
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
  settings: SearchSettings;
  seed: number;
}

/** A study between two turns. Its searches move in step and share their outcomes. */
export interface Progress {
  searches: Search[];
  /** Packages tried for the frontier alone. */
  ladder: { values: Package; outcome?: Outcome }[];
  outcomes: Map<string, Outcome>;
  /** What must be simulated before the next turn. Empty when every search is done. */
  wanted: Map<string, SimulationRequest>;
}

const wantedBy = ({ goal }: ObjectiveParameters): string => goal?.wanted.join() ?? '';

/** With `whole`, the study adds the frontier and every what-if to the one search. */
export function planStudy(base: Role, settings: SearchSettings, seed: number, whole: boolean): Study {
  const markets = [base];
  const variants = whatIfsOf(base, whole).map(({ changes, ...labels }) => {
    const role = { ...base, ...changes };
    const alike = !changes.employers && wantedBy(role.objective) === wantedBy(base.objective);
    return { ...labels, role, marketIndex: alike ? 0 : markets.push(role) - 1 };
  });
  return { markets, variants, frontier: whole, settings, seed };
}

export function problemOf({ markets, variants, settings, seed }: Study, k: number): Problem {
  const { role, marketIndex } = variants[k];
  return { role, marketIndex, market: markets[marketIndex], settings, effort: effortOf(role, settings, k === 0), seed };
}

export function startStudy(study: Study): Progress {
  const ladder = study.frontier ? ladderOf(study.variants[0].role, cellsOf(study.markets[0])) : [];
  return {
    searches: study.variants.map((_, k) => startSearch(problemOf(study, k))),
    ladder: ladder.map((values) => ({ values })),
    outcomes: new Map(),
    wanted: new Map(),
  };
}

/** A what-if also tries the recommendation, once that is known. The reverse would make `optimize` and `run` disagree. */
function hintsFor(problem: Problem, main: Search): Proposal[] | undefined {
  if (main.phase !== 'done') return undefined;
  const { offer } = main.best as Trial;
  return landscapeOf(problem).admits(offer) ? [offer] : [];
}

/** Takes in the outcomes of what was wanted, in that order, and moves every search until it needs more. */
export function advanceStudy(study: Study, progress: Progress, outcomes: Outcome[]): void {
  for (const [k, key] of [...progress.wanted.keys()].entries()) progress.outcomes.set(key, outcomes[k]);
  const cache = new EvaluationCache(study.markets, progress.outcomes);
  for (const [k, search] of progress.searches.entries()) {
    const problem = problemOf(study, k);
    advanceSearch(search, problem, cache, k === 0 ? [] : hintsFor(problem, progress.searches[0]));
  }
  for (const step of progress.ladder) {
    const offer = { package: step.values };
    step.outcome ??= cache.lookUp(0, cache.cellOf(0, offer), offer, study.settings.scenarios);
  }
  progress.wanted = cache.wanted;
}

/** Upper bounds on a study's turns, and on the offers and the scenarios of all of them, the verification included. */
export function mostWork({ variants, settings, frontier }: Study): {
  turns: number;
  offers: number;
  scenarios: number;
} {
  const work = { turns: 3, offers: 0, scenarios: 0 };
  const add = (offers: number, scenarios: number): void => {
    work.offers += offers;
    work.scenarios += offers * scenarios;
  };
  for (const [k, { role }] of variants.entries()) {
    const effort = effortOf(role, settings, k === 0);
    const { rungs, full, rounds, polished, offers } = effort;
    const seeds = objectiveFor(role).mostSeeds(effort);
    add(settings.iterations * (settings.particles + 1) + rounds * (polished + offers) + seeds, rungs[0].scenarios);
    for (const [rung, { places, scenarios }] of rungs.entries())
      if (rung > 0) add(places * (rounds + (rung <= full ? settings.iterations : 0)), scenarios);
    add(2, settings.verify_scenarios);
    // All explore together. The main search refines first, and then the others together.
    if (k === 0) work.turns += settings.iterations * (full + 1) + 2 * rounds * rungs.length;
  }
  if (frontier) add(MOST_IN_LADDER, settings.scenarios);
  add(2 + (frontier ? FRONTIER_POINTS : 0), settings.verify_scenarios);
  return work;
}
