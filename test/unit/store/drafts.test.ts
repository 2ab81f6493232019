import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readdirSync, utimesSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { clearDrafts } from '../../../cli/driver/clear-drafts.ts';
import { FolderStore } from '../../../shared/store/folder.ts';
import { folderWith } from '../../support/files.ts';

test.for(['ENOSPC', 'EDQUOT'])('a write that fails with %s names the file, and leaves nothing', async (code) => {
  const folder = folderWith();
  async function* failing() {
    yield Buffer.from('a');
    throw Object.assign(new Error(`${code}, write`), { code, syscall: 'write' });
  }
  const written = new FolderStore(folder).write('runs/a.json', failing());
  await expect(written).rejects.toThrow(join(folder, 'runs/a.json'));
  expect(readdirSync(join(folder, 'runs'))).toEqual([]);
});

test("a killed process's draft is cleared, and so is an old one, but not one that is being written", async () => {
  const [old, recent] = [0, 1].map((k) => `.${k}.json.${randomUUID()}.tmp`);
  const folder = folderWith({ [`runs/${old}`]: '', [`runs/${recent}`]: '', 'runs/.notes.tmp': '' });
  for (const name of [old, '.notes.tmp']) utimesSync(join(folder, 'runs', name), 0, 0);
  const script = `const { FolderStore } = await import(${JSON.stringify(resolve('shared/store/folder.ts'))});
    await new FolderStore(process.argv[1]).write('runs/killed', (async function* () {
      yield Buffer.from('a');
      process.kill(process.pid, 'SIGKILL');
    })());`;
  spawnSync(process.execPath, ['--input-type=module', '-e', script, folder]);
  expect(readdirSync(join(folder, 'runs'))).toHaveLength(4);
  async function* slow() {
    yield Buffer.from('a');
    await clearDrafts(folder);
  }
  await new FolderStore(folder).write('runs/live', slow());
  expect(readdirSync(join(folder, 'runs')).sort()).toEqual([recent, '.notes.tmp', 'live']);
});
