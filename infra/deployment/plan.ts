import type { Account } from './account.ts';
import { deployedOptions } from './deployed-options.ts';
import { type Options, optionsOf } from './options.ts';
import { type GivenOptions, layerOptions, readStacks, type SavedStack } from './options-file.ts';

export const DEFAULT_STACK = 'Qoffer';

export interface Request {
  file: string;
  /** Undefined unless the user named one. */
  stackName?: string;
  context: GivenOptions;
}

const unreadable =
  (what: string, actions: string) =>
  ({ message }: Error): never => {
    throw new Error(
      `${what} could not be checked, so nothing was deployed: ${message}\nThe check needs ${actions}. npx cdk deploy skips it, and saves no options.`,
    );
  };

async function checkBucket(account: Account, next: Options, deployed: Options | undefined): Promise<void> {
  const { bucketName: name, adoptBucket } = next;
  if (deployed && name === deployed.bucketName && adoptBucket === deployed.adoptBucket) return;
  if (deployed && name !== deployed.bucketName && !adoptBucket)
    throw new Error(
      `This would replace the workspace, ${deployed.bucketName ?? 'whose name was generated'}, with an empty bucket. ` +
        `Keep it with -c bucketName=${deployed.bucketName ?? ''}. To move, fill another bucket and add -c adoptBucket=true.`,
    );
  if (!name) return;
  const bucket = await account
    .bucket(name)
    .catch(
      unreadable(
        `The bucket ${name}`,
        'a name that no other account holds, s3:GetBucketVersioning and s3:GetBucketNotification',
      ),
    );
  if (!adoptBucket) {
    if (bucket)
      throw new Error(`The bucket ${name} exists already. Use it with -c adoptBucket=true, or choose another name.`);
    return;
  }
  if (!bucket)
    throw new Error(`There is no bucket ${name} to adopt. Check the name, or create it with -c adoptBucket=false.`);
  if (!bucket.versioned)
    throw new Error(`Turn on versioning in the properties of ${name}: a run reads the versions that it pinned.`);
  if (!bucket.sendsEvents)
    throw new Error(`Turn on Amazon EventBridge in the properties of ${name}: without it, uploads start no run.`);
}

/** Raises the revision when a deployed database is renamed. */
function withRevision(options: GivenOptions, deployed: GivenOptions | undefined): GivenOptions {
  if (!deployed) return options;
  const { databaseName, databaseRevision } = optionsOf(deployed);
  const revision = databaseRevision + Number(optionsOf(options).databaseName !== databaseName);
  return layerOptions(options, { databaseRevision: revision || '' });
}

/** The options to deploy with: the stack's own, then the file's, then `-c`. Throws where a deployment would do harm. */
export async function planDeployment({ file, stackName, context }: Request, account: Account): Promise<SavedStack> {
  const name = stackName ?? DEFAULT_STACK;
  const stacks = readStacks(file);
  const saved = new Map(Object.entries(stacks)).get(name);
  const { environment } = account;
  if (saved?.environment && saved.environment !== environment)
    throw new Error(
      `${file} holds the options of ${name} in ${saved.environment}, and this is ${environment}. ` +
        'Check the profile and the region, or name a file for this one in QOFFER_OPTIONS_FILE.',
    );
  const template = await account
    .template(name)
    .catch(unreadable(`The stack ${name}`, 'cloudformation:DescribeStacks and cloudformation:GetTemplate'));
  const others = Object.keys(stacks);
  if (!stackName && !saved && !template && others.length > 0)
    throw new Error(
      `${file} knows ${others.join(', ')}, and this would create ${name}. Say which with -c stackName=NAME.`,
    );
  const deployed = template && deployedOptions(template);
  if (template && !deployed)
    throw new Error(
      `The stack ${name} is not qoffer's, and would be overwritten. Choose another with -c stackName=NAME.`,
    );

  const options = layerOptions(deployed, saved?.options, context);
  const [next, before] = [optionsOf(options), deployed && optionsOf(deployed)];
  await checkBucket(account, next, before);
  // The revision comes only from the deployed stack. One from a stale file would create a database under a name that is
  // taken.
  return { environment, options: withRevision(options, deployed) };
}

/** The options of a synthesis, which asks no account: the file's, then `-c`. */
export function planSynthesis({ file, stackName, context }: Request): SavedStack {
  const saved = new Map(Object.entries(readStacks(file))).get(stackName ?? DEFAULT_STACK);
  const options = layerOptions(saved?.options, context);
  return { options: withRevision(options, saved?.environment ? saved.options : undefined) };
}
