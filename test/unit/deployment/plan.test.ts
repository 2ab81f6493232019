import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { deployedOptions, OPTIONS_METADATA } from '../../../infra/deployment/deployed-options.ts';
import { saveStack } from '../../../infra/deployment/options-file.ts';
import { planDeployment, planSynthesis } from '../../../infra/deployment/plan.ts';
import { folderWith } from '../../support/files.ts';

const READY = { versioned: true, sendsEvents: true };

/** An account that remembers what was last deployed to it, and a checkout's options file. */
function setUp(buckets = {}) {
  const stacks = {};
  const account = {
    environment: '1/eu-west-1',
    template: async (name) => stacks[name],
    bucket: async (name) => buckets[name],
  };
  const file = join(folderWith(), 'qoffer.deploy.json');
  async function deploy(context = {}, request = {}) {
    const { stackName = 'Qoffer', file: used = file } = request;
    const plan = await planDeployment({ file, context, ...request }, account);
    saveStack(used, stackName, plan);
    stacks[stackName] = { Metadata: { [OPTIONS_METADATA]: JSON.stringify(plan.options) }, Resources: {} };
    return plan.options;
  }
  return { account, stacks, file, deploy };
}

test('options outlast a plain deployment, also from a fresh checkout, until they are emptied', async () => {
  const { deploy } = setUp();
  const given = { bucketName: 'hiring', alarmEmail: 'ops@example.com' };
  await deploy(given);
  expect(await deploy()).toEqual(given);
  expect(await deploy({}, { file: join(folderWith(), 'other.json') })).toEqual(given);
  await deploy({ alarmEmail: '' });
  expect(await deploy()).toEqual({ bucketName: 'hiring' });
});

test('the options of a stack that version 0.1.0 deployed are read from its resources', () => {
  const read = (path) => JSON.parse(readFileSync(`test/fixtures/${path}`, 'utf8'));
  expect(deployedOptions(read('template-0.1.0.json'))).toEqual({
    ...read('release-0.1.0/usage.json').stacks['every option'],
    oldInputDays: 'forever',
  });
});

test('a deployment that would replace the workspace or roll back is refused, with the way forward', async () => {
  const { deploy } = setUp({
    kept: READY,
    plain: { ...READY, versioned: false },
    mute: { ...READY, sendsEvents: false },
  });
  const adopt = (bucketName) => deploy({ bucketName, adoptBucket: 'true' });
  await expect(deploy({ bucketName: 'kept' })).rejects.toThrow('-c adoptBucket=true');
  await expect(adopt('none')).rejects.toThrow('no bucket none');
  await expect(adopt('plain')).rejects.toThrow('versioning');
  await expect(adopt('mute')).rejects.toThrow('EventBridge');
  await deploy({ bucketName: 'hiring' });
  for (const bucketName of ['', 'other'])
    await expect(deploy({ bucketName })).rejects.toThrow('replace the workspace, hiring,');
  expect(await adopt('kept')).toEqual({ bucketName: 'kept', adoptBucket: 'true' });
});

test("one stack's options never reach another stack, account or region", async () => {
  const { account, stacks, deploy } = setUp();
  await deploy({ databaseName: 'emea' }, { stackName: 'Emea' });
  await expect(deploy()).rejects.toThrow('knows Emea');
  stacks.Payroll = { Resources: {} };
  await expect(deploy({}, { stackName: 'Payroll' })).rejects.toThrow("is not qoffer's");
  account.environment = '1/us-east-1';
  await expect(deploy({}, { stackName: 'Emea' })).rejects.toThrow('in 1/eu-west-1');
});

test('each new name of the database takes a new revision, and nothing else does', async () => {
  const { deploy, file } = setUp();
  const revisions = [];
  for (const databaseName of ['a', 'a', 'b', 'b', 'a'])
    revisions.push((await deploy({ databaseName })).databaseRevision);
  expect(revisions).toEqual([undefined, undefined, 1, 1, 2]);
  expect(planSynthesis({ file, context: {} }).options.databaseRevision).toBe(2);
  expect(planSynthesis({ file, context: { databaseName: 'c' } }).options.databaseRevision).toBe(3);
});
