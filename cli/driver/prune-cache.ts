import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { CACHE_DAYS } from '../../shared/cache/cache.ts';
import { CACHE, isCacheEntry } from '../../shared/store/layout.ts';
import { mapLimited } from '../../shared/store/map-limited.ts';

const DAY_MS = 86_400_000;
const MOST_BYTES = 1024 ** 3;

/** Deletes the entries that are too old, and the oldest beyond the size limit. In a bucket, a lifecycle rule expires them. */
export async function pruneCache(workspace: string, mostBytes: number = MOST_BYTES): Promise<void> {
  const folder = join(workspace, CACHE);
  const names = await readdir(folder, { recursive: true }).catch(() => []);
  const paths = names.filter(isCacheEntry).map((name) => join(folder, name));
  // Another run may be pruning too, and another user's entries are theirs to delete.
  const found = await mapLimited(paths, (path) =>
    stat(path).then(
      ({ mtimeMs, size }) => [{ path, mtimeMs, size }],
      () => [],
    ),
  );
  let bytes = 0;
  for (const { path, mtimeMs, size } of found.flat().sort((a, b) => b.mtimeMs - a.mtimeMs)) {
    bytes += size;
    if (bytes > mostBytes || Date.now() - mtimeMs > CACHE_DAYS * DAY_MS) await rm(path).catch(() => undefined);
  }
}
