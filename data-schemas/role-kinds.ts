import type { Row } from './tables.ts';

type Recommendation = Row<'recommendations'>;
type ColumnName = keyof Recommendation;

export type RoleKind = Recommendation['kind'];

/** The columns of `recommendations` that only one kind of role fills. For the other kind they are null or constant. */
export const OWN_COLUMNS = {
  market: [
    'equivalent_utility',
    'stage_one_objective',
    'stage_one_expected_utility',
    'iterations',
    'key_hire',
    'rival',
    'margin',
    'method',
    'certified',
    'first_choice',
    'hire_assumed',
    'fragile',
    'stress_probability',
    'key_guess',
    'robust_package',
    'robust_cost',
    'robust_probability',
  ],
  requisition: [
    'job_family',
    'location',
    'currency',
    'accept_probability',
    'accept_probability_low',
    'accept_probability_high',
    'accept_goal',
    'reference_pay',
    'reference_source',
    'market_ratio',
    'compa_ratio',
    'extrapolated',
    'salary_low',
    'salary_high',
    'band_min',
    'band_max',
    'band_source',
    'finalists',
    'noise_utility_loss',
    'noise_cost',
    'noise_cost_low',
    'noise_cost_high',
    'usual_salary',
    'usual_cost',
    'usual_accept_probability',
    'expected_declines',
    'usual_expected_declines',
    'pay_currency',
    'paid_per',
    'exchange_rate',
    'periods_per_year',
    'local_salary',
  ],
} as const satisfies Record<RoleKind, ColumnName[]>;

type AlwaysFilled = `accept_probability${'' | '_low' | '_high'}` | 'reference_pay' | 'band_min' | 'band_max';

/** A requisition's row, with the columns that are never null for it. */
export type OfRequisition<T extends Pick<Recommendation, 'kind'>> = T &
  Record<AlwaysFilled, number> & { kind: 'requisition' };

export const isRequisition = <T extends Pick<Recommendation, 'kind'>>(row: T): row is OfRequisition<T> =>
  row.kind === 'requisition';

// Runs before release 0.3 stored no kind. In them, only a requisition has a chance of acceptance.

export const kindOfOldRow = ({ accept_probability }: Recommendation): RoleKind =>
  accept_probability === null ? 'market' : 'requisition';

export const KIND_IN_SQL = `COALESCE("kind", CASE WHEN "accept_probability" IS NULL THEN 'market' ELSE 'requisition' END)`;
