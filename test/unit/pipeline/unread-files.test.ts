import { expect, test } from 'vitest';
import { unnamedTables } from '../../../shared/pipeline/unnamed-tables.ts';
import { misplaced } from '../../../shared/services/check-inputs.ts';
import { FolderStore } from '../../../shared/store/folder.ts';
import { listInputs } from '../../../shared/store/list-inputs.ts';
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
  expect([...misplaced(files), ...(await unnamedTables(store, files))]).toMatchObject([
    { code: 'file_misplaced', values: { file: 'inputs/scorecard/ratings.csv', nearest: 'scorecards', others: 0 } },
    { code: 'file_named_by_no_market', values: { file: 'inputs/markets/roles.csv', others: 0 } },
  ]);
});

test.each([
  [10, 0],
  [11, 1],
  [13, 3],
])('of %i stray files ten are named, and the last of their warnings counts the other %i', (count, others) => {
  const files = Array.from({ length: count }, (_, k) => ({ key: `inputs/export-${k}.csv` }));
  expect(misplaced(files)).toMatchObject(
    files
      .slice(0, 10)
      .map(({ key }, k) => ({ code: 'file_misplaced', values: { file: key, others: k === 9 ? others : 0 } })),
  );
});
