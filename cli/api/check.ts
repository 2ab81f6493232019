import type { CheckResult, TypedDraft } from '../../data-schemas/check-result.ts';
import { storedDesk } from '../../shared/desk/stored-desk.ts';
import { InputError } from '../../shared/errors.ts';
import { listRuns } from '../../shared/pipeline/run-list.ts';
import { changedInputs } from '../../shared/services/desk/changed-inputs.ts';
import { checkDrafts } from '../../shared/services/desk/check-drafts.ts';
import { readDrafts } from '../../shared/services/desk/read-drafts.ts';
import { readTypedDraft } from '../../shared/services/desk/typed-draft.ts';
import { FolderStore, fileSource } from '../../shared/store/folder.ts';
import { deskKey, parquetKey } from '../../shared/store/layout.ts';
import { PRODUCT_VERSION } from '../../shared/version.ts';
import { warningFields } from '../../shared/warnings/describe.ts';
import { warning } from '../../shared/warnings/warning.ts';
import { checkWorkspace } from './workspace.ts';

/** Judges a table of drafts, or one draft, against the workspace's latest run. It writes nothing. */
export async function check(workspace: string, drafts: string | TypedDraft): Promise<CheckResult> {
  await checkWorkspace(workspace);
  const store = new FolderStore(workspace);
  const [latest] = await listRuns(store);
  if (!latest)
    throw InputError.at({ file: workspace }, 'has no finished run, so no role has a ceiling. Use qoffer run.');
  const { run_id, product_version } = latest;
  const desk = await storedDesk(store, run_id);
  if (!desk && product_version !== PRODUCT_VERSION)
    throw InputError.at({ file: workspace }, `was last run by qoffer ${product_version}. Use qoffer run again.`);
  if (!desk)
    throw InputError.at(
      { file: deskKey(run_id) },
      `is missing or damaged. If the workspace has requisitions or past offers, delete ${parquetKey('runs', run_id)} and use qoffer run. For a market file, use qoffer simulate.`,
    );
  const read = await (typeof drafts === 'string'
    ? readDrafts(await fileSource(drafts), desk)
    : readTypedDraft(drafts, desk));
  const { offers, warnings } = checkDrafts(read.drafts, desk);
  const files = await changedInputs(store, desk.inputs);
  const stale = files.length > 0 ? [warning('inputs_changed_since_run', { files })] : [];
  return {
    run_id,
    offers,
    currency: desk.model.currency,
    past_offers: desk.model.posterior.offers,
    ...warningFields([...stale, ...read.warnings, ...warnings]),
  };
}
