import type { Settings } from '../../data-schemas/settings.ts';
import type { SurveyAnswers } from '../inputs/surveys/merge.ts';
import type { SurveyEvidence } from '../model/worth/belief.ts';
import { fitSurvey, gapsWithinTasks } from '../model/worth/fit-survey.ts';
import { payPlanOf } from '../pay/pay-plan.ts';
import { type Warning, warning } from '../warnings/warning.ts';

/** What a team's surveys say that the items of its packages are worth, and why they say nothing of any. */
export function weighSurvey(
  { respondents, files }: SurveyAnswers,
  settings: Settings,
): { survey?: SurveyEvidence; warnings: Warning[] } {
  if (files.length === 0) return { warnings: [] };
  const plan = payPlanOf(settings);
  const subject = files.length === 1 ? { file: files[0] } : {};
  const unused = (why: 'items' | 'answers'): { warnings: Warning[] } => ({
    warnings: [warning('survey_not_used', { why, respondents: respondents.length }, subject)],
  });
  if (plan.items.length === 1) return unused('items');
  if (respondents.length === 0) return unused('answers');
  const gaps = gapsWithinTasks(plan, respondents.flat());
  const warnings = plan.items.flatMap(({ name: item }, k) =>
    gaps[k] > 0 ? [] : warning('survey_item_never_varies', { item, isSalary: k === plan.salary }, subject),
  );
  if (gaps[plan.salary] === 0 || warnings.length === plan.items.length - 1) return { warnings };
  const survey = fitSurvey(plan, respondents);
  return survey ? { survey, warnings } : { warnings: [...warnings, ...unused('answers').warnings] };
}
