import { existsSync } from 'node:fs';
import { cp, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../shared/errors.ts';
import { packageFile } from '../../shared/package-file.ts';
import type { InitResult } from './init-result.ts';
import { WorkspaceChanges } from './workspace-changes.ts';

export type { InitResult } from './init-result.ts';

export interface InitOptions {
  /** A team's exports, or folders of them. Without it, the workspace is the example. */
  from?: string[];
  /** Do nothing if the folder is a workspace already. */
  keepExisting?: boolean;
}

/** Each path of the example workspace, with its source in examples/. */
const EXAMPLE = {
  'inputs/settings.yaml': 'company/settings.yaml',
  'inputs/logs/simulated-hires.csv': 'company/simulated-hires.csv',
  'inputs/logs/simulated-finalists.csv': 'company/simulated-finalists.csv',
  'inputs/offers/simulated-offers.csv': 'company/simulated-offers.csv',
  'inputs/benchmarks/simulated-survey.csv': 'company/simulated-survey.csv',
  'inputs/bands/simulated-bands.csv': 'company/simulated-bands.csv',
  'inputs/requisitions/simulated-roles.csv': 'company/simulated-roles.csv',
  'inputs/markets/case-study.yaml': 'workspace/inputs/markets/case-study.yaml',
  // This market takes longer than all the rest, so it runs only once it is moved to inputs/markets.
  'extra/markets/data-engineer.yaml': 'workspace/inputs/markets/data-engineer.yaml',
  weights: 'weights',
};

async function writeExample(workspace: string): Promise<void> {
  for (const [path, source] of Object.entries(EXAMPLE))
    await cp(packageFile(`examples/${source}`), join(workspace, path), { recursive: true, force: false });
}

/** Makes a workspace, or adds exports to one. It loses nothing, and leaves the inputs as they were if it fails. */
export async function init(workspace: string, { from, keepExisting }: InitOptions = {}): Promise<InitResult> {
  if (existsSync(workspace) && !(await stat(workspace)).isDirectory())
    throw InputError.at({ file: workspace }, 'is a file. Name a folder.');
  const inputs = join(workspace, 'inputs');
  const result: InitResult = {
    workspace,
    created: !existsSync(inputs),
    files: [],
    settings: [],
    warnings: [],
    warning_codes: [],
  };
  if (!result.created && keepExisting) return result;
  if (!result.created && !from)
    throw InputError.at(
      { file: inputs },
      'exists already, and init overwrites nothing. Name a new folder, or add exports with --from.',
    );
  const changes = new WorkspaceChanges(workspace);
  try {
    if (from) Object.assign(result, await (await import('./sort-exports.ts')).sortExports(changes, from));
    else await writeExample(workspace);
    await cp(packageFile('data-schemas/json'), join(workspace, 'schemas'), { recursive: true, force: false });
  } catch (error) {
    await changes.undo();
    if (result.created) await rm(inputs, { recursive: true, force: true });
    throw error;
  }
  return from ? { ...result, ...(await (await import('./read-back.ts')).readBack(workspace)) } : result;
}
