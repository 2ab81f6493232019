import middy, { type MiddlewareObj } from '@middy/core';
import type { Handler } from 'aws-lambda';
import * as z from 'zod';
import { origin, stageEnvironment } from '../data-schemas/deployment.ts';
import { failureSite } from '../data-schemas/messages.ts';
import { toFailure } from '../shared/errors.ts';
import type { Context } from '../shared/pipeline/context.ts';
import { slots } from '../shared/pipeline/slots.ts';
import { S3Store } from '../shared/store/s3.ts';
import { Scratch } from '../shared/store/scratch.ts';
import {
  DEPLOYED_ERROR,
  isTransient,
  namedError,
  RECORDED_ERRORS,
  SUPERSEDED_ERROR,
  stackFramesOf,
  TRANSIENT_ERROR,
  UNRECORDED_ERROR,
} from './errors.ts';
import { carryOrigin, checkBuild, stopIfSuperseded } from './origin.ts';
import { logger, telemetry } from './telemetry.ts';

let cachedContext: Context | undefined;

function context(): Context {
  if (cachedContext) return cachedContext;
  const environment = stageEnvironment.parse(process.env);
  const store = new S3Store(environment.QOFFER_BUCKET);
  const pace = {
    leastSeconds: environment.QOFFER_LEAST_SECONDS,
    longestSeconds: environment.QOFFER_LONGEST_SECONDS,
    mostParts: environment.QOFFER_MOST_PARTS,
  };
  cachedContext = { store, scratch: new Scratch(store), pace };
  return cachedContext;
}

/** Stores an error's details in the bucket for `fail` to record, and rethrows only the kind of error. */
const storeErrorDetails: MiddlewareObj = {
  async onError(request) {
    const error = request.error as Error;
    if ([SUPERSEDED_ERROR, DEPLOYED_ERROR].includes(error.name)) return;
    if (isTransient(error)) {
      request.error = namedError(TRANSIENT_ERROR, `AWS did not answer as it should (${error.name}).`);
      return;
    }
    const failure = toFailure(error);
    if (failure.kind === 'fault') logger.error('fault', { error_name: error.name, frames: stackFramesOf(error) });
    try {
      await context().scratch.put(slots.note(failureSite.parse(request.event)), failure);
      request.error = namedError(
        RECORDED_ERRORS[failure.kind],
        "The details are in the run's manifest or in failures/.",
      );
    } catch (second) {
      request.error = namedError(isTransient(second) ? TRANSIENT_ERROR : UNRECORDED_ERROR, error.name);
    }
  },
};

type Stage<Message> = (context: Context, message: Message) => Promise<unknown>;

/** A Lambda function whose message is validated, and whose call is logged and timed. */
export function plainHandler<S extends z.ZodType>(name: string, message: S, work: Stage<z.output<S>>): Handler {
  return middy({ timeoutEarlyInMillis: 0 })
    .use(telemetry(name))
    .use(storeErrorDetails)
    .handler(async (event) => work(context(), message.parse(event)));
}

const envelope = z.looseObject({ origin: origin.optional().catch(undefined) });

/** A stage as a Lambda function. It first checks that its run should go on. */
export function stageHandler<S extends z.ZodType>(name: string, message: S, stage: Stage<z.output<S>>): Handler {
  return plainHandler(name, envelope, async (context, { origin, ...event }) => {
    checkBuild(origin);
    // The many calls within a Map do not list the inputs. The stages before and after the Map do.
    if (event.part === undefined) await stopIfSuperseded(context.store, origin);
    return carryOrigin(origin, () => stage(context, message.parse(event)));
  });
}
