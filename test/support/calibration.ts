import { settingsFile } from '../../data-schemas/settings.ts';
import { bootstrapReplicates } from '../../shared/model/calibration/bootstrap.ts';
import { calibrate } from '../../shared/model/calibration/calibrate.ts';
import { inferCalibration } from '../../shared/model/calibration/inference.ts';
import { calibrationRows } from '../../shared/results/calibration-rows.ts';

/** One group through the fit and the bootstrap, as the stages take it. Returns its rows. */
export function calibrated(decisions, given = {}, seed = 1) {
  const settings = settingsFile.parse({ calibration: given }).calibration;
  const managers = [...new Set(decisions.manager)].map((m) => `m${m}`);
  const nextRound = decisions.round.reduce((last, round) => Math.max(last, round)) + 1;
  const group = { employer: null, jobLevel: null, decisions, managers, nextRound };
  const { calibration, sample } = calibrate(group, settings, seed);
  const drawn =
    settings.bootstrap > 0 ? bootstrapReplicates(group, sample, settings.fixed, seed, 0, settings.bootstrap) : [];
  const rows = calibrationRows([inferCalibration({ calibration, replicates: drawn }, undefined, settings)]);
  return { ...rows, fit: rows.calibrations[0] };
}
