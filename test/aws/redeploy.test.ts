import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { protectNewStack } from '../../infra/deployment/account.ts';
import { offlineEnvironment } from '../../scripts/offline.ts';
import { folderWith } from '../support/files.ts';
import { ACCOUNT, allows, readTemplate } from './harness/template.ts';

const KEY = `arn:aws:kms:us-east-1:${ACCOUNT}:key/0000`;
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** The questions that a deployment asks, on loopback: of a stack with this template, and of a ready bucket. */
async function startAccount(template, stack = { status: 'CREATE_COMPLETE' }) {
  const body = template.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const server = createServer(async (request, response) => {
    const query = new URLSearchParams(await text(request));
    const action = query.get('Action');
    const results = {
      DescribeStacks: `<Stacks><member><StackStatus>${stack.status}</StackStatus></member></Stacks>`,
      GetTemplate: `<TemplateBody>${body}</TemplateBody>`,
      UpdateTerminationProtection: '<StackId>1</StackId>',
    };
    if (action === 'UpdateTerminationProtection')
      stack.protection = [query.get('StackName'), query.get('EnableTerminationProtection')];
    if (action)
      response.end(`<${action}Response><${action}Result>${results[action]}</${action}Result></${action}Response>`);
    else if (request.url.includes('versioning'))
      response.end('<VersioningConfiguration><Status>Enabled</Status></VersioningConfiguration>');
    else response.end('<NotificationConfiguration><EventBridgeConfiguration/></NotificationConfiguration>');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

async function runApp(folder, context, endpoint) {
  await promisify(execFile)(process.execPath, ['infra/app.ts'], {
    env: {
      ...offlineEnvironment(endpoint),
      QOFFER_DEPLOYING: 'true',
      QOFFER_OPTIONS_FILE: join(folder, 'options.json'),
      QOFFER_NEW_STACK_FILE: join(folder, 'new-stack.json'),
      CDK_DEFAULT_ACCOUNT: ACCOUNT,
      CDK_DEFAULT_REGION: 'us-east-1',
      // The CDK's own validator is slow to load, and only warns. cdk-nag still runs.
      CDK_VALIDATION: 'false',
      CDK_OUTDIR: folder,
      CDK_CONTEXT_JSON: JSON.stringify({ ...readJson('cdk.json').context, ...context }),
    },
  });
}

test('a stack whose creation failed is tried again without protection or a catalog, and protected once it stands', async () => {
  const folder = folderWith();
  const stack = { status: 'ROLLBACK_COMPLETE' };
  const endpoint = await startAccount('', stack);
  await runApp(folder, { catalog: 'false' }, endpoint);
  expect(readJson(join(folder, 'manifest.json')).artifacts.Qoffer.properties.terminationProtection).toBe(false);
  const { raw, all } = readTemplate(folder);
  expect(JSON.stringify(raw.Resources)).not.toMatch(/AWS::(Glue|Athena)|"(glue|athena):/);
  expect(raw.Outputs).not.toHaveProperty('Database');
  const analyst = all('IAM::ManagedPolicy')[0].PolicyDocument.Statement;
  expect(allows(analyst, 's3:GetObject', 'arn:aws:s3:::hiring/results/runs/a.parquet')).toBe(true);

  for (const [name, value] of Object.entries(offlineEnvironment(endpoint))) vi.stubEnv(name, value);
  onTestFinished(() => vi.unstubAllEnvs());
  const created = readJson(join(folder, 'new-stack.json'));
  await protectNewStack(created);
  expect(stack.protection).toBeUndefined();
  stack.status = 'CREATE_COMPLETE';
  await protectNewStack(created);
  expect(stack.protection).toEqual(['Qoffer', 'true']);
});

test('the app updates a stack of version 0.1.0 with its options, an adopted bucket, a key and a new database', async () => {
  const folder = folderWith();
  const context = { adoptBucket: 'true', kmsKeyArn: KEY, databaseName: 'renamed', maxQueryGigabytes: '0.5' };
  await runApp(folder, context, await startAccount(readFileSync('test/fixtures/template-0.1.0.json', 'utf8')));
  const { all, functions } = readTemplate(folder);
  expect(readJson(join(folder, 'options.json')).stacks.Qoffer.options).toMatchObject({
    ...context,
    bucketName: 'hiring',
  });
  expect(readJson(join(folder, 'manifest.json')).artifacts.Qoffer.properties.terminationProtection).toBe(true);
  expect(all('SNS::Subscription')).toMatchObject(Array(2).fill({ Endpoint: 'alarms@example.com' }));

  expect(all('S3::Bucket').map(({ id }) => /Storage(AccessLogs|Queries|Workspace)/.exec(id)[1])).toEqual([
    'AccessLogs',
    'Queries',
  ]);
  expect(functions.pin.environment.QOFFER_BUCKET).toBe('hiring');

  const released = readJson('test/fixtures/release-0.1.0/contract/stacks.json')['every option'].resources;
  expect([...all('Glue::Database'), ...all('Glue::Table')].filter(({ id }) => id in released)).toEqual([]);

  expect(JSON.stringify(all('S3::Bucket')[1].BucketEncryption)).toContain(KEY);
  expect(all('Athena::WorkGroup')[0].WorkGroupConfiguration).toMatchObject({
    BytesScannedCutoffPerQuery: 500_000_000,
    ResultConfiguration: { EncryptionConfiguration: { KmsKey: KEY } },
  });
  const people = Object.fromEntries(
    all('IAM::ManagedPolicy').map(({ id, PolicyDocument }) => [
      /Analyst|Uploader|Operator|Reader/.exec(id)[0],
      { statements: PolicyDocument.Statement },
    ]),
  );
  const analyst = people.Analyst.statements;
  const lacking = (action) =>
    Object.entries({ ...functions, ...people })
      .filter(([, { statements }]) => !allows(statements, action, KEY))
      .map(([name]) => name);
  expect([lacking('kms:Decrypt'), lacking('kms:GenerateDataKey')]).toEqual([['start'], ['start', 'watch', 'Reader']]);
  for (const action of ['ListWorkGroups', 'ListDataCatalogs', 'ListDatabases', 'ListTableMetadata', 'GetTableMetadata'])
    expect(allows(analyst, `athena:${action}`, '*'), action).toBe(true);
});
