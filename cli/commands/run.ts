import { isRequisition } from '../../data-schemas/role-kinds.ts';
import { describeFailure } from '../../shared/errors.ts';
import { rankWarnings } from '../../shared/results/rank-warnings.ts';
import type { RunOptions } from '../api/options.ts';
import { run } from '../api/run.ts';
import type { JsonFlag } from '../flags.ts';
import { calibrationsView } from '../output/calibration-views.ts';
import { comparisonView, marketsView, requisitionsView, totalView, warningLines } from '../output/run-views.ts';
import { onProgress, print, printable } from '../output/terminal.ts';
import { accountView } from '../output/views.ts';

export async function runCommand(workspace: string, flags: RunOptions & JsonFlag): Promise<void> {
  const result = await run(workspace, { ...flags, onProgress });
  const { run_id, calibrations, recommendations, failed_markets } = result;
  const root = workspace.replace(/\/$/, '');
  print(result, flags.json, () => [
    recommendations.length === 0 && calibrations.length > 0 && `Calibration\n${calibrationsView(calibrations)}`,
    comparisonView(result.summary),
    requisitionsView(result),
    marketsView(result),
    totalView(result.summary),
    result.account.rows_read > 0 && accountView(result.account),
    [
      `Run ${run_id}: ${result.status}${result.unchanged ? ', from before, as the inputs are unchanged' : ''}.`,
      `Tables: ${root}/results`,
      `Workbook: ${root}/${result.workbook}`,
      `Report, with live what-ifs: ${root}/${result.report}`,
      ...(recommendations.some(isRequisition)
        ? [`A sheet for each recruiter: qoffer sheets ${root} --output sheets`]
        : []),
    ].join('\n'),
  ]);
  // They come last, where a long list of roles cannot scroll them away.
  for (const line of warningLines(rankWarnings(result), recommendations.length)) console.error(printable(line));
  for (const { market, ...failure } of failed_markets) {
    console.error(printable(`error: role ${market} has no recommendation\n${describeFailure(failure)}`));
  }
  if (failed_markets.length > 0) process.exitCode = failed_markets.every(({ kind }) => kind === 'input') ? 2 : 1;
}
