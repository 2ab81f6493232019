import type { Result } from '../../data-schemas/tables.ts';
import { mean } from '../model/numerics/statistics.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { dot } from '../model/numerics/vectors.ts';
import type { Hiring } from '../model/requisition/hiring.ts';
import type { OfferOrder } from '../model/requisition/offer-order.ts';
import { meetsGoal, type PricedPackage } from '../model/requisition/package-search.ts';
import type { SolvedJob } from '../services/requisitions/solve-job.ts';
import type { SolvedRequisition } from '../services/requisitions/solve-requisition.ts';

// Who is hired for a requisition under one package, as the columns that several tables share.

/** Our employer, where the logs name none. */
export const US = 'us';

const chanceOfHire = ({ ranks }: OfferOrder, { byPlace }: Hiring, finalist: number): number =>
  Math.min(1, dot(ranks[finalist], byPlace));

/** Chances this close are equal but for rounding. */
const SAME_CHANCE = 1e-9;

/** Of finalists who are equally likely, it is the best rated, and then the first listed. */
function likeliestHire({ requisition: { finalists }, order }: SolvedRequisition, hiring: Hiring): string | null {
  const chances = finalists.map((_, j) => chanceOfHire(order, hiring, j));
  const least = Math.max(...chances) - SAME_CHANCE;
  const likeliest = finalists.filter((_, j) => chances[j] >= least);
  return likeliest.sort((a, b) => (b.utility ?? -1) - (a.utility ?? -1))[0]?.candidateId ?? null;
}

/** Each finalist's chance of being hired, likeliest first. */
export function matchRows(
  { requisition, order, pools, noise }: SolvedRequisition,
  hiring: Hiring,
): Result<'matches'>[] {
  return requisition.finalists
    .map(({ candidateId, utility }, j) => {
      const probability = chanceOfHire(order, hiring, j);
      return {
        employer: noise.employer ?? US,
        candidate_id: candidateId,
        probability,
        std_error: order.orders > 0 ? Math.sqrt((probability * (1 - probability)) / order.orders) : 0,
        employer_utility: tidy(utility ?? mean(pools.map((pool) => pool[j]))),
      };
    })
    .sort((a, b) => b.probability - a.probability);
}

type Figures = Omit<
  Result<'frontier'>,
  'first_choice_probability' | 'point' | 'recommended' | `accept_probability${string}`
>;

/** Where orders are simulated, a hire's utility has at most half the pool's range as its standard deviation. */
function utilityError({ order, pools }: SolvedRequisition, { expectedHires }: Hiring): number {
  if (order.orders === 0) return 0;
  const range = Math.max(...pools.map((pool) => Math.max(...pool) - Math.min(...pool)));
  return (expectedHires * range) / 2 / Math.sqrt(order.orders);
}

export function figuresOf(job: SolvedJob, solved: SolvedRequisition, offered: PricedPackage, hiring: Hiring): Figures {
  const hasGoal = job.problem.criterion.chanceToReach !== null;
  return {
    cost: offered.cost,
    expected_utility: hiring.expectedUtility,
    expected_utility_std_error: utilityError(solved, hiring),
    hire_probability: hiring.hireProbability,
    hire_probability_std_error: 0,
    expected_hires: hiring.expectedHires,
    goal_probability: hasGoal ? offered.probability : null,
    goal_probability_std_error: hasGoal ? 0 : null,
    likeliest_hire: likeliestHire(solved, hiring),
  };
}

type ScoredFigures = Figures & Pick<Result<'sensitivity'>, 'objective' | 'objective_std_error' | 'goal_met'>;

export function scoredFiguresOf(
  job: SolvedJob,
  solved: SolvedRequisition,
  offered: PricedPackage,
  hiring: Hiring,
): ScoredFigures {
  const { criterion } = job.problem;
  const figures = figuresOf(job, solved, offered, hiring);
  const { value, stdError } = criterion.objective(offered, hiring, figures.expected_utility_std_error);
  return { ...figures, objective: value, objective_std_error: stdError, goal_met: meetsGoal(criterion, offered) };
}
