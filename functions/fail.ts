import type { Handler } from 'aws-lambda';
import { caught } from '../data-schemas/deployment.ts';
import { failureSite } from '../data-schemas/messages.ts';
import { RunError, toFailure } from '../shared/errors.ts';
import { slots } from '../shared/pipeline/slots.ts';
import { fail } from '../shared/stages/fail.ts';
import { NOTED_ERRORS } from './errors.ts';
import { stageHandler } from './stage-handler.ts';

export const handler: Handler = stageHandler(
  'fail',
  failureSite.extend({ error: caught }),
  async (context, { error, ...site }) => {
    const noted = Object.values(NOTED_ERRORS).includes(error.Error) && (await context.scratch.find(slots.note(site)));
    // A timeout, a lack of memory or a spent Retry leaves no note.
    const bare = `A step failed with ${error.Error}. Run again; if it recurs, see the execution's history.`;
    await fail(context, { ...site, failure: noted || toFailure(new RunError(bare)) });
  },
);
