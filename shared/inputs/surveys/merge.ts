import { InputError, problemAt } from '../../errors.ts';
import { sum } from '../../model/numerics/vectors.ts';
import { isStraightLiner } from '../../model/worth/straight-liners.ts';
import type { SurveyTask } from '../../model/worth/survey-likelihood.ts';
import { quote } from '../../text/quote.ts';
import { warning } from '../../warnings/warning.ts';
import { discount, type RowAudit, reject } from '../company/rows.ts';
import { emptyAccount } from '../logs/merge.ts';
import { optionLetter } from './forms.ts';
import type { DesignedTask, Respondent, SurveyTable } from './records.ts';

/** All the answers to a team's surveys, with nothing that tells who gave them. */
export interface SurveyAnswers {
  respondents: SurveyTask[][];
  /** The files that hold answers. */
  files: string[];
  audits: RowAudit[];
}

function designedTasks(tables: SurveyTable[]): Map<string, DesignedTask> {
  const tasks = new Map<string, DesignedTask>();
  for (const task of tables.flatMap(({ design = [] }) => design)) {
    const other = tasks.get(task.question);
    if (other && JSON.stringify(other.options) !== JSON.stringify(task.options))
      throw InputError.at(
        task.place,
        `gives the task ${quote(task.question)} other packages than ${other.place.file} does. Keep the design that was asked.`,
      );
    tasks.set(task.question, task);
  }
  return tasks;
}

/** Joins a file's picks to the tasks that were asked. */
function respondentsOf(
  { file, audit, answers, respondents }: SurveyTable,
  design: Map<string, DesignedTask>,
): Respondent[] {
  if (!answers) return respondents ?? [];
  const taskOf = (question: string): DesignedTask | undefined => design.get(question.toUpperCase());
  const unknown = answers.questions.filter((question) => !taskOf(question));
  const remedy = 'Put the design.csv that was written with this questionnaire in inputs/surveys.';
  if (unknown.length > 0)
    throw new InputError(
      unknown.map((column) => problemAt({ file, column }, `is a task that no design has. ${remedy}`)),
    );
  const asked = new Set(answers.questions.map(taskOf));
  const designs = new Set([...asked].map((task) => task?.place.file));
  const tasks = [...design.values()].filter((task) => designs.has(task.place.file) && !asked.has(task));
  if (tasks.length > 0)
    audit.warnings.push(warning('survey_tasks_missing', { tasks: tasks.map(({ question }) => question) }, { file }));
  return answers.sheets.flatMap(({ key, picks, place }) => {
    const own = picks.map(([question, chosen]) => ({ options: taskOf(question)?.options ?? [], chosen }));
    const wrong = own.findIndex(({ options, chosen }) => chosen >= options.length);
    if (wrong < 0) return { key, tasks: own, rows: 1 };
    const letters = own[wrong].options.map((_, option) => optionLetter(option)).join(' or ');
    reject(
      audit,
      { ...place, column: picks[wrong][0] },
      `The design has no such option in this task. Write ${letters}.`,
    );
    return [];
  });
}

function withoutStraightLiners(all: Respondent[], { file, audit }: SurveyTable): Respondent[] {
  // A table that always lists the chosen option first, or last, does not show the sides.
  const sides = new Set(all.flatMap(({ tasks }) => tasks.map(({ chosen }) => chosen)));
  const habitual = new Set(sides.size > 1 ? all.filter(({ tasks }) => isStraightLiner(tasks)) : []);
  if (habitual.size === 0) return all;
  discount(audit, 'survey_one_side', sum([...habitual].map(({ rows }) => rows)));
  audit.warnings.push(warning('survey_straight_liners', { count: habitual.size, of: all.length }, { file }));
  return all.filter((one) => !habitual.has(one));
}

/** Someone whom a later export repeats, with the same id and the same answers, counts once. */
export function mergeSurveys(tables: SurveyTable[]): SurveyAnswers {
  const design = designedTasks(tables);
  const seen = new Set<string>();
  const respondents = tables.flatMap((table) => {
    const fresh = respondentsOf(table, design).filter(({ key, tasks, rows }) => {
      const mark = JSON.stringify([key, tasks]);
      const isRepeat = key !== null && seen.has(mark);
      seen.add(mark);
      if (isRepeat) discount(table.audit, 'repeated', rows);
      return !isRepeat;
    });
    return withoutStraightLiners(fresh, table).map(({ tasks }) => tasks);
  });
  return {
    respondents,
    files: tables.flatMap(({ file, design }) => (design ? [] : file)),
    audits: tables.flatMap(({ audit, countedElsewhere }) =>
      countedElsewhere ? { account: emptyAccount(), rejected: [], warnings: audit.warnings } : audit,
    ),
  };
}
