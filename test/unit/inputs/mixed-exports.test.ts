import { expect, test } from 'vitest';
import { learnWeights } from '../../../cli/api/learnt-weights.ts';
import { settingsFile } from '../../../data-schemas/settings.ts';
import { toCell } from '../../../shared/formats/tables/sheet.ts';
import { findSlips } from '../../../shared/formats/yaml-slips.ts';
import { readEmployees } from '../../../shared/inputs/company/employees.ts';
import { readCompany } from '../../../shared/services/read-company.ts';
import { FolderStore, fileSource } from '../../../shared/store/folder.ts';
import { fileWith, folderWith } from '../../support/files.ts';
import { valuesOf } from '../../support/warning-values.ts';

/** Ten people's four choices between two offers. Three in four take the higher salary. */
const survey = (person, idOf) =>
  [
    `decision_id,${person},salary,remote,chosen`,
    ...Array.from({ length: 40 }, (_, k) => {
      const [who, higher] = [`${idOf(k)},p${Math.floor(k / 4)}`, Number(k % 4 > 0)];
      return `${who},110000,${k % 3 ? 0 : 1},${higher}\n${who},100000,${k % 3 ? 1 : 0},${1 - higher}`;
    }),
  ].join('\n');

test("a panel may number each respondent's tasks afresh", async () => {
  const [restarting, running] = await Promise.all(
    [(k) => k % 4, (k) => k].map((idOf) =>
      learnWeights(fileWith('panel.csv', survey('respondent', idOf)), ['salary', 'remote'], {}),
    ),
  );
  expect(restarting.decisions).toBe(40);
  expect(restarting.log_likelihood).toBeCloseTo(running.log_likelihood, 9);
});

test('past offers that lack an item do not cost a survey that item', async () => {
  const folder = folderWith({
    'inputs/offers/survey.csv': survey('candidate_id', (k) => k),
    'inputs/offers/past.csv': 'decision_id,salary,chosen\no1,100000,1\no2,90000,0',
    'inputs/settings.yaml': { pay: { salary: {} }, offers: { items: ['salary', 'remote'] } },
  });
  const { learnt, company, warnings } = await readCompany(new FolderStore(folder));
  expect(learnt.tables.item_weights.map(({ item }) => item)).toEqual(['salary', 'remote']);
  expect(company.offers).toHaveLength(2);
  expect(warnings.find(({ code }) => code === 'item_weights_skip_file_lacking_items').values.file).toBe(
    'inputs/offers/past.csv',
  );
});

test('a row of totals is no employee', async () => {
  const file = fileWith('staff.csv', 'name,job_family,salary\nAda,Total Rewards,90000\nBo,Data,80000\nTotal,,170000');
  const { records, warnings } = await readEmployees(await fileSource(file), settingsFile.parse({}));
  expect(records.map(({ salary }) => salary)).toEqual([90000, 80000]);
  expect(valuesOf(warnings, 'rows_of_totals')).toMatchObject([{ count: 1 }]);
});

test('binary ids stay apart, and bytes that are text stay text', () => {
  const cells = [[0xff, 0x80], [0xff, 0x81], Buffer.from('Zoë')].map((bytes) => toCell(Uint8Array.from(bytes)));
  expect(cells).toEqual(['ff80', 'ff81', 'Zoë']);
});

test('a zero-width space is to be deleted, since a plain one would indent its key', () => {
  expect(findSlips('\u200bseed: 1')[0].message).toMatch(/zero-width.*Delete it/);
});
