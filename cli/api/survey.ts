import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../shared/errors.ts';
import { csvOf } from '../../shared/formats/write-csv.ts';
import { Z_95 } from '../../shared/model/numerics/critical-values.ts';
import { expectedErrors } from '../../shared/model/worth/survey-design.ts';
import { designTable } from '../../shared/questionnaire/design-table.ts';
import { printableOf } from '../../shared/questionnaire/printable.ts';
import { qualtricsOf } from '../../shared/questionnaire/qualtrics.ts';
import { inLocalPay } from '../../shared/questionnaire/questionnaire.ts';
import { readWhatCanBeRead } from '../../shared/services/backtest/refit.ts';
import { WalkForward } from '../../shared/services/backtest/walk-forward.ts';
import { designSurveyFor } from '../../shared/services/design-survey.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { warningFields } from '../../shared/warnings/describe.ts';
import { checkOutsideInputs, checkWorkspace } from './workspace.ts';

export interface SurveyOptions {
  /** The folder to write to. It is made if it is missing. */
  output: string;
  /** A family, level or location, or several with commas between. The default is the commonest job. */
  job?: string;
}

export interface SurveyResult {
  job_family: string | null;
  job_level: string | null;
  location: string | null;
  /** The currency of the levels, and the period of the salary's. */
  pay_currency: string | null;
  paid_per: string;
  items: { item: string; cash: boolean; levels: number[] }[];
  blocks: number;
  tasks_per_block: number;
  /** Under the priors, for one answer to each task. */
  d_error: number;
  /** Half of the 95% interval to expect for each worth: of 1 for cash, and as a share of pay for a unit of any other item. */
  precision: { respondents: number; margins: Record<string, number> }[];
  files: string[];
  warnings: string[];
  warning_codes: string[];
}

const RESPONDENTS = [50, 100, 200, 300, 500, 1000];

/** Answers cannot be read without the design that was asked, so no file is replaced by another. */
async function writeAll(folder: string, texts: [name: string, text: string][]): Promise<string[]> {
  const files = texts.map(([name]) => join(folder, name));
  for (const [k, file] of files.entries())
    if ((await readFile(file, 'utf8').catch(() => texts[k][1])) !== texts[k][1])
      throw InputError.at({ file }, 'is there already, and may be of a survey that was sent out. Name another folder.');
  try {
    await mkdir(folder, { recursive: true });
    for (const [k, file] of files.entries()) await writeFile(file, texts[k][1]);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw InputError.at({ file: folder }, `cannot be written (${code}). Name a folder that you may write to.`);
  }
  return files;
}

/** Designs a choice survey that measures what the items of the workspace's packages are worth, and writes its files. */
export async function survey(workspace: string, { output, job: wanted }: SurveyOptions): Promise<SurveyResult> {
  await checkWorkspace(workspace);
  checkOutsideInputs(workspace, output);
  const { company, settings, warnings } = await readWhatCanBeRead(new FolderStore(workspace));
  const model = new WalkForward(company, settings).fitAll();
  const { job, problem, blocks, dError, questionnaire } = designSurveyFor(company, model, settings, wanted);
  const { plan, unit } = questionnaire;
  const files = await writeAll(output, [
    ['design.csv', csvOf(...designTable(questionnaire))],
    ['questionnaire.html', printableOf(questionnaire)],
    ['qualtrics.txt', qualtricsOf(questionnaire)],
  ]);
  const errors = expectedErrors(problem, blocks);
  const marginsAt = (respondents: number): [string, number][] =>
    plan.items.flatMap(({ name }, k) =>
      k === plan.salary ? [] : [[name, Number(((Z_95 * errors[k]) / Math.sqrt(respondents)).toPrecision(2))]],
    );
  return {
    job_family: job.family,
    job_level: job.level,
    location: job.location,
    pay_currency: unit.currency,
    paid_per: unit.per,
    items: plan.items.map(({ name, cash }, k) => ({
      item: name,
      cash,
      levels: inLocalPay(plan, unit, problem.levels[k], k),
    })),
    blocks: blocks.length,
    tasks_per_block: blocks[0].length,
    d_error: dError,
    precision: RESPONDENTS.map((respondents) => ({ respondents, margins: Object.fromEntries(marginsAt(respondents)) })),
    files,
    ...warningFields(warnings),
  };
}
