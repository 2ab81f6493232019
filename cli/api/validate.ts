import type { Problem } from '../../data-schemas/problem.ts';
import { describeProblem, InputError } from '../../shared/errors.ts';
import type { ChoiceLog } from '../../shared/inputs/logs/choice-log.ts';
import { readHiringLog } from '../../shared/inputs/logs/hiring-log.ts';
import { badRows } from '../../shared/inputs/logs/merge.ts';
import { readOfferLog } from '../../shared/inputs/logs/offer-log.ts';
import { NO_EVIDENCE } from '../../shared/inputs/market/evidence.ts';
import { readRole } from '../../shared/inputs/market/market.ts';
import { checkSettings } from '../../shared/inputs/settings.ts';
import { planStudy } from '../../shared/model/search/study.ts';
import {
  filesOf,
  layoutProblems,
  listInputs,
  marketSource,
  misplaced,
  withOfferItems,
} from '../../shared/pipeline/pinned.ts';
import { checkSize } from '../../shared/pipeline/planner.ts';
import { slots } from '../../shared/pipeline/slots.ts';
import { kindOf } from '../../shared/store/layout.ts';
import { calibrateLogs } from '../driver/pipeline.ts';
import { type Runner, withRunner } from '../driver/runner.ts';
import type { Sharing } from './options.ts';
import { checkWorkspace } from './workspace.ts';

export interface Validation {
  problems: Problem[];
  /** What a run would assume. */
  warnings: string[];
}

const BAD_ROWS_SHOWN = 200;

async function check(runner: Runner): Promise<Validation> {
  const { store, scratch } = runner;
  const files = await listInputs(store);
  const problems = layoutProblems(files);
  const warnings = misplaced(files);
  const noting = <T>(work: Promise<T>): Promise<T | undefined> =>
    work.catch((error) => {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
      return undefined;
    });

  const [file] = filesOf(files, 'settings');
  const checked = await noting(checkSettings(file && store.open(file)));
  const { settings: given, problems: inSettings } = checked ?? (await checkSettings());
  const settings = await withOfferItems(store, files, given);
  problems.push(...inSettings);

  const read = { logs: [] as ChoiceLog[], offers: [] as ChoiceLog[] };
  const logFiles = filesOf(files, 'log', 'offers');
  if (!checked && logFiles.length > 0) warnings.push('The logs cannot be checked until the settings can be read.');
  for (const entry of checked ? logFiles : []) {
    const [source, hiring] = [store.open(entry), kindOf(entry.key) === 'log'];
    const log = await noting(hiring ? readHiringLog(source, settings, true) : readOfferLog(source, settings));
    if (log) read[hiring ? 'logs' : 'offers'].push(log);
  }
  const complete = read.logs.length + read.offers.length === logFiles.length;
  const quick = { ...settings, calibration: { ...settings.calibration, bootstrap: 0 } };
  const job = await noting(calibrateLogs(runner, quick, read));
  if (job) {
    problems.push(...badRows(await scratch.get(slots.rejected(job))).slice(0, BAD_ROWS_SHOWN));
    warnings.push(...(await scratch.get(slots.grouped(job))).warnings);
  }
  const evidence = job && complete ? await scratch.get(slots.evidence(job)) : { ...NO_EVIDENCE, unreadable: true };

  for (const entry of filesOf(files, 'market')) {
    const checking = readRole(marketSource(store, files, entry, settings), evidence).then((role) => {
      checkSize(planStudy(role, settings.search, settings.seed, true), runner.pace, entry.key);
      if (!evidence.unreadable) warnings.push(...role.warnings.map((warning) => `${entry.key}: ${warning}`));
    });
    await noting(checking);
  }
  return { problems: [...new Map(problems.map((problem) => [describeProblem(problem), problem])).values()], warnings };
}

/** All that is wrong with a workspace folder. It writes nothing there. */
export async function validate(workspace: string, options: Sharing = {}): Promise<Validation> {
  await checkWorkspace(workspace);
  return withRunner(workspace, options, check);
}
