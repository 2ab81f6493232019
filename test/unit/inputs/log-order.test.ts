import { expect, test } from 'vitest';
import { lines, readExports } from '../../support/exports.ts';

const log = (hired) => lines('decision_id,candidate_id,chosen,utility', `D1,A,${hired},0.8`, `D1,B,${1 - hired},0.2`);

test.for([
  ['jan_2026', 'apr_2026'],
  ['Q4-2025', 'Q1-2026'],
  ['old', 'new'],
])('the log of %s gives way to that of %s', async ([older, newer]) => {
  const both = await readExports({ [`logs/${older}.csv`]: log(0), [`logs/${newer}.csv`]: log(1) });
  expect(both.pools).toEqual([[[0.8], [0.2]]]);
});
