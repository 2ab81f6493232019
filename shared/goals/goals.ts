import type { Settings } from '../../data-schemas/settings.ts';
import { acceptanceGoal } from './acceptance.ts';
import type { Goal, TeamFacts } from './goal.ts';
import { hireValueGoal } from './hire-value.ts';

/** The goal that the settings name. A form of the setting that has no case here does not compile. */
export function goalOf(setting: Settings['goal'], team: TeamFacts): Goal {
  if (setting && 'hire_value' in setting) return hireValueGoal(setting.hire_value, team);
  return acceptanceGoal(setting?.acceptance ?? 'past', team);
}
