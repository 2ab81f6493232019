import type { Handler } from 'aws-lambda';
import { origin, runRequest } from '../data-schemas/deployment.ts';
import { attempt } from '../data-schemas/messages.ts';
import { slots } from '../shared/pipeline/slots.ts';
import { pin } from '../shared/stages/pin.ts';
import { carryOrigin, checkBuild, stopUnlessReady, yieldingOrigin } from './origin.ts';
import { plainHandler } from './stage-handler.ts';

export const handler: Handler = plainHandler(
  'pin',
  attempt.extend({ request: runRequest, origin: origin.optional() }),
  async (context, { attempt, request, origin }) => {
    checkBuild(origin);
    // Someone is waiting for a run that they started themselves, so it never gives way.
    const automatic = request.not_before !== undefined && request.seed === undefined;
    const begun = automatic ? await yieldingOrigin(context.store) : origin;
    if (automatic) await context.scratch.put(slots.origin({ attempt }), begun);
    return carryOrigin(begun, async () => {
      if (automatic) await stopUnlessReady(context.store);
      return pin(context, { attempt, automatic, overrides: { seed: request.seed } });
    });
  },
);
