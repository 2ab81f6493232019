import { expect, test } from 'vitest';
import { folderWith, qoffer } from '../support/files.ts';
import { auction, TWO_CANDIDATES } from '../support/rivals.ts';
import { tablesOf } from '../support/tables.ts';
import { deployed, localRun } from './deployed.ts';

const cloud = await deployed();

const files = {
  'inputs/settings.yaml': {
    search: { particles: 4, iterations: 1, scenarios: 200, verify_scenarios: 200, refine: false },
  },
  'inputs/markets/contested.json': auction([150, 160], {
    candidates: TWO_CANDIDATES,
    outside_option: 90,
    salary: { step: 5 },
  }),
};

test("rivals' replies fan out, and give the same tables on AWS, on a laptop and in any split", async () => {
  const { run_id, tables } = await localRun(files);
  const whatIfs = tables.sensitivity.filter(({ kind }) => kind === 'competition');
  expect(whatIfs.map(({ scenario }) => scenario).sort()).toEqual(['equilibrium', 'rivals_respond']);
  for (const { objective_change } of whatIfs) expect(objective_change).toBeLessThan(0);

  await cloud.put(files);
  expect(await cloud.run()).toMatchObject({ run_id, status: 'SUCCEEDED' });
  expect(await cloud.tables()).toEqual(tables);
  expect(cloud.seen.calls.filter(({ name }) => name === 'evaluate').length).toBeGreaterThan(10);

  const split = folderWith(files);
  qoffer('run', split, '--batches', '2', '--workers', '1');
  expect(await tablesOf(split)).toEqual(tables);
}, 600_000);
