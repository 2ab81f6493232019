import type { Settings } from '../../../data-schemas/settings.ts';
import type { Posterior } from '../../model/acceptance/posterior.ts';
import { acceptanceCurve } from '../../model/acceptance/prediction.ts';
import { mean } from '../../model/numerics/statistics.ts';

/** What every package of a run is chosen for. */
export type TeamGoal =
  | { type: 'acceptance'; probability: number; source: 'settings' | 'past_rate' | 'smoothed_rate' | 'prior' }
  | { type: 'hire_value'; multiple: number };

/** The rate of fewer offers than this is too noisy to aim at as it stands. */
export const FEW_OFFERS = 30;

const ANY_JOB = { family: null, level: null, location: null };

/** The goal in the settings, else the team's own past rate. The model's fitted rate stands in for a noisy or a perfect one. */
export function teamGoal({ goal }: Settings, posterior: Posterior): TeamGoal {
  if (goal && 'hire_value' in goal) return { type: 'hire_value', multiple: goal.hire_value };
  if (goal) return { type: 'acceptance', probability: goal.acceptance, source: 'settings' };
  const { offers, accepted, fittedRate } = posterior;
  if (fittedRate === null) {
    const curve = acceptanceCurve(posterior, { job: ANY_JOB, time: null, items: [], score: null, covariates: [] });
    return { type: 'acceptance', probability: mean(curve(0)), source: 'prior' };
  }
  if (offers < FEW_OFFERS || accepted === 0 || accepted === offers)
    return { type: 'acceptance', probability: fittedRate, source: 'smoothed_rate' };
  return { type: 'acceptance', probability: accepted / offers, source: 'past_rate' };
}
