export const HELD_RUNS = 'HeldRuns';

/** The watcher's metric, which is 1 while the latest run's data are older than `STALE_DAYS`. */
export const INPUTS_STALE = 'InputsStale';

/** A little more than a quarter, so that a quarterly export rings no alarm. */
export const STALE_DAYS = 100;
