import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import { previewTable } from '../../formats/tables/preview.ts';
import { foldName } from '../../text/labels.ts';
import { readAnswerSheets } from './answer-sheets.ts';
import { readDesign } from './design.ts';
import { formOf, isLongSurvey } from './forms.ts';
import { readLongForm } from './long-form.ts';
import { surveyColumn } from './packages.ts';
import type { SurveyTable } from './records.ts';

/** Reads a table of inputs/surveys, in whichever form its headers show. */
export async function readSurvey(source: Source, settings: Settings): Promise<SurveyTable> {
  const sheets = await previewTable(source, 0, settings.format);
  for (const { headers } of sheets) {
    const form = formOf(headers);
    if (form) return (form === 'design' ? readDesign : readAnswerSheets)(source, headers, settings);
  }
  if (sheets.some(({ headers }) => headers.includes('StartDate') && !headers.includes('chosen')))
    throw InputError.at(
      { file: source.name },
      "is an export from Qualtrics with no column for a task of qoffer's questionnaire. Give each question its code from design.csv, such as B1T1_5f2a, as its export tag.",
    );
  return readLongForm(source, settings);
}

const ROWS_JUDGED = 500;

/** Whether a table among the offers is a survey in the long form. */
export async function holdsSurvey(source: Source, settings: Settings): Promise<boolean> {
  const sheets = await previewTable(source, ROWS_JUDGED, settings.format).catch((error) =>
    error instanceof InputError ? [] : Promise.reject(error),
  );
  return sheets.some(({ headers, rows }) =>
    isLongSurvey((name) => {
      const names = surveyColumn(settings, name, 'text').headers.map(foldName);
      const at = headers.findIndex((header) => names.includes(foldName(header)));
      return at < 0 ? undefined : rows.map((row) => row[at]);
    }),
  );
}
