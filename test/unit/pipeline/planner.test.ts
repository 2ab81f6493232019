import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIMITS } from '../../../data-schemas/limits.ts';
import { settingsFile } from '../../../data-schemas/settings.ts';
import { RATIONAL } from '../../../shared/model/choice.ts';
import { parts } from '../../../shared/pipeline/context.ts';
import {
  callsFor,
  checkSize,
  EVENTS,
  forecast,
  HISTORY_BUDGET,
  LONGEST_SECONDS,
  planCalibration,
} from '../../../shared/services/planner.ts';
import { planBatches, requestsOfPart, secondsOf } from '../../../shared/services/simulate.ts';
import { asDecisions, simulateDecisions } from '../../support/logs.ts';

const pace = { leastSeconds: 2, longestSeconds: LONGEST_SECONDS, mostParts: 40 };
const upTo = (max) => fc.integer({ min: 1, max });

function study(candidates, employers, search = {}) {
  const role = {
    objective: { type: 'net_value', value: 1 },
    candidates: Array(candidates).fill({ rationality: RATIONAL }),
    employers: Array(employers).fill({ rationality: { beta: 0.1, epsilon: 0 }, openings: 1 }),
  };
  return {
    markets: [role],
    variants: Array(6).fill({ role, marketIndex: 0 }),
    frontier: true,
    settings: settingsFile.parse({ search }).search,
  };
}

test('small work is one call, large work fans out, and no call is long', () => {
  const requestsOf = (offers, to, marketIndex = 0) => Array(offers).fill({ marketIndex, offer: null, from: 0, to });
  expect(planBatches(study(5, 3), requestsOf(50, 1000), pace).parts).toHaveLength(1);
  expect(planBatches(study(1000, 200), requestsOf(1, 100_000), pace).parts).toHaveLength(40);
  const [role] = study(2000, 500).markets;
  const markets = [role, role, role];
  fc.assert(
    fc.property(fc.array(fc.tuple(upTo(40), upTo(20_000), fc.nat(2)), { minLength: 1, maxLength: 6 }), (groups) => {
      const requests = groups.flatMap((group) => requestsOf(...group));
      const batches = planBatches({ markets }, requests, pace);
      const covered = requests.map(() => 0);
      for (const [part, slices] of batches.parts.entries()) {
        expect(secondsOf(markets, requestsOfPart(batches, part))).toBeLessThan(1.05 * LONGEST_SECONDS);
        for (const { members, from, to } of slices)
          for (const k of members) covered[k] += covered[k] === from ? to - from : NaN;
      }
      expect(covered).toEqual(requests.map(({ to }) => to));
    }),
    { seed: 1, numRuns: 10 },
  );
});

test('a study is refused, or else stays within a history however its work falls into turns', () => {
  const verdicts = new Set();
  const search = fc.record({ particles: upTo(200), iterations: upTo(LIMITS.iterations), scenarios: upTo(100_000) });
  fc.assert(
    fc.property(upTo(5000), upTo(500), search, upTo(50), (n, m, sizes, heavy) => {
      const one = study(n, m, sizes);
      const { turns, seconds, events, pace: planned } = forecast(one, pace);
      verdicts.add(events <= HISTORY_BUDGET);
      if (events > HISTORY_BUDGET)
        return void expect(() => checkSize(one, pace, 'big.yaml')).toThrow(/big.yaml.*Lower particles/);
      const shares = parts(turns).map(({ part }) => (part % heavy === 0 ? 1000 : 1));
      const whole = shares.reduce((a, b) => a + b);
      const used = shares.reduce(
        (sum, share) => sum + EVENTS.turn + EVENTS.part * callsFor((seconds * share) / whole, planned),
        0,
      );
      expect(used).toBeLessThanOrEqual(events);
    }),
    { seed: 1 },
  );
  expect(verdicts.size).toBe(2);
});

test('the longest list of parts fits a payload', () => {
  const most = Math.max(LIMITS.markets, LIMITS.logFiles, HISTORY_BUDGET / EVENTS.part);
  // A Catch may add a cause of 32 KiB.
  expect(JSON.stringify(parts(most)).length + 32 * 1024).toBeLessThan(128 * 1024);
});

test("a vast market's calls are cut shorter, but that never gets it refused", () => {
  expect(forecast(study(1000, 500), pace).pace.longestSeconds).toBe(LONGEST_SECONDS);
  expect(forecast(study(5000, 500), pace).pace.longestSeconds).toBe(LONGEST_SECONDS / 2);
  const verdicts = [1e3, 1e4, 2e4, 3e4, 5e4, 1e5, 1e6].map((scenarios) => {
    const { turns, seconds, events } = forecast(study(5000, 500, { scenarios }), pace);
    const fewest = turns * (EVENTS.turn + EVENTS.part) + EVENTS.part * Math.ceil(seconds / LONGEST_SECONDS);
    expect(events <= HISTORY_BUDGET).toBe(fewest <= HISTORY_BUDGET);
    return events <= HISTORY_BUDGET;
  });
  expect(new Set(verdicts).size).toBe(2);
});

test("a team's calibration is one call, and more decisions or hires are spread over more", () => {
  const laptop = { ...pace, leastSeconds: 0.04, leastCalibrationSeconds: 0.3 };
  const truth = { alpha: 0.2, beta: 0.2, delta: 0, epsilon: 0 };
  const planOf = (sizes) =>
    planCalibration(Array(4).fill({ decisions: asDecisions(simulateDecisions(truth, sizes)) }), 200, laptop);
  const small = planOf({ decisions: 100 });
  expect([small.calls, small.resamples.length]).toEqual([1, 1]);
  for (const sizes of [{ decisions: 2000 }, { decisions: 100, hires: 5 }]) {
    const { resamples } = planOf(sizes);
    expect(resamples.length).toBeGreaterThan(4);
    expect(resamples.flat().reduce((sum, { from, to }) => sum + to - from, 0)).toBe(800);
  }
});
