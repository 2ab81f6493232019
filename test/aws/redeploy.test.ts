import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { offlineEnvironment } from '../../scripts/offline.ts';
import { folderWith } from '../support/files.ts';
import { ACCOUNT, allows, readTemplate } from './harness/template.ts';

const KEY = `arn:aws:kms:us-east-1:${ACCOUNT}:key/0000`;
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** The four questions that a deployment asks, on loopback: of a stack with this template, and of a ready bucket. */
async function startAccount(template) {
  const body = template.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const results = {
    DescribeStacks: '<Stacks><member><StackStatus>CREATE_COMPLETE</StackStatus></member></Stacks>',
    GetTemplate: `<TemplateBody>${body}</TemplateBody>`,
  };
  const server = createServer(async (request, response) => {
    const action = new URLSearchParams(await text(request)).get('Action');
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

test('the app updates a stack of version 0.1.0 with its options, an adopted bucket, a key and a new database', async () => {
  const folder = folderWith();
  const context = { adoptBucket: 'true', kmsKeyArn: KEY, databaseName: 'renamed', maxQueryGigabytes: '0.5' };
  await promisify(execFile)(process.execPath, ['infra/app.ts'], {
    env: {
      ...offlineEnvironment(await startAccount(readFileSync('test/fixtures/template-0.1.0.json', 'utf8'))),
      QOFFER_DEPLOYING: 'true',
      QOFFER_OPTIONS_FILE: join(folder, 'options.json'),
      CDK_DEFAULT_ACCOUNT: ACCOUNT,
      CDK_DEFAULT_REGION: 'us-east-1',
      // The CDK's own validator is slow to load, and only warns. cdk-nag still runs.
      CDK_VALIDATION: 'false',
      CDK_OUTDIR: folder,
      CDK_CONTEXT_JSON: JSON.stringify({ ...readJson('cdk.json').context, ...context }),
    },
  });
  const { all, functions } = readTemplate(folder);
  expect(readJson(join(folder, 'options.json')).stacks.Qoffer.options).toMatchObject({
    ...context,
    bucketName: 'hiring',
  });
  expect(readJson(join(folder, 'manifest.json')).artifacts.Qoffer.properties.terminationProtection).toBe(true);
  expect(all('SNS::Subscription')).toMatchObject([{ Endpoint: 'alarms@example.com' }]);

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
  const analyst = all('IAM::ManagedPolicy')[0].PolicyDocument.Statement;
  const lacking = (action) =>
    Object.entries({ ...functions, analyst: { statements: analyst } })
      .filter(([, { statements }]) => !allows(statements, action, KEY))
      .map(([name]) => name);
  expect([lacking('kms:Decrypt'), lacking('kms:GenerateDataKey')]).toEqual([['start'], ['start', 'watch']]);
  for (const action of ['ListWorkGroups', 'ListDataCatalogs', 'ListDatabases', 'ListTableMetadata', 'GetTableMetadata'])
    expect(allows(analyst, `athena:${action}`, '*'), action).toBe(true);
});
