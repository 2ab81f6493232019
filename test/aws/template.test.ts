import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import validator from 'asl-validator';
import { expect, test } from 'vitest';
import { TABLE_NAMES } from '../../data-schemas/tables.ts';
import { optionsOf } from '../../infra/deployment/options.ts';
import { folderWith, qoffer } from '../support/files.ts';
import { duck } from '../support/tables.ts';
import { statesOf } from './harness/execution.ts';
import { allows } from './harness/template.ts';
import { STACK_FOLDER, sharedStack } from './stack.ts';
import { TINY } from './workspace.ts';

// Synthesis fails on any finding of cdk-nag or of the CDK's template validator.
const { all, raw, machine, functions } = await sharedStack();
const RETAINED = { DeletionPolicy: 'RetainExceptOnCreate', UpdateReplacePolicy: 'Retain' };
const object = (key) => `arn:aws:s3:::hiring/${key}`;

test('the template and the state machine pass their validators', () => {
  const report = JSON.parse(readFileSync(join(STACK_FOLDER, 'validation-report.json'), 'utf8'));
  expect(report.pluginReports.flatMap(({ violations }) => violations)).toEqual([]);
  expect(validator(machine.definition).errors).toEqual([]);
  expect(validator({ ...machine.definition, StartAt: 'Nowhere' }).isValid).toBe(false);
});

test("the stack stays within AWS's quotas, with room to grow", () => {
  const bytes = (value) => Buffer.byteLength(JSON.stringify(value));
  const longest = (type) => Math.max(...all(type).map(({ PolicyDocument }) => bytes(PolicyDocument)));
  const shares = {
    resources: Object.keys(raw.Resources).length / 500,
    template: bytes(raw) / 1_000_000,
    definition: bytes(machine.definition) / 1_000_000,
    inlinePolicy: longest('IAM::Policy') / 10_240,
    managedPolicy: longest('IAM::ManagedPolicy') / 6144,
  };
  // Real names are longer than the harness's, and a team's own app may hold more in the same stack.
  for (const [quota, share] of Object.entries(shares)) expect(share, quota).toBeLessThan(0.7);
});

test('each market has a child execution, and retries have jitter and name their errors', () => {
  const states = statesOf(machine.definition).map(([, state]) => state);
  expect(states.filter(({ distributed }) => distributed)).toMatchObject([
    { ItemProcessor: { ProcessorConfig: { ExecutionType: 'STANDARD' } } },
  ]);
  expect(allows(machine.statements, 'states:StartExecution', machine.arn)).toBe(true);
  for (const { Retry } of states.filter(({ Type }) => Type === 'Task')) {
    expect(Retry.every(({ JitterStrategy }) => JitterStrategy === 'FULL')).toBe(true);
    expect(Retry.flatMap(({ ErrorEquals }) => ErrorEquals).join()).not.toMatch(/States\.|InputError|StageError/);
  }
});

test('data is private, encrypted and kept, and only scratch, the cache and old versions expire', () => {
  for (const bucket of all('S3::Bucket')) {
    expect(Object.values(bucket.PublicAccessBlockConfiguration)).toEqual([true, true, true, true]);
    expect(bucket).toMatchObject({ BucketEncryption: expect.anything(), resource: RETAINED });
  }
  const tlsOnly = all('S3::BucketPolicy').filter(({ PolicyDocument }) =>
    JSON.stringify(PolicyDocument).includes('"aws:SecureTransport":"false"'),
  );
  expect(tlsOnly).toMatchObject(all('S3::Bucket').map(() => ({ resource: RETAINED })));
  const workspace = all('S3::Bucket').find(({ id }) => id.startsWith('PipelineStorageWorkspace'));
  expect(workspace.VersioningConfiguration.Status).toBe('Enabled');
  expect(workspace.NotificationConfiguration.EventBridgeConfiguration.EventBridgeEnabled).toBe(true);
  expect(workspace.LifecycleConfiguration.Rules.filter((rule) => rule.ExpirationInDays)).toMatchObject([
    { Prefix: 'scratch/' },
    { Prefix: 'cache/' },
  ]);
  expect(workspace.LifecycleConfiguration.Rules).toContainEqual({
    Prefix: 'inputs/',
    NoncurrentVersionExpiration: { NoncurrentDays: 90 },
    Status: 'Enabled',
  });
  expect(all('Logs::LogGroup').map((group) => group.RetentionInDays)).toEqual(
    Array(Object.keys(functions).length + 1).fill(90),
  );
});

test('few functions read the raw logs, none changes an input, and one publishes', () => {
  const may = (action, key) =>
    Object.keys(functions).filter((name) => allows(functions[name].statements, action, object(key)));
  expect(may('s3:GetObject', 'inputs/logs/a.csv')).toEqual(['pin', 'ingest', 'prepare']);
  expect(may('s3:GetObjectVersion', 'inputs/logs/a.csv')).toEqual(['pin', 'ingest', 'prepare']);
  expect(may('s3:PutObject', 'inputs/logs/a.csv')).toEqual([]);
  expect(may('s3:PutObject', 'results/runs/a.parquet')).toEqual(['publish']);
  expect(may('s3:DeleteObject', 'results/runs/a.parquet')).toEqual([]);
});

test('analysts read the results, and not the logs or the scratch space', () => {
  const [
    {
      PolicyDocument: { Statement },
    },
  ] = all('IAM::ManagedPolicy');
  const keys = ['results/runs/a.parquet', 'runs/a/report.html', 'inputs/logs/a.csv', 'scratch/a/pin'];
  expect(keys.map((key) => allows(Statement, 's3:GetObject', object(key)))).toEqual([true, true, false, false]);
  expect(keys.map((key) => allows(Statement, 's3:ListBucket', 'arn:aws:s3:::hiring', { 's3:prefix': key }))).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(keys.some((key) => allows(Statement, 's3:PutObject', object(key)))).toBe(false);
});

test('options reach the stack, lost events are kept, and every alarm reaches the topic', () => {
  const [{ id: queue }] = all('SQS::Queue');
  const target = { DeadLetterConfig: { Arn: queue } };
  expect(all('Scheduler::Schedule')).toMatchObject([
    { ScheduleExpression: 'cron(30 7 ? * MON *)', ScheduleExpressionTimezone: 'Europe/Paris', Target: target },
  ]);
  expect(all('Events::Rule')).toMatchObject([{ Targets: [target] }, { ScheduleExpression: 'rate(6 hours)' }]);
  expect(functions.evaluate.memory).toBe(2048);
  const alarms = all('CloudWatch::Alarm');
  expect(alarms.map(({ AlarmActions }) => AlarmActions)).toEqual(
    Array(7).fill([all('SNS::Topic').find(({ id }) => id.includes('Alarms')).id]),
  );
  expect(alarms.find(({ MetricName }) => MetricName === 'PartialRuns')).toMatchObject({
    Namespace: 'qoffer',
    Dimensions: [{ Name: 'service', Value: 'qoffer' }],
  });
  expect(alarms.map(({ MetricName }) => MetricName)).toContain('ExecutionsAborted');
  expect(JSON.stringify(alarms.at(-1).Metrics)).toContain('"MetricName":"CycleMissed"');
  expect(() => optionsOf({ timeZone: 'Paris', maxConcurrency: 41 })).toThrow(/IANA.*timeZone.*maxConcurrency/s);
});

test("Glue's columns are those of the Parquet files, and each view has the columns that it declares", async () => {
  const workspace = folderWith(TINY);
  qoffer('run', workspace);
  const HIVE = {
    VARCHAR: 'string',
    DOUBLE: 'double',
    INTEGER: 'int',
    BOOLEAN: 'boolean',
    TIMESTAMP: 'timestamp',
    'VARCHAR[]': 'array<string>',
  };
  const columnsOf = async (sql) =>
    (await duck(`DESCRIBE ${sql}`)).map((column) => ({ Name: column.column_name, Type: HIVE[column.column_type] }));
  const inputs = all('Glue::Table').map(({ TableInput }) => TableInput);
  const tables = inputs.filter(({ TableType }) => TableType === 'EXTERNAL_TABLE');
  expect(tables.map(({ Name }) => Name)).toEqual(TABLE_NAMES);
  for (const {
    Name,
    StorageDescriptor: { Location, Columns },
  } of tables) {
    await duck(`CREATE VIEW ${Name} AS FROM read_parquet('${Location.replace('s3://hiring', workspace)}*')`);
    expect(Columns).toMatchObject(await columnsOf(Name));
  }
  const views = inputs.filter(({ TableType }) => TableType === 'VIRTUAL_VIEW');
  expect(views).toHaveLength(2 * (tables.length + ['market', 'requisition'].length));
  for (const { ViewOriginalText, StorageDescriptor } of views) {
    const { originalSql } = JSON.parse(Buffer.from(ViewOriginalText.split(' ')[3], 'base64'));
    expect(StorageDescriptor.Columns).toEqual(await columnsOf(originalSql));
  }
});
