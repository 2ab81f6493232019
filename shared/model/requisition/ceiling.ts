import { STEP_SLACK, type Steps, valueAt } from './pay.ts';

/** The room to negotiate, as a share of the opening salary, where too few raises show the team's own. */
export const DEFAULT_HEADROOM = 0.05;

/** The highest of a job's salaries that is at most a share above its opening salary. It is never below the opening. */
export function ceilingOf(opening: number, headroom: number, salaries: Steps): number {
  const step = Math.floor((opening * (1 + headroom) - salaries.first) / salaries.step + STEP_SLACK);
  return Math.max(opening, valueAt(salaries, Math.min(step, salaries.count - 1)));
}
