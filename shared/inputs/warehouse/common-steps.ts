import { compareText, foldName } from '../../text/labels.ts';
import { outcomeOfPhrase, vocabularyOf } from '../vocabulary/outcomes.ts';
import { HIRING_WORDS, VENDOR_WORDS } from '../vocabulary/phrases.ts';
import type { ApplicationRecord, StageEntry } from './records.ts';
import type { Relation } from './relation.ts';
import type { WarehouseRow } from './row.ts';

// The steps that the systems' readers share.

/** Returns a function that gives the meaning of a status, or null. Each meaning lists its statuses, separated by spaces. */
export function statusReader<T extends string>(meanings: Partial<Record<T, string>>): (status: string) => T | null {
  const entries = Object.entries(meanings) as [T, string][];
  const known = new Map(
    entries.flatMap(([meaning, words]) => words.split(' ').map((word) => [foldName(word), meaning])),
  );
  return (status) => known.get(foldName(status)) ?? null;
}

const REJECTION_TYPES = vocabularyOf(HIRING_WORDS, VENDOR_WORDS.greenhouse);

/** Who ended an application, by the type of its reason. */
export function readEnder(type: string): ApplicationRecord['endedBy'] {
  const outcome = outcomeOfPhrase(type, REJECTION_TYPES);
  return outcome === 'rejected' ? 'employer' : outcome === 'withdrawn' ? 'candidate' : null;
}

/** The name of the stage that a row points to. Without a table of stages, its id. */
export function stageName(stages: Relation, row: WarehouseRow, key: string): string {
  return stages.present ? (stages.lookUp(row, key)?.text('name') ?? '') : row.id(key);
}

/** The stages that some rows of history entered, the earliest first. A stage with no date was not reached. */
export function historyOf(rows: WarehouseRow[] | undefined, nameOf: (row: WarehouseRow) => string): StageEntry[] {
  return (rows ?? [])
    .flatMap((row) => {
      const [stage, time] = [nameOf(row), row.time('entered')];
      return stage === '' || time === null ? [] : { stage, time };
    })
    .sort((a, b) => a.time - b.time || compareText(a.stage, b.stage));
}

/** Several offices or managers as one label, whatever their order. */
export function joinLabels(labels: string[]): string {
  return [...new Set(labels.filter(Boolean))].sort(compareText).join(' + ');
}

/** The rows of a table that belong to an application, each with that application. */
export function ofApplications(
  table: Relation,
  parents: Relation,
  applications: ApplicationRecord[],
): [WarehouseRow, ApplicationRecord][] {
  const byRow = new Map(applications.map((application) => [application.row, application]));
  const pairs = table.rows.flatMap((row): [WarehouseRow, ApplicationRecord][] => {
    const parent = parents.parentOf(row, 'application');
    const application = parent && byRow.get(parent);
    return application ? [[row, application]] : [];
  });
  table.checkJoined('application', parents);
  return pairs;
}

/** Leaves out the rows that pass a test. */
export function leaveOut(table: Relation, reason: string, test: (row: WarehouseRow) => boolean | undefined): void {
  for (const row of table.rows) if (test(row)) row.fate = reason;
}
