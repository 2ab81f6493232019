import type { AcceptanceModel } from '../pay/offer-terms.ts';
import { acceptanceKey } from '../store/layout.ts';
import type { Store } from '../store/store.ts';

// A run keeps its acceptance model. The run's id holds the product's version, so only the release that wrote it reads it.

export function storeModel(store: Store, runId: string, model: AcceptanceModel): Promise<void> {
  return store.write(acceptanceKey(runId), Buffer.from(JSON.stringify(model)));
}

/** The model can always be fitted again, so a damaged file counts as none. */
export async function storedModel(store: Store, runId: string): Promise<AcceptanceModel | undefined> {
  const found = await store.read(acceptanceKey(runId));
  try {
    const model: Partial<AcceptanceModel> | undefined = found && JSON.parse(Buffer.from(found.bytes).toString());
    return model?.posterior ? (model as AcceptanceModel) : undefined;
  } catch {
    return undefined;
  }
}
