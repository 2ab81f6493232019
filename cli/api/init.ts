import { existsSync } from 'node:fs';
import { cp, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../shared/errors.ts';
import { packageFile } from '../../shared/package-file.ts';
import type { InitResult } from './init-result.ts';

export type { InitResult } from './init-result.ts';

export interface InitOptions {
  /** A team's exports, or folders of them. Without it, the workspace is the example. */
  from?: string[];
  /** Do nothing if the folder is a workspace already. */
  keepExisting?: boolean;
}

async function writeExample(workspace: string): Promise<void> {
  await cp(packageFile('examples/workspace/inputs'), join(workspace, 'inputs'), { recursive: true });
  await cp(packageFile('examples/weights'), join(workspace, 'weights'), { recursive: true, force: false });
}

/** Makes a workspace. It overwrites nothing, and leaves no inputs behind if it fails. */
export async function init(workspace: string, { from, keepExisting }: InitOptions = {}): Promise<InitResult> {
  if (existsSync(workspace) && !(await stat(workspace)).isDirectory())
    throw InputError.at({ file: workspace }, 'is a file. Name a folder.');
  const inputs = join(workspace, 'inputs');
  const result: InitResult = { workspace, created: !existsSync(inputs), files: [], settings: [], warnings: [] };
  if (!result.created && keepExisting) return result;
  if (!result.created)
    throw InputError.at({ file: inputs }, 'exists already, and init overwrites nothing. Name a new folder.');
  try {
    if (from) Object.assign(result, await (await import('./sort-exports.ts')).sortExports(workspace, from));
    else await writeExample(workspace);
    await cp(packageFile('data-schemas/json'), join(workspace, 'schemas'), { recursive: true, force: false });
  } catch (error) {
    await rm(inputs, { recursive: true, force: true });
    throw error;
  }
  return result;
}
