import { LIMITS } from '../../data-schemas/limits.ts';
import type { CalibrationSettings } from '../../data-schemas/settings/calibration.ts';
import { InputError } from '../errors.ts';
import type { Limit } from '../inputs/kinds/kind.ts';
import { inputKind } from '../inputs/kinds/registry.ts';
import type { Group } from '../model/calibration/decisions.ts';
import { grouped } from '../text/format.ts';
import { groupName } from '../text/group-name.ts';
import { fileOf, type Ingested } from './ingest.ts';

/** Counts what a workspace's tables hold together, and refuses the first table that passes a limit. */
export class Holdings {
  private readonly totals = new Map<Limit, number>();

  add(table: Ingested): void {
    if (table.kind === 'warehouse') {
      for (const part of table.tables) this.add(part);
      return;
    }
    for (const [limit, count = 0] of inputKind(table.kind).limits(table)) {
      const total = (this.totals.get(limit) ?? 0) + count;
      this.totals.set(limit, total);
      const { most, noun, remedy } = limit;
      if (total > most)
        throw InputError.at(
          { file: fileOf(table) },
          `brings the workspace to ${grouped(total, 0)} ${noun}, and a run has memory for ${grouped(most, 0)}. ${remedy}`,
        );
    }
  }
}

/** Refuses a calibration whose resamples or imputations would not fit in memory, before any is computed. */
export function checkCalibrationSize(groups: Group[], { bootstrap, imputations }: CalibrationSettings): void {
  if (groups.length * bootstrap > LIMITS.resamples)
    throw InputError.at(
      {},
      `A run has memory for ${grouped(LIMITS.resamples, 0)} resamples, and the logs have ${grouped(groups.length, 0)} groups. Set calibration.bootstrap to at most ${Math.floor(LIMITS.resamples / groups.length)} in the settings.`,
    );
  for (const { employer, jobLevel, decisions } of groups) {
    const finalists = decisions.spread?.length ?? 0;
    if (finalists * imputations > LIMITS.imputedUtilities)
      throw InputError.at(
        {},
        `The ${grouped(finalists, 0)} finalists of ${groupName(employer, jobLevel)} lack some ratings, and a fit has memory for ${grouped(LIMITS.imputedUtilities, 0)} imputed utilities. Set calibration.imputations to at most ${Math.floor(LIMITS.imputedUtilities / finalists)} in the settings, or keep the recent years.`,
      );
  }
}
