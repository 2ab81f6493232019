import type { SurveyTask } from './survey-likelihood.ts';

/** One side throughout is taken for a habit where choices at random would give it less often than this. */
const BY_CHANCE = 0.01;

/** Whether a respondent picked the same side in every task, and in too many for chance. */
export function isStraightLiner(tasks: SurveyTask[]): boolean {
  const chance = tasks.slice(1).reduce((product, { options }) => product / options.length, 1);
  return chance < BY_CHANCE && tasks.every(({ chosen }) => chosen === tasks[0].chosen);
}
