import type { OfferOutcome } from '../matching/outcome.ts';
import type { Stage } from './effort.ts';
import type { Entrant, Simulator } from './evaluation-cache.ts';
import type { Guide, Proposal, Trial } from './landscape.ts';

/**
 * The state of a local search by sample average approximation, in stages of more and more scenarios. Within a stage all
 * offers use common random numbers, so most of the sampling error cancels between them. The best offers advance to the
 * next stage, where their neighbours are also tried. It is plain data, so it can be stored between turns.
 */
export interface Refinement {
  stage: number;
  step: number;
  /** The offers that are waiting for their outcomes. A deterministic outcome is kept between stages. */
  entrants: (Entrant & { outcome?: OfferOutcome })[];
  /** This stage's trials, by cell. `expanded` holds the cells whose neighbours have been tried. */
  field: Map<string, Trial>;
  expanded: Set<string>;
  /** The cells that go on to every stage, however they fare. */
  pinned: string[];
}

/** One neighbourhood may fill LEAST_CROWD of a stage's places, or CROWD_SHARE of them if that is more. */
const [LEAST_CROWD, CROWD_SHARE] = [3, 1 / 8];

export function startRefinement(simulator: Simulator, seeds: Proposal[], pinned: Proposal[] = []): Refinement {
  return {
    stage: 0,
    step: 0,
    entrants: [...pinned, ...seeds].map(simulator.entrantOf),
    field: new Map(),
    expanded: new Set(),
    pinned: pinned.map((offer) => simulator.entrantOf(offer).cell),
  };
}

/** Moves the entrants into the field, if all their outcomes are known. A cell keeps its best offer. */
function admit({ entrants, field }: Refinement, { scenarios }: Stage, guide: Guide, simulator: Simulator): boolean {
  const outcomes = entrants.map(
    (entrant) => entrant.outcome ?? field.get(entrant.cell)?.outcome ?? simulator.lookUp(entrant, scenarios),
  );
  if (outcomes.includes(undefined)) return false;
  for (const [k, { offer, cell }] of entrants.entries()) {
    const outcome = outcomes[k] as OfferOutcome;
    const score = guide.score(offer, outcome, false);
    const held = field.get(cell);
    if (!held || score.value > held.score.value) field.set(cell, { offer, cell, outcome, score });
  }
  return true;
}

/** Expands the best trials whose neighbours have not been tried. */
function expand({ expanded }: Refinement, trials: Trial[], stage: Stage, guide: Guide): Proposal[] {
  const centres = guide.select(trials, stage.centres, 1).filter(({ cell }) => !expanded.has(cell));
  for (const { cell } of centres) expanded.add(cell);
  return centres.flatMap((trial) => guide.neighbours(trial, stage));
}

/** Runs as far as the simulated outcomes allow. Returns whether it is over, with the finalists in `field`. */
export function advanceRefinement(state: Refinement, stages: Stage[], guide: Guide, simulator: Simulator): boolean {
  while (admit(state, stages[state.stage], guide, simulator)) {
    const trials = [...state.field.values()];
    const [stage, next] = stages.slice(state.stage);
    state.entrants = state.step++ < stage.steps ? expand(state, trials, stage, guide).map(simulator.entrantOf) : [];
    if (state.entrants.length > 0) continue;
    if (!next || (next.optional && guide.settled(trials))) return true;

    const kept = [
      ...state.pinned.map((cell) => state.field.get(cell) as Trial),
      ...guide.select(trials, next.places, Math.max(LEAST_CROWD, next.places * CROWD_SHARE)),
    ];
    Object.assign(state, { stage: state.stage + 1, step: 0, field: new Map(), expanded: new Set() });
    state.entrants = [
      ...kept.map(({ offer, cell, outcome }) => ({ offer, cell, ...(outcome.stochastic === 0 && { outcome }) })),
      ...expand(state, trials, next, guide).map(simulator.entrantOf),
    ];
  }
  return false;
}

/** Upper bounds on a refinement's turns and on each stage's offers. Its places and centres count `points` times. */
export function mostRefinement(
  stages: Stage[],
  seeds: number,
  neighbours: number,
  points = 1,
): { turns: number; work: { offers: number; scenarios: number; passes: number }[] } {
  return {
    turns: stages.reduce((sum, { steps }) => sum + 1 + steps, 0),
    work: stages.map(({ scenarios, places, centres, steps }, k) => ({
      offers: (k === 0 ? seeds : 1 + points * places) + points * centres * (steps + Math.min(k, 1)) * neighbours,
      scenarios,
      passes: 1 + steps,
    })),
  };
}
