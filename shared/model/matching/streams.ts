/** The purposes for which a scenario has a stream of draws apart from the kernel's, which are in kernel/noise.ts. */
export const STREAMS = {
  ranges: 0,
  itemWeights: 1,
  preferences: 2,
  thresholds: 3,
  managers: 4,
} as const;
