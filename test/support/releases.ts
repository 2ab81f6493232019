import { cpSync, globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from './files.ts';

/** Every pinned release, with the parts of its contract and a way to get a copy of its fixture to work in. */
export const RELEASES = globSync('test/fixtures/release-*').map((folder) => {
  const read = (name) => JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'));
  return {
    ...read('contract/release'),
    folder,
    usage: read('usage'),
    contract: (part) => read(`contract/${part}`),
    copy() {
      const copy = folderWith();
      cpSync(folder, copy, { recursive: true });
      return copy;
    },
  };
});
if (RELEASES.length === 0) throw new Error('No release is pinned in test/fixtures.');
