import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { learnWeights, offerWeights } from '../../cli/api/learnt-weights.ts';
import { settingsFile } from '../../data-schemas/settings.ts';
import { emptyAccount, mergeLogs } from '../../shared/inputs/logs/merge.ts';
import { NO_EVIDENCE } from '../../shared/inputs/market/evidence.ts';
import { readMarket } from '../../shared/inputs/market/market.ts';
import { readOfferLog } from '../../shared/inputs/offer-logs/offer-log.ts';
import { haltonNormals } from '../../shared/model/numerics/halton.ts';
import { fitLapseLogit, lapseLogLikelihood } from '../../shared/model/weights/lapse.ts';
import { differences, fitConditionalLogit, stdErrorOf } from '../../shared/model/weights/logit.ts';
import { simulatedLogLikelihood } from '../../shared/model/weights/mixed-likelihood.ts';
import { fitMixedLogit } from '../../shared/model/weights/mixed-logit.ts';
import { learnItemWeights } from '../../shared/services/item-weights.ts';
import { fileSource } from '../../shared/store/folder.ts';
import { chances } from '../oracles/plain-matching.ts';
import { fileWith } from '../support/files.ts';
import { survey } from '../support/surveys.ts';

const ELECTRICITY = '../shared/data/electricity/electricity_long.csv';

test.skipIf(!existsSync(ELECTRICITY))(
  "with 100 draws, the Electricity data give mlogit's published estimates",
  async () => {
    const published = {
      pf: [-0.973, 0.22],
      cl: [-0.206, 0.378],
      loc: [2.076, 1.483],
      wk: [1.476, 1],
      tod: [-9.053, 2.289],
      seas: [-9.104, 1.181],
    };
    const names = Object.keys(published);
    const columns = { decision_id: 'chid', chosen: 'choice', respondent: 'id' };
    const result = await learnWeights(ELECTRICITY, names, { columns, random: names, draws: 100 });
    expect(result.respondents).toBe(361);
    // The draws are the same Halton numbers, so only the third decimal's rounding differs.
    for (const [name, [mean, sd]] of Object.entries(published)) {
      expect(Math.abs(result.coefficients[name].estimate - mean)).toBeLessThan(0.002);
      expect(Math.abs(result.coefficients[name].sd - sd)).toBeLessThan(0.002);
    }
  },
);

/** Central differences with a step of 1e-5 are good to about 1e-6 here. */
function expectExactDerivatives(f, x) {
  const { gradient, hessian } = f(x);
  for (const i of x.keys()) {
    const [up, down] = [1e-5, -1e-5].map((step) => f(x.with(i, x[i] + step)));
    expect(gradient[i]).toBeCloseTo((up.value - down.value) / 2e-5, 4);
    for (const k of x.keys()) expect(hessian[i][k]).toBeCloseTo((up.gradient[k] - down.gradient[k]) / 2e-5, 4);
  }
}

const small = survey({ people: 10, each: 3, width: 3, tastesOf: () => [2, -1, 1] });

test.each([
  ['normal', [3, 4], [0.7, -0.4, 0.2, 0.5, 0.8]],
  ['lognormal', [3, 3], [0.7, -0.4, 0.2, 0.5]],
])('the derivatives of the %s mixed logit are exact', (distribution, spreads, x) => {
  const people = Array.from({ length: 10 }, (_, n) => [3 * n, 3 * n + 1, 3 * n + 2]);
  const panel = { width: 3, start: small.start, gaps: differences(small).gaps, people };
  const mixing = { distribution, random: [0, 2].map((attribute, j) => ({ attribute, spread: spreads[j] })) };
  const draws = { values: haltonNormals(200, 2), each: 20 };
  expectExactDerivatives((at) => simulatedLogLikelihood(panel, mixing, draws, at), x);
});

test('the likelihood with lapses is the choice rule, and its derivatives are exact', () => {
  const { gaps } = differences(small);
  const x = [0.7, -0.4, 0.2, 0.15];
  const utility = (option) => [0, 1, 2].reduce((sum, a) => sum + x[a] * gaps[3 * option + a], 0);
  const plain = small.choosers.map(
    (_, d) =>
      chances(
        [0, 1, 2].map((k) => utility(3 * d + k)),
        { beta: 1, epsilon: 0.15 },
      )[0],
  );
  expect(lapseLogLikelihood(gaps, small.start, x).value).toBeCloseTo(
    plain.reduce((sum, chance) => sum + Math.log(chance), 0),
    9,
  );
  expectExactDerivatives((at) => lapseLogLikelihood(gaps, small.start, at), x);
});

test('a common lognormal spread and the medians are recovered within three standard errors', () => {
  const medians = [6, 3, 2];
  const tastesOf = (draws) => medians.map((median, a) => median * Math.exp(0.6 * draws[a]));
  const choices = survey({ people: 200, each: 8, width: 3, tastesOf });
  const fit = fitMixedLogit(choices, fitConditionalLogit(choices), {
    random: [0, 1, 2],
    distribution: 'lognormal',
    draws: 100,
  });
  expect(fit.spreads[0].stdError).toBeLessThan(0.08);
  expect(Math.abs(fit.spreads[0].estimate - 0.6)).toBeLessThan(3 * fit.spreads[0].stdError);
  for (const [a, median] of medians.entries())
    expect(Math.abs(fit.estimates[a] - median)).toBeLessThan(3 * stdErrorOf(fit, a));
});

test('lapses are recovered, with the coefficients that a plain logit shrinks', () => {
  const choices = survey({ people: 600, each: 5, width: 2, tastesOf: () => [10, 5], epsilon: 0.2 });
  const plain = fitConditionalLogit(choices);
  const fit = fitLapseLogit(choices, plain);
  expect(plain.estimates[0]).toBeLessThan(6);
  expect(fit.epsilonStdError).toBeLessThan(0.03);
  expect(Math.abs(fit.epsilon - 0.2)).toBeLessThan(3 * fit.epsilonStdError);
  expect(Math.abs(fit.estimates[0] - 10)).toBeLessThan(3 * stdErrorOf(fit, 0));
});

test('Halton draws in twenty dimensions are standard normal and uncorrelated', () => {
  const draws = haltonNormals(2000, 20);
  const moment = (a, b) =>
    Array.from({ length: 2000 }, (_, k) => draws[20 * k + a] * draws[20 * k + b]).reduce((s, v) => s + v) / 2000;
  // Independent draws would have a standard error of 0.022, and the worst of these 210 would be about three of those.
  for (let a = 0; a < 20; a++)
    for (let b = 0; b <= a; b++) expect(Math.abs(moment(a, b) - Number(a === b))).toBeLessThan(0.066);
});

/** A survey as an offer log, whose items are named by its attributes. */
function surveyLog({ attributes, values, choosers }) {
  const width = attributes.length;
  const rows = choosers.flatMap((person, d) =>
    [0, 1, 2].map((k) => [
      d,
      `p${person}`,
      Number(k === 0),
      ...values.slice((3 * d + k) * width, (3 * d + k + 1) * width),
    ]),
  );
  return [['decision_id', 'candidate_id', 'chosen', ...attributes], ...rows].map((row) => row.join()).join('\n');
}

/** The one candidate of a market that takes all it can from this survey. */
async function candidateFrom(choices, offers = {}) {
  const settings = settingsFile.parse({ offers: { items: ['a', 'b'], ...offers } });
  const log = await readOfferLog(await fileSource(fileWith('survey.csv', surveyLog(choices))), settings);
  const { preferences } = learnItemWeights(mergeLogs([log], emptyAccount()), settings);
  const item = { type: 'continuous', min: 0, max: 1, cost: 1 };
  const file = {
    target: 'Us',
    items: { a: item, b: item },
    competencies: { skill: { min: 0, max: 1 } },
    employers: [{ id: 'Us', weights: { skill: 1 } }],
    candidates: [{ id: 'c1', profile: { skill: 1 } }],
  };
  const source = await fileSource(fileWith('market.yaml', file));
  return (await readMarket({ file: source }, { ...NO_EVIDENCE, candidates: preferences })).candidates[0];
}

test("repeated choices give a market's candidates their weight_spread, and like tastes give none", async () => {
  const tastesWith = (spread) => (draws) => [6, 4].map((median, a) => median * Math.exp(spread * draws[a]));
  const [varied, alike] = [0.6, 0].map((spread) =>
    survey({ people: 150, each: 8, width: 2, tastesOf: tastesWith(spread) }),
  );
  // The standard error of the spread is 0.08.
  expect(Math.abs((await candidateFrom(varied)).spread - 0.6)).toBeLessThan(0.2);
  expect((await candidateFrom(alike)).spread).toBe(0);
});

test('lapses reach the result of weights offers, and the candidates of a market', async () => {
  const choices = survey({ people: 1500, each: 1, width: 2, tastesOf: () => [10, 5], epsilon: 0.2 });
  const log = fileWith('survey.csv', surveyLog(choices));
  const [plain, lapsing] = await Promise.all([false, true].map((lapse) => offerWeights([log], ['a', 'b'], { lapse })));
  expect(plain.epsilon).toBeNull();
  expect(lapsing.log_likelihood).toBeGreaterThan(plain.log_likelihood + 5);
  // The standard error of ε is 0.025.
  expect(Math.abs(lapsing.epsilon - 0.2)).toBeLessThan(0.075);
  expect((await candidateFrom(choices, { lapse: true })).rationality.epsilon).toBe(lapsing.epsilon);
});
