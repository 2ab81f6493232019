import { LIMITS } from '../../data-schemas/limits.ts';
import type { CalibrationSettings } from '../../data-schemas/settings/calibration.ts';
import { InputError } from '../errors.ts';
import type { Group } from '../model/calibration/decisions.ts';
import { grouped } from '../text/format.ts';
import { groupName } from '../text/group-name.ts';
import type { Ingested } from './ingest.ts';

const KEEP_RECENT = 'Keep the recent years, and remove exports that later ones repeat.';

/** What fills memory when a workspace's tables are joined, each with its limit. bench/limits.js runs at these. */
const HELD = {
  rows: { most: LIMITS.rows, noun: 'rows of logs', remedy: KEEP_RECENT },
  ratings: {
    most: LIMITS.ratings,
    noun: 'ratings in logs (rows × competencies or items)',
    remedy: `${KEEP_RECENT} Or give one utility column.`,
  },
  finalists: {
    most: LIMITS.joinedFinalists,
    noun: 'finalists to join to other tables',
    remedy: `${KEEP_RECENT} Or name finalist_stages in the settings, so that the other applications do not count.`,
  },
  joinedRatings: {
    most: LIMITS.joinedRatings,
    noun: 'ratings in logs that join to other tables (finalists × competencies)',
    remedy: `${KEEP_RECENT} Or give one utility column.`,
  },
  badRows: {
    most: LIMITS.badRows,
    noun: 'rows that are set aside',
    remedy: 'Check the columns and the statuses in the settings against these files.',
  },
  scorecards: { most: LIMITS.rows, noun: 'ratings on scorecards', remedy: KEEP_RECENT },
  offers: { most: LIMITS.pastOffers, noun: 'past offers', remedy: KEEP_RECENT },
  records: {
    most: LIMITS.recordRows,
    noun: 'rows of benchmarks, bands, requisitions and employees',
    remedy: 'Keep those of your own jobs.',
  },
  requisitions: {
    most: LIMITS.requisitions,
    noun: 'open requisitions',
    remedy: 'Map their status, so that the closed ones do not count, or share them between workspaces.',
  },
} as const;

type Counts = Partial<Record<keyof typeof HELD, number>>;

function countsOf(table: Exclude<Ingested, { kind: 'warehouse' }>): Counts {
  switch (table.kind) {
    case 'log': {
      const { log, applications } = table;
      const badRows = [...log.rejected.values()].reduce((sum, { length }) => sum + length, 0);
      if (!applications)
        return { badRows, rows: log.rows.reduce((sum, rows) => sum + rows, 0), ratings: log.values.length };
      const { decision, outcome, ratings } = applications;
      return { badRows, rows: decision.length, finalists: outcome.length, joinedRatings: ratings.length };
    }
    case 'scorecards':
      return { scorecards: table.scorecards.score.length, badRows: table.scorecards.rejected.length };
    case 'offers':
      return { offers: table.reading?.records.length, ratings: table.log?.values.length };
    case 'requisitions': {
      const { records } = table.reading;
      return {
        records: records.length,
        requisitions: records.filter((row) => !('closed' in row && row.closed)).length,
      };
    }
    default:
      return { records: table.reading.records.length };
  }
}

/** Counts what a workspace's tables hold together, and refuses the first table that passes a limit. */
export class Holdings {
  private readonly totals: Counts = {};

  add(table: Ingested): void {
    for (const part of table.kind === 'warehouse' ? table.tables : []) this.add(part);
    if (table.kind === 'warehouse') return;
    for (const [name, count = 0] of Object.entries(countsOf(table)) as [keyof Counts, number?][]) {
      const total = (this.totals[name] ?? 0) + count;
      this.totals[name] = total;
      const { most, noun, remedy } = HELD[name];
      if (total > most)
        throw InputError.at(
          { file: table.kind === 'log' ? table.log.file : table.file },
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
