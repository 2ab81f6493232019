import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { optimize } from '../../cli/api/optimize.ts';
import { simulate } from '../../cli/api/simulate.ts';
import { oddsView, recommendationView } from '../../cli/output/views.ts';
import { countScenarios } from '../../shared/model/matching/counts.ts';
import { stressTest } from '../../shared/model/odds/stress.ts';
import { whatIfsOf } from '../../shared/model/study/what-ifs.ts';
import { simulateThrough } from '../../shared/services/simulate.ts';
import { warning } from '../../shared/warnings/warning.ts';
import { exactOdds } from '../oracles/enumeration.ts';
import { plainMarket } from '../oracles/plain-market.ts';
import { fileWith } from '../support/files.ts';
import { chancesOf, fitLogs, loneRole, marketWith } from '../support/fitted-markets.ts';
import { marketOf } from '../support/markets.ts';

// The cases in which a market file once gave a wrong answer with confidence, and others of their kinds.

const CASES = 'test/fixtures/cases/markets';
const read = (path) => readFileSync(`${CASES}/${path}`, 'utf8');
const caseFile = (name) =>
  parse(read(existsSync(`${CASES}/${name}`) ? `${name}/inputs/markets/role.yaml` : `${name}.yaml`));
const ALONE = { workers: 1 };

describe('the cases', () => {
  test('knife-edge: the package is fragile, and the one beside it holds when both rivals pay 2% more', async () => {
    const result = await optimize(`${CASES}/knife-edge.yaml`, ALONE);
    expect(result).toMatchObject({
      fragile: true,
      key_hire: 'c1',
      key_guess: expect.stringMatching(/^Harbor's offer/),
    });
    expect(result.warning_codes[0]).toBe('fragile_package');
    expect(result.warnings[0]).toContain(result.robust_package);
    expect(recommendationView(result)).toMatch(/FRAGILE.*robust package/s);

    // The weaker candidates hardly touch c1, and leaving them out keeps the enumeration quick.
    const file = caseFile('knife-edge');
    file.candidates.length = 4;
    for (const { offer } of file.employers.slice(1))
      Object.assign(offer, { salary: 1.02 * offer.salary, bonus: 1.02 * offer.bonus });
    const underRaise = (offer) => exactOdds(plainMarket(file, offer))[0][0];
    expect(Math.abs(result.stress_probability - underRaise(result.package))).toBeLessThan(0.025);
    expect(underRaise(Object.fromEntries(result.robust_items.map(({ item, value }) => [item, value])))).toBeGreaterThan(
      0.93,
    );
    expect(result.robust_probability).toBeGreaterThan(result.first_choice_probability - 0.08);
    expect(result.robust_cost / result.cost).toBeLessThan(1.07);
  });

  test('knife-edge, with uncertainty on: the package is not fragile', async () => {
    const path = fileWith('role.json', { ...caseFile('knife-edge'), uncertainty: true });
    const result = await optimize(path, {
      ...ALONE,
      particles: 10,
      iterations: 10,
      scenarios: 200,
      verifyScenarios: 2000,
    });
    expect([result.fragile, result.robust_package, result.key_hire]).toEqual([false, null, 'c1']);
    expect(result.cost).toBeGreaterThan(129_000);
  });

  test('item-range: a result shows what weights imply in money, which a wider range alters', async () => {
    const worthOfRemote = async (name) =>
      (await simulate(`${CASES}/${name}.yaml`, { ...ALONE, scenarios: 10 })).preferences.find(
        ({ item }) => item === 'remote',
      ).worth;
    expect(await worthOfRemote('knife-edge')).toBeCloseTo((0.1 / 0.65) * 80_000, 3);
    expect(await worthOfRemote('item-range')).toBeCloseTo((0.1 / 0.65) * 120_000, 3);
  });

  test('item-range: no range alters the odds where preferences are in money', async () => {
    const hires = async (name) => {
      const file = {
        ...caseFile(name),
        uncertainty: true,
        candidate_rationality: { beta_money: 4000 },
        outside_option: 110_000,
      };
      file.candidates = file.candidates.map(({ id, profile }, j) => ({
        id,
        profile,
        worth: { bonus: 0.6, extra_leave: 1200, remote: 5000 * (j + 1) },
        reservation: j === 2 ? 135_000 : undefined,
      }));
      const offer = { package: [112_000, 1500, 10, 1] };
      return [...countScenarios(await marketOf(file), offer, 1, { from: 0, to: 2000 }).hired];
    };
    const narrow = await hires('knife-edge');
    expect(await hires('item-range')).toEqual(narrow);
    expect(narrow.filter((times) => times > 50).length).toBeGreaterThan(1);
  });

  test('lowball: the certain hire is said to be assumed, after the chance of the first choice', async () => {
    const result = await simulate(`${CASES}/lowball.yaml`, { ...ALONE, offer: { salary: 110_000 }, scenarios: 2000 });
    expect(result).toMatchObject({ hire_probability: 1, hire_assumed: true, first_choice: 'A134439' });
    expect(result.first_choice_probability_high).toBeLessThan(0.01);
    expect(result.warning_codes[0]).toBe('hire_assumed');
    expect(oddsView(result)).toMatch(/our first choice +A134439, .*\n +chance of a hire +100%, assumed/);

    const path = fileWith('role.json', { ...caseFile('lowball'), outside_option: 170_000 });
    expect(await simulate(path, { ...ALONE, offer: { salary: 110_000 }, scenarios: 200 })).toMatchObject({
      hire_probability: 0,
      hire_assumed: false,
    });
  });

  test('reservation-dollars: an amount in place of a utility is refused at its line', async () => {
    await expect(simulate(`${CASES}/reservation-dollars.yaml`, ALONE)).rejects.toMatchObject({
      problems: [
        { line: 41, message: expect.stringMatching(/is 180000, but a utility runs from 0 to 1.*use reservation/) },
      ],
    });
  });

  test('new-manager: any active manager may choose, unless the market names one or a round', async () => {
    const fitted = await fitLogs({ log: read('new-manager/inputs/logs/log.csv') }, { calibration: { bootstrap: 40 } });
    const chance = async (fields) => {
      const market = await marketWith(fitted, { ...caseFile('new-manager'), ...fields });
      expect(market.employers[0].rationality.source).toBe('calibrated');
      return {
        ...chancesOf(market, { salary: 106_000, remote: true }, { scenarios: 8000 }).goal,
        codes: market.warnings.map(({ code }) => code),
      };
    };
    // The truths are those behind the log. Its 460 decisions place each chance to about 3 points.
    for (const [fields, truth] of [
      [{}, 0.55],
      [{ manager: 'M0' }, 0.73],
      [{ round: 1 }, 0.43],
      [{ manager: 'Newcomer' }, 0.43],
    ]) {
      const { value, codes } = await chance(fields);
      expect(Math.abs(value - truth), JSON.stringify(fields)).toBeLessThan(0.07);
      expect(codes.includes('market_manager_unknown')).toBe(fields.manager === 'Newcomer');
    }
  });

  test("uneven-managers: the interval spans the managers' differences, and a named manager has their own odds", async () => {
    const fitted = await fitLogs(
      { log: read('uneven-managers/inputs/logs/log.csv') },
      { calibration: { bootstrap: 40 } },
    );
    const chance = async (fields, options) =>
      chancesOf(
        await marketWith(fitted, { ...caseFile('uneven-managers'), ...fields }),
        { salary: 109_000, remote: true },
        options,
      ).goal;
    const { low, high } = await chance({}, { intervals: true });
    expect([low < 0.59, high > 0.82]).toEqual([true, true]);
    const own = [];
    for (let m = 0; m < 12; m++) own.push((await chance({ manager: `m${m}` }, { scenarios: 1500 })).value);
    const [careless, careful] = [0, 6].map(
      (from) =>
        own
          .toSorted()
          .slice(from, from + 6)
          .reduce((a, b) => a + b) / 6,
    );
    // Partial pooling draws both halves toward the middle, by a few points at 40 decisions each.
    expect(Math.abs(careful - 0.82)).toBeLessThan(0.06);
    expect(Math.abs(careless - 0.59)).toBeLessThan(0.06);
  });

  test("competency-scale: learnt weights and their β are carried over to the market's scales", async () => {
    const fitted = await fitLogs(
      { log: read('competency-scale/inputs/logs/log.csv') },
      parse(read('competency-scale/inputs/settings.yaml')),
    );
    const chance = async (experience, options) => {
      const file = caseFile('competency-scale');
      const market = await marketWith(fitted, { ...file, competencies: { ...file.competencies, experience } });
      return chancesOf(market, { salary: 80_000 }, options);
    };
    const { firstChoice, parameters } = await chance({ min: 0, max: 40 }, { intervals: true });
    expect(firstChoice).toMatchObject({ candidate: 1, value: expect.closeTo(0.93, 1.5) });
    expect((await chance({ min: 0, max: 15 })).firstChoice.value).toBeCloseTo(firstChoice.value, 1.7);
    expect([parameters, firstChoice.high - firstChoice.low > 0.02]).toEqual([['competency_weights'], true]);

    const file = caseFile('competency-scale');
    const own = await marketWith(fitted, {
      ...file,
      employers: [{ id: 'Us', weights: { technical: 1, experience: 1 } }],
    });
    expect(own.warnings).toContainEqual(
      warning('beta_of_other_scale', { employer: 'Us', competencies: ['experience'] }),
    );
  });

  test('integer-salary: a salary in whole numbers is cash, so cheap perks leave its cost alone', async () => {
    const { changes } = whatIfsOf(await marketOf(caseFile('integer-salary')), true).find(
      ({ label }) => label.type === 'cheap_non_cash',
    );
    expect(changes.items.map(({ cost }) => cost)).toEqual([1, 0.8, 35, 450]);
  });

  test("redraw: errors that persist give the key hire 8% where the paper's rule gives 19%", async () => {
    const result = await optimize(`${CASES}/redraw.yaml`, ALONE);
    const market = await marketOf(caseFile('redraw'));
    const key = market.candidates.findIndex(({ id }) => id === result.key_hire);
    const offer = { package: Object.values(result.package).map(Number) };
    const chance = (one) => countScenarios(one, offer, 1, { from: 0, to: 5000 }).hired[key] / 5000;
    const { changes } = whatIfsOf(market, true).find(({ label }) => label.type === 'persistent_errors');
    expect(chance(market)).toBeCloseTo(0.19, 1.4);
    expect(chance({ ...market, ...changes })).toBeCloseTo(0.08, 1.4);
    expect(chance(await marketOf({ ...caseFile('redraw'), manager_errors: 'persistent' }))).toBe(
      chance({ ...market, ...changes }),
    );
  });
});

describe('the stress test', () => {
  const stressed = async (fields, offer) => {
    const role = await marketOf(loneRole({ candidate_worth: { remote: 10_000 }, ...fields }));
    const contest = { candidate: 0, probability: 1, rank: 1, slack: 0 };
    return simulateThrough({ markets: [role], seed: 1 }, stressTest(role, offer, contest));
  };

  test('finds the least salary that beats a raise, and passes a package with that lead', async () => {
    const fields = { rival: 100_000, limits: { remote: { max: false } } };
    expect(await stressed(fields, [100_500, 0])).toEqual({
      probability: 0,
      fragile: true,
      guess: { type: 'rival_pay', rival: 1, probability: 0 },
      robust: { values: [102_500, 0], probability: 1, counts: expect.objectContaining({ hired: Int32Array.of(4000) }) },
    });
    expect(await stressed(fields, [102_500, 0])).toEqual({ probability: 1, fragile: false, guess: undefined });
  });

  test('shows no package that the budget or the limits forbid', async () => {
    for (const fields of [{ budget: 102_000 }, { limits: { salary: { max: 101_500 }, remote: { max: false } } }]) {
      const { fragile, robust } = await stressed({ rival: 100_000, ...fields }, [100_500, 0]);
      expect([fragile, robust]).toEqual([true, undefined]);
    }
  });

  test('names a reservation, or the weights, where the package rests on those', async () => {
    expect((await stressed({ outside_option: 100_000 }, [100_500, 0])).guess.type).toBe('alternatives');
    // A worth of 100,000 that is off by 10% wipes out a lead of 3,500 when z < ln(0.965) / 0.1, which is 36% of the time.
    const { guess } = await stressed({ rival: 160_000, candidate_worth: { remote: 100_000 } }, [63_500, 1]);
    expect(guess).toEqual({ type: 'candidate_weights', probability: expect.closeTo(0.64, 1) });
  });
});
