import type { Counts } from '../model/matching/counts.ts';
import { computeHeadline, type Headline, intervalRequests } from '../model/odds/intervals.ts';
import type { DrawRequest } from '../model/odds/requests.ts';
import { type Stress, stressTest } from '../model/odds/stress.ts';
import type { Conclusion } from '../model/study/conclusion.ts';
import type { Shortlist } from '../model/study/shortlist.ts';
import type { Study } from '../model/study/study.ts';
import { simulateThrough } from './simulate.ts';

/** How far a recommendation's odds can be trusted. */
export interface Judgement {
  headline: Headline;
  stress?: Stress;
}

/** Adds the simulations behind the recommendation's intervals to those that verify it. */
export function withIntervalRequests({ markets, settings }: Study, shortlist: Shortlist): Shortlist {
  const more = intervalRequests(markets[0], shortlist.picks[0].values, settings.verify_scenarios);
  return { ...shortlist, requests: [...shortlist.requests, ...more] };
}

/** `counts` answers the shortlist's requests, in their order. */
export function judgeOdds(study: Study, conclusion: Conclusion, shortlist: Shortlist, counts: Counts[]): Judgement {
  const [{ role, values }] = conclusion.answers;
  const { contest } = conclusion;
  const requests: DrawRequest[] = shortlist.requests;
  const atDraws = counts.filter((_, k) => requests[k].draw !== undefined);
  return {
    headline: computeHeadline(role, conclusion.counts, atDraws),
    stress: shortlist.stress ?? (contest && simulateThrough(study, stressTest(role, values, contest))),
  };
}
