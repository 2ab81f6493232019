// What an item is worth to a candidate, beside salary:
//   x = ln(Σ worth × yearly amount / reference pay) + Σ worth × amount of each item that is not cash
// An item's parameter is the logarithm of its worth if it is cash, and its worth itself if it is not.

/** A normal belief about the parameters of a plan's items, in the plan's order. The salary's is 0, with no variance. */
export interface WorthBelief {
  means: number[];
  covariance: number[][];
}

/** What a choice survey says by itself, before any prior and before the allowance for stated choices. */
export interface SurveyEvidence {
  /** The positions in the plan of the items that varied in it, without the salary. */
  items: number[];
  estimates: number[];
  covariance: number[][];
  /** The standard deviation of each parameter between people, where the survey could measure it. */
  spreads: (number | null)[];
  respondents: number;
}
