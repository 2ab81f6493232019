import type { SearchSettings } from '../../../data-schemas/settings/search.ts';
import type { Package, Role } from '../market.ts';
import { type Contest, closestContest } from '../matching/contest.ts';
import type { Counts } from '../matching/counts.ts';
import type { DrawRequest } from '../odds/requests.ts';
import { type Stress, stressTest } from '../odds/stress.ts';
import { freshSpans } from './fresh-spans.ts';

// A very large market's stress test would outlast one call, so it is taken in turns beside the what-ifs.

/** A stress test between two turns, as plain data. */
export interface StressProgress {
  values: Package;
  contest?: Contest;
  /** The counts that each of the test's steps has received. */
  answers: Counts[][];
  /** What must be simulated before the next turn. Empty when the test is over. */
  wanted: DrawRequest[];
  found?: Stress;
}

/** The first turn finds the key hire, on the scenarios that will verify the package. */
export function startStress(values: Package, settings: SearchSettings): StressProgress {
  const { verified, absent } = freshSpans(settings);
  const wanted = [
    { marketIndex: 0, offer: { package: values }, ...verified },
    { marketIndex: 0, offer: null, allPairs: true, ...absent },
  ];
  return { values, answers: [], wanted };
}

/** `counts` answers what was wanted. A generator cannot be stored, so each turn replays it with the answers so far. */
export function advanceStress(role: Role, progress: StressProgress, counts: Counts[]): void {
  if (progress.wanted.length === 0) return;
  if (progress.contest) progress.answers.push(counts);
  else progress.contest = closestContest(role, progress.values, counts[0], counts[1]);
  progress.wanted = [];
  if (!progress.contest) return;
  const test = stressTest(role, progress.values, progress.contest);
  const step = progress.answers.reduce((_, answer) => test.next(answer), test.next());
  if (step.done) progress.found = step.value;
  else progress.wanted = step.value;
}
