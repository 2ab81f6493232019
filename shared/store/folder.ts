import type { BigIntStats } from 'node:fs';
import { type FileHandle, mkdir, open, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputChangedError, InputError, RunError } from '../errors.ts';
import type { Source } from '../formats/source.ts';
import { compareText } from '../text/labels.ts';
import type { Entry, ErasableStore } from './store.ts';

const CHUNK_BYTES = 1 << 18;
/** A lock is held for one write, so one this old was left by a process that died. */
const STALE_LOCK_MS = 10_000;

/** A draft whose process cannot be asked, because it ran elsewhere or under an older release, is abandoned at this age. */
const STALE_DRAFT_MS = 86_400_000;
const DRAFT = /(?:^|\/)\.[^/]+\.(?:([0-9a-f]{8})-(\d+)-)?[0-9a-f-]{36}\.tmp$/;

/** A command that only reads starts sooner without it. */
const processMark = (): Promise<typeof import('./process-mark.ts')> => import('./process-mark.ts');

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

function ignoreMissing(error: unknown): undefined {
  if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
  throw error;
}

/** The system's own message for a failed write names no file. */
export function explainFullDisk(path: string): (error: unknown) => never {
  return (error) => {
    if (codeOf(error) !== 'ENOSPC' && codeOf(error) !== 'EDQUOT') throw error;
    throw new RunError(`${path} cannot be written, because its disk or quota is full. Free some space, and try again.`);
  };
}

function tagOf({ ino, size, mtimeNs }: BigIntStats): string {
  return `${ino}-${size}-${mtimeNs}`;
}

function sourceAt(path: string, name: string, { size, tag }: Omit<Entry, 'key'>): Source {
  const check = async (file: FileHandle): Promise<void> => {
    if (tagOf(await file.stat({ bigint: true })) !== tag) throw new InputChangedError(name);
  };
  return {
    name,
    size,
    async *chunks(start = 0, end = size) {
      const file = await open(path).catch((error) => {
        if (codeOf(error) === 'EACCES') throw InputError.at({ file: name }, 'cannot be read. Check its permissions.');
        return ignoreMissing(error);
      });
      if (!file) throw new InputChangedError(name);
      try {
        for (let at = start; at < end; ) {
          const buffer = Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, end - at));
          const { bytesRead } = await file.read(buffer, 0, buffer.length, at);
          await check(file);
          if (bytesRead === 0) return;
          at += bytesRead;
          yield buffer.subarray(0, bytesRead);
        }
      } finally {
        await file.close();
      }
    },
  };
}

/** A file that the user named, outside any workspace. */
export async function fileSource(path: string): Promise<Source> {
  const found = await stat(path, { bigint: true }).catch(ignoreMissing);
  if (!found) throw InputError.at({ file: path }, 'does not exist. Check the path.');
  if (found.isDirectory()) throw InputError.at({ file: path }, 'is a folder. Name a file in it.');
  if (!found.isFile()) throw InputError.at({ file: path }, 'is not an ordinary file. Save it to one first.');
  return sourceAt(path, path, { size: Number(found.size), tag: tagOf(found) });
}

export class FolderStore implements ErasableStore {
  readonly root: string;

  constructor(root: string) {
    this.root = root;
  }

  async list(prefix: string): Promise<Entry[]> {
    const entries: Entry[] = [];
    for (const name of (await readdir(this.pathOf(prefix)).catch(ignoreMissing)) ?? []) {
      const entry = await this.pin(prefix + name);
      for (const found of entry ? [entry] : await this.list(`${prefix}${name}/`)) entries.push(found);
    }
    return entries.sort((a, b) => compareText(a.key, b.key));
  }

  async pin(key: string): Promise<Entry | undefined> {
    const found = await stat(this.pathOf(key), { bigint: true }).catch(ignoreMissing);
    return found?.isFile() ? { key, size: Number(found.size), tag: tagOf(found) } : undefined;
  }

  open(entry: Entry): Source {
    return sourceAt(this.pathOf(entry.key), entry.key, entry);
  }

  async read(key: string): Promise<{ bytes: Uint8Array; tag: string } | undefined> {
    const file = await open(this.pathOf(key)).catch(ignoreMissing);
    if (!file) return undefined;
    try {
      return { tag: tagOf(await file.stat({ bigint: true })), bytes: await file.readFile() };
    } finally {
      await file.close();
    }
  }

  async write(key: string, bytes: Uint8Array | AsyncIterable<Uint8Array>): Promise<void> {
    const { processSpace } = await processMark();
    const draft = await this.hiddenPathFor(key, `${processSpace()}-${process.pid}-${crypto.randomUUID()}.tmp`);
    try {
      await writeFile(draft, bytes);
      await rename(draft, this.pathOf(key));
    } catch (error) {
      await rm(draft, { force: true });
      explainFullDisk(this.pathOf(key))(error);
    }
  }

  async writeIf(key: string, bytes: Uint8Array, tag: string | null): Promise<boolean> {
    const lock = await this.hiddenPathFor(key, 'lock');
    while (!(await this.tryLock(lock))) await sleep(5);
    try {
      if (((await this.pin(key))?.tag ?? null) !== tag) return false;
      await this.write(key, bytes);
      return true;
    } finally {
      await rm(lock, { force: true });
    }
  }

  async remove({ key }: Pick<Entry, 'key'>): Promise<void> {
    await rm(this.pathOf(key), { force: true });
  }

  /** Removes what writes under a prefix left behind when their processes were killed. */
  async removeAbandonedDrafts(prefix: string): Promise<void> {
    const [folder, { hasEnded, processSpace }] = [this.pathOf(prefix), await processMark()];
    for (const name of await readdir(folder, { recursive: true }).catch(() => [])) {
      const [draft, space, pid] = DRAFT.exec(name.replaceAll('\\', '/')) ?? [];
      const found = draft && (await stat(join(folder, name)).catch(() => undefined));
      if (!found) continue;
      const abandoned =
        (space === processSpace() && hasEnded(Number(pid))) || Date.now() - found.mtimeMs > STALE_DRAFT_MS;
      // Another user's draft cannot be removed, and is theirs to remove.
      if (abandoned) await rm(join(folder, name)).catch(() => undefined);
    }
  }

  private async tryLock(lock: string): Promise<boolean> {
    try {
      await writeFile(lock, '', { flag: 'wx' });
      return true;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') explainFullDisk(lock)(error);
      const held = await stat(lock).catch(ignoreMissing);
      if (held && Date.now() - held.mtimeMs > STALE_LOCK_MS) await rm(lock, { force: true });
      return false;
    }
  }

  /** Returns the path of a hidden file next to a key's file, and creates the folder if necessary. */
  private async hiddenPathFor(key: string, ending: string): Promise<string> {
    const path = this.pathOf(key);
    await mkdir(dirname(path), { recursive: true }).catch(explainFullDisk(path));
    return join(dirname(path), `.${basename(path)}.${ending}`);
  }

  private pathOf(key: string): string {
    if (key.split('/').includes('..')) throw new Error(`The key ${key} leaves the store.`);
    return join(this.root, key);
  }
}
