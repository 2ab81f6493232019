import type { Tallies } from '../model/backtest/misses.ts';
import type { Score } from '../model/backtest/scoring.ts';
import { counted, grouped } from './format.ts';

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

export const NO_TEST_OF_PAY = 'This does not test what a change of pay would do.';

export function describeMisses(overall: boolean, lately: boolean): string {
  if (!overall && !lately) return 'Neither is a clear miss.';
  return `The chances clearly missed ${[overall && 'overall', lately && 'on the latest offers'].filter(Boolean).join(' and ')}.`;
}

export const describeTallies = ({ overall, latest }: Tallies): string =>
  `On ${counted(overall.cases, 'past offer')}, each forecast from earlier ones, ${whole(overall.predicted)} were forecast to be accepted and ${whole(overall.observed)} were. On the latest ${grouped(latest.cases, 0)}, ${whole(latest.predicted)} were forecast and ${whole(latest.observed)} accepted. ${describeMisses(overall.missed, latest.missed)}`;

export const describeAcceptanceBacktest = (tallies: Tallies, score: Skill): string =>
  `${describeTallies(tallies)} At telling offers apart, the model ${compare(score, 'the running rate')}. ${NO_TEST_OF_PAY}`;

export const describePickSkill = (score: Skill): string =>
  `On ${counted(score.cases, 'past decision')}, each predicted from earlier ones, the model of the managers ${compare(score, 'a random pick')}.`;
