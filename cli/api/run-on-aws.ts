import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  DescribeExecutionCommand,
  type DescribeExecutionOutput,
  paginateListStateMachines,
  SFNClient,
  StartExecutionCommand,
} from '@aws-sdk/client-sfn';
import { MARKETS_FAILED, type RunRequest, stateMachineName } from '../../data-schemas/deployment.ts';
import { failure } from '../../data-schemas/problem.ts';
import type { RunResult } from '../../data-schemas/run-result.ts';
import { fromFailure, InputError, RunError } from '../../shared/errors.ts';
import { summarize } from '../../shared/pipeline/summary.ts';
import { failureKey } from '../../shared/store/layout.ts';
import { withBucket } from './bucket.ts';

async function stateMachineOf(client: SFNClient, bucket: string): Promise<string> {
  for await (const { stateMachines = [] } of paginateListStateMachines({ client }, {})) {
    const found = stateMachines.find(({ name }) => name === stateMachineName(bucket));
    if (found?.stateMachineArn) return found.stateMachineArn;
  }
  const remedy = 'Check the name, AWS_PROFILE and AWS_REGION, or deploy one.';
  throw InputError.at(
    { file: `s3://${bucket}` },
    `has no qoffer pipeline in ${await client.config.region()}. ${remedy}`,
  );
}

/** DescribeExecution is eventually consistent. So many answers that lag, at least a minute's, end the wait. */
const LAGGING_ANSWERS = 20;

/** Whether an answer holds all that its status promises. */
function isWhole({ status, output, error, cause }: DescribeExecutionOutput): boolean {
  if (status === 'SUCCEEDED') return Boolean(output);
  return status !== 'FAILED' || Boolean(error === MARKETS_FAILED ? cause : error);
}

/** Waits for an execution's end. Undefined if Step Functions never came to know of it. */
async function follow(
  client: SFNClient,
  executionArn: string | undefined,
  onWait: () => void,
): Promise<DescribeExecutionOutput | undefined> {
  let lagging = 0;
  for (let pause = 200; ; pause = Math.min(5000, pause * 1.5)) {
    onWait();
    await sleep(pause);
    const answer = await client.send(new DescribeExecutionCommand({ executionArn })).catch((error) => {
      if (error.name !== 'ExecutionDoesNotExist') throw error;
      return undefined;
    });
    if (answer?.status === 'RUNNING') lagging = 0;
    else if ((answer && isWhole(answer)) || ++lagging === LAGGING_ANSWERS) return answer;
  }
}

/** Starts the pipeline that is deployed for a bucket, and follows it to its end. */
export function runOnAws(url: string, request: RunRequest, onProgress?: (message: string) => void): Promise<RunResult> {
  return withBucket(url, async (store, bucket) => {
    const client = new SFNClient({ maxAttempts: 8 });
    const stateMachineArn = await stateMachineOf(client, bucket);
    const name = `cli-${randomUUID()}`;
    const { executionArn } = await client.send(
      new StartExecutionCommand({ stateMachineArn, name, input: JSON.stringify(request) }),
    );
    const ended = await follow(client, executionArn, () =>
      onProgress?.(`Following ${name}, which goes on if you leave`),
    );
    if (!ended) throw new RunError(`Step Functions does not show the execution that it started: ${executionArn}`);
    const { status, output, error, cause } = ended;
    const published = error === MARKETS_FAILED ? cause : output;
    if (published) return summarize(store, JSON.parse(published));
    const record = await store.read(failureKey(name));
    if (record) throw fromFailure(failure.parse(JSON.parse(Buffer.from(record.bytes).toString())));
    throw new RunError(`The execution ended as ${status}${error ? ` with ${error}` : ''}: ${executionArn}`);
  });
}
