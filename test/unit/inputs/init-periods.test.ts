import { join } from 'node:path';
import { expect, test } from 'vitest';
import { init } from '../../../cli/api/init.ts';
import { lines } from '../../support/exports.ts';
import { folderWith } from '../../support/files.ts';

test.for([
  ['Pay Frequency,Rate Type', 'Biweekly,Hourly', 19.5, 'Rate Type'],
  ['Pay Frequency,Rate Type', 'Weekly,Hourly', 25.5, 'Rate Type'],
  ['Currency,Salary Basis', 'AED,Monthly', 14_000, 'Salary Basis'],
  ['Currency,Pay Frequency', 'AED,Monthly', 168_000, undefined],
  ['Currency,Pay Frequency', 'GBP,Monthly', 24_000, undefined],
])('of %s with %s, pay of %d is per %s', async ([headers, cells, pay, expected]) => {
  const rows = Array.from({ length: 20 }, (_, k) => `Cook,${pay + k},${k % 3 ? 'Accepted' : 'Declined'},${cells}`);
  const from = [folderWith({ 'offers.csv': lines(`Job Title,Base Salary,Status,${headers}`, rows) })];
  const { settings } = await init(join(folderWith(), 'workspace'), { from });
  expect(settings.find(({ path }) => String(path).endsWith('paid_per'))?.value).toBe(expected);
});
