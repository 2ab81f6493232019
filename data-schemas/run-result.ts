import type { Manifest } from './manifest.ts';
import type { Published } from './messages.ts';
import type { Row } from './tables.ts';

/** A package by item name. A binary item is true or false. */
export type NamedPackage = Record<string, number | boolean>;

export interface RunResult extends Published, Pick<Manifest, 'account' | 'failed_markets' | 'warnings'> {
  /** The report's path within the workspace. */
  report: string;
  calibrations: Row<'calibrations'>[];
  recommendations: (Row<'recommendations'> & { package: NamedPackage })[];
  /** The row of `allocation_summary`; null without `total_budget`. */
  budget: Row<'allocation_summary'> | null;
  /** The plan within `total_budget`. Where a role's `cut` is above 0, this is the package to offer. */
  allocation: (Row<'allocation'> & { package: NamedPackage })[];
  pay_checks: Row<'pay_checks'>[];
}
