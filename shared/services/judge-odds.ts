import type { Counts } from '../model/matching/counts.ts';
import { computeHeadline, type DrawRequest, type Headline, intervalRequests } from '../model/odds/intervals.ts';
import { type Stress, stressTest } from '../model/odds/stress.ts';
import type { Conclusion } from '../model/study/conclusion.ts';
import type { Shortlist } from '../model/study/shortlist.ts';
import type { Study } from '../model/study/study.ts';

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

/** `counts` answers `requests`, in their order. */
export function judgeOdds(
  { seed }: Study,
  conclusion: Conclusion,
  requests: DrawRequest[],
  counts: Counts[],
): Judgement {
  const [{ role, values }] = conclusion.answers;
  const { contest } = conclusion;
  const atDraws = counts.filter((_, k) => requests[k].draw !== undefined);
  return {
    headline: computeHeadline(role, conclusion.counts, atDraws),
    stress: contest && stressTest(role, values, contest, seed),
  };
}
