import type { PartMessage } from '../../data-schemas/messages.ts';
import { cached, cacheKey } from '../cache/cache.ts';
import { contentHash } from '../cache/content-hash.ts';
import type { Context } from '../pipeline/context.ts';
import { slots } from '../pipeline/slots.ts';
import { type FitSettings, fitGroup } from '../services/calibrate.ts';

/** Calibrates its share of the groups, reusing the fit of any whose decisions have not changed. */
export async function fit({ store, scratch }: Context, at: PartMessage): Promise<void> {
  const [{ settings }, { groups, calls }] = await Promise.all([
    scratch.keep(slots.pin(at)),
    scratch.keep(slots.grouped(at)),
  ]);
  const used: FitSettings = { calibration: settings.calibration, seed: settings.seed };
  for (let k = at.part; k < groups; k += calls) {
    const group = await scratch.get(slots.group(at, k));
    const inputs = contentHash([used, group]);
    const { calibration, sample } = await cached(store, cacheKey<ReturnType<typeof fitGroup>>('fits', inputs), () =>
      fitGroup(used, group),
    );
    await Promise.all([
      scratch.put(slots.fit(at, k), calibration),
      scratch.put(slots.sample(at, k), sample),
      scratch.put(slots.bootstrapKey(at, k), cacheKey('bootstraps', inputs)),
    ]);
  }
}
