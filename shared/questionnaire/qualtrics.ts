import { html, type Markup } from '../report/markup.ts';
import { introductionOf, optionName, PROMPT, type Question, type Questionnaire, taskTable } from './questionnaire.ts';

/** HTML on one line and in ASCII, in which a user's text can be neither a tag of the importer nor piped text. */
const lineOf = ({ source }: Markup): string =>
  source.replace(/[^ -~]|[[\]{}]/gu, (mark) => `&#${mark.codePointAt(0)};`);

/** The questionnaire in Qualtrics' Advanced Format TXT. A question's ID becomes its column in the export. */
export function qualtricsOf(questionnaire: Questionnaire): string {
  const task = (question: Question): string =>
    [
      '[[Question:MC:SingleAnswer:Horizontal]]',
      `[[ID:${question.code}]]`,
      lineOf(html`<p>${PROMPT}</p>${taskTable(questionnaire, question)}`),
      '[[Choices]]',
      ...question.options.map((_, option) => optionName(option)),
    ].join('\n');
  const parts = [
    '[[AdvancedFormat]]',
    '[[Block:Introduction]]',
    `[[Question:DB]]\n[[ID:Introduction]]\n${lineOf(html`${introductionOf(questionnaire)}`)}`,
    ...questionnaire.blocks.flatMap((block, b) => [
      `[[Block:Version ${b + 1}]]`,
      block.map(task).join('\n\n[[PageBreak]]\n\n'),
    ]),
  ];
  return `${parts.join('\n\n')}\n`;
}
