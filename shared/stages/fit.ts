import type { JobPart } from '../../data-schemas/messages.ts';
import type { Context } from '../pipeline/context.ts';
import { slots } from '../pipeline/slots.ts';
import { fitGroup } from '../services/calibrate.ts';

/** Calibrates its share of the groups. */
export async function fit({ scratch }: Context, at: JobPart): Promise<void> {
  const [{ settings }, { groups, calls }] = await Promise.all([
    scratch.keep(slots.pin(at)),
    scratch.keep(slots.grouped(at)),
  ]);
  for (let k = at.part; k < groups; k += calls) {
    const { calibration, sample } = fitGroup(settings, await scratch.get(slots.group(at, k)));
    await Promise.all([scratch.put(slots.fit(at, k), calibration), scratch.put(slots.sample(at, k), sample)]);
  }
}
