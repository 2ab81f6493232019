import { describe, expect, test } from 'vitest';
import { checkSettings } from '../../shared/inputs/settings.ts';
import { jobPlan } from '../../shared/model/requisition/job-plan.ts';
import { buildLadder, lossOf, rungAt } from '../../shared/model/requisition/loss.ts';
import { pricePackage } from '../../shared/model/requisition/package-search.ts';
import { packageAt } from '../../shared/model/requisition/package-space.ts';
import { amountsOf, packageCost } from '../../shared/model/requisition/pay.ts';
import { yearlyIn } from '../../shared/model/requisition/pay-unit.ts';
import { baselineDay, baselineWarnings } from '../../shared/pay/baseline.ts';
import { payPlanOf } from '../../shared/pay/pay-plan.ts';
import { adviseRequisitions } from '../../shared/services/requisitions/advise.ts';
import { poseJob } from '../../shared/services/requisitions/job-pay.ts';
import { outlookOf } from '../../shared/services/requisitions/outlook.ts';
import { solveTeamJob } from '../../shared/services/requisitions/solve-job.ts';
import { companySettings } from '../support/companies.ts';
import { companyWithItems, payWith, teamWith } from '../support/mixed-pay.ts';
import { textSource } from '../support/reading.ts';

const QUARTER = 91 * 24 * 3600 * 1000;
const goal = { decline_cost: 0.5, years: 3 };
const varying = payWith({ bonus: { vary: 0.25 }, equity: { vary: 0.25 } });

describe('vary', () => {
  const rangeOf = (pay, baseline, unit = yearlyIn('USD'), ranges = {}) =>
    jobPlan(payPlanOf(companySettings({ pay })), { min: 8e4, max: 12e4 }, unit, ranges, baseline)
      .items.slice(1)
      .map(({ min, max, step }) => [min, max, step]);

  test('gives round steps, inside the settings and the band', () => {
    expect(rangeOf(varying, [0, 0.1, 40_000])).toEqual([
      [0.075, 0.125, 0.005],
      [30_000, 50_000, 1000],
    ]);
    const floored = payWith({ bonus: { vary: 0.25, min: 0.09, step: 0.01 }, equity: { vary: 0.25 } });
    expect(rangeOf(floored, [0, 0.1, 40_000], undefined, { equity: { min: null, max: 44_000 } })).toEqual([
      [0.09, 0.12, 0.01],
      [30_000, 44_000, 1000],
    ]);
    expect(rangeOf(varying, [0, 0, 0]).map(([min, max]) => [min + 0, max])).toEqual([
      [0, 0],
      [0, 0],
    ]);
    const [, pounds] = rangeOf(varying, [0, 0.1, 50_000], { currency: 'GBP', per: 'year', rate: 1.25, periods: 1 });
    expect(pounds.map((value) => value / 1.25)).toEqual([30_000, 50_000, 1000]);
  });

  /** The equity that is advised in each of eight quarters, in each of which the team makes many offers as advised. */
  function follow(carries) {
    const company = companyWithItems(1, 60);
    const [{ job }] = company.requisitions;
    const fields = { goal, pay: payWith({ equity: { vary: 0.25, worth: 0.3 } }) };
    const last = company.offers.at(-1);
    company.offers = company.offers.filter((one) => one.job !== job);
    const offer = (quarter, k, pay) => ({
      ...last,
      job,
      id: `${quarter} ${k}`,
      time: last.time + quarter * QUARTER,
      accepted: k % 4 > 0,
      pay,
    });
    for (const k of [1, 2, 3, 4, 5, 6, 7, 8])
      company.offers.push(
        offer(
          0,
          k,
          new Map([
            ['salary', 1e5],
            ['bonus', 1e4],
            ['equity', 80_000],
          ]),
        ),
      );
    company.bands = company.bands.map((band) => ({ ...band, min: 4e4, max: 3e5 }));
    let day;
    return [1, 2, 3, 4, 5, 6, 7, 8].map((quarter) => {
      day = baselineDay(companySettings(fields), company.offers, carries ? day : undefined);
      const { amounts } = solveTeamJob(teamWith(company, { ...fields, vary_baseline: day }), job, {}).best;
      const pay = new Map(['salary', 'bonus', 'equity'].map((name, k) => [name, amounts[k]]));
      for (let k = 0; k < 20; k++) company.offers.push(offer(quarter, k, pay));
      return amounts[2];
    });
  }

  test('eight quarters of following the advice leave equity a quarter down, and no further', () => {
    const advised = follow(true);
    expect(Math.min(...advised)).toBe(60_000);
    expect(Math.max(...advised)).toBeLessThan(70_000);
    expect(follow(false).at(-1)).toBeLessThan(45_000);
  });

  test('the setting outranks the carried day, and offers that show no baseline are reported', () => {
    const { offers } = companyWithItems(1, 10);
    const settings = companySettings({ pay: varying });
    expect(baselineDay(settings, offers)).toBe('2025-12-31');
    expect(baselineDay(companySettings(), offers)).toBeUndefined();
    expect(baselineDay({ ...settings, vary_baseline: '2024-01-01' }, offers, '2025-01-01')).toBe('2024-01-01');
    const codes = (some, day) => baselineWarnings(settings, some, day).map(({ code }) => code);
    expect(codes(offers, '2025-12-31')).toEqual([]);
    expect(codes(offers, '2001-01-01')).toEqual(['vary_has_no_baseline']);
    expect(codes(offers.map((one) => ({ ...one, time: null })))).toEqual(['vary_has_no_baseline']);
  });
});

test.each([1, 2, 3])('a menu has one cost, stays in the band and is a real choice (seed %i)', (seed) => {
  const company = companyWithItems(seed);
  const [first] = company.requisitions;
  const team = teamWith(company, { goal, pay: payWith({ bonus: { vary: 0.25 }, equity: { vary: 0.25, cost: 1.2 } }) });
  const results = adviseRequisitions(team, [first, { ...first, id: 'twin', finalists: [] }]);
  const { menu_items: rows, package_items: advised, recommendations } = results[0].advice;
  const [{ cost, band_min, band_max, warning_codes }] = recommendations;
  expect(results[1].advice.menu_items).toEqual(rows);
  const menu = Object.values(Object.groupBy(rows, ({ option }) => option)).map((one) => one.map(({ value }) => value));
  expect(menu.length).toBe(3);
  expect(menu[0]).toEqual(advised.map(({ value }) => value));
  const { step } = poseJob(team, first.job, {}).problem.space.salaries;
  for (const [k, [salary, bonus, equity]] of menu.entries()) {
    const short = cost - (salary + bonus + (1.2 * equity) / 4);
    expect(short).toBeGreaterThan(-1e-6);
    expect(short).toBeLessThan(step * (1 + bonus / salary));
    expect(salary >= band_min && salary <= band_max).toBe(true);
    for (const other of menu.slice(0, k)) {
      const moved = Math.abs(salary - other[0]) + Math.abs(bonus - other[1]) + 0.3 * Math.abs(equity - other[2]);
      expect(moved / 2).toBeGreaterThanOrEqual(0.02 * cost);
    }
  }
  expect(warning_codes).toEqual(expect.arrayContaining(['mix_rests_on_prior', 'mix_ignores_retention']));
});

test('fixed items have no menu, and item_worth says what varying them would bring', () => {
  const company = companyWithItems(2);
  company.bands = company.bands.map((band) => ({ ...band, min: 3e4, max: 4e5 }));
  const team = teamWith(company, {
    goal: { ...goal, max_cut: 0.5, max_raise: 0.5 },
    pay: payWith({ equity: { worth: 0.3 } }),
  });
  const [{ advice }] = adviseRequisitions(team, company.requisitions);
  expect(advice.menu_items).toEqual([]);
  expect(advice.recommendations[0].warning_codes).not.toContain('mix_rests_on_prior');
  const [bonus, equity] = outlookOf(team, company.requisitions).tables.item_worth;
  expect(bonus.worth).toBeCloseTo(0.8, 1);
  expect(equity.worth_low < 0.3 && equity.worth_high > 0.3 && equity.prior_share > 0.5).toBe(true);
  expect(equity.explanation).toMatch(/^\$10,000 of equity a year counts as \$[23],\d00 of salary, between/);
  // A quarter of equity is about 4% of pay, and 70% of that is wasted.
  expect(equity.vary_gain).toBeGreaterThan(0.02);
  expect(equity.vary_gain).toBeLessThan(0.04);
  const freed = teamWith(company, { goal, pay: payWith({ equity: { worth: 0.3, vary: 0.25 } }) });
  expect(outlookOf(freed, company.requisitions).tables.item_worth[1].vary_gain).toBeNull();
});

test('cash that costs the employer less than it is worth is raised', () => {
  const company = companyWithItems(3);
  const changeAt = (cost) => {
    const team = teamWith(company, { goal, pay: payWith({ equity: { vary: 0.25, cost } }) });
    const { best, problem } = solveTeamJob(team, company.requisitions[0].job, {});
    return Math.sign(best.values[2] - problem.usual.values[2]);
  };
  expect([changeAt(0.2), changeAt(1)]).toEqual([1, -1]);
});

test.each([
  ['salary: { worth: 0.9 }', 'worth'],
  ['salary: { cost: 1.3 }', 'cost'],
  ['salary: { vary: 0.1 }', 'vary'],
  ['salary: {}, equity: { worth: 0 }', 'worth'],
  ['salary: {}, equity: { worth: 60 }', 'worth'],
  ['salary: {}, equity: { cost: 0 }', 'cost'],
  ['salary: {}, remote: { type: binary, worth: 8 }', 'worth'],
  ['salary: {}, remote: { type: binary, vary: 0.5 }', 'vary'],
  ['salary: { cost: 1 }, equity: { cost: 1.15, worth: 0.5, vary: 0.25 }', null],
])('pay: { %s }', async (items, field) => {
  const { problems } = await checkSettings(textSource('settings.yaml', `vary_baseline: 2026-03-31\npay: { ${items} }`));
  expect(problems.map(({ message }) => message.match(/\.(worth|cost|vary)\b/)?.[1])).toEqual(field ? [field] : []);
});

/** The most by which the chosen package's loss exceeds the least of all packages within the limits. */
function regret(problem, limits) {
  const { space, usual, reference } = problem;
  const all = space.perks
    .flatMap((perks) =>
      space.mixes.flatMap((mix) =>
        Array.from({ length: space.salaries.count }, (_, k) => packageAt(space, mix, perks, k)),
      ),
    )
    .filter((values) => {
      const change = packageCost(space.plan, amountsOf(space.plan, values)) / usual.cost - 1;
      return change <= limits.maxRaise && -change <= limits.maxCut;
    })
    .map((values) => pricePackage(problem, values));
  const ladder = buildLadder(problem, limits);
  const gaps = [0.02, 0.1, 0.2, 0.4, 0.7, 1, 2].map(
    (price) =>
      lossOf(rungAt(ladder, price), reference, price) - Math.min(...all.map((one) => lossOf(one, reference, price))),
  );
  return Math.max(...gaps);
}

const SPACES = {
  'items that vary': varying,
  'items worth nearly their cost': payWith({ bonus: { vary: 0.5, worth: 1 }, equity: { vary: 0.5, worth: 1.05 } }),
  'wide ranges and a perk': payWith({
    bonus: { min: 0, max: 0.3, step: 0.05, worth: 1 },
    equity: { min: 0, max: 240_000, step: 20_000, cost: 0.6 },
    remote: { type: 'binary', cost: 6000 },
  }),
};

test.each(Object.keys(SPACES))('with %s, the loss is within 0.0002 of the least by enumeration', (name) => {
  for (const seed of [1, 3, 23]) {
    const company = companyWithItems(seed);
    const team = teamWith(company, { goal, pay: { ...SPACES[name], salary: { step: 1000 } } });
    const gap = regret(poseJob(team, company.requisitions[0].job, {}).problem, team.spendLevels.limits);
    expect(gap).toBeLessThan(0.0002);
  }
});
