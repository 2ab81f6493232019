import type { Account } from '../../data-schemas/manifest.ts';
import type { Problem } from '../../data-schemas/problem.ts';
import type { Settings } from '../../data-schemas/settings.ts';
import type { Result, Results } from '../../data-schemas/tables.ts';
import { InputError } from '../errors.ts';
import { applyLocalHours } from '../inputs/company/local-hours.ts';
import type { Company, OfferRecord } from '../inputs/company/records.ts';
import { addAccount, type RowAudit } from '../inputs/company/rows.ts';
import { badRows, checkSetAside, emptyAccount, mergeLogs } from '../inputs/logs/merge.ts';
import type { Evidence } from '../inputs/market/evidence.ts';
import { asPastOffers } from '../inputs/offer-logs/as-past-offers.ts';
import { isControl } from '../inputs/offer-logs/offer-controls.ts';
import type { Group } from '../model/calibration/decisions.ts';
import { addFallbackPools } from '../model/calibration/pooling.ts';
import { agreementRows } from '../results/agreement-rows.ts';
import { distinctWarnings, type Warning, warning } from '../warnings/warning.ts';
import { hiringGroups } from './hiring-groups.ts';
import { checkCalibrationSize, Holdings } from './holdings.ts';
import type { Ingested } from './ingest.ts';
import { type ItemWeights, learnItemWeights } from './item-weights.ts';
import { joinExports, tablesOf } from './join-exports.ts';

/** What the logs teach without a calibration, as markets use it and as tables. */
export interface Learnt {
  evidence: Omit<Evidence, 'employers'>;
  tables: Results<'competency_weights' | 'item_weights' | 'interviewer_agreement'>;
}

export interface GroupedLogs {
  /** Each employer and level, then the pools that small groups fall back on. */
  groups: Group[];
  learnt: Learnt;
  company: Company;
  account: Account;
  rejected: Result<'rejected_rows'>[];
  warnings: Warning[];
}

/**
 * Learns the markets' item weights from the offer logs. A log that is also read as past offers is accounted for there,
 * so only the others count here.
 */
function learnFromOffers(
  ingested: Ingested[],
  past: OfferRecord[],
  settings: Settings,
  account: Account,
): ItemWeights & Omit<RowAudit, 'account'> {
  const tables = tablesOf(ingested, 'offers');
  const own = mergeLogs(
    tables.flatMap(({ log, reading }) => (log && !reading ? log : [])),
    account,
  );
  const passedOver: Warning[] = [];
  // Only the items that all logs have are fitted, so past offers that lack one would cost a survey that item.
  const [surveyed = [], ...others] = own.logs.map(({ features }) => features.filter((name) => !isControl(name)));
  const items = surveyed.filter((item) => others.every((ofOther) => ofOther.includes(item)));
  const all = tables.flatMap(({ log }) => {
    const lacking = items.filter((item) => !log?.features.includes(item));
    if (log && lacking.length > 0)
      passedOver.push(warning('item_weights_skip_file_lacking_items', { file: log.file, items: lacking }));
    return log && lacking.length === 0 ? log : [];
  });
  const learnt = learnItemWeights(own, settings);
  if (all.length === own.logs.length)
    return { ...learnt, rejected: own.rejected, warnings: [...own.warnings, ...passedOver] };
  const both = new Set(tables.flatMap(({ log, reading }) => (log && reading ? log : [])));
  const whole = asPastOffers(mergeLogs(all, emptyAccount()), both, past, settings);
  const faults = badRows(whole.rejected);
  if (faults.length > 0)
    whole.warnings.push(
      warning('item_weights_skip_rows', { rows: whole.rejected.length, fault: faults[0] }, faults[0]),
    );
  return { ...learnItemWeights(whole, settings), rejected: own.rejected, warnings: [...whole.warnings, ...passedOver] };
}

/** Judges each kind of table alone, so that a long hiring log cannot hide a table of offers that is mostly bad. */
function checkEachKind(logs: Omit<RowAudit, 'warnings'>, others: RowAudit[], settings: Settings): Warning[] {
  const problems: Problem[] = [];
  const warnings = [logs, ...others].flatMap((audit) => {
    const folder = audit === logs ? undefined : audit.rejected[0]?.file.replace(/[^/]*$/, '');
    try {
      return checkSetAside(audit, settings.max_rejected_share, { folder, listed: true });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
      return [];
    }
  });
  if (problems.length > 0) throw new InputError(problems);
  return warnings;
}

/** Joins and merges the tables, learns weights from them, and sorts the hiring decisions by employer and level. */
export function groupLogs(ingested: Ingested[], settings: Settings): GroupedLogs {
  const holdings = new Holdings();
  for (const table of ingested) holdings.add(table);
  const account = emptyAccount();
  const joined = joinExports(ingested, settings);
  const hiring = mergeLogs(joined.logs, account);
  const candidates = learnFromOffers(ingested, joined.offers, settings, account);
  const rejected = [...hiring.rejected, ...candidates.rejected];
  const warnings = checkEachKind({ account, rejected }, joined.audits, settings);
  const managers = hiringGroups(hiring, settings);
  warnings.push(...hiring.warnings, ...candidates.warnings);
  if (hiring.logs.length > 0 && managers.groups.length === 0) warnings.push(warning('nothing_to_calibrate', {}));
  if (settings.unconfirmed?.length) warnings.push(warning('settings_unconfirmed', { paths: settings.unconfirmed }));
  const exports = joined.complete(managers.learnt);
  applyLocalHours(exports.company, settings);
  addAccount(account, exports.account);
  const groups = addFallbackPools(managers.groups, settings.calibration.min_decisions);
  checkCalibrationSize(groups, settings.calibration);
  return {
    groups,
    learnt: {
      evidence: { weights: managers.learnt, candidates: candidates.preferences, unlearnt: candidates.unlearnt },
      tables: {
        competency_weights: managers.rows,
        item_weights: candidates.rows,
        interviewer_agreement: agreementRows(joined.ratingSums),
      },
    },
    company: exports.company,
    account,
    rejected: [...rejected, ...exports.rejected],
    warnings: distinctWarnings([...warnings, ...exports.warnings]),
  };
}
