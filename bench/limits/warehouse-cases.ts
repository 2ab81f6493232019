import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { LIMITS } from '../../data-schemas/limits.ts';
import { type Random, randomStream } from '../../shared/model/numerics/random.ts';
import { folder, written } from '../solve.ts';
import { count, type LimitCase, part } from './case.ts';

type Tables = Record<string, object[]>;

/** What the tests' simulated company offers. It has no types of its own. */
interface Simulation {
  simulateHiring(jobs: number): object;
  LAYOUTS: Record<string, { write(hiring: object): Tables }>;
  filesOf(tables: Tables, folder: string): Record<string, string>;
}

async function loadSimulation(): Promise<Simulation> {
  const load = (file: string): Promise<object> => import(new URL(`../../test/support/${file}`, import.meta.url).href);
  return { ...(await load('warehouse-company.ts')), ...(await load('warehouses.ts')) } as Simulation;
}

const uuidOf = (id: string): string =>
  createHash('md5')
    .update(id)
    .digest('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');

/** Two comments of this length are about what an interviewer writes. */
const COMMENT = 'Talked us through the design, and weighed its costs well. '.repeat(12);

/** Each table is written in so many parts, since a text can be no longer than about 500 MB. */
const PARTS = 8;

/**
 * The simulation's times are all midnight, and its ids and comments short. Real times and comments all differ, and
 * Ashby's ids are UUIDs.
 */
function asExported(text: string, random: Random): string {
  return text
    .replaceAll('T00:00:00.000Z', () => new Date(Math.floor(864e5 * random())).toISOString().slice(10))
    .replaceAll('"comments":', () => `"for":"${COMMENT}${random()}","against":"${COMMENT}","comments":`)
    .replace(/(?<="(?:id|\w+Id)":|"\w+Ids":\[)\d+/g, (id) => `"${uuidOf(id)}"`);
}

/** A copy with nearly so many rows in the tables that are read. The people's table is never opened, so it is left out. */
async function warehouseWorkspace(name: string, layout: string, rows: number): Promise<string> {
  const { simulateHiring, LAYOUTS, filesOf } = await loadSimulation();
  const tablesOf = (jobs: number): Tables =>
    Object.fromEntries(
      Object.entries(LAYOUTS[layout].write(simulateHiring(jobs))).filter(([table]) => !/^candidates?$/.test(table)),
    );
  const rowsForAJob = Object.values(tablesOf(1000)).flat().length / 1000;
  const tables = tablesOf(Math.floor((0.995 * rows) / rowsForAJob));
  const random = randomStream('exported');
  for (let k = 0; k < PARTS; k++) {
    const edge = (length: number, at: number): number => Math.ceil((at * length) / PARTS);
    const some = Object.entries(tables).map(([table, all]) => [
      table,
      all.slice(edge(all.length, k), edge(all.length, k + 1)),
    ]);
    for (const [path, text] of Object.entries(filesOf(Object.fromEntries(some), `${name}/inputs/warehouse/`)))
      if (text.trim()) written(path.replace(/\.\w+$/, `/part-${k}$&`), asExported(text, random));
  }
  written(`${name}/inputs/settings.json`, { finalist_stages: ['Onsite', 'Offer'] });
  return join(folder, name);
}

const caseOf = (layout: string) =>
  ({
    what: `A warehouse copy of ${layout} with ${count(LIMITS.warehouseRows)} rows`,
    reaches: ['warehouseRows'],
    write: (name, share) => warehouseWorkspace(name, layout, part(share, LIMITS.warehouseRows)),
    stopsAt: 'fit',
  }) satisfies LimitCase;

export const WAREHOUSE_CASES = {
  greenhouse: caseOf('Greenhouse (Harvest v3)'),
  lever: caseOf('Lever'),
  ashby: caseOf('Ashby'),
};
