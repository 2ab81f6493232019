import type { FanOut, Job } from '../../data-schemas/messages.ts';
import { type Context, mapLimited, parts } from '../pipeline/context.ts';
import { filesOf } from '../pipeline/pinned.ts';
import { slots } from '../pipeline/slots.ts';
import { concludeCalibration } from '../services/conclude-calibration.ts';

/** Gathers the fits and their bootstraps into tables, and into the evidence that markets use. Its parts are the markets. */
export async function plan({ scratch }: Context, { attempt, run_id }: Job): Promise<FanOut<Job>> {
  const at = { attempt, run_id };
  const [{ files, settings }, { groups, resamples }, learnt] = await Promise.all([
    scratch.keep(slots.pin(at)),
    scratch.get(slots.grouped(at)),
    scratch.get(slots.learnt(at)),
  ]);
  const calibrations = await mapLimited(parts(groups), ({ part }) => scratch.get(slots.fit(at, part)));
  const batches = await mapLimited(resamples, (_, part) => scratch.get(slots.replicates(at, part)));
  const bootstrap = { spans: resamples.flat(), replicates: batches.flat() };
  const { findings, evidence } = concludeCalibration(calibrations, bootstrap, learnt, settings);
  await scratch.put(slots.findings(at), findings);
  await scratch.put(slots.evidence(at), evidence);
  return { ...at, parts: parts(filesOf(files, 'market').length) };
}
