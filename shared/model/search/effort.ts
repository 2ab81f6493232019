import type { SearchSettings } from '../../../data-schemas/settings/search.ts';
import type { Market } from '../market.ts';
import { hasFixedRankings } from '../matching/uncertainty.ts';

/** What a market's size allows the search to spend. */
interface Allowance {
  /** The first rung of the race has the settings' scenarios divided by this, and the run-off those times this. */
  firstRungDivisor: number;
  runoffFactor: number;
  /** One particle in this many moves up from the first rung, and this many trials enter the run-off. */
  promoteOneIn: number;
  runoffPlaces: number;
  /** The refinement's most rounds, and in each the most trials polished and the most new offers. */
  rounds: number;
  polished: number;
  offers: number;
  /** How many candidates' rankings the refinement moves, and past how many rivals each. */
  keyCandidates: number;
  rivalsPassed: number;
}

/** How hard a search works. It follows the market's size and never a clock, so results repeat on any machine. */
export interface Effort extends Pick<Allowance, 'rounds' | 'polished' | 'offers' | 'keyCandidates' | 'rivalsPassed'> {
  /** Whether the market has few enough cells to walk from one to the next. */
  small: boolean;
  /** The scenarios at each rung of the race, and the most trials that move up to it at a time. */
  rungs: { scenarios: number; places: number }[];
  /** The rung at which the swarm's packages are compared. Those above it serve the refinement. */
  full: number;
  /** The most trials whose neighbours are tried in a round. */
  expanded: number;
  /** The most breakpoints in the sweep of two_stage. */
  sweep: number;
}

/** A scenario's time grows with candidates × employers: about a microsecond at the first size, and 0.1 ms at the second. */
const [SMALL_PAIRS, LARGE_PAIRS] = [150, 20_000];

/** These trade time for quality. bench/search-quality.js measures the quality, and bench/speed.js the time. */
const ALLOWANCES: Record<'small' | 'medium' | 'large', Allowance> = {
  small: {
    firstRungDivisor: 8,
    runoffFactor: 6,
    promoteOneIn: 4,
    runoffPlaces: 4,
    rounds: 12,
    polished: 150,
    offers: 300,
    keyCandidates: 12,
    rivalsPassed: 12,
  },
  medium: {
    firstRungDivisor: 8,
    runoffFactor: 6,
    promoteOneIn: 8,
    runoffPlaces: 4,
    rounds: 6,
    polished: 8,
    offers: 80,
    keyCandidates: 6,
    rivalsPassed: 6,
  },
  large: {
    firstRungDivisor: 16,
    runoffFactor: 4,
    promoteOneIn: 16,
    runoffPlaces: 2,
    rounds: 4,
    polished: 8,
    offers: 80,
    keyCandidates: 6,
    rivalsPassed: 6,
  },
};

/** A walk from cell to cell meets many near ties, so more of them are expanded, and more go up each rung. */
const WALK = { expanded: 6, runoffPlaces: 10, finalPlaces: 4 };
/** A small market can afford a final with this many times the scenarios, which has a sixth of the standard error. */
const FINAL_FACTOR = 36;
/** A package near a goal may fail in the final, so it brings understudies. */
const FINAL_PLACES_WITH_GOAL = 3;
/** With fewer scenarios than this, the normal approximation behind the race's ranges does not hold. */
const LEAST_RUNG_SCENARIOS = 30;
/** A market has at most one breakpoint for each pair. Up to this many all are swept, and beyond it this many. */
const [FULL_SWEEP, PARTIAL_SWEEP] = [2500, 200];

/**
 * `main` is the role as the user gave it, which gets more scenarios than its what-ifs. An objective with a goal gets as
 * many in each: its safety margin follows the scenarios, and a wider one would be taken for the price of the what-if.
 */
export function effortOf(
  market: Market,
  { particles, scenarios, race, refine }: SearchSettings,
  main: boolean,
): Effort {
  const pairs = market.candidates.length * market.employers.length;
  const small = pairs <= SMALL_PAIRS;
  const { firstRungDivisor, runoffFactor, promoteOneIn, runoffPlaces, ...allowance } =
    ALLOWANCES[small ? 'small' : pairs > LARGE_PAIRS ? 'large' : 'medium'];
  const walks = small && hasFixedRankings(market);
  const hasGoal = market.objective?.goal !== undefined;

  const fewest = Math.ceil(scenarios / firstRungDivisor);
  const rungs = race && fewest >= LEAST_RUNG_SCENARIOS ? [{ scenarios: fewest, places: Infinity }] : [];
  const full = rungs.push({ scenarios, places: Math.ceil(particles / promoteOneIn) }) - 1;
  if (refine) rungs.push({ scenarios: scenarios * runoffFactor, places: walks ? WALK.runoffPlaces : runoffPlaces });
  if (refine && small && (main || hasGoal)) {
    const places = walks ? WALK.finalPlaces : hasGoal ? FINAL_PLACES_WITH_GOAL : 1;
    rungs.push({ scenarios: scenarios * FINAL_FACTOR, places });
  }
  return {
    ...allowance,
    small,
    rungs,
    full,
    rounds: refine ? allowance.rounds : 0,
    expanded: walks ? WALK.expanded : 1,
    sweep: pairs <= FULL_SWEEP ? FULL_SWEEP : PARTIAL_SWEEP,
  };
}
