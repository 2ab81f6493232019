import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';

// `cdk deploy`, with the app told that it is being deployed, and under which profile. The CDK tells it neither.
const args = process.argv.slice(2);
const { profile } = parseArgs({ args, options: { profile: { type: 'string' } }, strict: false }).values;

const { status } = spawnSync(process.execPath, ['node_modules/aws-cdk/bin/cdk', 'deploy', '--no-notices', ...args], {
  stdio: 'inherit',
  env: { ...process.env, QOFFER_DEPLOYING: 'true', ...(typeof profile === 'string' && { AWS_PROFILE: profile }) },
});
process.exit(status ?? 1);
