import type { Desk } from '../../desk/stored-desk.ts';
import { listInputs } from '../../store/list-inputs.ts';
import type { Store } from '../../store/store.ts';

/** The input files that were added, removed or edited since a run. Only a file with another tag is read. */
export async function changedInputs(store: Store, pinned: Desk['inputs']): Promise<string[]> {
  const unseen = new Map(pinned.map((file) => [file.key, file]));
  const changed: string[] = [];
  for (const entry of await listInputs(store)) {
    const before = unseen.get(entry.key);
    unseen.delete(entry.key);
    if (before?.tag === entry.tag) continue;
    const { sha256Of } = await import('../../store/digest.ts');
    if (!before || before.sha256 !== (await sha256Of(store.open(entry)))) changed.push(entry.key);
  }
  return [...changed, ...unseen.keys()];
}
