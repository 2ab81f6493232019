import { type Settlement, settlementsOf } from '../competition/competition.ts';
import type { Offer, Package, Role } from '../market.ts';
import { goalShare } from '../matching/outcome.ts';
import { sum } from '../numerics/vectors.ts';
import { couldMeet } from '../objectives/cheapest.ts';
import type { Stress } from '../odds/stress.ts';
import type { SimulationRequest } from '../search/evaluation-cache.ts';
import { Grid } from '../search/grid.ts';
import type { Trial } from '../search/landscape.ts';
import { valuesOf } from '../search/package-landscape.ts';
import { PackageSolver } from '../search/package-solver.ts';
import { costOf } from '../utility.ts';
import { freshSpans } from './fresh-spans.ts';
import { landscapeOf, type Search } from './search.ts';
import { type Progress, problemOf, type Study } from './study.ts';

/** A package, and the place in `requests` of the simulation that verifies it. */
export interface Listed {
  values: Package;
  request: number;
}

/** What the searches settled on, and the simulations that must verify it. */
export interface Shortlist {
  /** For each variant. */
  picks: (Listed & { trial: Trial })[];
  frontier: Listed[];
  /** With a goal: a package that costs clearly less, and failed only by the margin. */
  borderline?: Listed;
  /** The indices of the requests for the main search's own offer, and for the market without us. */
  searched: number;
  absent: number;
  history: (number | null)[];
  complete: boolean;
  solverGaveUp: number;
  requests: SimulationRequest[];
  /** Where rivals respond: the outcomes, which are verified already. */
  settlements: Settlement[];
  /** Where the stress test was taken in turns: what it found. */
  stress?: Stress;
}

/** The least saving worth a mention, as a share of the cost. */
const SAVING = 0.02;

function borderlineOf(
  { objective: { goal }, items }: Role,
  { finalists }: Search,
  picked: Package,
): Package | undefined {
  if (!goal) return undefined;
  return finalists
    .filter(({ outcome }) => couldMeet(goalShare(outcome), goal.probability))
    .map(({ offer }) => valuesOf(offer))
    .filter((values) => costOf(items, values) < (1 - SAVING) * costOf(items, picked))
    .sort((a, b) => costOf(items, a) - costOf(items, b))[0];
}

export function buildShortlist(study: Study, { searches, frontier: front, competition, stress }: Progress): Shortlist {
  const { variants, settings } = study;
  const requests: SimulationRequest[] = [];
  const places = new Map<string, number>();
  const spans = freshSpans(settings);
  const verify = (marketIndex: number, offer: Offer, allPairs = false, span = spans.verified): number => {
    const key = JSON.stringify([marketIndex, offer]);
    if (!places.has(key)) places.set(key, requests.push({ marketIndex, offer, allPairs, ...span }) - 1);
    return places.get(key) as number;
  };

  const solvers = variants.map(({ role }) => new PackageSolver(new Grid(role)));
  const picks = searches.map(({ best }, k) => {
    const trial = best as Trial;
    const values = landscapeOf(problemOf(study, k), solvers[k]).packageOf(trial);
    return { trial, values, request: verify(variants[k].marketIndex, { package: values }, k === 0) };
  });
  const frontier = front?.packages ? [picks[0].values, ...front.packages] : [];
  const borderline = borderlineOf(variants[0].role, searches[0], picks[0].values);
  return {
    picks,
    borderline: borderline && { values: borderline, request: verify(0, { package: borderline }) },
    frontier: frontier.map((values) => ({ values, request: verify(0, { package: values }) })),
    searched: verify(0, picks[0].trial.offer),
    absent: verify(0, null, true, spans.absent),
    history: searches[0].history,
    complete: searches[0].complete,
    solverGaveUp: sum([
      ...searches.map((one) => one.solverGaveUp),
      ...solvers.map((one) => one.gaveUp),
      front?.solverGaveUp ?? 0,
    ]),
    requests,
    settlements: settlementsOf(competition),
    stress: stress?.found,
  };
}
