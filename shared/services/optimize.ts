import { advanceCompetition, requestsOf, startCompetition } from '../model/competition/competition.ts';
import type { Package } from '../model/market.ts';
import type { Counts } from '../model/matching/counts.ts';
import { outcomeOf } from '../model/matching/outcome.ts';
import type { SimulationRequest } from '../model/search/evaluation-cache.ts';
import type { Trial } from '../model/search/landscape.ts';
import { concludeStudy } from '../model/study/conclusion.ts';
import { answersAfterResponse } from '../model/study/rival-answers.ts';
import { landscapeOf } from '../model/study/search.ts';
import type { Shortlist } from '../model/study/shortlist.ts';
import { advanceStress, startStress } from '../model/study/stress-turns.ts';
import { advanceStudy, type Progress, problemOf, type Study } from '../model/study/study.ts';
import { competitionRows, competitionWarnings } from '../results/competition-rows.ts';
import { headlineWarnings } from '../results/headline.ts';
import { type Advice, roleRows } from '../results/role-rows.ts';
import type { Warning } from '../warnings/warning.ts';
import { judgeOdds } from './judge-odds.ts';
import { callsFor, type Pace } from './planner.ts';
import type { PreparedStudy } from './prepare-market.ts';
import { secondsOf, simulateRequests } from './simulate.ts';

/** A turn simulates inline for up to this many times the minimum batch time, and then fans out. */
const INLINE_BATCHES = 30;

const wantedBy = ({ wanted, stress, competition }: Progress): SimulationRequest[] => [
  ...wanted.values(),
  ...(stress?.wanted ?? []),
  ...requestsOf(competition),
];

/** `counts` answers `wantedBy`. Once the recommendation is known, its stress test starts, and rivals start to respond. */
function advance(study: Study, progress: Progress, counts: Counts[]): void {
  const { markets, variants, settings, competes, stressesInTurns } = study;
  const outcomes = [...progress.wanted.values()].map(({ marketIndex }, k) =>
    outcomeOf(markets[marketIndex], counts[k]),
  );
  const pastStress = outcomes.length + (progress.stress?.wanted.length ?? 0);
  advanceStudy(study, progress, outcomes);
  const [[main], [{ role }]] = [progress.searches, variants];
  if (main.phase !== 'done') return;
  const recommended = (): Package => landscapeOf(problemOf(study, 0)).packageOf(main.best as Trial);
  if (progress.stress) advanceStress(role, progress.stress, counts.slice(outcomes.length, pastStress));
  else if (stressesInTurns) progress.stress = startStress(recommended(), settings);
  if (!competes) return;
  progress.competition ??= startCompetition(role, settings, recommended());
  advanceCompetition(role, settings, progress.competition, counts.slice(pastStress));
}

/**
 * Moves the searches on with the counts that answer their last requests, and returns their next ones: none when all are
 * done. Work too small to share between two calls is done inline, so a small market takes one or two turns.
 */
export function takeTurn(study: Study, progress: Progress, answers: Counts[], pace: Pace): SimulationRequest[] {
  let requests: SimulationRequest[] = [];
  for (let counts = answers, spent = 0; ; counts = simulateRequests(study, requests)) {
    advance(study, progress, counts);
    requests = wantedBy(progress);
    const seconds = secondsOf(study.markets, requests);
    spent += seconds;
    if (requests.length === 0 || pace.forcedBatches) return requests;
    if (callsFor(seconds, pace) > 1 || spent > INLINE_BATCHES * pace.leastSeconds) return requests;
  }
}

/** `rivalWarnings` are those of the recommendation's warnings that bear on the outcomes after rivals respond. */
export type MarketAdvice = Advice & { rivalWarnings?: Warning[] };

/** A role's rows, from the counts that verify its shortlist. */
export function adviseRole(study: PreparedStudy, shortlist: Shortlist, counts: Counts[]): MarketAdvice {
  const { history, complete, picks, settlements } = shortlist;
  const [{ role }] = study.variants;
  const rivalWarnings = competitionWarnings(role, settlements);
  const provenance = {
    history,
    complete,
    method: study.settings.method,
    assumptions: [...rivalWarnings, ...study.warnings],
  };
  const conclusion = concludeStudy(study, shortlist, counts);
  conclusion.answers.push(...answersAfterResponse(role, picks[0].trial, settlements));
  const judgement = judgeOdds(study, conclusion, shortlist, counts);
  const rows = roleRows(conclusion, judgement, provenance);
  if (!study.competes) return rows;
  const assumed = headlineWarnings(role, judgement.headline);
  return { ...rows, ...competitionRows(role, settlements), rivalWarnings: [...rivalWarnings, ...assumed] };
}
