import type { PartMessage } from '../../data-schemas/messages.ts';
import { cacheKey, findCached, putCached } from '../cache/cache.ts';
import { anyBudget } from '../inputs/any-budget.ts';
import { historyOf } from '../inputs/company/history.ts';
import type { Requisition } from '../inputs/company/records.ts';
import type { Context } from '../pipeline/context.ts';
import { slots } from '../pipeline/slots.ts';
import type { RoleBrief } from '../results/brief.ts';
import { adviseRequisitions } from '../services/requisitions/advise.ts';
import { bundlesOf } from '../services/requisitions/bundles.ts';
import type { RoleResult } from '../services/requisitions/role-result.ts';
import { type Team, teamOf } from '../services/requisitions/team.ts';
import { type Folded, fold } from '../store/folding.ts';
import { mapLimited } from '../store/map-limited.ts';

/** `allocate` reads the briefs, and `publish` the rows. */
interface AdvisedBundle {
  briefs: Folded<RoleBrief>;
  rows: Folded<RoleResult>;
  hasFailure: boolean;
}

/** A new row moves the lines of those below it, and only a failure names its line. */
const unplaced = (requisition: Requisition): Requisition => ({ ...requisition, place: {} });

function adviseBundle(team: Team, bundle: Requisition[]): AdvisedBundle {
  const results = adviseRequisitions(team, bundle.map(unplaced)).flatMap((result, k) =>
    'advice' in result ? result : adviseRequisitions(team, [bundle[k]]),
  );
  return {
    briefs: fold(results.flatMap((one) => ('advice' in one ? (one.brief ?? []) : []))),
    rows: fold(results.map((one) => ('advice' in one ? { market: one.market, advice: one.advice } : one))),
    hasFailure: results.some((one) => !('advice' in one)),
  };
}

async function adviseBatch({ store, scratch }: Context, at: PartMessage): Promise<AdvisedBundle[]> {
  const [{ settings }, company, { model, batches, teamHash }, { employers }, { spendPrice }] = await Promise.all([
    scratch.keep(slots.pin(at)),
    scratch.keep(slots.company(at)),
    scratch.keep(slots.offering(at)),
    scratch.keep(slots.evidence(at)),
    scratch.keep(slots.outlook(at)),
  ]);
  if (!model) return [];
  let team: Team | undefined;
  return mapLimited(bundlesOf(company.requisitions, batches[at.part]), async (positions) => {
    const bundle = positions.map((k) => company.requisitions[k]);
    const key = cacheKey<AdvisedBundle>('requisitions', [teamHash, spendPrice, bundle.map(unplaced)]);
    const found = await findCached(store, key);
    if (found) return found;
    team ??= teamOf(historyOf(company), model, employers, anyBudget(settings), spendPrice);
    const advised = adviseBundle(team, bundle);
    if (!advised.hasFailure) await putCached(store, key, advised);
    return advised;
  });
}

/** Gives one batch of requisitions their packages and odds, reusing the jobs for which nothing has changed. */
export async function advise(context: Context, at: PartMessage): Promise<void> {
  const bundles = await adviseBatch(context, at);
  const [briefs, rows] = [bundles.map(({ briefs }) => briefs), bundles.map(({ rows }) => rows)];
  await Promise.all([
    context.scratch.put(slots.briefs(at, at.part), briefs),
    context.scratch.put(slots.roleResults(at, at.part), rows),
  ]);
}
