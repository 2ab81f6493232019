import { rmSync } from 'node:fs';
import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { explainFullDisk } from '../../shared/store/folder.ts';
import { hasEnded, processSpace } from '../../shared/store/process-mark.ts';

/** A run that is killed cannot clean up, so each run removes the folders of processes that have ended. */
async function removeAbandoned(prefix: string): Promise<void> {
  for (const name of await readdir(tmpdir()).catch(() => [])) {
    if (!name.startsWith(prefix) || !hasEnded(Number.parseInt(name.slice(prefix.length), 10))) continue;
    // Another user's folder cannot be removed, and is theirs to remove.
    await rm(join(tmpdir(), name), { recursive: true, force: true }).catch(() => undefined);
  }
}

/** Gives `work` a private temporary folder, which is removed when the work or the process ends. */
export async function withScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const prefix = `qoffer-scratch-${processSpace()}-`;
  await removeAbandoned(prefix);
  const folder = await mkdtemp(join(tmpdir(), `${prefix}${process.pid}-`)).catch(explainFullDisk(tmpdir()));
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  process.once('exit', remove);
  try {
    return await work(folder);
  } finally {
    process.off('exit', remove);
    remove();
  }
}
