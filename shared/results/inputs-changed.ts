import type { Row } from '../../data-schemas/tables.ts';

/** When a run's data last changed. A run from before release 0.3 read them no later than it was first written. */
export function inputsChangedAt({ inputs_changed_at, pinned_at, finished_at }: Row<'runs'>): string {
  return inputs_changed_at ?? [pinned_at, finished_at].sort()[0];
}
