import { describe, expect, test } from 'vitest';
import { validate } from '../../cli/api/validate.ts';
import { settingsFile } from '../../data-schemas/settings.ts';
import { acceptanceCurve } from '../../shared/model/acceptance/prediction.ts';
import { allocateBudget } from '../../shared/model/budget/allocation.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { mean } from '../../shared/model/numerics/statistics.ts';
import { sum } from '../../shared/model/numerics/vectors.ts';
import { fitAcceptanceModel } from '../../shared/services/acceptance/fit-model.ts';
import { decideAcrossRoles } from '../../shared/services/budget/decide.ts';
import { adviseRequisitions } from '../../shared/services/requisitions/advise.ts';
import { outlookOf } from '../../shared/services/requisitions/outlook.ts';
import { teamOf } from '../../shared/services/requisitions/team.ts';
import { companySettings, PLACE, simulateCompany } from '../support/companies.ts';
import { folderWith } from '../support/files.ts';

const PAY = { salary: { step: 500 } };
const { company } = simulateCompany({ seed: 5, offers: 900, requisitions: 8 });
const model = fitAcceptanceModel(company, companySettings({ pay: PAY }));

/** What a run would publish, by the services that its stages call. */
function advise(fields = {}, changes = {}, fitted = model) {
  const [own, settings] = [{ ...company, ...changes }, companySettings({ pay: PAY, ...fields })];
  const team = teamOf(own, fitted, [], settings);
  const outlook = outlookOf(team, own.requisitions);
  const results = adviseRequisitions(team, own.requisitions);
  const acceptance = { model: fitted, declinePrice: outlook.declinePrice };
  const briefs = results.map(({ brief }) => brief);
  const { tables } = decideAcrossRoles(briefs, 0, own, settings, acceptance);
  const rows = results.map(({ advice }) => advice.recommendations[0]);
  return { ...outlook, ...outlook.tables, ...tables, rows };
}

const requisitionFor = (job, k, fields) => ({
  id: `R${k}`,
  job,
  manager: null,
  openings: 1,
  priority: 1,
  finalists: [],
  place: PLACE,
  ...fields,
});

/** One requisition for each job that has had offers, with an opening for each offer. */
const PAST_MIX = model.references.past.map(({ job, offers }, k) => requisitionFor(job, k, { openings: offers }));

function lossByHand({ job }, { reference_pay }, salary, price) {
  const curve = acceptanceCurve(model.posterior, { job, time: null, items: [], score: null, covariates: [] });
  return salary / reference_pay + price * mean(curve(Math.log(salary / reference_pay)).map((p) => (1 - p) / p));
}

test.for([0.1, 1, 6])('with a decline_cost of %f, no salary within the limits has less loss', (decline_cost) => {
  const { rows, warnings } = advise({ goal: { decline_cost, years: 2, max_raise: 0.03 } });
  for (const [k, row] of rows.entries()) {
    const salaries = Array.from({ length: 1000 }, (_, step) => 500 * step).filter(
      (salary) =>
        salary >= Math.max(row.band_min, 0.95 * row.usual_cost) &&
        salary <= Math.min(row.band_max, 1.03 * row.usual_cost),
    );
    const losses = salaries.map((salary) => lossByHand(company.requisitions[k], row, salary, decline_cost / 2));
    expect(salaries).toContain(row.cost);
    expect(row.objective).toBeCloseTo(Math.min(...losses), 5);
  }
  expect(warnings).toMatchObject([{ code: 'decline_cost_flatters_cuts' }]);
});

test.for([undefined, 0.02, -0.03])("a spend of %s is what the past offers' mix of jobs then costs", (spend) => {
  const { advice_comparison, rows } = advise({ goal: spend && { spend } }, { requisitions: PAST_MIX });
  const [{ cost, usual_cost, declines_change, gain }] = advice_comparison;
  expect(Math.abs(cost / usual_cost - 1 - (spend ?? 0))).toBeLessThan(0.001);
  expect(rows.filter((row) => Math.abs(row.cost / row.usual_cost - 1) > 0.05 + 1e-9)).toEqual([]);
  if (spend) expect(Math.sign(declines_change)).toBe(-Math.sign(spend));
  else expect(gain).toBeGreaterThan(0);
});

test('the comparison adds up from the roles, and the frontier passes through the advice', () => {
  const { advice_comparison, spend_frontier, rows, declinePrice } = advise();
  const [found] = advice_comparison;
  const total = (of) => sum(rows.map((row) => row.openings * of(row)));
  expect(found).toMatchObject({
    cost: total((row) => row.cost),
    usual_cost: total((row) => row.usual_cost),
    expected_declines: expect.closeTo(
      total((row) => row.expected_declines),
      9,
    ),
    gain: expect.closeTo(
      total(
        (row) =>
          row.usual_cost -
          row.cost +
          declinePrice.price * row.reference_pay * (row.usual_expected_declines - row.expected_declines),
      ),
      4,
    ),
  });
  expect(found.gain).toBeGreaterThan(0);
  expect(spend_frontier.find(({ spend }) => spend === 0)).toMatchObject({
    cost: found.cost,
    expected_declines: expect.closeTo(found.expected_declines, 9),
  });
  for (const [k, point] of spend_frontier.slice(1).entries()) {
    expect(point.cost).toBeGreaterThanOrEqual(spend_frontier[k].cost);
    expect(point.expected_declines).toBeLessThanOrEqual(spend_frontier[k].expected_declines);
  }
});

test('with no offers the package is reference pay, and no gain is claimed', () => {
  const empty = fitAcceptanceModel({ ...company, offers: [] }, companySettings({ pay: PAY }));
  const { rows, advice_comparison, spend_frontier } = advise({}, { offers: [] }, empty);
  expect(rows.map(({ cost }) => cost)).toEqual(rows.map(({ reference_pay }) => reference_pay));
  expect([advice_comparison, spend_frontier]).toMatchObject([[{ declines_change: 0, gain: null }], []]);
});

test('a band that the usual offer lies far outside wins, and that is a decision', () => {
  const [{ usual_salary }] = advise().rows;
  const max = 500 * Math.round((0.85 * usual_salary) / 500);
  const bands = [{ job: company.requisitions[0].job, min: max / 2, max, place: PLACE }];
  const [row] = advise({}, { bands }).rows;
  expect(row).toMatchObject({
    cost: max,
    usual_salary,
    warning_codes: expect.arrayContaining(['usual_pay_outside_band']),
  });
});

test('one mistyped salary hardly moves a usual package', () => {
  const usualOf = (offers) =>
    advise(
      {},
      { offers, requisitions: PAST_MIX },
      fitAcceptanceModel({ ...company, offers }, companySettings({ pay: PAY })),
    ).rows;
  const wrong = company.offers.with(7, {
    ...company.offers[7],
    pay: new Map([['salary', 2.5 * company.offers[7].pay.get('salary')]]),
  });
  const [before, after] = [company.offers, wrong].map(usualOf);
  expect(Math.max(...before.map((row, k) => Math.abs(after[k].usual_cost / row.usual_cost - 1)))).toBeLessThan(0.015);
});

describe('under a budget', () => {
  const [{ usual_cost: usual }] = advise().advice_comparison;

  test.for([undefined, { acceptance: 0.8 }, { hire_value: 3 }])(
    "no finalist's rating moves a package (goal %j)",
    (goal) => {
      const random = randomStream('ratings');
      const total_budget = 0.96 * advise({ goal }).advice_comparison[0].cost;
      const planOf = () => {
        const requisitions = company.requisitions.map((one) => ({
          ...one,
          finalists: one.finalists
            .slice(Math.floor(2 * random()))
            .map((finalist) => ({ ...finalist, utility: random() })),
        }));
        return advise({ goal, total_budget }, { requisitions }).allocation;
      };
      const [first, second] = [planOf(), planOf()];
      expect(first.some(({ cut }) => cut > 0)).toBe(true);
      expect(second.map(({ cost }) => cost)).toEqual(first.map(({ cost }) => cost));
    },
  );

  test('no job goes past max_cut until every job has reached it', () => {
    const requisitions = company.requisitions.map((one, k) => ({ ...one, priority: k === 0 ? 50 : 1 }));
    const shares = (total_budget) => {
      const { allocation, rows } = advise({ total_budget }, { requisitions });
      return allocation.map(({ cost }, k) => ({ share: cost / rows[k].usual_cost, step: 500 / rows[k].usual_cost }));
    };
    expect(advise({ total_budget: 0.957 * usual }).allocation_summary[0].status).toBe('cut');
    expect(shares(0.957 * usual).filter(({ share }) => share < 0.95 - 1e-9)).toEqual([]);
    const deep = shares(0.9 * usual);
    expect(deep.some(({ share }) => share < 0.9)).toBe(true);
    expect(deep.filter(({ share, step }) => share - step >= 0.95)).toEqual([]);
  });

  test('markets and requisitions bear a cut in proportion to their cost, whatever their merits', () => {
    const claim = (pool, top, scale) => ({
      key: pool,
      pool,
      openings: 1,
      priority: 1,
      floor: 0,
      options: Array.from({ length: 21 }, (_, k) => ({ cost: top * (0.8 + 0.01 * k), merit: scale * k })),
    });
    const claims = [claim('market', 100, 1000), claim('requisition', 300, 0.001)];
    expect(allocateBudget(claims, 360, 0).picks).toEqual([10, 10]);
    const fixed = { ...claims[0], options: claims[0].options.slice(-1) };
    expect(allocateBudget([fixed, claims[1]], 370, 0).picks).toEqual([0, 10]);
  });
});

test.for([
  [{ spend: 2 }, /goal.spend is 2, .* For 2%, write 0.02\./],
  [{ max_cut: 5 }, /goal.max_cut is 5, .* For 5%, write 0.05\./],
  [{ acceptance: 90 }, /goal.acceptance is 90, .* For 90%, write 0.9\./],
  [{ spend: 0.08 }, /Lower spend, or raise max_raise/],
  [{ spend: 0.01, decline_cost: 0.5 }, /goal.decline_cost is a second goal beside spend/],
  [{ acceptance: 0.9, max_raise: 0.1 }, /goal.max_raise goes only with spend or decline_cost/],
  [{ years: 3 }, /goal.years goes only with decline_cost/],
  [{ decline_cost: 40_000 }, /For half a year's pay, write 0.5/],
])('the goal %j is refused with its remedy', async ([goal, message]) => {
  const files = {
    'inputs/settings.yaml': { goal },
    'inputs/bands/bands.csv': 'job_family,min,max\nSales,90000,120000',
  };
  const { problems } = await validate(folderWith(files), { workers: 1 });
  expect(problems).toMatchObject([
    { file: 'inputs/settings.yaml', line: expect.any(Number), message: expect.stringMatching(message) },
  ]);
});

test('every released goal still parses', () => {
  for (const goal of [{ acceptance: 0.9 }, { hire_value: 3 }]) expect(settingsFile.parse({ goal }).goal).toEqual(goal);
});
