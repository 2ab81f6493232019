import type { SearchSettings } from '../../../data-schemas/settings/search.ts';
import type { Market } from '../market.ts';
import { hasFixedRankings } from '../matching/uncertainty.ts';

/** One stage of the refinement, in which all offers meet the same scenarios. */
export interface Stage {
  scenarios: number;
  /** The number of trials from the previous stage that enter this one. */
  places: number;
  /** The number of best trials whose neighbours are tried. `steps` is how often that may repeat within the stage. */
  centres: number;
  steps: number;
  /** How far a neighbour lies, as a share of each axis, and whether it may exchange one item for another. */
  reach: number;
  exchanges: boolean;
  /** Whether the stage is run only while the last one leaves the answer in doubt. */
  optional: boolean;
}

/** How hard a search works. It follows the market's size and never a clock, so results repeat on any machine. */
export interface Effort {
  small: boolean;
  /** Whether the seeds come from a survey of every mix of the items. */
  surveys: boolean;
  /** The scenarios at each rung of the optimizer's race, and the most trials that move up to it at a time. */
  rungs: { scenarios: number; places: number }[];
  /** Whether the optimizer runs at all. A what-if starts from the recommendation and the seeds instead. */
  explores: boolean;
  stages: Stage[];
  /** The stages of the frontier, whose places and centres are for each of its points. */
  frontierStages: Stage[];
  /** The most seeds, and the most neighbours of one centre. */
  seeds: number;
  neighbours: number;
  /** How many of those neighbours may spend the centre's cost on any other mix of the items. */
  reallocations: number;
  /** The costs up to the budget are cut into this many bands, and the best net value in each is followed up. */
  costBands: number;
  /** With a goal, the cheapest trial that is at least each of these many standard errors above it is followed up too. */
  hedges: number[];
  /** How many candidates' breakpoints the search attends to, and how many rivals its seeds pass for each. */
  keyCandidates: number;
  rivalsPassed: number;
  /** The most breakpoints in the sweep of two_stage. */
  sweep: number;
}

/** A stage, with its scenarios as a multiple of the settings'. */
type Row = [multiple: number, places: number, centres: number, steps: number, reach: number, exchanges: boolean];

interface Allowance extends Omit<Effort, 'small' | 'rungs' | 'explores' | 'stages' | 'frontierStages' | 'sweep'> {
  /** The lower rungs of the race have the settings' scenarios divided by these. */
  rungDivisors: number[];
  /** From one rung to the next, one trial in this many moves up. */
  promoteOneIn: number;
  stages: Row[];
  frontierStages: Row[];
}

type Size = 'small' | 'medium' | 'large';

/** These trade time for quality. bench/search-quality.js measures the quality, and bench/speed.js the time. */
const ALLOWANCES: Record<Size, Allowance> = {
  small: {
    rungDivisors: [8],
    promoteOneIn: 6,
    surveys: true,
    seeds: 1500,
    neighbours: 120,
    reallocations: 0,
    costBands: 1,
    hedges: [],
    keyCandidates: 6,
    rivalsPassed: 12,
    stages: [
      [1 / 2, Infinity, 4, 3, 0.1, true],
      [2, 100, 3, 2, 0.03, true],
      [8, 30, 2, 0, 0.01, true],
      [32, 12, 2, 0, 0.004, false],
    ],
    frontierStages: [
      [1 / 2, Infinity, 1, 2, 0.1, true],
      [2, 8, 1, 1, 0.03, true],
      [8, 5, 1, 0, 0.1, true],
      [32, 3, 0, 0, 0, false],
    ],
  },
  medium: {
    rungDivisors: [16, 4],
    promoteOneIn: 8,
    surveys: false,
    seeds: 80,
    neighbours: 60,
    reallocations: 0,
    costBands: 1,
    hedges: [],
    keyCandidates: 4,
    rivalsPassed: 6,
    stages: [
      [1 / 8, Infinity, 2, 2, 0.1, true],
      [1 / 2, 30, 1, 1, 0.04, true],
      [2, 14, 1, 0, 0.02, false],
      [8, 5, 0, 0, 0, false],
    ],
    frontierStages: [
      [1 / 8, Infinity, 1, 1, 0.1, true],
      [1 / 2, 4, 0, 0, 0, false],
      [2, 2, 0, 0, 0, false],
    ],
  },
  large: {
    rungDivisors: [32, 8],
    promoteOneIn: 16,
    surveys: false,
    seeds: 60,
    neighbours: 40,
    reallocations: 0,
    costBands: 1,
    hedges: [],
    keyCandidates: 3,
    rivalsPassed: 6,
    stages: [
      [1 / 16, Infinity, 1, 2, 0.1, true],
      [1 / 4, 16, 1, 0, 0.03, false],
      [1, 8, 0, 0, 0, false],
      [4, 2, 0, 0, 0, false],
    ],
    frontierStages: [
      [1 / 16, Infinity, 0, 0, 0, false],
      [1 / 2, 2, 0, 0, 0, false],
    ],
  },
};

/**
 * What changes in a market with a budget and uncertain rankings. Its best package may lie anywhere on the budget's
 * boundary, or on a second peak well below it. Near the boundary a goal's chance may barely rise with cost.
 */
const WITH_BUDGET: Record<Size, Partial<Allowance>> = {
  small: { neighbours: 150, reallocations: 30, hedges: [1, 2, -2] },
  medium: {
    surveys: true,
    seeds: 200,
    neighbours: 80,
    reallocations: 20,
    costBands: 4,
    hedges: [1, 2, -2],
    stages: [
      [1 / 8, Infinity, 4, 2, 0.1, true],
      [1 / 2, 40, 2, 1, 0.04, true],
      [2, 16, 2, 0, 0.02, true],
      [8, 8, 0, 0, 0, false],
    ],
  },
  large: { neighbours: 50, reallocations: 10 },
};

/**
 * A scenario's time grows with the number of employer–candidate pairs. These are the most pairs of a small and of a
 * medium market.
 */
const [SMALL_PAIRS, LARGE_PAIRS] = [150, 20_000];
/** Each optional stage has this many times the scenarios of the last, which halves the standard error. */
const GROWTH = 4;
const OPTIONAL_STAGE = { places: 6, centres: 1, steps: 0, reach: 0.002, exchanges: false, optional: true };
/**
 * Optional stages end when their multiple of scenarios times the pairs exceeds this. It allows two million scenarios
 * for 6 candidates and 4 employers.
 */
const MOST_PAIR_MULTIPLES = { goal: 64_000, value: 4000 };
const MOST_MULTIPLE = 2048;
/** The search's scenarios must stay below the fresh ones, and their sums of squares must stay exact. */
const MOST_SCENARIOS = 2 ** 21;
/** With fewer scenarios than this, the normal approximation behind a score's range does not hold. */
const LEAST_SCENARIOS = 30;
/**
 * A market has at most one breakpoint for each pair. All are swept up to FULL_SWEEP pairs, and PARTIAL_SWEEP of them
 * beyond that.
 */
const [FULL_SWEEP, PARTIAL_SWEEP] = [2500, 200];

/**
 * Chooses the search effort. `main` is true for the role as the user gave it, which gets more scenarios than its
 * what-ifs. With a goal, the what-ifs get just as many: the safety margin depends on the scenarios, and a wider margin
 * would be mistaken for the cost of the what-if.
 */
export function chooseEffort(market: Market, settings: SearchSettings, main: boolean): Effort {
  const { particles, scenarios, race, refine } = settings;
  const pairs = market.candidates.length * market.employers.length;
  const small = pairs <= SMALL_PAIRS;
  const size = small ? 'small' : pairs > LARGE_PAIRS ? 'large' : 'medium';
  const { rungDivisors, promoteOneIn, stages, frontierStages, ...allowance } = {
    ...ALLOWANCES[size],
    ...(market.budget < Infinity && !hasFixedRankings(market) && WITH_BUDGET[size]),
  };
  const hasGoal = market.objective?.goal !== undefined;

  const least = race ? Math.min(scenarios, LEAST_SCENARIOS) : scenarios;
  const scenariosAt = (multiple: number): number =>
    Math.max(least, Math.min(Math.max(scenarios, MOST_SCENARIOS), Math.ceil(scenarios * multiple)));
  const stageOf = ([multiple, places, centres, steps, reach, exchanges]: Row): Stage => {
    return { scenarios: scenariosAt(multiple), places, centres, steps, reach, exchanges, optional: false };
  };
  const planned = (main || hasGoal ? stages : stages.slice(0, -1)).map(stageOf);
  // The last stage has the most scenarios, so it never pays for exchanges.
  planned[planned.length - 1].exchanges = false;
  const mostMultiple = Math.min(MOST_MULTIPLE, MOST_PAIR_MULTIPLES[hasGoal ? 'goal' : 'value'] / pairs);
  for (let multiple = stages[stages.length - 1][0] * GROWTH; multiple <= mostMultiple; multiple *= GROWTH) {
    const more = scenariosAt(multiple) > planned[planned.length - 1].scenarios;
    if (more && (main || hasGoal)) planned.push({ ...OPTIONAL_STAGE, scenarios: scenariosAt(multiple) });
  }

  const lower = race ? rungDivisors.map((divisor) => Math.ceil(scenarios / divisor)) : [];
  return {
    ...allowance,
    small,
    rungs: [...lower.filter((count) => count >= LEAST_SCENARIOS), scenarios].map((count, rung) => ({
      scenarios: count,
      places: rung === 0 ? Infinity : Math.ceil(particles / promoteOneIn ** rung),
    })),
    explores: main || !refine,
    stages: refine ? planned : [],
    frontierStages: refine ? frontierStages.map(stageOf) : [stageOf([1, Infinity, 0, 0, 0, false])],
    sweep: pairs <= FULL_SWEEP ? FULL_SWEEP : PARTIAL_SWEEP,
  };
}
