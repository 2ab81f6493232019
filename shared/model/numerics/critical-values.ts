/** A 95% normal interval reaches this many standard errors each way. */
export const Z_95 = 1.96;

/**
 * The log-likelihood that a variance must gain to count at the 5% level. Its null value of 0 is a bound, so this is half
 * the 5% point of the equal mixture of χ² with 0 and 1 degrees of freedom.
 */
export const CRITICAL_GAIN = 1.353;
