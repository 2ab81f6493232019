import { INPUTS, isStray } from './layout.ts';
import type { Entry, Store } from './store.ts';

export async function listInputs(store: Store): Promise<Entry[]> {
  return (await store.list(INPUTS)).filter(({ key }) => !isStray(key));
}
