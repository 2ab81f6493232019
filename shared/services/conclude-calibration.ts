import type { Settings } from '../../data-schemas/settings.ts';
import type { Results } from '../../data-schemas/tables.ts';
import { competenciesOf } from '../inputs/logs/hiring-columns.ts';
import type { Evidence } from '../inputs/market/evidence.ts';
import type { Replicate } from '../model/calibration/bootstrap.ts';
import type { Calibration } from '../model/calibration/calibrate.ts';
import { inferCalibration, type Resampled } from '../model/calibration/inference.ts';
import { noiseOf } from '../model/calibration/manager-noise.ts';
import { type CalibrationTable, calibrationRows } from '../results/calibration-rows.ts';
import { usageWarnings } from '../results/calibration-warnings.ts';
import type { Learnt } from './group-logs.ts';
import type { ResampleSpan } from './planner.ts';

/** The tables that come from the logs. */
export type Findings = Results<CalibrationTable> & Learnt['tables'];

/** Gathers the fits and their bootstraps into tables, and into the evidence that roles use. `replicates` answers `spans`. */
export function concludeCalibration(
  calibrations: Calibration[],
  { spans, replicates }: { spans: ResampleSpan[]; replicates: Replicate[][] },
  learnt: Learnt,
  settings: Settings,
): { findings: Findings; evidence: Evidence } {
  const fits = calibrations.map((calibration): Resampled => ({ calibration, replicates: [] }));
  for (const [k, { group }] of spans.entries()) fits[group].replicates.push(...replicates[k]);
  const inferences = fits
    .filter(({ calibration }) => !calibration.pool)
    .map((own) => inferCalibration(own, fits[own.calibration.fallback ?? -1], settings.calibration));
  const employers = inferences.map((inference) => ({
    employer: inference.calibration.employer,
    jobLevel: inference.calibration.jobLevel,
    rationality: noiseOf(inference.noise),
    noise: inference.noise,
    warnings: usageWarnings(inference),
  }));
  // A count of decisions would tell who is who, so without their ids the managers get no rows at all.
  const hidden = settings.calibration.name_managers ? {} : { manager_influence: [], manager_calibrations: [] };
  return {
    findings: { ...calibrationRows(inferences), ...hidden, ...learnt.tables },
    evidence: { employers, scales: new Map(competenciesOf(settings)), ...learnt.evidence },
  };
}
