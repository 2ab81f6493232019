import { expect, test } from 'vitest';
import { settingsFile } from '../../../data-schemas/settings.ts';
import { bytesSource } from '../../../shared/formats/source.ts';
import { readTable } from '../../../shared/formats/tables/table.ts';
import { readEmployees } from '../../../shared/inputs/company/employees.ts';
import { readRequisitions } from '../../../shared/inputs/company/requisitions.ts';
import { readHiringLog } from '../../../shared/inputs/logs/hiring-log.ts';

const sourceOf = (rows) => bytesSource('table.csv', Buffer.from(rows.map((row) => row.join(';')).join('\n')));

/** The header, a sound row, and for each column a row that has the secret there. */
const withSecretInEachColumn = (header, sound, secret) => [
  header,
  sound(0),
  ...header.map((_, at) => sound(at + 1).with(at, secret)),
];

test.each(['87654 a year', '-87654', '87654', '87654k?'])(
  'no column of the employees gives away %s',
  async (secret) => {
    const header = ['job_level', 'salary', 'currency', 'paid_fte', 'paid_per'];
    const rows = withSecretInEachColumn(header, () => ['Lead', '90000', 'USD', '1', 'year'], secret);
    const { rejected, warnings } = await readEmployees(sourceOf(rows), settingsFile.parse({}));
    expect(rejected.map(({ column }) => column)).toEqual(expect.arrayContaining(['currency', 'paid_fte', 'paid_per']));
    expect(JSON.stringify([rejected, warnings])).not.toContain('87654');
  },
);

test.each([true, false])('a cell is left out of a message only if confidential is true (%s)', async (confidential) => {
  const wanted = [{ name: 'pay', headers: ['pay'], kind: 'number', remedy: 'Add it.', confidential }];
  const read = (cell) =>
    readTable(
      sourceOf([
        ['id', 'pay'],
        ['a', cell],
      ]),
      wanted,
    );
  const [fault] = (await read('87654 or so')).problems();
  const [doubt] = (await read('87,654').catch((error) => error)).problems;
  for (const { message, line, column } of [fault, doubt])
    expect([/654/.test(message), line, column]).toEqual([!confidential, 2, 'pay']);
});

test.each([true, false])('a reason repeats a stray name only if name_managers is true (%s)', async (named) => {
  const settings = settingsFile.parse({ calibration: { name_managers: named } });
  const header = ['decision_id', 'candidate_id', 'chosen', 'utility', 'decided_at', 'manager'];
  const rows = withSecretInEachColumn(header, (k) => [`d${k}`, 'c', '1', '0.5', '2025-03-31', 'm'], 'Quillfeather');
  const log = await readHiringLog(sourceOf(rows), settings, true);
  const roles = await readRequisitions(
    sourceOf([
      ['requisition_id', 'openings'],
      ['r', 'Quillfeather'],
    ]),
    settings,
  );
  const rejected = [...[...log.rejected.values()].flat(), ...roles.rejected];
  expect(rejected.map(({ column, reason }) => [column, reason.includes('Quillfeather')])).toEqual(
    ['chosen', 'utility', 'decided_at', 'openings'].map((column) => [column, named]),
  );
});
