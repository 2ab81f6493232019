/** The purposes for which a scenario has a stream of draws apart from those of the choices themselves. */
export const STREAMS = {
  ranges: 0,
  itemWeights: 1,
  preferences: 2,
  thresholds: 3,
  declining: 4,
  managers: 5,
} as const;
