import type { Settings } from '../../../data-schemas/settings.ts';

const LEADING_CELL = /^"(?:[^"\\]|\\.)*"/;

/**
 * A row whose cells have slipped sideways has its manager under another header, and its reason would quote them. So where
 * the settings keep managers unnamed, no reason repeats its cell.
 */
export function withoutManagers<T extends { reason: string }>(rejected: T[], { calibration }: Settings): T[] {
  if (calibration.name_managers) return rejected;
  return rejected.map((row) => ({ ...row, reason: row.reason.replace(LEADING_CELL, 'The cell') }));
}
