import type { Settings } from '../../data-schemas/settings.ts';
import type { Tables } from '../../data-schemas/tables.ts';
import { closedJobsOf } from '../desk/closed-jobs.ts';
import { deskRolesOf } from '../desk/roles-of-run.ts';
import { type Desk, storeDesk, storedDesk } from '../desk/stored-desk.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import type { PayScales } from '../pay/peers.ts';
import type { Store } from '../store/store.ts';

interface DeskSources {
  tables: Tables;
  model: AcceptanceModel;
  scales: PayScales;
  settings: Settings;
  files: Desk['inputs'];
}

export function writeDesk(store: Store, { tables, model, scales, settings, files }: DeskSources): Promise<void> {
  const [plan] = tables.allocation_summary;
  return storeDesk(store, tables.runs[0].run_id, {
    model,
    settings: { ...settings, warehouse: undefined },
    roles: deskRolesOf(tables, model),
    jobs: closedJobsOf(tables.job_review, model, scales),
    unspent: plan ? plan.total_budget - plan.planned_cost : null,
    inputs: files,
  });
}

/** For a run that becomes the latest again, whose files may differ in ways that change no result, such as a comment. */
export async function renewDesk(store: Store, runId: string, files: Desk['inputs']): Promise<void> {
  const desk = await storedDesk(store, runId);
  if (desk && JSON.stringify(desk.inputs) !== JSON.stringify(files))
    await storeDesk(store, runId, { ...desk, inputs: files });
}
