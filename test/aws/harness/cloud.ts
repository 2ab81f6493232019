import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { DeleteObjectCommand } from '@aws-sdk/client-s3';
import { offlineEnvironment } from '../../../scripts/offline.ts';
import { execute } from './execution.ts';
import { startFunctions } from './lambda.ts';
import { startS3 } from './s3.ts';
import { startSns } from './sns.ts';
import { startStepFunctions } from './step-functions.ts';
import { allows, BUCKET } from './template.ts';

/**
 * A synthesised stack, running on loopback. A call that its caller's policy does not allow is refused, and listed in
 * `breaches` with any limit that an execution passed. `faults.s3`, `.invoke` and `.describe` let a test
 * interfere.
 */
export async function startCloud(template) {
  const { functions, machine } = template;
  const seen = { logs: [], calls: [], requests: [], breaches: [], notices: [] };
  const faults = {};
  const policyOf = (role) =>
    template.all('IAM::ManagedPolicy').find(({ id }) => id.includes(role)).PolicyDocument.Statement;
  const others = { machine: machine.statements, analyst: policyOf('Analyst'), operator: policyOf('Operator') };
  const statementsOf = (caller) => others[caller] ?? functions[caller]?.statements;
  function permitted(caller, action, resource, keys = {}) {
    if (caller === 'owner' || allows(statementsOf(caller), action, resource, keys)) return true;
    seen.breaches.push(`${caller} may not ${action} ${resource}`);
    return false;
  }

  const s3 = await startS3(async (call) => {
    const { caller, action, bucket, key, version } = call;
    if (caller === 'owner') return undefined;
    seen.requests.push(call);
    const arn = `arn:aws:s3:::${bucket}`;
    if (!permitted(caller, action, key ? `${arn}/${key}` : arn, { 's3:prefix': call.prefix }))
      return [403, 'AccessDenied'];
    // S3 tells only those who may list a bucket that a key is missing.
    const needed = ['s3:ListBucket', ...(version ? ['s3:ListBucketVersions'] : [])];
    const blind = action.startsWith('s3:GetObject') && !needed.every((one) => allows(statementsOf(caller), one, arn));
    if (blind && !s3.versions.find(bucket, key, version)?.body) return [403, 'AccessDenied'];
    return faults.s3?.(call);
  });
  const store = await s3.bucket(BUCKET, { versioned: true });

  async function invoke(resource, event) {
    if (!permitted('machine', 'lambda:InvokeFunction', resource)) throw new Error('denied');
    const name = resource.split(':').at(-1);
    const call = (sent = event) => lambda.invoke(name, sent);
    return faults.invoke ? faults.invoke(name, call, event) : call();
  }
  async function run(input = {}, name = randomUUID(), limits = undefined) {
    const result = await execute(machine.definition, name, input, invoke, limits);
    seen.breaches.push(...result.breaches);
    return { ...result, name, ...(result.output && JSON.parse(result.output)), status: result.status };
  }
  const sfn = await startStepFunctions(machine, (name, input) => run(input, name), permitted, faults);
  const sns = await startSns(permitted, seen.notices);
  const environmentOf = (caller) => ({
    ...offlineEnvironment(s3.endpoint, caller),
    AWS_ENDPOINT_URL_SFN: sfn.endpoint,
    AWS_ENDPOINT_URL_SNS: sns.endpoint,
    // Every function and command loads the same libraries, which are then compiled once.
    ...(process.env.QOFFER_TEST_SHARED && { NODE_COMPILE_CACHE: join(process.env.QOFFER_TEST_SHARED, 'compiled') }),
  });
  const lambda = startFunctions(functions, environmentOf, seen);

  const rule = template.all('Events::Rule').find(({ EventPattern }) => EventPattern);
  /** Delivers an object's event as EventBridge would: only if the rule's pattern matches. */
  async function announce(key, type = 'Object Created', detail = {}) {
    const event = {
      source: 'aws.s3',
      'detail-type': type,
      detail: { bucket: { name: BUCKET }, object: { key }, ...detail },
    };
    const matches = (pattern, value) =>
      Array.isArray(pattern)
        ? pattern.some((option) => (option.prefix ? value.startsWith(option.prefix) : option === value))
        : Object.entries(pattern).every(([field, inner]) => matches(inner, value[field]));
    if (matches(rule.EventPattern, event)) await lambda.invoke(rule.Targets[0].Arn.split(':').at(-1), event);
  }

  const remove = (Key, VersionId) => s3.client.send(new DeleteObjectCommand({ Bucket: BUCKET, Key, VersionId }));
  const qofferAs =
    (caller) =>
    (...args) =>
      new Promise((resolve) => {
        const done = (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr });
        execFile(process.execPath, ['dist/qoffer.js', ...args], { env: environmentOf(caller) }, done);
      });

  return {
    store,
    seen,
    faults,
    run,
    announce,
    invoke: lambda.invoke,
    /** Every stored version under a prefix, with its `key`, `id` and `body`. */
    versions: (prefix) => s3.versions.list(BUCKET, prefix),
    /** The current bytes of a file, without the cost of a request. */
    peek: (key) => s3.versions.find(BUCKET, key)?.body,
    /** Deletes a file, or with an id one version of it for good. */
    remove,
    /** Deletes every version under a prefix, except the current inputs, as docs/reference/operating.md does. */
    async purge(prefix) {
      for (const version of s3.versions.list(BUCKET, prefix)) {
        const current = version.key.startsWith('inputs/') && version === s3.versions.find(BUCKET, version.key);
        if (version.body && !current) await remove(version.key, version.id);
      }
    },
    /** The ends of the executions that were started through the API. */
    executions: () => Promise.all([...sfn.executions.values()].map(({ ended }) => ended)),
    async put(files) {
      for (const [key, content] of Object.entries(files)) {
        await store.write(
          key,
          Buffer.from(
            typeof content === 'string' || ArrayBuffer.isView(content) ? content : JSON.stringify(content, null, 1),
          ),
        );
      }
    },
    fireSchedule() {
      const [{ Target }] = template.all('Scheduler::Schedule');
      return lambda.invoke(Target.Arn.split(':').at(-1), JSON.parse(Target.Input));
    },
    qoffer: qofferAs('owner'),
    /** The command line, with the analysts' policy alone. */
    analyst: qofferAs('analyst'),
    operator: qofferAs('operator'),
    /** Empties the bucket and forgets what was seen. The functions stay warm. */
    async reset() {
      await s3.versions.empty(BUCKET);
      for (const list of Object.values(seen)) list.length = 0;
      Object.assign(faults, { s3: undefined, invoke: undefined, describe: undefined });
      sfn.executions.clear();
    },
    async close() {
      await lambda.close();
      sfn.close();
      sns.close();
      await s3.close();
    },
  };
}
