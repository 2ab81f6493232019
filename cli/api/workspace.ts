import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../../shared/errors.ts';

export async function checkWorkspace(folder: string): Promise<void> {
  const found = await stat(folder).catch(() => undefined);
  if (!found?.isDirectory())
    throw InputError.at({ file: folder }, 'is not a folder. Name a workspace, or make one with qoffer init.');
  if (basename(resolve(folder)) === 'inputs' && !existsSync(join(folder, 'inputs')))
    throw InputError.at(
      { file: folder },
      `is the inside of a workspace. Name the folder above it, ${join(folder, '..')}.`,
    );
}

export function checkOutsideInputs(workspace: string, output: string): void {
  if (relative(resolve(workspace), resolve(output)).split(sep)[0] === 'inputs')
    throw InputError.at({ file: output }, 'is within inputs/, where a run would read every file. Name another folder.');
}
