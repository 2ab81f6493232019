import { expect, test } from 'vitest';
import { FolderStore } from '../../../shared/store/folder.ts';
import { folderWith } from '../../support/files.ts';
import { storeContract } from '../../support/store-contract.ts';

storeContract(() => new FolderStore(folderWith()));

test('no key leaves the folder', async () => {
  await expect(new FolderStore(folderWith()).write('a/../../x', Buffer.alloc(1))).rejects.toThrow('leaves the store');
});
