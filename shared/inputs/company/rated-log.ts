import { LIMITS } from '../../../data-schemas/limits.ts';
import type { Settings } from '../../../data-schemas/settings.ts';
import { warning } from '../../warnings/warning.ts';
import { type ChoiceLog, DECIDED, REJECTED, type Rejected } from '../logs/choice-log.ts';
import { CHOSEN, PASSED, WITHDRAWN } from '../logs/statuses.ts';
import type { JoinableLog } from './application-index.ts';
import type { Scores } from './utilities.ts';

const UNRATED = 'This finalist has no scorecard. Add it, or set unscored: leave_out in the settings.';

/** Sets aside every row of a decision, because the finalists in `unrated` have no rating. */
function rejectedRows({ applications }: JoinableLog, d: number, unrated: number[]): Rejected[] {
  const { start, line, decisionIds } = applications;
  const sibling = `Set aside with its decision, for the fault on line ${Math.min(...unrated.map((at) => line[at]))}.`;
  return Array.from(line.subarray(start[d], start[d + 1]), (own, k) => {
    const at_fault = unrated.includes(start[d] + k);
    return { line: own, column: null, decision_id: decisionIds[d], reason: at_fault ? UNRATED : sibling, at_fault };
  });
}

/** The finalists whom the manager could choose, each once. The reader has put a finalist's rows side by side. */
function optionsOf({ applications }: JoinableLog, d: number, numberOf: (at: number) => number): number[] {
  const { start, outcome } = applications;
  const options: number[] = [];
  for (let at = start[d]; at < start[d + 1]; at++) {
    const repeats = options.length > 0 && numberOf(options[options.length - 1]) === numberOf(at);
    if (outcome[at] !== WITHDRAWN && !repeats) options.push(at);
  }
  return options;
}

/**
 * A log with its options as the other tables complete them. The scorecards give the ratings, and whoever has an offer
 * was chosen, whatever the log calls them. `numberOf` identifies a finalist's application, and `offered` holds those
 * with an offer. It changes the applications' outcomes to match.
 */
export function rateLog(
  joinable: JoinableLog,
  { features, values }: Scores,
  { numberOf, offered }: { numberOf: (at: number) => number; offered: Set<number> },
  { unscored = 'leave_out' }: Pick<Settings, 'unscored'>,
): ChoiceLog {
  const { log: given, applications } = joinable;
  const { outcome } = applications;
  const width = features.length;
  const log = {
    ...given,
    features,
    start: new Int32Array(given.start.length),
    values: new Float64Array(values.length),
  };
  const known = (at: number): number => {
    let count = 0;
    for (let f = 0; f < width; f++) count += Number(!Number.isNaN(values[at * width + f]));
    return count;
  };
  const isRated = (at: number): boolean => given.features.length > 0 || known(at) > 0;
  const totals = { promoted: 0, unscored: 0, chosenUnscored: 0 };
  const promote = (d: number): void => {
    for (let at = applications.start[d], hires = log.hires[d]; at < applications.start[d + 1]; at++) {
      const left = outcome[at] === WITHDRAWN && known(at) === width;
      if (!(left || outcome[at] === PASSED) || !offered.has(numberOf(at)) || ++hires > LIMITS.hiresInDecision) continue;
      log.withdrawn[d] -= Number(left);
      outcome[at] = CHOSEN;
      totals.promoted++;
    }
  };
  const leaveOut = (d: number, rows: number): void => {
    log.rows[d] -= rows;
    totals.unscored += rows;
  };

  let count = 0;
  for (let d = 0; d < log.id.length; log.start[++d] = count) {
    if (log.fate[d] !== DECIDED || given.start[d + 1] === given.start[d]) continue;
    // A later file repeats this decision.
    if (numberOf(applications.start[d]) < 0) continue;
    if (offered.size > 0) promote(d);
    const options = optionsOf(joinable, d, numberOf);
    const unrated = options.filter((at) => !isRated(at));
    if (unrated.length > 0 && unscored === 'reject') {
      log.fate[d] = REJECTED;
      log.rejected.set(d, rejectedRows(joinable, d, unrated));
      continue;
    }
    const chosen = options.filter((at) => outcome[at] === CHOSEN && isRated(at));
    totals.chosenUnscored += unrated.filter((at) => outcome[at] === CHOSEN).length;
    log.hires[d] = chosen.length;
    leaveOut(d, unrated.length);
    if (chosen.length === 0) continue;
    for (const at of [...chosen, ...options.filter((one) => outcome[one] !== CHOSEN && isRated(one))]) {
      for (let f = 0; f < width; f++) log.values[count * width + f] = values[at * width + f];
      count++;
    }
  }
  log.leftOut = { ...given.leftOut, unscored: (given.leftOut?.unscored ?? 0) + totals.unscored };
  if (totals.unscored > 0)
    log.warnings.push(
      warning('applications_unscored', { count: totals.unscored, chosen: totals.chosenUnscored }, { file: log.file }),
    );
  if (totals.promoted > 0)
    log.warnings.push(warning('finalists_with_offers', { count: totals.promoted }, { file: log.file }));
  return log;
}
