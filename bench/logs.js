import { appendFileSync, rmSync } from 'node:fs';
import { fitCurve } from '../shared/model/calibration/fit.ts';
import { toGaps } from '../shared/model/calibration/likelihood.ts';
import { asCsv, asDecisions, simulateDecisions } from '../test/support/logs.ts';
import { python } from './baselines.ts';
import { written } from './solve.ts';
import { agree, fastest, node, qoffer, report } from './timing.ts';

const TRUTH = { alpha: 0.4, beta: 0.06, delta: 0.05, epsilon: 0.02 };

export function fit() {
  for (const [decisions, managers] of [
    [660, 6],
    [100_000, 500],
  ]) {
    const log = simulateDecisions(TRUTH, { decisions, managers });
    const [theirs, height] = python('baseline.py', 'fit', written('log.csv', asCsv(log)));
    const columns = asDecisions(log);
    const [first, warm] = [1, 5].map((tries) => fastest(tries, () => fitCurve(toGaps(columns))));
    agree('the log-likelihood', warm.result.value > height - 1e-4);
    const times = `${(1000 * warm.seconds).toFixed(0)} ms; ${(theirs / first.seconds).toFixed(1)} × on its first call`;
    report(
      `the fit, at ${decisions.toLocaleString('en-US')} decisions`,
      `${(theirs / warm.seconds).toFixed(1)} × as fast as SciPy (${times})`,
      'at least 5 ×',
      theirs >= 5 * warm.seconds,
    );
  }
}

function logOf(rows) {
  const path = written('big.csv', 'decision_id,candidate_id,employer,job_level,manager,decided_at,utility,chosen\n');
  const pools = simulateDecisions({ ...TRUTH, delta: 0, alpha: 0.1 }, { decisions: 25_000 });
  for (let [d, left] = [0, rows]; left > 0; ) {
    const lines = pools.flatMap(({ utilities, chosen }) => {
      const decision = `Acme,L${++d % 3},m${d % 997},${new Date(1.5e12 + (d % 2000) * 864e5).toISOString().slice(0, 10)}`;
      return utilities.map(
        (utility, k) => `R${d},C${d}-${k},${decision},${utility.toFixed(4)},${Number(chosen[0] === k)}\n`,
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

export function ingest() {
  for (const millions of [1, 10]) {
    const path = logOf(millions * 1e6);
    const [[rows, bare], [read, ours, bytes]] = [PARSE, INGEST].map(
      (code) =>
        [1, 2]
          .map(() => JSON.parse(node(['--input-type=module', '-e', code, path]).stdout))
          .sort((a, b) => a[1] - b[1])[0],
    );
    agree('the rows', rows === read);
    const figures = `${((1000 * ours) / rows).toFixed(2)} µs a row, ${(bytes / 1e9).toFixed(2)} GB`;
    report(
      `ingesting ${millions} million rows of CSV`,
      `${(ours / bare).toFixed(1)} × the bare parser (${figures})`,
      'at most 3 ×, 1.5 GB',
      ours <= 3 * bare && bytes < 1.5e9,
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
