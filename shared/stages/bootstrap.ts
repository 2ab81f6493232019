import type { PartMessage } from '../../data-schemas/messages.ts';
import { findCached } from '../cache/cache.ts';
import type { Replicate } from '../model/calibration/bootstrap.ts';
import type { Context } from '../pipeline/context.ts';
import { slots } from '../pipeline/slots.ts';
import { resampleGroup } from '../services/calibrate.ts';

/** Refits one batch of resamples, or takes them from the group's bootstrap in an earlier run. */
export async function bootstrap({ store, scratch }: Context, at: PartMessage): Promise<void> {
  const [{ settings }, { resamples }] = await Promise.all([
    scratch.keep(slots.pin(at)),
    scratch.keep(slots.grouped(at)),
  ]);
  const runs: Replicate[][] = [];
  for (const span of resamples[at.part]) {
    const earlier = await findCached(store, await scratch.get(slots.bootstrapKey(at, span.group)));
    if (earlier) {
      runs.push(earlier.slice(span.from, span.to));
      continue;
    }
    const [group, sample] = await Promise.all([
      scratch.get(slots.group(at, span.group)),
      scratch.get(slots.sample(at, span.group)),
    ]);
    runs.push(resampleGroup({ settings, group, sample }, span));
  }
  await scratch.put(slots.replicates(at, at.part), runs);
}
