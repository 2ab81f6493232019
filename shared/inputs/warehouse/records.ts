import type { Scale } from '../../../data-schemas/fields.ts';
import type { Statuses } from '../../../data-schemas/settings/reading.ts';
import type { CustomFields } from './custom-fields.ts';
import type { Sourced, WarehouseRow } from './row.ts';
import type { WarehouseTables } from './tables.ts';

// What every system's tables are read into. Each record keeps the row that it stands for.

export interface JobRecord {
  id: string;
  row: WarehouseRow;
  /** The team's own name for the requisition, or empty. */
  code: string;
  title: string;
  department: string;
  level: string;
  location: string;
  /** Their ids. Names are personal, and are never read. */
  managers: string[];
  /** A `paused` job is a draft or on hold, or the tables do not tell its state. */
  state: 'open' | 'closed' | 'paused';
  /** How many are still to be filled, where the tables tell. */
  openings: number | null;
  closedAt: number | null;
  fields: Map<string, Sourced>;
}

export interface StageEntry {
  stage: string;
  time: number;
}

export interface ApplicationRecord {
  id: string;
  row: WarehouseRow;
  job: JobRecord;
  /** Null for a status that the system's schema does not have. */
  state: 'open' | 'hired' | 'ended' | null;
  endedBy: 'employer' | 'candidate' | null;
  reason: string;
  stage: string;
  /** The stages that it entered, the earliest first. */
  history: StageEntry[];
  endedAt: number | null;
  /** Its last activity, or else its start. */
  seenAt: number | null;
}

export interface Rating {
  attribute: string;
  value: Sourced;
  scale: Scale;
}

export interface ScorecardRecord {
  row: WarehouseRow;
  application: ApplicationRecord;
  /** Empty where the tables do not tie the interview to a stage. */
  stage: string;
  /** The interview's name, which stands in for a stage that nothing else tells. */
  interview: string;
  time: number | null;
  overall: Rating | null;
  attributes: Rating[];
}

/** A `rejected` offer was declined, or ended when the employer rejected the application. */
export type OfferState = 'draft' | 'sent' | 'accepted' | 'declined' | 'rejected' | 'cancelled' | 'superseded';

export interface OfferVersion {
  row: WarehouseRow;
  application: ApplicationRecord;
  /** Null for a status that the system's schema does not have. */
  state: OfferState | null;
  /** Whether it reached the candidate, as far as the tables tell. */
  sent: boolean;
  /** The row of an earlier version, where the system keeps versions in a table apart from the offer's `row`. */
  versionRow?: WarehouseRow;
  version: number;
  time: number | null;
  fields: Map<string, Sourced>;
}

export interface Hiring {
  jobs: JobRecord[];
  applications: ApplicationRecord[];
  scorecards: ScorecardRecord[];
  offers: OfferVersion[];
  /** What the system's usual reasons for ending an application mean. */
  reasons?: Statuses;
}

/** The customer's own fields to read. */
export interface Customs {
  job: CustomFields;
  offer: CustomFields;
}

export type SystemReader = (tables: WarehouseTables, customs: Customs) => Promise<Hiring>;
