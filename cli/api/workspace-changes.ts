import { createWriteStream, existsSync } from 'node:fs';
import { mkdir, readdir, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, relative, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { asUpdate, namedAsNewer, readFileName } from '../../shared/formats/file-order.ts';
import type { Source } from '../../shared/formats/source.ts';
import { fileSource } from '../../shared/store/folder.ts';
import { isStray } from '../../shared/store/layout.ts';

/** The files of a folder of `inputs/`. */
export async function sourcesIn(workspace: string, folder: string): Promise<Source[]> {
  const root = join(workspace, 'inputs', folder);
  const entries = existsSync(root) ? await readdir(root, { recursive: true, withFileTypes: true }) : [];
  const paths = entries.filter((entry) => !entry.isDirectory()).map((entry) => join(entry.parentPath, entry.name));
  return Promise.all(
    paths
      .filter((path) => !isStray(keyOf(root, path)))
      .sort()
      .map(fileSource),
  );
}

export const keyOf = (workspace: string, path: string): string => relative(workspace, path).replaceAll(sep, '/');

async function replace(path: string, bytes: Uint8Array | string): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    await writeFile(draft, bytes, { mode: (await stat(path)).mode });
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

/** Writes into a workspace, each copy under a name of its own, and can take it all back. */
export class WorkspaceChanges {
  readonly workspace: string;
  private readonly taken = new Set<string>();
  private readonly earlier = new Map<string, string[]>();
  private readonly undoings: (() => Promise<void>)[] = [];

  constructor(workspace: string) {
    this.workspace = workspace;
  }

  /** Marks a name as an update, unless it tells already how the file stands to the earlier ones of its export. */
  private async asNewer(folder: string, name: string): Promise<string> {
    const earlier = this.earlier.get(folder) ?? (await sourcesIn(this.workspace, folder)).map((one) => one.name);
    this.earlier.set(folder, earlier);
    const [own, names] = [readFileName(name), earlier.map(readFileName)];
    const namesakes = names.filter(({ stem }) => stem === own.stem);
    const isOlder = namesakes.some((other) => namedAsNewer(own, { ...other, update: own.update }));
    if (isOlder || namesakes.every((other) => namedAsNewer(other, own))) return name;
    return asUpdate(name, 1 + Math.max(...names.map(({ update }) => update)));
  }

  /** The copy does not keep the original's permissions, so it can be edited even where that cannot. */
  async copy(source: Source, folder: string, name: string = basename(source.name)): Promise<string> {
    const readable = await this.asNewer(folder, isStray(name) ? `table-${name}.table` : name);
    let key = `inputs/${folder}/${readable}`;
    for (let k = 2; this.taken.has(key.toLowerCase()) || existsSync(join(this.workspace, key)); k++)
      key = `inputs/${folder}/${readable.replace(/(?=_update-\d|\.|$)/, `_${k}`)}`;
    this.taken.add(key.toLowerCase());
    await this.create(key, source);
    return key;
  }

  async create(key: string, source: Source): Promise<void> {
    const path = join(this.workspace, key);
    const folder = await mkdir(dirname(path), { recursive: true });
    if (folder) this.undoings.push(() => rm(folder, { recursive: true, force: true }));
    const file = createWriteStream(path, { flags: 'wx' });
    file.once('open', () => this.undoings.push(() => rm(path, { force: true })));
    await pipeline(source.chunks(), file);
  }

  async edit(key: string, text: string): Promise<void> {
    const path = await realpath(join(this.workspace, key));
    const before = await readFile(path);
    await replace(path, text);
    this.undoings.push(() => replace(path, before));
  }

  async undo(): Promise<void> {
    for (const undo of this.undoings.splice(0).reverse()) await undo();
  }
}
