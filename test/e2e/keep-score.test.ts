import { globSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith, put, qoffer } from '../support/files.ts';
import { asCsv, unevenManagers } from '../support/logs.ts';

const offers = (...rows) =>
  ['decision_id,requisition_id,job_family,salary,chosen', 'o1,R0,Analyst,100000,1', ...rows].join('\n');
const open = (...ids) => ['requisition_id,job_family', ...ids.map((id) => `${id},Analyst`)].join('\n');

test('advice on a requisition that has closed stands beside its offers, and later runs keep it', () => {
  const folder = folderWith({
    'inputs/benchmarks/survey.csv': 'job_family,p50\nAnalyst,100000',
    'inputs/offers/offers.csv': offers(),
    'inputs/requisitions/open.csv': open('R1', 'R2', 'R3', 'R4'),
  });
  const first = qoffer('run', folder, '--json').json;
  const advised = { advised_run_id: first.run_id, advised_salary: first.recommendations[0].package.salary };
  const closed = offers(
    'o2,R1,Analyst,90000,0',
    'o3,R1,Analyst,104000,1',
    'o4,R3,Analyst,99000,1',
    'o5,R4,Analyst,95000,0',
  );
  // R1 and R2 are no longer listed, R3 is listed although it is filled, and R4 is still open.
  for (const ids of [
    ['R3', 'R4'],
    ['R3', 'R4', 'R5'],
  ]) {
    put(folder, { 'inputs/offers/offers.csv': closed, 'inputs/requisitions/open.csv': open(...ids) });
    expect(qoffer('run', folder).status).toBe(0);
    expect(qoffer('query', folder, 'SELECT * FROM latest_advice_outcomes', '--json').json).toMatchObject([
      { ...advised, requisition_id: 'R1', offered_salary: 90000, accepted: false },
      { ...advised, requisition_id: 'R1', offered_salary: 104000, accepted: true },
      { ...advised, requisition_id: 'R2', offer_id: null },
      { ...advised, requisition_id: 'R3', offered_salary: 99000, accepted: true },
    ]);
  }
});

test("with name_managers off, no result holds a manager's id", () => {
  const { folder, everything } = managersWorkspace({ calibration: { name_managers: false, bootstrap: 0 } });
  expect(qoffer('run', folder).status).toBe(0);
  expect(everything()).toContain('R1');
  expect(everything()).not.toContain('Okafor');
  put(folder, { 'inputs/settings.yaml': { calibration: { bootstrap: 0 } } });
  expect(qoffer('run', folder).status).toBe(0);
  expect(everything()).toContain('Okafor');
});

/** `everything` reads all that runs have published. The Arrow files hold every table's text uncompressed. */
function managersWorkspace(settings) {
  const log = asCsv(unevenManagers(200, 1)).replaceAll(/,m(\d+),/g, ',Okafor $1,');
  const folder = folderWith({
    'inputs/settings.yaml': settings,
    'inputs/logs/hires.csv': `${log}d0x,c0,Okafor 1,1,Okafor 1,1\nd1x,c0,Okafor 1,1,0.5,1\nd1x,c1,Okafor 2,1,0.4,0\n`,
    'inputs/benchmarks/survey.csv': 'job_family,p50\nAnalyst,100000',
    'inputs/requisitions/open.csv': 'requisition_id,job_family,manager\nR1,Analyst,Okafor 1\nR2,Analyst,Okafor 99',
  });
  const everything = () =>
    globSync(`${folder}/runs/**/*.*`)
      .map((file) => readFileSync(file, 'latin1'))
      .join();
  return { folder, everything };
}
