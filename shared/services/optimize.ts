import type { Counts } from '../model/matching/counts.ts';
import { outcomeOf } from '../model/matching/outcome.ts';
import { concludeStudy } from '../model/search/conclusion.ts';
import type { SimulationRequest } from '../model/search/evaluation-cache.ts';
import type { Shortlist } from '../model/search/shortlist.ts';
import { advanceStudy, type Progress, type Study } from '../model/search/study.ts';
import { type Advice, roleRows } from '../results/role-rows.ts';
import { judgeOdds } from './judge-odds.ts';
import { callsFor, type Pace } from './planner.ts';
import type { PreparedStudy } from './prepare-market.ts';
import { secondsOf, simulateRequests } from './simulate.ts';

/** A turn simulates inline for up to this many times the minimum batch time, and then fans out. */
const INLINE_BATCHES = 30;

/**
 * Moves the searches on with the counts that answer their last requests, and returns their next ones: none when all are
 * done. Work too small to share between two calls is done inline, so a small market takes one or two turns.
 */
export function takeTurn(study: Study, progress: Progress, answers: Counts[], pace: Pace): SimulationRequest[] {
  let requests = [...progress.wanted.values()];
  for (let counts = answers, spent = 0; ; counts = simulateRequests(study, requests)) {
    const outcomes = requests.map(({ marketIndex }, k) => outcomeOf(study.markets[marketIndex], counts[k]));
    advanceStudy(study, progress, outcomes);
    requests = [...progress.wanted.values()];
    const seconds = secondsOf(study.markets, requests);
    spent += seconds;
    if (requests.length === 0 || pace.forcedBatches) return requests;
    if (callsFor(seconds, pace) > 1 || spent > INLINE_BATCHES * pace.leastSeconds) return requests;
  }
}

/** A role's rows, from the counts that verify its shortlist. */
export function adviseRole(study: PreparedStudy, shortlist: Shortlist, counts: Counts[]): Advice {
  const { history, complete } = shortlist;
  const provenance = { history, complete, method: study.settings.method, assumptions: study.warnings };
  const conclusion = concludeStudy(study, shortlist, counts);
  return roleRows(conclusion, judgeOdds(study, conclusion, shortlist.requests, counts), provenance);
}
