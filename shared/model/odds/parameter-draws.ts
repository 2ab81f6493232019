import type { Candidate, Employer, Market } from '../market.ts';
import { draw, keyOf } from '../numerics/counter-random.ts';
import { dot } from '../numerics/vectors.ts';
import { scaledPackage } from '../utility.ts';

// Each scenario redraws the fitted parameters, so the odds average over them. To compute an interval, they are held at
// one draw at a time.

/** How many settings of the parameters stand behind an interval. */
export const PARAMETER_DRAWS = 200;

export type Parameter = 'noise' | 'competency_weights' | 'preferences';

/** The parts of a market that come from a fit, and carry its error. */
export function parametersOf({ employers, candidates }: Market): Parameter[] {
  const present: Record<Parameter, boolean> = {
    noise: employers.some(({ rationality }) => rationality.draws),
    competency_weights: employers.some(({ weightDraws }) => weightDraws?.learnt),
    preferences: candidates.some(({ draws }) => draws),
  };
  return (Object.keys(present) as Parameter[]).filter((parameter) => present[parameter]);
}

/** Caches the Latin hypercube sample of each list of draws, by label. */
const taken = new WeakMap<object, Map<string, unknown[]>>();

/**
 * The draw that setting `k` takes from a list. The settings cover the list evenly in the order of `size`, and each
 * `label` shuffles them in its own way, as in a Latin hypercube.
 */
function drawAt<T>(draws: T[], k: number, label: string, size: (one: T) => number = () => 0): T {
  const byLabel = taken.get(draws) ?? new Map<string, unknown[]>();
  taken.set(draws, byLabel);
  if (!byLabel.has(label)) {
    const sorted = draws.toSorted((a, b) => size(a) - size(b));
    const [low, high] = keyOf('parameter draws', label);
    const strata = Array.from({ length: PARAMETER_DRAWS }, (_, stratum) => stratum);
    strata.sort((a, b) => draw(low, high, a) - draw(low, high, b));
    byLabel.set(
      label,
      strata.map((stratum) => sorted[Math.floor(((stratum + 0.5) * sorted.length) / PARAMETER_DRAWS)]),
    );
  }
  return byLabel.get(label)?.[k] as T;
}

function employerAt(employer: Employer, k: number): Employer {
  const { id, weightDraws } = employer;
  const { draws, ...rationality } = employer.rationality;
  return {
    ...employer,
    rationality: { ...rationality, ...(draws && drawAt(draws, k, `noise ${id}`, ({ beta }) => beta)) },
    weightDraws: weightDraws?.learnt
      ? { draws: [drawAt(weightDraws.draws, k, `weights ${id}`)], learnt: false }
      : weightDraws,
  };
}

function candidateAt({ items }: Market, { draws, ...candidate }: Candidate, k: number): Candidate {
  if (!draws) return candidate;
  const { rationality, outside, reservation, reservationOffer } = candidate;
  const { weights = candidate.weights, betaRatio, offset } = drawAt(draws, k, 'preferences');
  return {
    ...candidate,
    weights,
    rationality:
      rationality.source === 'calibrated' ? { ...rationality, beta: rationality.beta * betaRatio } : rationality,
    reservation: reservationOffer ? dot(weights, scaledPackage(items, reservationOffer)) : reservation,
    outside: outside && offset !== undefined ? { ...outside, offset, scale: outside.scale * betaRatio } : outside,
  };
}

/** The market under the `k`-th setting of its parameters. Ranges and spreads are still drawn in each scenario. */
export function marketAtDraw(market: Market, k: number): Market {
  return {
    ...market,
    employers: market.employers.map((employer) => employerAt(employer, k)),
    candidates: market.candidates.map((candidate) => candidateAt(market, candidate, k)),
  };
}
