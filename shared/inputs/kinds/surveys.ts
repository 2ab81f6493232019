import { foldName } from '../../text/labels.ts';
import type { Placed } from '../detect/finding.ts';
import type { Signs } from '../detect/signs.ts';
import { ANSWERS } from '../limits.ts';
import { formOf, isLongSurvey, QUESTION, RESPONSE_ID, RESPONSE_TYPE } from '../surveys/forms.ts';
import { mergeSurveys, type SurveyAnswers } from '../surveys/merge.ts';
import { readSurvey } from '../surveys/read.ts';
import type { SurveyTable } from '../surveys/records.ts';
import { sumAudits } from './audits.ts';
import type { InputKind, Limit } from './kind.ts';

/** How much a survey counts towards its limit, in whichever folder it lies. */
export function surveyLimit({ respondents = [], answers }: Partial<SurveyTable> = {}): [Limit, number] {
  const lists = [...respondents.map(({ tasks }) => tasks), ...(answers?.sheets ?? []).map(({ picks }) => picks)];
  return [ANSWERS, lists.reduce((total, { length }) => total + length, 0)];
}

function recognize({ table: { columns } }: Signs): string | undefined {
  const form = formOf(columns.map(({ header }) => header));
  if (form) return form === 'design' ? 'It is the design of a survey.' : "It has answers to qoffer's questionnaire.";
  const isLong = isLongSurvey((name) => columns.find(({ header }) => foldName(header) === foldName(name))?.cells);
  return isLong && columns.some(({ words }) => /salary/.test(words))
    ? 'Each person chooses among several packages, several times.'
    : undefined;
}

/** Qualtrics adds each respondent's name, address and position, which have no place in a workspace. */
function keepAnswersAlone({ table: { columns }, edits }: Placed): void {
  const isRead = (header: string): boolean => QUESTION.test(header) || [RESPONSE_ID, RESPONSE_TYPE].includes(header);
  const hasQuestions = columns.some(({ header }) => QUESTION.test(header));
  edits.kept = columns.filter(({ header }) => !hasQuestions || isRead(header));
}

/** Choices between packages that people made in a survey, and the designs of such surveys. */
export const surveys: InputKind<SurveyTable, SurveyAnswers> = {
  columns: { noun: 'column of a survey', names: () => undefined },
  marks: null,
  informsAcceptance: true,
  read: readSurvey,
  limits: (table) => [surveyLimit(table)],
  merge: mergeSurveys,
  audits: ({ audits }) => (audits.length > 0 ? [sumAudits(audits)] : []),
  detect: () => ({
    noun: 'a choice survey',
    recognize,
    mapColumns: keepAnswersAlone,
    required: {},
    pay: [],
    job: null,
    sections: {},
  }),
};
