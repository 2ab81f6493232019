import type { Manifest } from './manifest.ts';
import type { Published } from './messages.ts';
import type { Row } from './tables.ts';

/** A package by item name. A binary item is true or false. */
export type NamedPackage = Record<string, number | boolean>;

/** A role's line on the report's first page. */
export interface RoleSummary
  extends Pick<Row<'recommendations'>, 'pay_currency' | 'paid_per' | 'exchange_rate' | 'periods_per_year'> {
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
  /** The salary of the job's usual opening offer. Null for a market, and without past offers. */
  usual_salary: number | null;
  /** The package's salary less that. */
  salary_change: number | null;
  /** A requisition's cash items in `pay_currency`, and its salary for one `paid_per`. */
  local_package: Record<string, number>;
  /** The highest salary that needs no approval. Null for a market. */
  ceiling_salary: number | null;
}

/** The advice against the usual offers, as the report says it. */
export interface ComparisonWording {
  outcome: 'no_offers' | 'unchanged' | 'unpriced' | 'gain' | 'loss' | 'unclear';
  /** The answer, in one sentence. */
  verdict: string;
  /** What the answer is made of. */
  reason: string;
  /** The heads of a table: what it covers, the usual offers, the advice, and their difference. */
  heads: string[];
  /** Its rows: the cost, and the declines. */
  rows: string[][];
  assumptions: string;
  /** What another level of pay would buy. Null where it would change nothing, and without past offers. */
  margin: string | null;
  /** What a decline has cost in time. Null without past offers. */
  delay: string | null;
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
    /** The same with every requisition at its ceiling. Null without requisitions. */
    ceiling_cost: number | null;
    total_budget: number | null;
    /** Whether the chances of acceptance have held, in words. */
    backtest: string | null;
    roles: RoleSummary[];
    /** The advice against the usual offers, in words. Null without requisitions. */
    comparison: ComparisonWording | null;
    /** The rates and hours behind the total, and any market that it leaves out, in words. Null where there are none. */
    rates: string | null;
  };
  calibrations: Row<'calibrations'>[];
  recommendations: (Row<'recommendations'> & { package: NamedPackage })[];
  /** The row of `allocation_summary`; null without `total_budget`. */
  budget: Row<'allocation_summary'> | null;
  /** The plan within `total_budget`. Where a role's `cut` is above 0, this is the package to offer. */
  allocation: (Row<'allocation'> & { package: NamedPackage })[];
  pay_checks: Row<'pay_checks'>[];
  /** The row of that table; null without requisitions. */
  advice_comparison: Row<'advice_comparison'> | null;
  spend_frontier: Row<'spend_frontier'>[];
  /** The row of that table; null without past offers. */
  decline_delays: Row<'decline_delays'> | null;
  negotiation: Row<'negotiation'>[];
}
