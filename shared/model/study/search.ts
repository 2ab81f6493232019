import type { SearchSettings } from '../../../data-schemas/settings/search.ts';
import type { Market, Role } from '../market.ts';
import { randomStream } from '../numerics/random.ts';
import { objectiveFor } from '../objectives/objectives.ts';
import { annealing } from '../search/annealing.ts';
import type { Effort } from '../search/effort.ts';
import { cellsOf, type Entrant, type Simulator } from '../search/evaluation-cache.ts';
import { genetic } from '../search/genetic.ts';
import { Grid } from '../search/grid.ts';
import { byScore, type Landscape, type Proposal, type Trial } from '../search/landscape.ts';
import type { Optimizer, Position } from '../search/optimizer.ts';
import { PackageSolver } from '../search/package-solver.ts';
import { leader, type Race, type RacingRound, type Runner, runRound } from '../search/racing.ts';
import { advanceRefinement, type Refinement, startRefinement } from '../search/refinement.ts';
import { swarm } from '../search/swarm.ts';

/** What one search is asked to solve. */
export interface Problem {
  role: Role;
  marketIndex: number;
  market: Market;
  settings: SearchSettings;
  effort: Effort;
  seed: number;
}

/** A search between two turns, as plain data. An optimizer explores, and then the best cells are refined. */
export interface Search {
  phase: 'explore' | 'refine' | 'done';
  optimizer: { positions: Position[] };
  racing?: RacingRound;
  /** What the optimizer's positions stand for. */
  asked: Entrant[];
  runners: Map<string, Runner>;
  refinement?: Refinement;
  /** Once it is done: the trials that met the most scenarios. */
  finalists: Trial[];
  best?: Trial;
  /** The best objective after each iteration. */
  history: (number | null)[];
  stalled: number;
  /** Whether the seeds left out nothing that could win. */
  complete: boolean;
  /** How many of its integer programs were left unsolved. */
  solverGaveUp: number;
}

const OPTIMIZERS = { pso: swarm, ga: genetic, sa: annealing } as Record<SearchSettings['method'], Optimizer>;

/**
 * An improvement counts only if it exceeds both NEGLIGIBLE of the score and WITHIN_NOISE of the score's sampling range.
 */
const [NEGLIGIBLE, WITHIN_NOISE] = [1e-4, 0.15];
/** A what-if keeps the recommendation unless it gains this share, so that sampling error does not pass for a change. */
const LEAST_WHAT_IF_GAIN = 1e-3;
/** This many of the optimizer's best trials enter the refinement. */
export const HANDED_ON = 12;

export function landscapeOf({ role, market, effort }: Problem, solver = new PackageSolver(new Grid(role))): Landscape {
  return objectiveFor(role).landscape({ role, cells: cellsOf(market), effort, solver });
}

export function startSearch(problem: Problem): Search {
  const { settings, seed, effort } = problem;
  const optimizer = effort.explores
    ? OPTIMIZERS[settings.method].start(landscapeOf(problem).dimensions, settings, randomStream(seed, 'search', 0))
    : { positions: [] };
  return {
    phase: effort.explores ? 'explore' : 'refine',
    optimizer,
    asked: [],
    runners: new Map(),
    finalists: [],
    history: [],
    stalled: 0,
    complete: false,
    solverGaveUp: 0,
  };
}

/** One iteration. Returns false while it waits for outcomes. */
function explore(
  search: Search,
  { settings, seed, effort }: Problem,
  landscape: Landscape,
  simulator: Simulator,
): boolean {
  const { runners } = search;
  const race: Race = { runners, guide: landscape, effort, simulator };
  if (!search.racing) {
    // The cheapest offer is always tried too, because it is feasible whatever the limits are.
    const positions = [...search.optimizer.positions, new Array<number>(landscape.dimensions).fill(0)];
    search.racing = { entrants: positions.map(landscape.offerAt).map(simulator.entrantOf), rung: 0 };
    search.asked = search.racing.entrants.slice(0, -1);
  }
  if (!runRound(race, search.racing)) return false;

  const before = search.best?.score.value ?? -Infinity;
  search.best = leader(race) as Runner;
  const { score } = search.best;
  const noise = score.feasible ? Math.min(score.high - score.value, score.value - score.low) : 0;
  const gained = score.value - before > Math.max(NEGLIGIBLE * Math.abs(score.value), WITHIN_NOISE * noise);
  search.stalled = gained ? 0 : search.stalled + 1;
  search.history.push(score.feasible ? landscape.objective(score) : null);
  const scores = search.asked.map(
    ({ offer, cell }) => landscape.score(offer, (runners.get(cell) as Runner).outcome, false).value,
  );
  search.optimizer = OPTIMIZERS[settings.method].tell(
    search.optimizer,
    scores,
    settings,
    randomStream(seed, 'search', search.history.length),
  );
  search.racing = undefined;
  if (search.stalled < settings.patience && search.history.length < settings.iterations) return true;

  search.finalists = [...runners.values()].filter(({ outcomes }) => outcomes.length === effort.rungs.length);
  search.phase = effort.stages.length > 0 ? 'refine' : 'done';
  runners.clear();
  return true;
}

/** Returns the best finalist, or a pinned one if the best's lead over it may be only sampling error. */
function chooseWinner(finalists: Trial[], pinned: string[]): Trial {
  const [best] = finalists;
  const asGood = ({ cell, outcome, score }: Trial): boolean =>
    pinned.includes(cell) &&
    outcome.stochastic > 0 &&
    score.feasible &&
    best.score.value - score.value <= LEAST_WHAT_IF_GAIN * Math.abs(best.score.value);
  return finalists.find(asGood) ?? best;
}

/** `hints` are offers that another search found good. */
function refine(search: Search, problem: Problem, landscape: Landscape, simulator: Simulator, hints: Proposal[]): void {
  if (!search.refinement) {
    const { offers, complete } = landscape.seeds(search.best);
    const explored = byScore(search.finalists).slice(0, HANDED_ON);
    search.complete = complete;
    search.refinement = startRefinement(simulator, [...explored.map(({ offer }) => offer), ...offers], hints);
  }
  const { refinement } = search;
  if (!advanceRefinement(refinement, problem.effort.stages, landscape, simulator)) return;

  const judged = (trial: Trial): Trial => ({ ...trial, score: landscape.score(trial.offer, trial.outcome, true) });
  search.finalists = byScore([...refinement.field.values()].map(judged));
  const best = chooseWinner(search.finalists, refinement.pinned);
  search.best = cellsOf(problem.market).flat ? judged({ ...best, offer: landscape.polish(best) }) : best;
  search.refinement = undefined;
  search.phase = 'done';
}

/** Takes a search as far as the simulated outcomes allow. Without `hints`, it waits for them before it refines. */
export function advanceSearch(search: Search, problem: Problem, simulator: Simulator, hints?: Proposal[]): void {
  if (search.phase === 'done' || (search.phase === 'refine' && !hints)) return;
  const solver = new PackageSolver(new Grid(problem.role));
  const landscape = landscapeOf(problem, solver);
  while (search.phase === 'explore' && explore(search, problem, landscape, simulator));
  if (search.phase === 'refine' && hints) refine(search, problem, landscape, simulator, hints);
  search.solverGaveUp += solver.gaveUp;
}
