import type { PredictResult } from '../../data-schemas/predict-result.ts';
import { indexByJob, JOB_PARTS } from '../../shared/inputs/company/job.ts';
import { override, readSettings } from '../../shared/inputs/settings.ts';
import { unitOfWritten } from '../../shared/pay/local-pay.ts';
import { storedModel } from '../../shared/pipeline/stored-model.ts';
import { predictionRow, predictionWarnings } from '../../shared/results/prediction-rows.ts';
import { predictOffers } from '../../shared/services/acceptance/predict.ts';
import { readOffersToPredict } from '../../shared/services/acceptance/read-offers.ts';
import { filesOf, withOfferItems } from '../../shared/services/input-files.ts';
import { pinFiles, runIdOf } from '../../shared/services/pin-inputs.ts';
import { FolderStore, fileSource } from '../../shared/store/folder.ts';
import { warningFields } from '../../shared/warnings/describe.ts';
import { warning } from '../../shared/warnings/warning.ts';
import { checkWorkspace } from './workspace.ts';

/**
 * Gives the chance that each offer in a table is accepted. It uses the model of a run of the workspace's present inputs,
 * or else fits the same model. It writes nothing.
 */
export async function predict(workspace: string, table: string): Promise<PredictResult> {
  await checkWorkspace(workspace);
  const source = await fileSource(table);
  const store = new FolderStore(workspace);
  const { files, pinnedAt } = await pinFiles(store);
  const [file] = filesOf(files, 'settings');
  const settings = await withOfferItems(store, files, override(await readSettings(file && store.open(file))));
  const stored = await storedModel(store, runIdOf({ files, pinnedAt, settings }));
  const { model, warnings } = stored
    ? { model: stored, warnings: [] }
    : await (await import('../../shared/services/backtest/refit.ts')).refitModel(store);
  const read = await readOffersToPredict(source, settings, model);
  const predictions = predictOffers(model, read.offers);
  const bandOf = indexByJob(model.references.bands);
  const offers = read.drafts.map(({ offer, ids }, k) =>
    predictionRow(predictions[k], ids, {
      plan: model.plan,
      unit: unitOfWritten(offer.writtenIn, model.currency, settings),
      band: bandOf(offer.job)?.ends ?? null,
    }),
  );
  const ids = offers.flatMap(({ decision_id, outside_band }) => (outside_band ? decision_id : []));
  if (ids.length > 0) read.warnings.push(warning('drafts_outside_band', { ids }));
  const jobless = read.offers.filter(({ job, requisitionId }) => requisitionId && !JOB_PARTS.some((part) => job[part]));
  if (jobless.length > 0) read.warnings.push(warning('drafts_name_no_job', { ids: jobless.map(({ id }) => id) }));
  return {
    offers,
    currency: model.currency,
    past_offers: model.posterior.offers,
    ...warningFields([...warnings, ...read.warnings, ...predictionWarnings(model, predictions)]),
  };
}
