import type { FanOut, Job } from '../../data-schemas/messages.ts';
import { type Context, mapLimited, parts } from '../pipeline/context.ts';
import { filesOf } from '../pipeline/pinned.ts';
import { type Findings, slots } from '../pipeline/slots.ts';
import { conclude, GROUP_TABLES, type Resampled } from '../results/calibration-rows.ts';

/** Gathers the fits and their bootstraps into tables, and into the evidence that markets use. Its parts are the markets. */
export async function plan({ scratch }: Context, { attempt, run_id }: Job): Promise<FanOut<Job>> {
  const at = { attempt, run_id };
  const [{ files, settings }, { groups, resamples }, learnt] = await Promise.all([
    scratch.keep(slots.pin(at)),
    scratch.get(slots.grouped(at)),
    scratch.get(slots.learnt(at)),
  ]);
  const fits = await mapLimited(
    parts(groups),
    async ({ part }): Promise<Resampled> => ({
      calibration: await scratch.get(slots.fit(at, part)),
      replicates: [],
    }),
  );
  const batches = await mapLimited(resamples, (_, part) => scratch.get(slots.replicates(at, part)));
  for (const [part, runs] of resamples.entries())
    for (const [k, { group }] of runs.entries()) fits[group].replicates.push(...batches[part][k]);

  const concluded = fits
    .filter(({ calibration }) => !calibration.pool)
    .map((own) => conclude(own, fits[own.calibration.fallback ?? -1], settings.calibration));
  const tables = GROUP_TABLES.map((table) => [table, concluded.flatMap(({ rows }): object[] => rows[table])]);
  await scratch.put(slots.findings(at), {
    ...(Object.fromEntries(tables) as Findings),
    competency_weights: learnt.weights.flatMap(({ rows }) => rows),
    item_weights: learnt.candidates.flatMap(({ rows }) => rows),
  });
  await scratch.put(slots.evidence(at), { employers: concluded.map(({ calibrated }) => calibrated), ...learnt });
  return { ...at, parts: parts(filesOf(files, 'market').length) };
}
