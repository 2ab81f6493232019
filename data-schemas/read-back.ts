/** What one job pays by each source, in the currency and the unit in which its rows are written. */
export interface TypicalPay {
  /** Its family, level and location. */
  job: string;
  currency: string | null;
  /** Such as year or hour. */
  paid_per: string;
  /** The median opening salary to three digits, or null for fewer than five offers. */
  offers: number | null;
  survey: number | null;
  band_min: number | null;
  band_max: number | null;
}

/** What qoffer understood of a team's tables, in figures that an analyst can check at a glance. */
export interface ReadBack {
  offers: number;
  accepted: number;
  /** The days of the first and the last dated offer, such as 2025-03-31. */
  first_offer: string | null;
  last_offer: string | null;
  open_roles: number;
  openings: number;
  /** The people in post who are in groups of five or more. Null without a list of employees. */
  employees: number | null;
  /** A few of the jobs with the most hiring. */
  jobs: TypicalPay[];
}
