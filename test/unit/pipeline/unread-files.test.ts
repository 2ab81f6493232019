import { expect, test } from 'vitest';
import { unnamedTables } from '../../../shared/pipeline/unnamed-tables.ts';
import { listInputs, misplaced } from '../../../shared/services/input-files.ts';
import { FolderStore } from '../../../shared/store/folder.ts';
import { folderWith } from '../../support/files.ts';

test('each file that nothing reads is told of, with the folder that was likely meant', async () => {
  const store = new FolderStore(
    folderWith({
      'inputs/markets/role.yaml': 'candidates: tables/people.csv',
      'inputs/markets/tables/people.csv': '',
      'inputs/markets/roles.csv': '',
      'inputs/scorecard/ratings.csv': '',
    }),
  );
  const files = await listInputs(store);
  expect([...misplaced(files), ...(await unnamedTables(store, files))]).toEqual([
    expect.stringMatching(/^inputs\/scorecard\/ratings.csv .* inputs\/scorecards\/\?$/),
    expect.stringMatching(/^inputs\/markets\/roles.csv is not read.*requisitions\/\.$/),
  ]);
});
