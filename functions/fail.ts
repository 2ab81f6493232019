import type { Handler } from 'aws-lambda';
import { caught, origin } from '../data-schemas/deployment.ts';
import { failureSite } from '../data-schemas/messages.ts';
import { slots } from '../shared/pipeline/slots.ts';
import { fail } from '../shared/stages/fail.ts';
import { RECORDED_ERRORS } from './errors.ts';
import { stopIfSuperseded } from './origin.ts';
import { explainCaught } from './remedies.ts';
import { plainHandler } from './stage-handler.ts';

/** This handler accepts a run of any build, because it must be able to report that the build has changed. */
export const handler: Handler = plainHandler(
  'fail',
  failureSite.extend({ error: caught, origin: origin.optional().catch(undefined) }),
  async (context, { error, origin, ...site }) => {
    const ofMarket = site.market !== undefined;
    if (!ofMarket && site.batch === undefined) await stopIfSuperseded(context.store, origin);
    const noted =
      Object.values(RECORDED_ERRORS).includes(error.Error) && (await context.scratch.find(slots.note(site)));
    await fail(context, { ...site, failure: noted || explainCaught(error, ofMarket) });
    return {};
  },
);
