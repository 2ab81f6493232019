/** A row's ids as it wrote them, or null where it gives none. */
export interface OwnIds {
  requisition_id: string | null;
  candidate_id: string | null;
  application_id: string | null;
}

export interface PredictedOffer extends OwnIds {
  /** The row's number where the table has no such column. */
  decision_id: string;
  accept_probability: number;
  /** The ends of its 95% interval. */
  accept_probability_low: number;
  accept_probability_high: number;
  /** Salary, bonus, and a year's part of what is spread over several. */
  yearly_cash: number;
  /** Null where nothing says what the job pays. The chance is then that of a usual offer. */
  reference_pay: number | null;
  reference_source: 'given' | 'benchmark' | 'band' | 'past_offers' | null;
  /** Whether its cash, relative to reference pay, lies outside all past offers. */
  extrapolated: boolean | null;
  /** The currency and period in which the row gives its salary. */
  pay_currency: string | null;
  paid_per: string | null;
  /** What one of `pay_currency` is worth in `currency`, and how many of `paid_per` make a year. */
  exchange_rate: number | null;
  periods_per_year: number | null;
  /** The full-time salary and the reference pay in `pay_currency`, for one `paid_per`. */
  local_salary: number | null;
  local_reference_pay: number | null;
  /** The job's row of inputs/bands, and whether the salary leaves it. Null where the job has none. */
  band_min: number | null;
  band_max: number | null;
  outside_band: boolean | null;
}

export interface PredictResult {
  /** In the order of the table's rows. */
  offers: PredictedOffer[];
  currency: string | null;
  /** The accepted and declined offers that the model was fitted to. */
  past_offers: number;
  warnings: string[];
  warning_codes: string[];
}
