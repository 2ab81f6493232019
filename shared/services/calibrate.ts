import type { Settings } from '../../data-schemas/settings.ts';
import { bootstrapReplicates, type Replicate } from '../model/calibration/bootstrap.ts';
import { type Calibration, calibrate, type Sample } from '../model/calibration/calibrate.ts';
import type { Group } from '../model/calibration/decisions.ts';
import type { ResampleSpan } from './planner.ts';

// The two steps of a calibration that fan out. conclude-calibration.ts gathers them.

/** All of the settings that a group's fit and bootstrap depend on. */
export type FitSettings = Pick<Settings, 'calibration' | 'seed'>;

export function fitGroup(
  { calibration, seed }: FitSettings,
  group: Group,
): { calibration: Calibration; sample: Sample } {
  return calibrate(group, calibration, seed);
}

export function resampleGroup(
  { settings, group, sample }: { settings: FitSettings; group: Group; sample: Sample },
  { from, to }: ResampleSpan,
): Replicate[] {
  return bootstrapReplicates(group, sample, settings.calibration.fixed, settings.seed, from, to);
}
