import type { Manifest } from './manifest.ts';
import type { Published } from './messages.ts';
import type { Row } from './tables.ts';

/** A package by item name. A binary item is true or false. */
export type NamedPackage = Record<string, number | boolean>;

/** A role's line on the report's first page. */
export interface RoleSummary {
  market: string;
  kind: Row<'recommendations'>['kind'];
  /** Its family, level and location. */
  job: string;
  openings: number;
  package: NamedPackage;
  /** For one hire. */
  cost: number;
  /** What `probability` is the chance of: acceptance for a requisition, and for a market its goal or a hire. */
  probability_of: 'acceptance' | 'goal' | 'hire';
  probability: number;
  probability_low: number | null;
  probability_high: number | null;
  /** 0 at the band's lowest salary and 1 at its highest. */
  band_position: number | null;
  market_ratio: number | null;
  flags: string[];
}

export interface RunResult extends Published, Pick<Manifest, 'account' | 'failed_markets' | 'warnings'> {
  /** The code of each of the run's own warnings, in the same order. */
  warning_codes: string[];
  /** The report's path within the workspace. */
  report: string;
  /** The workbook's. */
  workbook: string;
  /** The report's first page. */
  summary: {
    currency: string | null;
    /** With every opening filled. */
    total_cost: number;
    total_budget: number | null;
    /** Whether the chances of acceptance have held, in words. */
    backtest: string | null;
    roles: RoleSummary[];
  };
  calibrations: Row<'calibrations'>[];
  recommendations: (Row<'recommendations'> & { package: NamedPackage })[];
  /** The row of `allocation_summary`; null without `total_budget`. */
  budget: Row<'allocation_summary'> | null;
  /** The plan within `total_budget`. Where a role's `cut` is above 0, this is the package to offer. */
  allocation: (Row<'allocation'> & { package: NamedPackage })[];
  pay_checks: Row<'pay_checks'>[];
}
