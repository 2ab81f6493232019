import { expect, test } from 'vitest';
import { backtest } from '../../cli/api/backtest.ts';
import { settingsFile } from '../../data-schemas/settings.ts';
import { tallyForecasts } from '../../shared/model/backtest/misses.ts';
import { forecastPicks } from '../../shared/model/backtest/picks.ts';
import { binaryLoss, binOf, scoreForecasts } from '../../shared/model/backtest/scoring.ts';
import { findDrift, findInformativeGaps, findLeak } from '../../shared/model/backtest/traps.ts';
import { addRatings, intraclassCorrelation, noRatings } from '../../shared/model/calibration/agreement.ts';
import { normal, randomStream } from '../../shared/model/numerics/random.ts';
import { predictOffers } from '../../shared/services/acceptance/predict.ts';
import { backtestCompany } from '../../shared/services/backtest/backtest.ts';
import { WalkForward } from '../../shared/services/backtest/walk-forward.ts';
import { folderWith } from '../support/files.ts';
import { asDecisions, simulateDecisions } from '../support/logs.ts';

const DAY = 24 * 3600 * 1000;
const JOB = { family: 'Engineer', level: null, location: null };
const settings = settingsFile.parse({});

/** Simulated offers of one job, one a day. `shift` gives the log odds at reference pay, from the share of time passed. */
function history({ count = 400, slope = 12, shift = () => 0.5, dated = true, seed = 1 } = {}) {
  const random = randomStream('history', seed);
  const offers = Array.from({ length: count }, (_, k) => {
    const logRatio = 0.1 * normal(random);
    return {
      id: `o${k}`,
      accepted: random() < 1 / (1 + Math.exp(-shift(k / count) - slope * logRatio)),
      job: JOB,
      time: dated ? Date.UTC(2024, 0, 1) + k * DAY : null,
      requisitionId: null,
      referencePay: 100_000,
      pay: new Map([['salary', Math.round(100_000 * Math.exp(logRatio))]]),
      covariates: new Map(),
      score: null,
    };
  });
  return { currency: null, offers, benchmarks: [], bands: [] };
}

const withOffers = (company, change) => ({
  ...company,
  offers: company.offers.map((one, k) => ({ ...one, ...change(one, k) })),
});
const falling = (passed) => (passed < 0.6 ? 2 : -0.5);

test('where pay matters the model beats the running rate, whose score agrees with a count by hand', () => {
  const company = history();
  const { tables, warnings, adviceWarnings } = backtestCompany(company, [], settings);
  expect(tables.backtest).toMatchObject([
    { cases: 320, beats_baseline: true, verdict: expect.stringContaining('model beats') },
  ]);
  expect([warnings, adviceWarnings]).toEqual([[], []]);
  const outcomes = company.offers.map(({ accepted }) => Number(accepted));
  const errors = outcomes.slice(80).map((outcome, k) => {
    const past = outcomes.slice(0, 80 + 40 * Math.floor(k / 40));
    return (outcome - (past.reduce((sum, one) => sum + one) + 1) / (past.length + 2)) ** 2;
  });
  expect(tables.backtest[0].baseline_brier).toBeCloseTo(errors.reduce((sum, error) => sum + error) / 320, 12);
});

test.each([true, false])('changing later outcomes changes no earlier prediction (dated: %s)', (dated) => {
  const company = history({ count: 200, shift: (passed) => (passed < 0.4 ? 2.5 : -1), dated });
  const flipped = withOffers(company, ({ accepted }, k) => ({ accepted: k < 160 ? accepted : !accepted }));
  const [before, after] = [company, flipped].map((one) =>
    new WalkForward(one, settings).forecasts().map(({ chance }) => chance),
  );
  // Offer 160 opens the seventh period, whose own outcomes are not yet known either.
  expect(after.slice(0, 140)).toEqual(before.slice(0, 140));
  expect(after.slice(140)).not.toEqual(before.slice(140));
});

test('shuffled outcomes show no skill, which is no reason to caution a role', () => {
  for (const seed of [1, 2, 3]) {
    const company = history({ count: 300, seed });
    const random = randomStream('shuffle', seed);
    const outcomes = company.offers.map(({ accepted }) => [random(), accepted]).sort(([a], [b]) => a - b);
    const { tables, adviceWarnings } = backtestCompany(
      withOffers(company, (_, k) => ({ accepted: outcomes[k][1] })),
      [],
      settings,
    );
    expect(tables.backtest[0].beats_baseline).toBe(false);
    expect(tables.backtest[0].skill).toBeLessThan(0.02);
    const { missed_overall, missed_lately } = tables.backtest[0];
    expect(adviceWarnings.map(({ code }) => code)).toEqual(missed_overall || missed_lately ? ['odds_missed'] : []);
  }
});

test.each([
  ['high', -1.5],
  ['low', 3],
])('chances that were too %s on the latest offers caution each role', (_, late) => {
  const company = history({ slope: 3, shift: (passed) => (passed < 0.8 ? 0.5 : late) });
  const { tables, adviceWarnings } = backtestCompany(company, [], settings);
  const accepted = company.offers.slice(320).filter((offer) => offer.accepted).length;
  expect(tables.backtest).toMatchObject([{ missed_lately: true, latest_cases: 80, latest_observed: accepted / 80 }]);
  expect(adviceWarnings).toMatchObject([{ code: 'odds_missed' }]);
});

test('by the exact binomial law, a true chance is called a miss at most one time in forty', () => {
  for (const [cases, chance] of [
    [20, 0.75],
    [60, 0.5],
    [200, 0.85],
  ]) {
    let [mass, alarms] = [(1 - chance) ** cases, 0];
    for (let events = 0; events <= cases; events++) {
      const forecasts = Array.from({ length: cases }, (_, k) => ({ chance, happened: k < events, period: 0 }));
      if (tallyForecasts(forecasts).overall.missed) alarms += mass;
      mass *= ((cases - events) / (events + 1)) * (chance / (1 - chance));
    }
    expect(alarms).toBeGreaterThan(0.005);
    expect(alarms).toBeLessThan(0.025);
  }
});

test('a drift is named, and recent offers weigh more where that predicts better', () => {
  const company = history({ shift: falling, slope: 3, dated: false });
  const { halfLife, warnings } = backtestCompany(company, [], settings);
  expect(warnings.find(({ code }) => code === 'acceptance_drifts').values.halfLife).toBeLessThan(Infinity);
  const walk = new WalkForward(company, settings);
  const next = { ...company.offers[0], pay: new Map([['salary', 100_000]]) };
  const [weighted, even] = [halfLife, Infinity].map((one) => predictOffers(walk.fitAll(one), [next])[0].accept.mean);
  // The truth is now 38%, and was 88%. About a hundred recent offers count, which leave a standard error of 5 points.
  expect(Math.abs(weighted - 0.38)).toBeLessThan(0.12);
  expect(even).toBeGreaterThan(0.6);
});

test('undated offers that are sorted by their outcome are not taken for a drift', () => {
  const company = history({ dated: false });
  company.offers.sort((a, b) => a.accepted - b.accepted);
  expect(backtestCompany(company, [], settings)).toMatchObject({
    halfLife: Infinity,
    tables: { backtest: [] },
    warnings: [{ code: 'offers_sorted_by_outcome' }],
  });
});

test('a covariate filled in after the outcome, and missing pay that goes with it, are named', async () => {
  const random = randomStream('traps');
  const rows = history({ count: 300 }).offers.map(({ id, accepted, pay }) => {
    const salary = !accepted && random() < 0.3 ? '' : pay.get('salary');
    return [id, Number(accepted), salary, 100_000, accepted && random() < 0.4 ? 'yes' : 'no', Number(random() < 0.3)];
  });
  const { acceptance, choices, warnings, warning_codes } = await backtest(
    folderWith({
      'inputs/offers/offers.csv': ['decision_id,chosen,salary,reference_pay,relocated,referred', ...rows].join('\n'),
      'inputs/settings.yaml': { acceptance: { covariates: ['relocated', 'referred'] } },
    }),
  );
  expect([acceptance.offers, acceptance.beats_baseline, choices]).toEqual([240, false, null]);
  expect(warnings.filter((_, k) => warning_codes[k].startsWith('covariate_'))).toEqual([
    expect.stringContaining('"relocated"'),
  ]);
  expect(warning_codes).toContain('missing_salary_tells_outcome');
});

test('clean records seldom raise a trap, even with a strong covariate', () => {
  const alarms = Array.from({ length: 200 }, (_, seed) => {
    const random = randomStream('clean', seed);
    const competing = Array.from({ length: 300 }, () => Number(random() < 0.3));
    const outcomes = competing.map((has) => random() < (has ? 0.55 : 0.85));
    return (
      findLeak(outcomes, competing) ||
      findDrift(outcomes) ||
      findInformativeGaps(
        outcomes,
        outcomes.map(() => random() < 0.1),
      )
    );
  });
  // The two tests at 1%, and a suspect covariate about 2 times in 100, make more than 16 alarms in 200 a chance of 0.3%.
  expect(alarms.filter(Boolean).length).toBeLessThanOrEqual(16);
});

test('a covariate that is recorded more often after a decline, or only for a few hires, is suspect', () => {
  const outcomes = Array.from({ length: 400 }, (_, k) => k >= 120);
  // 54 of the 120 who declined, and 20 of the 280 who accepted: an odds ratio of 10.
  const competing = outcomes.map((_, k) => Number(k < 54 || k >= 380));
  const relocated = outcomes.map((_, k) => Number(k >= 380));
  for (const cells of [competing, relocated]) expect(findLeak(outcomes, cells)).toMatchObject({ glaring: false });
});

test('a bonus that is recorded only for hires is named, and earns no skill', () => {
  const company = withOffers(history({ count: 120 }), ({ accepted, pay }) => ({
    pay: new Map([...pay, ['bonus', accepted ? 10_000 : 0]]),
  }));
  const found = backtestCompany(company, [], settingsFile.parse({ pay: { salary: {}, bonus: {} } }));
  expect(found.tables.backtest[0].beats_baseline).toBe(false);
  expect(found.adviceWarnings).toMatchObject([{ code: 'missing_item_tells_outcome', values: { name: 'bonus' } }]);
});

test('dates that only accepted offers have are named, and change no odds', () => {
  const undated = history({ count: 120, dated: false });
  const telling = withOffers(history({ count: 120 }), ({ accepted, time }) => ({ time: accepted ? time : null }));
  const found = backtestCompany(telling, [], settings);
  expect(found.warnings).toMatchObject([
    { code: 'missing_date_tells_outcome', values: { split: { marked: { accepted: 0 } } } },
  ]);
  expect(found.tables.backtest[0].cases).toBe(96);
  const odds = (company) => predictOffers(new WalkForward(company, settings).fitAll(), [undated.offers[0]])[0].accept;
  expect(odds(telling)).toEqual(odds(undated));
});

test("the skill's interval holds the true skill 95 times in 100, and a bin's is Wilson's", () => {
  // Chances of 0.2 and 0.8 have an expected Brier score of 0.16, against 0.25 for an even guess.
  const held = Array.from({ length: 400 }, (_, seed) => {
    const random = randomStream('skill', seed);
    const { low, high } = scoreForecasts(
      Array.from({ length: 300 }, (_, k) => {
        const chance = k % 2 ? 0.2 : 0.8;
        const happened = random() < chance;
        return { model: binaryLoss(chance, happened), baseline: binaryLoss(0.5, happened) };
      }),
    ).skill;
    return low < 0.36 && 0.36 < high;
  });
  expect(Math.abs(held.filter(Boolean).length / 400 - 0.95)).toBeLessThan(0.033);
  // Newcombe (1998) gives 0.2553 to 0.3662 for 81 of 263.
  const { low, high } = binOf(Array.from({ length: 263 }, (_, k) => ({ chance: 0, happened: k < 81, time: null })));
  expect([low.toFixed(4), high.toFixed(4)]).toEqual(['0.2553', '0.3662']);
});

test('picks that follow the scores beat a random pick, random ones do not, and later ones change no earlier forecast', () => {
  const log = (beta) => simulateDecisions({ alpha: beta, beta, delta: 0, epsilon: 0 }, { decisions: 300 });
  const forecast = (list) => forecastPicks({ decisions: asDecisions(list) }, settings.calibration);
  expect(scoreForecasts(forecast(log(0.1))).skill.low).toBeGreaterThan(0.2);
  expect(scoreForecasts(forecast(log(1e6))).skill.low).toBeLessThan(0);
  const spoilt = [...log(0.1).slice(0, 240), ...log(1e6).slice(240)];
  expect(forecast(spoilt).slice(0, 180)).toEqual(forecast(log(0.1)).slice(0, 180));
});

test("the interviewers' agreement is that of Shrout and Fleiss's example", () => {
  const ratings = [
    [9, 2, 5, 8],
    [6, 1, 3, 2],
    [8, 4, 6, 8],
    [7, 1, 2, 6],
    [10, 5, 6, 9],
    [6, 2, 4, 7],
  ];
  // Six targets are too few here, and doubling them keeps the mean square within and takes 10/11 of that between.
  const sums = noRatings();
  for (const row of [...ratings, ...ratings]) addRatings(sums, row);
  const [between, within] = [(11.24 * 10) / 11, 6.26];
  const found = intraclassCorrelation(sums);
  expect(found.single.estimate).toBeCloseTo((between - within) / (between + 3 * within), 2);
  expect(found.ofMean).toBeCloseTo(1 - within / between, 2);
  expect(found.withinSd ** 2).toBeCloseTo(within, 2);
});
