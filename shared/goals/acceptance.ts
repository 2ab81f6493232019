import type { Posterior } from '../model/acceptance/posterior.ts';
import { acceptanceCurve } from '../model/acceptance/prediction.ts';
import { bisect, firstStep } from '../model/numerics/bisect.ts';
import { summarizeDraws } from '../model/numerics/credible-interval.ts';
import { mean } from '../model/numerics/statistics.ts';
import { CheapestMixes } from '../model/requisition/cheapest-mixes.ts';
import { type Criterion, GOAL_SLACK, pricePackage, reaches } from '../model/requisition/package-search.ts';
import { packageAt, SAME_COST } from '../model/requisition/package-space.ts';
import { valueAt } from '../model/requisition/pay.ts';
import { percent } from '../text/format.ts';
import { warning } from '../warnings/warning.ts';
import type { Goal, TeamFacts } from './goal.ts';

/** The rate of fewer offers than this is too noisy to aim at as it stands. */
const FEW_OFFERS = 30;

const ANY_JOB = { family: null, level: null, location: null };

/** The team's own past rate, and what it is. The model's fitted rate stands in for a noisy or a perfect one. */
function pastRate(posterior: Posterior): [number, string] {
  const { offers, accepted, fittedRate } = posterior;
  if (fittedRate === null) {
    const curve = acceptanceCurve(posterior, { job: ANY_JOB, time: null, items: [], score: null, covariates: [] });
    return [mean(curve(0)), 'what qoffer assumes of an offer at the going rate'];
  }
  if (offers < FEW_OFFERS || accepted === 0 || accepted === offers)
    return [fittedRate, 'your past acceptance rate, drawn toward what is usual elsewhere'];
  return [accepted / offers, 'your past acceptance rate'];
}

/** The cheapest package that reaches the chance, or else the likeliest to be accepted. */
function reaching(chance: number): Criterion {
  return {
    chanceToReach: chance,
    contenders(problem, perks) {
      const { space } = problem;
      const cheapest = new CheapestMixes(space);
      const isEnough = (values: number[]): boolean => reaches(pricePackage(problem, values).probability, chance);
      const { min, max } = cheapest.range;
      const needed = bisect((value) => isEnough(cheapest.packageFor(perks, value)), min, max);
      return cheapest.mixesFor(needed).map((mix) =>
        packageAt(
          space,
          mix,
          perks,
          firstStep(space.salaries.count, (step) => isEnough(packageAt(space, mix, perks, step))),
        ),
      );
    },
    isBetter(one, other) {
      const [meets, otherMeets] = [one, other].map(({ probability }) => reaches(probability, chance));
      if (meets !== otherMeets) return meets;
      if (meets && Math.abs(one.cost - other.cost) > SAME_COST * other.cost) return one.cost < other.cost;
      return one.probability > other.probability + GOAL_SLACK;
    },
    salaryInterval(problem, best) {
      const { salaries, plan } = problem.space;
      const [low, high] = (['high', 'low'] as const).map((end) =>
        firstStep(salaries.count, (k) => {
          const { accepts } = pricePackage(problem, best.values.with(plan.salary, valueAt(salaries, k)));
          return reaches(summarizeDraws(accepts)[end], chance);
        }),
      );
      return [valueAt(salaries, low), valueAt(salaries, high)];
    },
    objective: ({ cost }) => ({ value: cost, stdError: 0 }),
  };
}

/** `goal: { acceptance: 0.9 }`. */
export function acceptanceGoal(setting: number | 'past', { posterior }: TeamFacts): Goal {
  const [chance, source] = setting === 'past' ? pastRate(posterior) : [setting, 'the goal in the settings'];
  return {
    objectiveType: 'cheapest',
    aim: `The cheapest package in the band whose chance of acceptance reaches ${percent(chance)}, which is ${source}.`,
    grounds: ({ goalMet }) =>
      goalMet
        ? `the cheapest package whose chance of acceptance reaches the goal of ${percent(chance)}`
        : `the allowed package whose chance of acceptance is nearest the goal of ${percent(chance)}`,
    warnings: ({ goalMet, limited }) => (goalMet ? [] : [warning('acceptance_goal_out_of_reach', { limited })]),
    criterionFor: () => reaching(chance),
  };
}
