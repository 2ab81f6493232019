import { execFileSync } from 'node:child_process';
import { mkdtempDisposableSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { offlineEnvironment, withoutAws } from '../offline.ts';

/**
 * The types of resource that hold data, or that users point at from outside the stack. Beside each are the properties
 * whose change makes CloudFormation replace it, and for a Glue table also the place where it finds its rows.
 */
const STATEFUL: Record<string, string[]> = {
  'AWS::S3::Bucket': ['BucketName', 'BucketNamePrefix', 'BucketNamespace'],
  'AWS::Glue::Database': ['CatalogId', 'DatabaseName', 'DatabaseInput.Name'],
  'AWS::Glue::Table': ['CatalogId', 'DatabaseName', 'TableInput.Name', 'TableInput.StorageDescriptor.Location'],
  'AWS::Athena::WorkGroup': ['Name'],
  'AWS::SNS::Topic': ['TopicName', 'FifoTopic'],
  'AWS::SNS::Subscription': ['TopicArn', 'Protocol', 'Endpoint'],
  'AWS::SQS::Queue': ['QueueName', 'FifoQueue'],
  'AWS::Logs::LogGroup': ['LogGroupName'],
  'AWS::KMS::Key': [],
  'AWS::DynamoDB::Table': ['TableName', 'KeySchema'],
  'AWS::StepFunctions::StateMachine': ['StateMachineName', 'StateMachineType'],
  'AWS::IAM::ManagedPolicy': ['ManagedPolicyName', 'Path', 'Description'],
};

interface Template {
  Resources: Record<string, { Type: string; DeletionPolicy?: string; Properties?: unknown }>;
  Outputs: Record<string, { Value: unknown }>;
}

export interface Stack {
  /** For each stateful resource, by logical id, what must not change. A property that is not set is left out. */
  resources: Record<string, Record<string, unknown>>;
  outputs: Record<string, unknown>;
}

function valueAt(value: unknown, path: string): unknown {
  return path.split('.').reduce((outer, name) => (outer as Record<string, unknown> | undefined)?.[name], value);
}

/** Runs the CDK app by itself. It looks nothing up, so it needs neither the CDK's command nor an account. */
function synthesizeTemplate(checkout: string, options: object): Template {
  using output = mkdtempDisposableSync(join(tmpdir(), 'qoffer-stack-'));
  const { context } = JSON.parse(readFileSync(join(checkout, 'cdk.json'), 'utf8'));
  execFileSync(process.execPath, ['infra/app.ts'], {
    cwd: checkout,
    stdio: 'pipe',
    env: {
      ...withoutAws(process.env),
      ...offlineEnvironment('http://127.0.0.1:0'),
      // The CDK's own validator is slow to load, and changes nothing in the template.
      CDK_VALIDATION: 'false',
      CDK_OUTDIR: output.path,
      QOFFER_OPTIONS_FILE: join(output.path, 'no-options.json'),
      CDK_CONTEXT_JSON: JSON.stringify({ ...context, ...options }),
    },
  });
  return JSON.parse(readFileSync(join(output.path, 'Qoffer.template.json'), 'utf8'));
}

export function captureStack(checkout: string, options: object): Stack {
  const { Resources, Outputs } = synthesizeTemplate(checkout, options);
  const resources: Stack['resources'] = {};
  for (const [id, { Type, DeletionPolicy, Properties }] of Object.entries(Resources)) {
    if (!(Type in STATEFUL)) continue;
    const fixed = STATEFUL[Type].map((path) => [path, valueAt(Properties, path)]);
    // The two differ only when the resource's own creation rolls back, which cannot befall one that is deployed.
    const policy = DeletionPolicy === 'RetainExceptOnCreate' ? 'Retain' : DeletionPolicy;
    resources[id] = Object.fromEntries(
      [['Type', Type], ['DeletionPolicy', policy], ...fixed].filter(([, value]) => value !== undefined),
    );
  }
  return { resources, outputs: Object.fromEntries(Object.entries(Outputs).map(([name, { Value }]) => [name, Value])) };
}
