import type { PartMessage } from '../../data-schemas/messages.ts';
import { cacheKey, findCached, putCached } from '../cache/cache.ts';
import { contentHash } from '../cache/content-hash.ts';
import { anyBudget } from '../inputs/any-budget.ts';
import { historyOf } from '../inputs/company/history.ts';
import type { Context } from '../pipeline/context.ts';
import { slots } from '../pipeline/slots.ts';
import { adviseRequisitions } from '../services/requisitions/advise.ts';
import type { RoleResult } from '../services/requisitions/role-result.ts';
import { teamOf } from '../services/requisitions/team.ts';
import { mapLimited } from '../store/map-limited.ts';

/** `allocate` reads the briefs, and `publish` the rows. */
async function leave(scratch: Context['scratch'], at: PartMessage, roleResults: RoleResult[]): Promise<void> {
  const briefs = roleResults.flatMap((one) => ('advice' in one ? (one.brief ?? []) : []));
  const rows = roleResults.map((one) => ('advice' in one ? { market: one.market, advice: one.advice } : one));
  await Promise.all([
    scratch.put(slots.briefs(at, at.part), briefs),
    scratch.put(slots.roleResults(at, at.part), rows),
  ]);
}

/** Gives one batch of requisitions their packages and odds, reusing those for which nothing has changed. */
export async function advise({ store, scratch }: Context, at: PartMessage): Promise<void> {
  const [{ settings }, company, { model, batches }, { employers }, { spendPrice }] = await Promise.all([
    scratch.keep(slots.pin(at)),
    scratch.keep(slots.company(at)),
    scratch.keep(slots.offering(at)),
    scratch.keep(slots.evidence(at)),
    scratch.keep(slots.outlook(at)),
  ]);
  if (!model) return leave(scratch, at, []);
  const basis: Parameters<typeof teamOf> = [historyOf(company), model, employers, anyBudget(settings), spendPrice];
  const [team, teamHash] = [teamOf(...basis), contentHash(basis)];

  const roles = await mapLimited(batches[at.part], async (k) => {
    const requisition = company.requisitions[k];
    // A new row moves the lines of those below it, and only a failure names its line.
    const unplaced = { ...requisition, place: {} };
    const key = cacheKey<RoleResult>('requisitions', [teamHash, unplaced]);
    return { requisition, unplaced, key, result: await findCached(store, key) };
  });
  const missing = roles.filter(({ result }) => !result);
  const fresh = adviseRequisitions(
    team,
    missing.map(({ unplaced }) => unplaced),
  );
  await mapLimited(missing, async (role, k) => {
    [role.result] = 'advice' in fresh[k] ? [fresh[k]] : adviseRequisitions(team, [role.requisition]);
    if ('advice' in fresh[k]) await putCached(store, role.key, fresh[k]);
  });
  await leave(
    scratch,
    at,
    roles.flatMap(({ result }) => result ?? []),
  );
}
