import { describeProblem, InputError } from '../../errors.ts';
import type { Store } from '../../store/store.ts';
import { readCompany } from '../read-company.ts';
import { fitAcceptanceModel } from './fit-model.ts';
import type { AcceptanceModel } from './offer-terms.ts';

/** Fits the model that a run of these inputs would. It needs only the offers, so it goes on if a hiring log is at fault. */
export async function refitModel(store: Store): Promise<{ model: AcceptanceModel; warnings: string[] }> {
  const { company, settings, warnings } = await readCompany(store).catch(async (error) => {
    if (!(error instanceof InputError)) throw error;
    const read = await readCompany(store, { offersOnly: true });
    read.warnings.push(
      `Only the offers, benchmarks and bands are read, so no offer has a score: ${describeProblem(error.problems[0])}`,
    );
    return read;
  });
  return { model: fitAcceptanceModel(company, settings), warnings };
}
