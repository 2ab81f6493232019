import type { RunMessage } from '../../data-schemas/messages.ts';
import type { Context } from '../pipeline/context.ts';
import { slots } from '../pipeline/slots.ts';
import type { RoleBrief } from '../results/brief.ts';
import { decideAcrossRoles } from '../services/budget/decide.ts';
import { marketBrief } from '../services/budget/market-brief.ts';
import { filesOf } from '../services/input-files.ts';
import { unfold } from '../store/folding.ts';
import { mapLimited } from '../store/map-limited.ts';
import { compareText } from '../text/labels.ts';

/** Fits every role's package within the total budget, checks the pay of each, and compares them with the team's usual offers. */
export async function allocate({ scratch }: Context, { attempt, run_id }: RunMessage): Promise<void> {
  const at = { attempt, run_id };
  const [{ files, settings }, { model, batches, refused }, scales, { declinePrice }] = await Promise.all([
    scratch.keep(slots.pin(at)),
    scratch.keep(slots.offering(at)),
    scratch.get(slots.payScales(at)),
    scratch.keep(slots.outlook(at)),
  ]);
  const markets = await mapLimited(filesOf(files, 'market'), async (_, market): Promise<RoleBrief[]> => {
    const advice = await scratch.find(slots.advice({ ...at, market }));
    return advice ? [marketBrief(await scratch.get(slots.terms({ ...at, market })), advice)] : [];
  });
  const requisitions = await mapLimited(batches, async (_, part) =>
    (await scratch.find(slots.batchFailure(at, part)))
      ? []
      : (await scratch.get(slots.briefs(at, part))).flatMap((bundle) => unfold(bundle)),
  );
  const roles = [...markets.flat(), ...requisitions.flat().sort((a, b) => compareText(a.market, b.market))];
  const failed = markets.length + batches.flat().length + refused.length - roles.length;
  await scratch.put(
    slots.allocated(at),
    decideAcrossRoles(roles, failed, scales, settings, model && { model, declinePrice }),
  );
}
