import { join } from 'node:path';
import { expect, test } from 'vitest';
import { simulateCompany } from '../../bench/advice/company.ts';
import { readExports } from '../../bench/advice/product.ts';
import { mixedExports, WORTH_SETTINGS, withWorths } from '../../bench/worth/company.ts';
import { predict } from '../../cli/api/predict.ts';
import { readSettings } from '../../shared/inputs/settings.ts';
import { payPlanOf } from '../../shared/pay/pay-plan.ts';
import { worthPriorOf } from '../../shared/pay/worth-priors.ts';
import { itemWorthRows } from '../../shared/results/worth-rows.ts';
import { fitAcceptanceModel } from '../../shared/services/acceptance/fit-model.ts';
import { textSource } from '../support/reading.ts';

test('a survey among the offers tells 12,000 of salary, of sign-on and of equity apart', async () => {
  const folder = join(import.meta.dirname, '../fixtures/cases/advice/survey-ignored');
  const { offers } = await predict(folder, join(folder, 'drafts.csv'));
  const [salary, equity, signOn] = offers.map(({ accept_probability }) => accept_probability);
  expect(salary - signOn).toBeGreaterThan(0.01);
  expect(signOn - equity).toBeGreaterThan(0.03);
  // The usual offer has a chance of 63%. The survey puts equity at 0.31 of salary, and the prior alone at 0.6.
  expect((equity - 0.63) / (salary - 0.63)).toBeLessThan(0.55);
});

test('many sign-on bonuses given to those who look likely to refuse do not make sign-on look worthless', async () => {
  const plan = payPlanOf(await readSettings(textSource('settings.yaml', WORTH_SETTINGS)));
  // This seed has the steepest slope and the strongest confounding.
  const truth = withWorths({ ...simulateCompany(26), size: 6000 }, plan, [0, 0, 0, 0]);
  const { company, settings } = await readExports(mixedExports(truth, plan));
  const { worth } = itemWorthRows(fitAcceptanceModel(company, settings), () => null)[2];
  expect(worth).toBeGreaterThan(0.85);
});

test.each([
  ['signing_bonus', 1, 0.37],
  ['design_allowance', 1, 0.56],
  ['assignment_pay', 1, 0.56],
  ['adoption_aid', 1, 0.56],
  ['target_lti', 0.6, 0.39],
  ['shares_granted', 0.6, 0.39],
  ['targetSti', 0.8, 0.24],
  ['profit_share', 0.8, 0.24],
])('the prior for %s has the median %f and the spread %f', async (name, median, spread) => {
  const settings = await readSettings(textSource('settings.yaml', `pay: { salary: {}, ${name}: {} }`));
  const { means, covariance } = worthPriorOf(payPlanOf(settings), settings);
  expect(Math.exp(means[1])).toBeCloseTo(median);
  expect(Math.sqrt(covariance[1][1])).toBeCloseTo(spread, 1);
});
