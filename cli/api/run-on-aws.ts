import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  DescribeExecutionCommand,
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
import { S3Store } from '../../shared/store/s3.ts';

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

function explainSetup(error: Error): never {
  if (error.name !== 'CredentialsProviderError' && error.message !== 'Region is missing') throw error;
  throw InputError.at({}, `${error.message}. Sign in to AWS, and set AWS_PROFILE and AWS_REGION.`);
}

/** Starts the pipeline that is deployed for a bucket, and follows it to its end. */
export async function runOnAws(
  url: string,
  request: RunRequest,
  onProgress?: (message: string) => void,
): Promise<RunResult> {
  const [, bucket] = /^s3:\/\/([a-z0-9][a-z0-9.-]{1,61}[a-z0-9])\/?$/.exec(url) ?? [];
  if (!bucket) throw InputError.at({ file: url }, 'is not a bucket. A workspace is a whole bucket: write s3://BUCKET.');
  const client = new SFNClient({ maxAttempts: 8 });
  const stateMachineArn = await stateMachineOf(client, bucket).catch(explainSetup);
  const name = `cli-${randomUUID()}`;
  const { executionArn } = await client.send(
    new StartExecutionCommand({ stateMachineArn, name, input: JSON.stringify(request) }),
  );

  const store = new S3Store(bucket);
  for (let pause = 200; ; pause = Math.min(5000, pause * 1.5)) {
    onProgress?.(`Following ${name}, which goes on if you leave`);
    await sleep(pause);
    const { status, output, error, cause } = await client.send(new DescribeExecutionCommand({ executionArn }));
    if (status === 'RUNNING') continue;
    const published = error === MARKETS_FAILED ? cause : output;
    if (published) return summarize(store, JSON.parse(published));
    const record = await store.read(failureKey(name));
    if (record) throw fromFailure(failure.parse(JSON.parse(Buffer.from(record.bytes).toString())));
    throw new RunError(`The execution ended as ${status}${error ? ` with ${error}` : ''}: ${executionArn}`);
  }
}
