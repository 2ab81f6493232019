import { join } from 'node:path';
import { expect, test } from 'vitest';
import { init } from '../../../cli/api/init.ts';
import { lines, readExports } from '../../support/exports.ts';
import { folderWith } from '../../support/files.ts';

const rolesUnder = (header, open, closed) =>
  lines(`requisition_id,job_level,${header}`, `R1,L1,${open}`, `R2,L1,${closed}`, `R3,L2,${open}`);

test.for([
  ['Filled?', 'No', 'Yes'],
  ['is_closed', '0', '1'],
  ['Active (Y/N)', 'Y', 'N'],
  ['isOpen', 'true', 'false'],
  ['Statut', 'Ouvert', 'Pourvu'],
])('under %s, %s is open and %s is closed', async ([status, open, closed]) => {
  const files = { requisitions: rolesUnder(status, open, closed) };
  const { company, warnings } = await readExports(files, { requisitions: { columns: { status } } });
  expect(company.requisitions.map(({ id }) => id)).toEqual(['R1', 'R3']);
  expect(warnings.map(({ code }) => code)).not.toContain('statuses_taken_as_open');
});

test('init takes "Filled?" for the status of a role', async () => {
  const from = [folderWith({ 'requisitions.csv': rolesUnder('Filled?', 'No', 'Yes') })];
  const { settings } = await init(join(folderWith(), 'workspace'), { from });
  expect(settings.find(({ value }) => value === 'Filled?')?.path).toEqual(['requisitions', 'columns', 'status']);
});
