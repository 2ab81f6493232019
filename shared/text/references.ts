/** Where a job's reference pay comes from. `given` is the column reference_pay of its past offers. */
export const REFERENCES = {
  benchmark: "the benchmark's median",
  band: "the band's middle",
  past_offers: 'the median salary of its past offers',
  given: 'the reference pay of its past offers',
};
export type ReferenceSource = keyof typeof REFERENCES;
