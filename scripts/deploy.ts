import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { protectNewStack } from '../infra/deployment/account.ts';

// `cdk deploy`, with the app told that it is being deployed, and under which profile. The CDK tells it neither.
const args = process.argv.slice(2);
const { profile } = parseArgs({ args, options: { profile: { type: 'string' } }, strict: false }).values;
if (typeof profile === 'string') process.env.AWS_PROFILE = profile;

// The app writes this file if the stack does not exist yet.
const folder = mkdtempSync(join(tmpdir(), 'qoffer-deploy-'));
const newStackFile = join(folder, 'new-stack.json');
const { status } = spawnSync(process.execPath, ['node_modules/aws-cdk/bin/cdk', 'deploy', '--no-notices', ...args], {
  stdio: 'inherit',
  env: { ...process.env, QOFFER_DEPLOYING: 'true', QOFFER_NEW_STACK_FILE: newStackFile },
});
const newStack = existsSync(newStackFile) && JSON.parse(readFileSync(newStackFile, 'utf8'));
rmSync(folder, { recursive: true });

if (status === 0 && newStack)
  await protectNewStack(newStack).catch(({ message }: Error) =>
    console.error(
      `The stack is deployed, but has no termination protection yet: ${message}\nDeploy again to turn it on.`,
    ),
  );
process.exit(status ?? 1);
