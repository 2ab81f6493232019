import type { SearchSettings } from '../../../data-schemas/settings/search.ts';
import type { Market } from '../market.ts';
import { hasFixedRankings } from '../matching/uncertainty.ts';

/** How hard a search works. It follows the market's size and never a clock, so results repeat on any machine. */
export interface Effort {
  /** Whether the market has few enough cells to walk from one to the next. */
  small: boolean;
  /** The scenarios at each rung of the race, and the most trials that move up to it at a time. */
  rungs: { scenarios: number; places: number }[];
  /** The rung at which the swarm's packages are compared. Those above it serve the refinement. */
  full: number;
  /** The refinement's most rounds, and in each the most trials polished, trials expanded and new offers. */
  rounds: number;
  polished: number;
  expanded: number;
  offers: number;
  /** The most breakpoints in the sweep of two_stage. */
  sweep: number;
}

const [SMALL_PAIRS, LARGE_PAIRS] = [150, 20_000];

/**
 * `main` is the role as the user gave it, which gets more scenarios than its variations. Not so for `cheapest`: its margin
 * follows the scenarios, and a wider one would pass for the price of the variation.
 */
export function effortOf(
  market: Market,
  { particles, scenarios, race, refine }: SearchSettings,
  main: boolean,
): Effort {
  const pairs = market.candidates.length * market.employers.length;
  const [small, large] = [pairs <= SMALL_PAIRS, pairs > LARGE_PAIRS];
  const flat = hasFixedRankings(market);
  const glance = Math.ceil(scenarios / (large ? 16 : 8));
  const first = race && glance >= 30 ? [{ scenarios: glance, places: Infinity }] : [];
  const promises = market.objective?.type === 'cheapest';
  const runoff = [
    { scenarios: scenarios * (large ? 4 : 6), places: small && flat ? 10 : large ? 2 : 4 },
    ...(small && (main || promises) ? [{ scenarios: scenarios * 36, places: flat ? 4 : promises ? 3 : 1 }] : []),
  ];
  return {
    small,
    rungs: [
      ...first,
      { scenarios, places: Math.ceil(particles / (small ? 4 : large ? 16 : 8)) },
      ...(refine ? runoff : []),
    ],
    full: first.length,
    rounds: refine ? (small ? 12 : large ? 4 : 6) : 0,
    polished: small ? 150 : 8,
    expanded: small && flat ? 6 : 1,
    offers: small ? 300 : 80,
    sweep: pairs <= 2500 ? 2500 : 200,
  };
}
