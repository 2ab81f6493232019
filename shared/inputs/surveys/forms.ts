// The three forms of table in inputs/surveys, and how each is told from other tables.
import { groupBy } from '../../model/collections/group-by.ts';
import { foldName } from '../../text/labels.ts';

/** The columns of design.csv that say which option a row is. */
export const DESIGN_KEYS = ['block', 'task', 'option'];

/** The columns of the long form beside the items. */
export const LONG_KEYS = ['decision_id', 'candidate_id', 'chosen'];

/** A question's code, such as B1T3_5f2a. Its suffix stands for the task's packages, so that no other design has it. */
export const QUESTION = /^B\d+T\d+(_[0-9a-z]+)?$/i;

/** The columns of Qualtrics' export that are read beside the questions. */
export const [RESPONSE_ID, RESPONSE_TYPE] = ['ResponseId', 'Status'];

export const optionLetter = (option: number): string => String.fromCharCode(65 + option);

/** A table of real offers may have several rows for one decision too, but then it has one of these. */
const OF_REAL_OFFERS = ['version', 'sent_at', 'application_id', 'requisition_id'];

/** A column's cells by our name for it, if the table has it. */
export type CellsOf = (name: string) => string[] | undefined;

/** Whether most rows are options of a task, and people have several tasks each. */
export function isLongSurvey(cellsOf: CellsOf): boolean {
  const [tasks, people, chosen] = LONG_KEYS.map(cellsOf);
  if (!tasks?.length || !people || !chosen || OF_REAL_OFFERS.some(cellsOf)) return false;
  const groups = [...groupBy([...tasks.keys()], (row) => `${people[row]}\n${tasks[row]}`).values()];
  const choices = groups.filter((rows) => new Set(rows.map((row) => chosen[row])).size === 2);
  return 2 * choices.length > groups.length && choices.length >= 2 * new Set(people).size;
}

export function formOf(headers: string[]): 'design' | 'answers' | undefined {
  const names = headers.map(foldName);
  if (headers.some((header) => QUESTION.test(header))) return 'answers';
  return DESIGN_KEYS.every((key) => names.includes(key)) && !names.includes('chosen') ? 'design' : undefined;
}
