// How quickly tables are read or refused, beside Papa Parse, which cuts the same file into cells and keeps none.
import { spawnSync } from 'node:child_process';
import { appendFileSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { randomStream } from '../shared/model/numerics/random.ts';
import { written } from './solve.ts';
import { agree, bareNode, built, fastest, node, qoffer, report } from './timing.ts';
import { gumbel } from './workspaces.ts';

function logOf(rows: number): string {
  const path = written('big.csv', 'decision_id,candidate_id,employer,job_level,manager,decided_at,utility,chosen\n');
  const random = randomStream('log');
  const pools = Array.from({ length: 25_000 }, () => {
    const utilities = Array.from({ length: 3 + Math.floor(3 * random()) }, random);
    const seen = utilities.map((utility) => utility + 0.1 * gumbel(random));
    return { utilities, chosen: seen.indexOf(Math.max(...seen)) };
  });
  for (let [d, left] = [0, rows]; left > 0; ) {
    const lines = pools.flatMap(({ utilities, chosen }) => {
      const decision = `Acme,L${++d % 3},m${d % 997},${new Date(1.5e12 + (d % 2000) * 864e5).toISOString().slice(0, 10)}`;
      return utilities.map(
        (utility, k) => `R${d},C${d}-${k},${decision},${utility.toFixed(4)},${Number(chosen === k)}\n`,
      );
    });
    appendFileSync(path, lines.join(''));
    left -= lines.length;
  }
  return path;
}

const PARSE = `
  import { createReadStream } from 'node:fs';
  import Papa from 'papaparse';
  let rows = -1;
  const start = performance.now();
  Papa.parse(createReadStream(process.argv[1], 'utf8'), {
    chunk: ({ data }) => { rows += data.length; },
    complete: () => console.log(JSON.stringify([rows, performance.now() - start])),
  });`;

const INGEST = `
  import { readHiringLog } from './shared/inputs/logs/hiring-log.ts';
  import { readSettings } from './shared/inputs/settings.ts';
  import { fileSource } from './shared/store/folder.ts';
  const start = performance.now();
  const log = await readHiringLog(await fileSource(process.argv[1]), await readSettings(), true);
  console.log(JSON.stringify([log.start.at(-1), performance.now() - start, process.resourceUsage().maxRSS * 1024]));`;

/** What the quicker of two runs of some code printed: its rows, its milliseconds and its bytes. */
function timeOn(path: string, code: string): number[] {
  const runs = [1, 2].map((): number[] => JSON.parse(node(['--input-type=module', '-e', code, path]).stdout));
  return runs.sort((a, b) => a[1] - b[1])[0];
}

export function ingest(): void {
  for (const [millions, most] of [
    [1, 3],
    [10, 2.2],
  ]) {
    const path = logOf(millions * 1e6);
    const [[rows, bare], [read, ours, bytes]] = [PARSE, INGEST].map((code) => timeOn(path, code));
    agree('the rows', rows === read);
    const figures = `${((1000 * ours) / rows).toFixed(2)} µs a row, ${(bytes / 1e9).toFixed(2)} GB`;
    report(
      `ingesting ${millions} million rows of CSV`,
      `${(ours / bare).toFixed(1)} × the bare parser (${figures})`,
      `at most ${most} ×, 1.5 GB`,
      ours <= most * bare && bytes < 1.5e9,
    );
    if (millions === 10) {
      const { seconds, gigabytes } = qoffer(1, 'fit', path, '--bootstrap', 0, '--workers', 1);
      report(
        'the whole `fit` of those rows, with no bootstrap',
        `${seconds.toFixed(0)} s, ${gigabytes.toFixed(2)} GB`,
        '1.5 GB',
        gigabytes < 1.5,
      );
    }
    rmSync(path);
  }
}

function offersOf(rows: number): string {
  const header = 'decision_id,application_id,job_family,job_level,location,decided_at,salary,chosen\n';
  const path = written('too-many/inputs/offers/offers.csv', header);
  for (let first = 0; first < rows; first += 10_000) {
    const lines = Array.from({ length: 10_000 }, (_, at) => {
      const k = first + at;
      const day = new Date(1.7e12 + (k % 1000) * 864e5).toISOString().slice(0, 10);
      return `O${k},A${k},Family ${k % 20},L${k % 7},City ${k % 3},${day},${80_000 + 500 * (k % 97)},${k % 4 ? 'Accepted' : 'Declined'}\n`;
    });
    appendFileSync(path, lines.join(''));
  }
  return path;
}

/** The whole command, from its start to its refusal. */
export function refuse(): void {
  const path = offersOf(2e6);
  const command = [built('qoffer.js'), 'run', dirname(dirname(dirname(path)))];
  const { seconds, result } = fastest(3, () => spawnSync(process.execPath, command, { encoding: 'utf8' }));
  agree('the limit that is cited', result.status !== 0 && result.stderr.includes('200,000 past offers'));
  const [, parsing] = timeOn(path, PARSE);
  report(
    'refusing 2 million offers',
    `${seconds.toFixed(1)} s: ${(seconds / bareNode()).toFixed(0)} × bare node, ${((1000 * seconds) / parsing).toFixed(1)} × the bare parser`,
    'at most 3 s',
    seconds <= 3,
  );
  rmSync(path);
}
