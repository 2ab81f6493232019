import type { Settings } from '../../data-schemas/settings.ts';
import { bootstrapReplicates, type Replicate } from '../model/calibration/bootstrap.ts';
import { type Calibration, calibrate, type Sample } from '../model/calibration/calibrate.ts';
import type { Group } from '../model/calibration/decisions.ts';
import type { ResampleSpan } from './planner.ts';

// The two steps of a calibration that fan out. conclude-calibration.ts gathers them.

export function fitGroup({ calibration, seed }: Settings, group: Group): { calibration: Calibration; sample: Sample } {
  return calibrate(group, calibration, seed);
}

export function resampleGroup(
  { settings, group, sample }: { settings: Settings; group: Group; sample: Sample },
  { from, to }: ResampleSpan,
): Replicate[] {
  return bootstrapReplicates(group, sample, settings.calibration.fixed, settings.seed, from, to);
}
