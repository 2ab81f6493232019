import { FACTORS, type JobLabels, keyOfJob } from '../model/acceptance/observations.ts';
import type { Posterior } from '../model/acceptance/posterior.ts';
import { groupsOf } from '../model/acceptance/prediction.ts';
import { type Usual, usualValue } from '../model/acceptance/usual.ts';

/**
 * A posterior that gives the same chances for these jobs, and holds nothing of what any other job was paid. Each usual
 * value becomes one sum for each job, since its parts would tell a job's own offers from those of similar jobs.
 */
export function posteriorForJobs(posterior: Posterior, jobs: JobLabels[]): Posterior {
  const { layout, departures } = posterior;
  const unrecorded = FACTORS.filter((_, k) => layout.factors[k].labels.length === 0).map((factor) => [factor, null]);
  const byKey = new Map(
    jobs.map((job) => [keyOfJob({ ...job, ...Object.fromEntries(unrecorded) }), groupsOf(posterior, job)]),
  );
  // Jobs without past offers have no departure, and so come last.
  const kept = [...byKey].sort(([, a], [, b]) => b[FACTORS.length] - a[FACTORS.length]);
  const summed = (usual: Usual): Usual => ({
    mean: usual.mean,
    effects: [
      ...layout.factors.map(({ labels }) => labels.map(() => 0)),
      kept.map(([, groups]) => usualValue(usual, groups) - usual.mean),
    ],
  });
  return {
    ...posterior,
    layout: {
      ...layout,
      jobs: kept.map(([key]) => key),
      usualPay: summed(layout.usualPay),
      usualFeatures: layout.usualFeatures.map(summed),
    },
    departures: kept.flatMap(([, groups]) => departures[groups[FACTORS.length]] ?? []),
  };
}
