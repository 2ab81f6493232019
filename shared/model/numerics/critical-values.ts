/** A 95% normal interval reaches this many standard errors each way. */
export const Z_95 = 1.96;

/**
 * The critical gain in log-likelihood for a likelihood ratio test of a variance, at the 5% level. The null value of 0
 * is on the boundary, so this is half the 5% point of the equal mixture of χ² with 0 and 1 degrees of freedom (Self and
 * Liang).
 */
export const VARIANCE_TEST_CRITICAL_GAIN = 1.353;
