import type { Settings } from '../../../data-schemas/settings.ts';
import type { Source } from '../../formats/source.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import { readTable } from '../../formats/tables/table.ts';
import { type Row, readRows, Unused } from '../company/rows.ts';
import { ANSWERS, recordsWithin, SURVEY_ROWS } from '../limits.ts';
import { QUESTION, RESPONSE_ID, RESPONSE_TYPE } from './forms.ts';
import type { AnswerSheet, SurveyTable } from './records.ts';

/** Under the questions' codes, Qualtrics writes a row of their texts and a row of its own ids. */
const HEADER_ROWS = 2;
const IN_HEADER_ROW = /ImportId|Which offer/i;

/** Previews, tests and spam, as Qualtrics names them and as it numbers them. */
const NOT_A_RESPONSE = /preview|test|spam|^(1|2|8|9|12|17)$/i;

/** Qualtrics can write this for a question that was seen and not answered. */
const SKIPPED = '-99';

/** An answer is the choice's text, such as "Offer A", its letter, or its number. */
function optionIn(cell: string): number | undefined {
  const [, letter, number] = /^(?:offer\s*)?(?:([a-z])|([1-9])(?:[.,]0+)?)$/i.exec(cell) ?? [];
  return letter ? letter.toUpperCase().charCodeAt(0) - 65 : number ? Number(number) - 1 : undefined;
}

/** Reads a table with a row for each respondent and a column for each question, as Qualtrics exports it. */
export async function readAnswerSheets(source: Source, headers: string[], settings: Settings): Promise<SurveyTable> {
  const questions = [...new Set(headers.filter((header) => QUESTION.test(header)))];
  const wanted: Wanted[] = [
    ...questions.map((name): Wanted => ({ name, headers: [name], kind: 'text', remedy: 'Export the answers again.' })),
    { name: RESPONSE_ID, headers: [RESPONSE_ID], kind: 'key', confidential: true },
    { name: RESPONSE_TYPE, headers: [RESPONSE_TYPE], kind: 'text' },
  ];
  const table = await readTable(source, wanted, settings.format, recordsWithin(SURVEY_ROWS));
  const isHeader = (index: number): boolean => {
    const { labels, codes } = table.text(questions[0]) ?? { labels: [], codes: [] };
    return (
      index < Math.min(HEADER_ROWS, table.rows) && (IN_HEADER_ROW.test(labels[codes[index]]) || isHeader(index + 1))
    );
  };
  const parse = (row: Row): AnswerSheet | Unused => {
    if (isHeader(row.index)) return new Unused('survey_header');
    if (NOT_A_RESPONSE.test(row.text(RESPONSE_TYPE))) return new Unused('survey_preview');
    const picks = questions.flatMap((question): AnswerSheet['picks'] => {
      const cell = row.label(question);
      if (cell === null || cell === SKIPPED) return [];
      const option = optionIn(cell);
      if (option === undefined) row.refuse(question, 'The cell is no option of this task. Write A or B.');
      return [[question, option ?? 0]];
    });
    return picks.length > 0 ? { key: row.number(RESPONSE_ID), picks, place: row.place } : new Unused('survey_blank');
  };
  const {
    records: sheets,
    currencies,
    ...audit
  } = readRows(table, parse, { limit: ANSWERS, countOf: ({ picks }) => picks.length });
  return { file: source.name, audit, answers: { questions, sheets } };
}
