import type { Account } from '../../data-schemas/manifest.ts';
import type { Settings } from '../../data-schemas/settings.ts';
import type { Result, Results } from '../../data-schemas/tables.ts';
import { checkRejected, emptyAccount, mergeLogs } from '../inputs/logs/merge.ts';
import type { Evidence } from '../inputs/market/evidence.ts';
import type { Group } from '../model/calibration/decisions.ts';
import { withPools } from '../model/calibration/pooling.ts';
import { hiringGroups } from './hiring-groups.ts';
import type { Ingested } from './ingest.ts';
import { learnItemWeights } from './item-weights.ts';

/** The weights that the logs teach, as markets use them and as tables. */
export interface Learnt {
  evidence: Omit<Evidence, 'employers'>;
  tables: Results<'competency_weights' | 'item_weights'>;
}

export interface GroupedLogs {
  /** Each employer and level, then the pools that small groups fall back on. */
  groups: Group[];
  learnt: Learnt;
  account: Account;
  rejected: Result<'rejected_rows'>[];
  warnings: string[];
}

/** Merges the logs, learns weights from them, and sorts the hiring decisions by employer and level. */
export function groupLogs(ingested: Ingested[], settings: Settings): GroupedLogs {
  const account = emptyAccount();
  const logsOf = (kind: Ingested['kind']): Ingested['log'][] =>
    ingested.filter((one) => one.kind === kind).map(({ log }) => log);
  const hiring = mergeLogs(logsOf('log'), account);
  const offers = mergeLogs(logsOf('offers'), account);
  const rejected = [...hiring.rejected, ...offers.rejected];
  const warnings = checkRejected({ account, rejected }, settings.max_rejected_share).map(
    (warning) => `${warning} See rejected_rows.`,
  );
  const managers = hiringGroups(hiring, settings);
  const candidates = learnItemWeights(offers, settings);
  warnings.push(...hiring.warnings, ...offers.warnings);
  if (hiring.logs.length > 0 && managers.groups.length === 0)
    warnings.push(
      'No decision in the hiring logs has both a hire and a finalist passed over, so nothing is calibrated.',
    );
  return {
    groups: withPools(managers.groups, settings.calibration.min_decisions),
    learnt: {
      evidence: { weights: managers.learnt, candidates: candidates.preferences, unlearnt: candidates.unlearnt },
      tables: { competency_weights: managers.rows, item_weights: candidates.rows },
    },
    account,
    rejected,
    warnings,
  };
}
