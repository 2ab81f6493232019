import type { Parameter } from './fit.ts';

/** A finding about a whole log, which concerns any market that uses it. */
export type LogDiagnostic =
  | { type: 'equal_scores' | 'perfect_separation' | 'worse_than_chance' | 'not_converged' }
  | { type: 'late_first_round'; round: number }
  /** `share` is that of the decisions. */
  | { type: 'too_many_outliers'; share: number }
  | { type: 'outliers_discounted'; count: number }
  /** `share` is that of the finalists. */
  | { type: 'ratings_imputed'; share: number };

/** A finding about the parameters of the learning curve. */
export type CurveDiagnostic =
  | { type: 'single_round' | 'no_learning' | 'std_errors_invalid' }
  | { type: 'at_bound'; parameter: Parameter; side: 'lower' | 'upper'; robust: boolean }
  | { type: 'weakly_identified'; parameters: Parameter[] }
  /** Leaving out one manager changes β at the next round by this share. */
  | { type: 'influential_manager'; change: number };

/** A finding about the fit that markets will use. */
export type UsageDiagnostic =
  | { type: 'pooled'; decisions: number; pool: 'employer' | 'all' }
  | { type: 'few_decisions'; decisions: number }
  | { type: 'random_choice' }
  | { type: 'few_resamples'; resamples: number; needed: number }
  | { type: 'resamples_not_converged'; share: number };
