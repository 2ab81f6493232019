import { InputError } from '../../errors.ts';
import type { AcceptanceModel } from '../../pay/offer-terms.ts';
import type { Store } from '../../store/store.ts';
import type { Warning } from '../../warnings/warning.ts';
import { warning } from '../../warnings/warning.ts';
import { readCompany } from '../read-company.ts';
import { WalkForward } from './walk-forward.ts';

/** The acceptance model needs only the offers, so this goes on without a hiring log that is at fault. */
export function readWhatCanBeRead(store: Store): ReturnType<typeof readCompany> {
  return readCompany(store).catch(async (error) => {
    if (!(error instanceof InputError)) throw error;
    const read = await readCompany(store, { offersOnly: true });
    read.warnings.push(warning('only_offers_read', error.problems[0]));
    return read;
  });
}

/** Fits the model that a run of these inputs would. */
export async function refitModel(store: Store): Promise<{ model: AcceptanceModel; warnings: Warning[] }> {
  const { company, settings, warnings } = await readWhatCanBeRead(store);
  return { model: new WalkForward(company, settings).fitAll(), warnings };
}
