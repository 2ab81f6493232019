import { GOAL_DEFAULTS, type GoalName, type GoalSetting, nameOfGoal } from '../../data-schemas/settings/goal.ts';
import type { CostLimits } from '../model/requisition/loss.ts';
import { acceptanceGoal } from './acceptance.ts';
import type { Goal, TeamFacts } from './goal.ts';
import { hireValueGoal } from './hire-value.ts';
import { declineCostGoal, spendGoal } from './least-loss.ts';

/** A goal is made only when its own field is set, and the others that it takes have defaults. */
type Filled = Required<GoalSetting>;

const GOALS: Record<GoalName, (setting: Filled, team: TeamFacts) => Goal> = {
  spend: (setting, team) => spendGoal(setting.spend, costLimitsOf(setting), team),
  decline_cost: (setting) => declineCostGoal(setting.decline_cost, setting.years, costLimitsOf(setting)),
  acceptance: ({ acceptance }, team) => acceptanceGoal(acceptance, team),
  hire_value: ({ hire_value }, team) => hireValueGoal(hire_value, team),
};

export function costLimitsOf(setting: GoalSetting = {}): CostLimits {
  const { max_raise, max_cut } = { ...GOAL_DEFAULTS, ...setting };
  return { maxRaise: max_raise, maxCut: max_cut };
}

export function goalOf(setting: GoalSetting = {}, team: TeamFacts): Goal {
  return GOALS[nameOfGoal(setting)]({ ...GOAL_DEFAULTS, ...setting } as Filled, team);
}
