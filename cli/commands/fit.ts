import { describeProblem } from '../../shared/errors.ts';
import { badRows } from '../../shared/inputs/logs/merge.ts';
import { groupName } from '../../shared/text/group-name.ts';
import { type FitOptions, fit } from '../api/fit.ts';
import type { JsonFlag } from '../flags.ts';
import { calibrationsView, fitView } from '../output/calibration-views.ts';
import { onProgress, print, warn } from '../output/terminal.ts';
import { accountView } from '../output/views.ts';

/** The groups whose details are printed. `--json` has them all. */
const DETAILED = 10;

type Flags = Omit<FitOptions, 'columns'> & JsonFlag & { column?: Record<string, string>; fix?: FitOptions['fixed'] };

export async function fitCommand(logs: string[], flags: Flags): Promise<void> {
  const result = await fit(logs, { ...flags, columns: flags.column, fixed: flags.fix, onProgress });
  warn(result.warnings);
  warn(badRows(result.rejected_rows).slice(0, 10).map(describeProblem));
  for (const one of result.fits) warn(one.warnings, groupName(one.employer, one.job_level));
  print(result, flags.json, () => [
    calibrationsView(result.fits),
    ...result.fits.slice(0, DETAILED).map((one) => fitView(one, result)),
    accountView(result.account),
  ]);
}
