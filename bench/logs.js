import { fitCurve } from '../shared/model/calibration/fit.ts';
import { toGaps } from '../shared/model/calibration/likelihood.ts';
import { asCsv, asDecisions, simulateDecisions } from '../test/support/logs.ts';
import { python } from './baselines.ts';
import { written } from './solve.ts';
import { agree, fastest, report } from './timing.ts';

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
