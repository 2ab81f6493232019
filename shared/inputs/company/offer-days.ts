const MS_IN_DAY = 24 * 3600 * 1000;
export const MS_IN_YEAR = 365.25 * MS_IN_DAY;

/** The day of an offer's time in UTC, counted from 1970. */
export const dayOf = (time: number | null): number | null => (time === null ? null : Math.floor(time / MS_IN_DAY));
