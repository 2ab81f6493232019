import { expect, onTestFinished, test } from 'vitest';
import { LIMITS } from '../../../data-schemas/limits.ts';
import { settingsFile } from '../../../data-schemas/settings.ts';
import { bytesSource } from '../../../shared/formats/source.ts';
import { groupLogs } from '../../../shared/services/group-logs.ts';
import { checkCalibrationSize, Holdings } from '../../../shared/services/holdings.ts';
import { ingestTable } from '../../../shared/services/ingest.ts';
import { pack, unpack } from '../../../shared/store/packing.ts';

test('a packed value comes back whole, and its arrays are neither copied out nor in', () => {
  const large = Float64Array.of(0, Number.NaN, -0, 1.5);
  const odd = Uint8Array.of(1, 2, 3);
  const value = { odd, part: large.subarray(1), same: new Map([['odd', odd]]), none: new Int32Array(0), text: 'é' };
  const pieces = pack(value);
  expect(pieces.some(({ buffer }) => buffer === large.buffer)).toBe(true);
  const bytes = new Uint8Array(Buffer.concat(pieces));
  const read = unpack<typeof value>(bytes);
  expect(read).toEqual(value);
  expect(read.same.get('odd')).toBe(read.odd);
  expect(read.part.buffer).toBe(bytes.buffer);
  expect(unpack(new Uint8Array([0, ...bytes]).subarray(1))).toEqual(value);
});

function lowerLimit(name, most) {
  const before = LIMITS[name];
  Object.assign(LIMITS, { [name]: most });
  onTestFinished(() => void Object.assign(LIMITS, { [name]: before }));
}

const scale = { min: 1, max: 5 };
const settings = settingsFile.parse({ scales: { a: scale, b: scale }, weights: { a: 1, b: 1 } });
const LOG = 'decision_id,candidate_id,a,b,chosen\nR1,x,1,2,1\nR1,y,3,4,0\nR1,z,3,1,0\n';
const read = (file, text, ...contents) =>
  ingestTable(bytesSource(`inputs/${file}`, Buffer.from(text)), settings, new Set(contents));

test.for([
  ['ratings', [], 'has 3 rows of 2 competencies, and a run has memory for 5 ratings'],
  ['joinedRatings', ['requisitions'], 'has 3 rows of 2 competencies, and a run has memory for 5 ratings'],
  ['tableBytes', [], 'of memory by this line, in its 5 mapped columns'],
])('a log past the limit on %s is refused as it is read', async ([name, contents, message]) => {
  await read('logs/a.csv', LOG, ...contents);
  lowerLimit(name, 5);
  await expect(read('logs/a.csv', LOG, ...contents)).rejects.toThrow(message);
});

test('tables that are too large together are refused, by the name of the one that passes the limit', async () => {
  const log = await read('logs/a.csv', LOG);
  const claiming = (file, length) => ({ ...log, log: { ...log.log, file, values: { length } } });
  const holdings = new Holdings();
  holdings.add(claiming('inputs/logs/a.csv', LIMITS.ratings));
  expect(() => holdings.add(claiming('inputs/logs/b.csv', 1))).toThrow(/b\.csv.* to 100,000,001 ratings/);
});

test('only open requisitions count toward their limit', async () => {
  const table = await read('requisitions/a.csv', 'requisition_id,job_level,status\nA,L1,open\nB,L1,closed\n');
  const [open, closed] = table.reading.records.map((record) => ({
    ...table,
    reading: { ...table.reading, records: new Array(LIMITS.requisitions + 1).fill(record) },
  }));
  new Holdings().add(closed);
  expect(() => groupLogs([open], settings)).toThrow('10,001 open requisitions, and a run has memory for 10,000');
});

test('too many resamples or imputations are refused, with the most that would fit', () => {
  const groupOf = (length) => ({ employer: 'Acme', jobLevel: 'L1', decisions: { spread: { length } } });
  const check = (groups, fields) => () => checkCalibrationSize(groups, { ...settings.calibration, ...fields });
  const many = new Array(2000).fill(groupOf(10));
  expect(check(many, { bootstrap: 500 })).not.toThrow();
  expect(check(many, { bootstrap: 501 })).toThrow('calibration.bootstrap to at most 500');
  expect(check([groupOf(10e6)], { imputations: 2 })).not.toThrow();
  expect(check([groupOf(10e6)], { imputations: 3 })).toThrow('calibration.imputations to at most 2');
});
