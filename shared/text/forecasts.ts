import type { Score } from '../model/backtest/scoring.ts';
import { counted } from './format.ts';

/** A share to the nearest percent, and never -0%. */
export const whole = (share: number): string => `${Math.round(100 * share) || 0}%`;

type Skill = Pick<Score, 'cases' | 'skill'>;

/** How forecasts fared against a baseline, from "beats" on. */
function compare({ skill }: Skill, baseline: string): string {
  const better = skill.estimate >= 0;
  const ends = better ? [skill.low, skill.high] : [-skill.high, -skill.low];
  const verb = skill.low > 0 ? 'beats' : skill.estimate > 0 ? 'does not clearly beat' : 'does not beat';
  return `${verb} ${baseline}: its error is ${whole(Math.abs(skill.estimate))} ${better ? 'lower' : 'higher'} (95% interval ${ends.map(whole).join(' to ')})`;
}

export const describeAcceptanceSkill = (score: Skill): string =>
  `On ${counted(score.cases, 'past offer')}, each predicted from earlier ones, the model ${compare(score, 'the base rate')}.`;

export const describePickSkill = (score: Skill): string =>
  `On ${counted(score.cases, 'past decision')}, each predicted from earlier ones, the model of the managers ${compare(score, 'a random pick')}.`;
