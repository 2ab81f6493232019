import type { SearchSettings } from '../../../data-schemas/settings/search.ts';
import type { Market, Role } from '../market.ts';
import { randomStream } from '../numerics/random.ts';
import { objectiveFor } from '../objectives/objectives.ts';
import { annealing } from './annealing.ts';
import type { Effort } from './effort.ts';
import { cellsOf, type EvaluationCache } from './evaluation-cache.ts';
import { genetic } from './genetic.ts';
import { Grid } from './grid.ts';
import type { Landscape, Proposal, Trial } from './landscape.ts';
import type { Optimizer, Position } from './optimizer.ts';
import { PackageSolver } from './package-solver.ts';
import { contenders, leader, type RacingRound, runRound, type SearchContext, startRound } from './racing.ts';
import { swarm } from './swarm.ts';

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
  asked: RacingRound['entrants'];
  trials: Map<string, Trial>;
  best?: Trial;
  /** The best objective after each iteration. */
  history: (number | null)[];
  stalled: number;
  rounds: number;
  /** Whether the seeds left out nothing that could win. */
  complete: boolean;
  /** How many of its integer programs were left unsolved. */
  solverGaveUp: number;
}

const OPTIMIZERS = { pso: swarm, ga: genetic, sa: annealing } as Record<SearchSettings['method'], Optimizer>;

/** A gain counts if it is this share of the score, and this share of the score's sampling range. */
const [NEGLIGIBLE, WITHIN_NOISE] = [1e-4, 0.15];
/** A what-if keeps the recommendation unless it gains this share, so that sampling error does not pass for a change. */
const LEAST_WHAT_IF_GAIN = 1e-3;
/** How far the refinement first looks, as a share of each axis, and how far at last. */
const [FIRST_REACH, LAST_REACH] = [0.1, 0.002];

export function landscapeOf({ role, market, effort }: Problem, solver = new PackageSolver(new Grid(role))): Landscape {
  return objectiveFor(role).landscape({ role, cells: cellsOf(market), effort, solver });
}

export function startSearch(problem: Problem): Search {
  const { settings, seed } = problem;
  const optimizer = OPTIMIZERS[settings.method].start(
    landscapeOf(problem).dimensions,
    settings,
    randomStream(seed, 'search', 0),
  );
  return {
    phase: 'explore',
    optimizer,
    asked: [],
    trials: new Map(),
    history: [],
    stalled: 0,
    rounds: 0,
    complete: false,
    solverGaveUp: 0,
  };
}

/** One iteration. Returns false while it waits for outcomes. */
function explore(search: Search, { settings, seed }: Problem, context: SearchContext): boolean {
  const { landscape, effort, trials } = context;
  if (!search.racing) {
    // The least offer always runs beside the others: it is feasible whatever the limits are.
    const positions = [...search.optimizer.positions, new Array<number>(landscape.dimensions).fill(0)];
    search.racing = startRound(context, positions.map(landscape.offerAt), effort.full);
    search.asked = search.racing.entrants.slice(0, -1);
  }
  if (!runRound(context, search.racing)) return false;

  const before = search.best?.score.value ?? -Infinity;
  search.best = leader(context, effort.full);
  const { score } = search.best;
  const noise = score.feasible ? Math.min(score.high - score.value, score.value - score.low) : 0;
  const gained = score.value - before > Math.max(NEGLIGIBLE * Math.abs(score.value), WITHIN_NOISE * noise);
  search.stalled = gained ? 0 : search.stalled + 1;
  search.history.push(score.feasible ? landscape.objective(score) : null);
  const scores = search.asked.map(
    ({ offer, cell }) => landscape.score(offer, (trials.get(cell) as Trial).outcome, false).value,
  );
  search.optimizer = OPTIMIZERS[settings.method].tell(
    search.optimizer,
    scores,
    settings,
    randomStream(seed, 'search', search.history.length),
  );
  search.racing = undefined;
  if (search.stalled >= settings.patience || search.history.length >= settings.iterations)
    search.phase = effort.rounds > 0 ? 'refine' : 'done';
  return true;
}

/** The offers of one round: the best cells' cheapest packages, and their neighbours. */
function refinements(search: Search, { landscape, effort }: SearchContext, flat: boolean): Proposal[] {
  const best = search.best as Trial;
  const ranked = [
    best,
    ...[...search.trials.values()]
      .filter(({ cell }) => cell !== best.cell)
      .sort((a, b) => b.score.value - a.score.value),
  ];
  const rough = ranked.slice(0, flat ? effort.polished : 1).filter(({ polished }) => !polished);
  const walks = effort.small && flat;
  const centres = walks
    ? ranked
        .slice(0, 3 * effort.expanded)
        .filter(({ expanded }) => !expanded)
        .slice(0, effort.expanded)
    : [best];
  const reach = FIRST_REACH * (LAST_REACH / FIRST_REACH) ** (search.rounds / (effort.rounds - 1));
  for (const trial of rough) trial.polished = true;
  for (const trial of centres) trial.expanded = true;
  return [
    ...rough.map(landscape.polish),
    ...centres.flatMap((trial) => landscape.neighbours(trial, reach)).slice(0, effort.offers),
  ];
}

/** The best trial, unless chance alone may have put it ahead of a hint that came as far. */
function hintOr(best: Trial, hints: Proposal[], { trials, cache, marketIndex }: SearchContext, top: number): Trial {
  const { value } = best.score;
  for (const offer of hints) {
    const hint = trials.get(cache.cellOf(marketIndex, offer));
    if (hint?.rung !== top || hint.outcome.stochastic === 0 || !hint.score.feasible) continue;
    if (value - hint.score.value <= LEAST_WHAT_IF_GAIN * Math.abs(value)) return hint;
  }
  return best;
}

/** One round. `hints` are offers that another search found good. */
function refine(search: Search, { market }: Problem, context: SearchContext, hints: Proposal[]): boolean {
  const { landscape, effort } = context;
  const top = effort.rungs.length - 1;
  const { flat } = cellsOf(market);
  if (!search.racing) {
    const seeds = search.rounds === 0 ? landscape.seeds(search.best as Trial) : undefined;
    search.complete ||= seeds?.complete ?? false;
    const offers = [...(seeds ? [...hints, ...seeds.offers] : []), ...refinements(search, context, flat)];
    search.racing = startRound(context, offers, top);
  }
  const idle = search.racing.rung === 0 && search.racing.entrants.length === 0;
  if (!runRound(context, search.racing)) return false;
  search.racing = undefined;
  search.best = leader(context, top);
  if (++search.rounds < effort.rounds && !(idle && contenders(context, 0, top, top).length === 0)) return true;

  search.best = hintOr(search.best, hints, context, top);
  if (flat) search.best = { ...search.best, offer: landscape.polish(search.best) };
  search.phase = 'done';
  return true;
}

/** Takes a search as far as the outcomes in the cache allow. Without `hints`, it waits for them before it refines. */
export function advanceSearch(
  search: Search,
  problem: Problem,
  cache: EvaluationCache,
  hints: Proposal[] | undefined,
): void {
  if (search.phase === 'done') return;
  const solver = new PackageSolver(new Grid(problem.role));
  const context = {
    trials: search.trials,
    landscape: landscapeOf(problem, solver),
    effort: problem.effort,
    cache,
    marketIndex: problem.marketIndex,
  };
  while (search.phase === 'explore' && explore(search, problem, context));
  while (search.phase === 'refine' && hints && refine(search, problem, context, hints));
  search.solverGaveUp += solver.gaveUp;
}
