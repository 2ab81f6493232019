import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { offlineEnvironment, withoutAws } from '../../scripts/offline.ts';
import { blocksOf } from '../support/docs.ts';
import { folderWith, put } from '../support/files.ts';

// These install what HEAD holds (by git) and what the work tree holds (by npm pack), as an outsider would.

/** A shell in a folder, with one Node and none of this project's tools on its path. */
function shellIn(cwd, node) {
  const path = process.env.PATH.split(delimiter).filter((entry) => !entry.includes('node_modules'));
  const outer = Object.entries(withoutAws(process.env)).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_(local|loglevel))|NODE$|NODE_ENV$)/.test(name),
  );
  const env = {
    ...Object.fromEntries(outer),
    ...offlineEnvironment('http://127.0.0.1:9'),
    PATH: [join(cwd, 'node_modules/.bin'), dirname(node), ...path].join(delimiter),
  };
  return (script) =>
    promisify(execFile)('bash', ['-ec', script], { cwd, env, maxBuffer: 1 << 26 }).then(
      ({ stdout }) => stdout,
      ({ message, stdout }) => Promise.reject(new Error(`${message}\n${stdout}`)),
    );
}

const INSTALL = 'npm install --no-audit --no-fund --prefer-offline';
const nodes = { 24: process.execPath };
const sources = { git: `git+${pathToFileURL(resolve('.'))}` };

beforeAll(async () => {
  const tools = folderWith({ 'package.json': { allowScripts: { node: true } } });
  await shellIn(tools, process.execPath)(`${INSTALL} node@20; npm pack '${resolve('.')}'`);
  nodes[20] = join(tools, 'node_modules/node/bin/node');
  sources.pack = join(tools, `qoffer-${manifest.version}.tgz`);
});

const CDK_APP = `
import { App, Stack } from 'aws-cdk-lib';
import { QofferPipeline, type QofferPipelineProps } from 'qoffer/cdk';

const props: QofferPipelineProps = { timeZone: 'Europe/Paris' };
const app = new App({ outdir: 'cdk.out' });
new QofferPipeline(new Stack(app, 'Outside'), 'Hiring', props);
app.synth();
`;

const MISUSE = `
import { optimize } from 'qoffer';
// @ts-expect-error
export const wrongOption = () => optimize('a', { method: 'newton' });
// @ts-expect-error
export const wrongField = async (): Promise<string> => (await optimize('a')).cost;
`;

test.concurrent.for([
  ['git', 20],
  ['git', 24],
  ['pack', 20],
  ['pack', 24],
])('from %s on Node %i, the commands, the library and the construct work', async ([source, version]) => {
  const folder = folderWith({ 'package.json': { type: 'module' } });
  const sh = shellIn(folder, nodes[version]);
  const compile = (files, flags) =>
    sh(
      `'${process.execPath}' '${resolve('node_modules/typescript/bin/tsc')}' --strict --module nodenext --target es2022 ${flags} ${files}`,
    );
  expect(await sh('node --version')).toMatch(`v${version}.`);
  await sh(`${INSTALL} '${sources[source]}'`);
  for (const name of ['aws-cdk-lib', '@middy', 'esbuild'])
    expect(existsSync(join(folder, 'node_modules', name)), name).toBe(false);

  await sh('qoffer init demo');
  const { report } = JSON.parse(await sh('qoffer run demo --json'));
  expect(readFileSync(join(folder, 'demo', report), 'utf8')).toContain('<svg');
  expect(await sh(blocksOf('docs/reference/query.md', 'sh')[0])).toMatch(/case-study +1550.5 +1\n/);

  put(folder, {
    'library.ts': blocksOf('docs/reference/library.md', 'ts')[0],
    'misuse.ts': MISUSE,
    'app.ts': CDK_APP,
    'app.cts': CDK_APP,
  });
  await compile('library.ts misuse.ts', '');
  expect(await sh('node library.js')).toMatch(/senior: learning.*1550.5 1449.5 .*succeeded demo\/runs/s);

  await sh(
    `${INSTALL} ${Object.entries(manifest.peerDependencies)
      .map(([name, range]) => `${name}@${range.slice(1)}`)
      .join(' ')}`,
  );
  await compile('app.ts app.cts', '--skipLibCheck');
  await sh(source === 'git' ? 'node app.js' : 'node app.cjs');
  const resources = Object.values(
    JSON.parse(readFileSync(join(folder, 'cdk.out/Outside.template.json'), 'utf8')).Resources,
  );
  expect(resources.filter(({ Type }) => Type === 'AWS::StepFunctions::StateMachine')).toHaveLength(1);
  expect(await sh('ls cdk.out/asset.*/publish.mjs')).toContain('publish.mjs');
});
