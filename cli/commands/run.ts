import { describeFailure } from '../../shared/errors.ts';
import { groupName } from '../../shared/text/group-name.ts';
import type { RunOptions } from '../api/options.ts';
import { run } from '../api/run.ts';
import type { JsonFlag } from '../flags.ts';
import { calibrationsView } from '../output/calibration-views.ts';
import { mergedWarnings, requisitionsView } from '../output/requisition-views.ts';
import { onProgress, print, printable, warn } from '../output/terminal.ts';
import { accountView, recommendationView } from '../output/views.ts';

export async function runCommand(workspace: string, flags: RunOptions & JsonFlag): Promise<void> {
  const summary = await run(workspace, { ...flags, onProgress });
  const { run_id, calibrations, recommendations, failed_markets } = summary;
  const markets = recommendations.filter(({ accept_probability }) => accept_probability === null);
  const requisitions = recommendations.filter(({ accept_probability }) => accept_probability !== null);
  const root = workspace.replace(/\/$/, '');
  warn(summary.warnings);
  for (const fit of calibrations) warn(fit.warnings, groupName(fit.employer, fit.job_level));
  for (const { market, warnings } of markets) warn(warnings, market);
  warn(mergedWarnings(requisitions));
  print(summary, flags.json, () => [
    calibrations.length > 0 && `Calibration\n${calibrationsView(calibrations)}`,
    summary.account.rows_read > 0 && accountView(summary.account),
    requisitions.length > 0 && requisitionsView(requisitions),
    ...markets.map((row) => `Recommendation for ${row.market}\n${recommendationView(row)}`),
    [
      `Run ${run_id}: ${summary.status}${summary.unchanged ? ', from before, as the inputs are unchanged' : ''}.`,
      `Tables: ${root}/results`,
      `Report, with the frontier and the what-ifs: ${root}/${summary.report}`,
    ].join('\n'),
  ]);
  for (const { market, ...failure } of failed_markets) {
    console.error(printable(`error: market ${market} has no recommendation\n${describeFailure(failure)}`));
  }
  if (failed_markets.length > 0) process.exitCode = failed_markets.every(({ kind }) => kind === 'input') ? 2 : 1;
}
