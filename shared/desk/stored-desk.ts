import type { Settings } from '../../data-schemas/settings.ts';
import { pool, unpool } from '../model/collections/pooled.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import { deskKey } from '../store/layout.ts';
import type { Store } from '../store/store.ts';
import { PRODUCT_VERSION } from '../version.ts';
import type { DeskJob, DeskRole } from './role.ts';

/** All that checking a draft needs of a run. It is for the analysts, and holds every role. */
export interface Desk {
  model: AcceptanceModel;
  /** The run's own, so that a draft is read as the offers behind the model were. */
  settings: Settings;
  roles: DeskRole[];
  /** The reviewed jobs that have no open requisition. */
  jobs: DeskJob[];
  /** `total_budget` less the cost of the plan. Null without a budget. */
  unspent: number | null;
  inputs: { key: string; tag: string; sha256: string }[];
}

/** JSON has no maps. No setting is an object with this key, since the user's own names are always a map's keys. */
const ENTRIES = '$entries';

export function storeDesk(store: Store, runId: string, desk: Desk): Promise<void> {
  const settings = JSON.stringify(desk.settings, (_, one) => (one instanceof Map ? { [ENTRIES]: [...one] } : one));
  // Every job has the model's plan.
  const [roles, jobs] = [desk.roles, desk.jobs].map((some) => pool<DeskJob>(some, ['plan']));
  const stored = { version: PRODUCT_VERSION, ...desk, settings, roles, jobs };
  return store.write(deskKey(runId), Buffer.from(JSON.stringify(stored)));
}

/** A file that is damaged, or that another release wrote, counts as none. */
export async function storedDesk(store: Store, runId: string): Promise<Desk | undefined> {
  const found = await store.read(deskKey(runId));
  if (!found) return undefined;
  try {
    const { version, settings, roles, jobs, ...desk } = JSON.parse(Buffer.from(found.bytes).toString());
    if (version !== PRODUCT_VERSION) return undefined;
    const withPlan = (job: object): object => ({ ...job, plan: desk.model.plan });
    return {
      ...desk,
      settings: JSON.parse(settings, (_, one) => (one?.[ENTRIES] ? new Map(one[ENTRIES]) : one)),
      roles: unpool<object>(roles).map(withPlan),
      jobs: unpool<object>(jobs).map(withPlan),
    };
  } catch {
    return undefined;
  }
}
