import type { Band } from '../market.ts';
import { tidy } from '../numerics/tidy.ts';
import { STEP_SLACK } from '../requisition/pay.ts';

/** A band's middle may lie this share below the market's median. Surveys miss a job by about as much. */
export const TOLERATED_LAG = 0.1;

/** The least multiple of `grain` by which a band must rise for its top to reach a salary. */
export const moveToReach = ({ max }: Band, salary: number, grain = 1): number =>
  tidy(grain * Math.max(0, Math.ceil((tidy(salary) - max) / grain - STEP_SLACK)));

/** The same for it not to lag the market: its top must reach the median, and its middle come within the tolerated lag. */
export const moveToMarket = (band: Band, median: number, grain = 1): number =>
  moveToReach(band, Math.max(median, median * (1 - TOLERATED_LAG) + (band.max - band.min) / 2), grain);
