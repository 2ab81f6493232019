import { FORMAT_VERSION } from '../../data-schemas/fields.ts';
import type { FailureSite } from '../../data-schemas/messages.ts';
import type { Failure } from '../../data-schemas/problem.ts';
import type { Context } from '../pipeline/context.ts';
import { slots } from '../pipeline/slots.ts';
import { failureKey } from '../store/layout.ts';

/** Records why one market or one batch of requisitions failed, for `publish` to report, or why the whole attempt did. */
export async function fail(
  { store, scratch }: Context,
  { attempt, market, batch, failure }: FailureSite & { failure: Failure },
): Promise<void> {
  if (market !== undefined) return scratch.put(slots.failure({ attempt, market }), failure);
  if (batch !== undefined) return scratch.put(slots.batchFailure({ attempt }, batch), failure);
  const record = { format_version: FORMAT_VERSION, attempt, failed_at: new Date().toISOString(), ...failure };
  await store.write(failureKey(attempt), Buffer.from(`${JSON.stringify(record, null, 2)}\n`));
}
