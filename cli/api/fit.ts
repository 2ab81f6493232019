import type { Account } from '../../data-schemas/manifest.ts';
import type { Result, Results } from '../../data-schemas/tables.ts';
import { InputError } from '../../shared/errors.ts';
import { readHiringLog } from '../../shared/inputs/logs/hiring-log.ts';
import { override, readSettings } from '../../shared/inputs/settings.ts';
import type { Ingested } from '../../shared/services/ingest.ts';
import { fileSource } from '../../shared/store/folder.ts';
import { warningFields } from '../../shared/warnings/describe.ts';
import { calibrateLogs } from '../driver/in-memory.ts';
import { withPool } from '../driver/pool.ts';
import type { RunOptions } from './options.ts';

export interface FitOptions extends RunOptions {
  /** The path of a settings file. */
  settings?: string;
  /** For each of qoffer's columns, its header in the logs. */
  columns?: Record<string, string>;
  /** The resamples behind the intervals and the test of learning; 0 turns them off. */
  bootstrap?: number;
  /** Discount outlying decisions. */
  robust?: boolean;
  /** Parameters to hold at a value. */
  fixed?: { alpha?: number; beta?: number; delta?: number; epsilon?: number };
}

type Details = Results<
  'calibration_models' | 'beta_curve' | 'choice_periods' | 'chosen_ranks' | 'manager_influence' | 'competency_weights'
>;

export interface FitResult extends Details {
  fits: Result<'calibrations'>[];
  managers: Result<'manager_calibrations'>[];
  account: Account;
  rejected_rows: Result<'rejected_rows'>[];
  warnings: string[];
  warning_codes: string[];
}

/** Calibrates each employer and job level in some hiring logs. β is in the unit of the logs' utilities. */
export async function fit(logs: string[], options: FitOptions = {}): Promise<FitResult> {
  if (!Array.isArray(logs) || logs.length === 0) throw InputError.at({}, 'logs must be a list of at least one path.');
  const settings = override(await readSettings(options.settings ? await fileSource(options.settings) : undefined), {
    seed: options.seed,
    calibration: { bootstrap: options.bootstrap, robust: options.robust, fixed: options.fixed },
    columns: new Map(Object.entries(options.columns ?? {})),
  });
  return withPool(options, async (pool) => {
    const ingested: Ingested[] = [];
    for (const log of logs)
      ingested.push({ kind: 'log', log: await readHiringLog(await fileSource(log), settings, false) });
    const { findings, account, rejected, warnings } = await calibrateLogs(pool, ingested, settings);
    const {
      calibrations,
      manager_calibrations,
      item_weights: _weights,
      interviewer_agreement: _agreement,
      ...details
    } = findings;
    if (calibrations.length === 0) {
      const remedy = 'Check the chosen column, and that the finalists of a decision share its decision_id.';
      throw InputError.at(
        { file: logs.join(', ') },
        `has no decision with both a hire and a finalist passed over. ${remedy}`,
      );
    }
    return {
      fits: calibrations,
      managers: manager_calibrations,
      ...details,
      account,
      rejected_rows: rejected,
      ...warningFields(warnings),
    };
  });
}
