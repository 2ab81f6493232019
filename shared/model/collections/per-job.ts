type Job = Record<'family' | 'level' | 'location', string | null>;

type ByLabel<T> = Map<string | null, T>;

function within<T>(outer: ByLabel<ByLabel<T>>, label: string | null): ByLabel<T> {
  const inner = outer.get(label);
  return inner ?? (outer.set(label, new Map()).get(label) as ByLabel<T>);
}

/** Returns a function that calls `compute` once for each job. It builds no key, so it is quick enough for every offer. */
export function oncePerJob<T>(compute: (job: Job) => T): (job: Job) => T {
  const families: ByLabel<ByLabel<ByLabel<{ value: T }>>> = new Map();
  return (job) => {
    const locations = within(within(families, job.family), job.level);
    const known = locations.get(job.location);
    if (known) return known.value;
    const value = compute(job);
    locations.set(job.location, { value });
    return value;
  };
}

/** Each job with the positions of its rows, in the order in which the jobs first occur. */
export function rowsByJob(rows: { job: Job }[]): { job: Job; rows: number[] }[] {
  const jobs: { job: Job; rows: number[] }[] = [];
  const entryOf = oncePerJob((job) => jobs[jobs.push({ job, rows: [] }) - 1]);
  for (let i = 0; i < rows.length; i++) entryOf(rows[i].job).rows.push(i);
  return jobs;
}
