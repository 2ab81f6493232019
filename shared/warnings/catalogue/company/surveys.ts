import { counted, grouped } from '../../../text/format.ts';
import { quote } from '../../../text/quote.ts';
import { caution, note } from '../kind.ts';

const HEADLINE = 'A survey of what people value could not be used in full.';

/** Warnings about choice surveys. None names a respondent. */
export const SURVEY_WARNINGS = {
  survey_item_never_varies: caution(HEADLINE, ({ item, isSalary }: { item: string; isSalary: boolean }) => {
    const loss = isSalary
      ? 'Every worth is measured against it, so the survey is not used.'
      : 'So the survey says nothing of its worth.';
    return `The item ${quote(item)} has no column in the survey, or is the same in all the options of every task. ${loss} Give its column that name, or design a survey with qoffer survey.`;
  }),
  survey_not_used: caution(HEADLINE, ({ why, respondents }: { why: 'items' | 'answers'; respondents: number }) =>
    why === 'items'
      ? 'The survey is not used, since a package has only a salary. List the other items under pay in the settings.'
      : `The survey is not used, since the answers of its ${counted(respondents, 'respondent')} show no clear liking for more pay. Gather more answers, and check that they are coded as the options were shown.`,
  ),
  survey_not_of_packages: caution(
    HEADLINE,
    ({ fault }: { fault: string }) => `${fault} Until then the survey serves markets alone, and no requisition.`,
  ),
  survey_column_not_an_item: caution(
    HEADLINE,
    ({ header }: { header: string }) =>
      `has the column ${quote(header)}, which is no item under pay in the settings. If people saw it, leaving it out may distort the other worths. Add it there.`,
  ),
  survey_tasks_missing: caution(
    HEADLINE,
    ({ tasks }: { tasks: string[] }) =>
      `has no column for ${counted(tasks.length, 'task')} of its design, such as ${quote(tasks[0])}. If they were asked, give their columns the codes in design.csv.`,
  ),
  survey_straight_liners: note(
    'Some respondents to a survey always picked one side, and were set aside.',
    ({ count, of }: { count: number; of: number }) =>
      `${grouped(count, 0)} of its ${counted(of, 'respondent')} picked the same side in every task. Their answers are set aside.`,
  ),
};
