import { expect, test } from 'vitest';
import { unpacked } from '../support/stored-text.ts';
import { deployed } from './deployed.ts';
import { noisyMarket } from './workspace.ts';

const cloud = await deployed();
const ID = 'zq81k';

test('no version of any file in a bucket holds an erased candidate, and the run can still be read', async () => {
  const market = noisyMarket();
  const [first, ...others] = market.candidates;
  const search = { particles: 4, iterations: 1, scenarios: 100, verify_scenarios: 200 };
  await cloud.put({ 'inputs/settings.yaml': { seed: 2 } });
  await cloud.put({
    'inputs/settings.yaml': { search },
    'inputs/markets/a.json': { ...market, candidates: [{ ...first, id: ID }, ...others] },
    'failures/old.json': { kind: 'input', problems: [{ message: `repeats "${ID}". Give each its own id.` }] },
    'inputs/deleted.csv': `candidate_id\n${ID}`,
  });
  await cloud.remove('inputs/deleted.csv');
  const { run_id } = JSON.parse((await cloud.operator('run', 's3://hiring', '--json')).stdout);
  const erase = (...flags) => cloud.operator('erase', 's3://hiring', '--candidate', ID, ...flags);
  expect(await erase()).toMatchObject({ status: 2, stderr: expect.stringContaining('inputs/markets/a.json') });

  await cloud.put({ 'inputs/markets/a.json': { ...market, candidates: others } });
  const stored = () => cloud.versions('').filter(({ body }) => body);
  async function foldersHolding() {
    const texts = await Promise.all(stored().map(({ key, body }) => unpacked(key, body)));
    return new Set(stored().flatMap(({ key }, k) => (texts[k].includes(ID) ? key.split('/')[0] : [])));
  }
  expect([...(await foldersHolding())]).toEqual(expect.arrayContaining(['inputs', 'results', 'runs', 'failures']));
  const before = stored();
  expect(await erase('--dry-run')).toMatchObject({ status: 0, stdout: expect.stringContaining('inputs/deleted.csv') });
  expect(stored()).toEqual(before);

  expect(await erase()).toMatchObject({ status: 0 });
  expect([...(await foldersHolding())]).toEqual([]);
  expect(stored().filter(({ key }) => /^(cache|scratch)\//.test(key))).toEqual([]);
  expect(stored().filter(({ key }) => key === 'inputs/settings.yaml')).toHaveLength(2);
  expect(await cloud.view('latest_recommendations')).toMatchObject([{ run_id }]);
  expect(await cloud.text(`runs/${run_id}/report.html`)).toContain(run_id);
});
