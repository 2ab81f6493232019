import { SFNClient, StartExecutionCommand } from '@aws-sdk/client-sfn';
import middy from '@middy/core';
import type { Handler } from 'aws-lambda';
import { type RunRequest, starterEnvironment, trigger } from '../data-schemas/deployment.ts';
import { INPUTS } from '../shared/store/layout.ts';
import { telemetry } from './telemetry.ts';

/** This margin exceeds any difference between the clocks of Lambda and Step Functions. */
const MARGIN_MS = 5000;

const client = new SFNClient();

/**
 * All events that arrive in one window of time name the same execution, which pins the inputs only after the window
 * has closed. An upload precedes its event, so it is never missed, however late or often the event comes.
 */
async function start(event: unknown): Promise<{ attempt?: string }> {
  const { source, detail } = trigger.parse(event);
  if (source === 'aws.s3' && !detail?.object?.key.startsWith(INPUTS.slice(0, -1))) return {};
  // An old version that expires changes no input.
  if (detail?.reason === 'Lifecycle Expiration' && detail['deletion-type'] === 'Permanently Deleted') return {};
  const environment = starterEnvironment.parse(process.env);
  const window = environment.QOFFER_WINDOW_SECONDS * 1000;
  const closes = (Math.floor(Date.now() / window) + 1) * window;
  const name = `auto-${new Date(closes).toISOString().replace(/[-:]|\.\d+/g, '')}`;
  const request: RunRequest = { not_before: new Date(closes + MARGIN_MS).toISOString() };
  const stateMachineArn = environment.QOFFER_STATE_MACHINE;
  await client
    .send(new StartExecutionCommand({ stateMachineArn, name, input: JSON.stringify(request) }))
    .catch((error) => {
      if (error.name !== 'ExecutionAlreadyExists') throw error;
    });
  return { attempt: name };
}

export const handler: Handler = middy({ timeoutEarlyInMillis: 0 }).use(telemetry('start')).handler(start);
