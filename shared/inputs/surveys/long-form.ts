import type { Settings } from '../../../data-schemas/settings.ts';
import type { Source } from '../../formats/source.ts';
import { groupBy } from '../../model/collections/group-by.ts';
import { sum } from '../../model/numerics/vectors.ts';
import type { SurveyTask } from '../../model/worth/survey-likelihood.ts';
import { discount, type RowAudit, readRows } from '../company/rows.ts';
import { CHOSEN, outcomesOf, UNKNOWN } from '../logs/statuses.ts';
import { vocabularyOf } from '../vocabulary/outcomes.ts';
import { OFFER_WORDS } from '../vocabulary/phrases.ts';
import { readPackages, surveyColumn } from './packages.ts';
import type { Respondent, SurveyTable } from './records.ts';

interface Option {
  person: number;
  task: number;
  amounts: number[];
  chosen: boolean;
}

/** Choosing none of the options says nothing of what one item is worth beside another. */
function taskOf(options: Option[], audit: RowAudit): SurveyTask[] {
  const picks = options.filter(({ chosen }) => chosen).length;
  if (picks === 1 && options.length > 1)
    return [{ options: options.map(({ amounts }) => amounts), chosen: options.findIndex(({ chosen }) => chosen) }];
  discount(audit, picks === 0 ? 'no_hire' : picks > 1 ? 'several_chosen' : 'no_choice', options.length);
  return [];
}

/** Reads a table with a row for each option of each task, in the order in which they were shown. */
export async function readLongForm(source: Source, settings: Settings): Promise<SurveyTable> {
  const keys = [
    surveyColumn(settings, 'decision_id', 'key', true),
    { ...surveyColumn(settings, 'candidate_id', 'key', true), confidential: true },
    surveyColumn(settings, 'chosen', 'text', true),
  ];
  const { table, amountsOf } = await readPackages(source, keys, settings);
  const outcomes = outcomesOf(table, vocabularyOf(OFFER_WORDS, settings.offers?.statuses));
  const { records, currencies, ...audit } = readRows(table, (row): Option => {
    if (outcomes[row.index] === UNKNOWN) row.refuse('chosen', 'The cell is not an answer. Write 1 or 0.');
    const [task, person] = ['decision_id', 'candidate_id'].map((name) => row.required(name, row.number(name)));
    return { person, task, amounts: amountsOf(row), chosen: outcomes[row.index] === CHOSEN };
  });
  const respondents = [...groupBy(records, ({ person }) => person)].map(([key, own]): Respondent => {
    const tasks = [...groupBy(own, ({ task }) => task).values()].flatMap((options) => taskOf(options, audit));
    return { key, tasks, rows: sum(tasks.map(({ options }) => options.length)) };
  });
  return { file: source.name, audit, respondents: respondents.filter(({ rows }) => rows > 0) };
}
