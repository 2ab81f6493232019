// How far the stated chance of acceptance is from the truth, over simulated companies whose truth is not qoffer's model.
// Usage: node bench/acceptance-study.js [companies] [first seed]

import { fitAcceptanceModel } from '../shared/services/acceptance/fit-model.ts';
import { adviseCompany, companySettings, simulateCompany } from '../test/support/companies.ts';

const [companies = 100, firstSeed = 1] = process.argv.slice(2).map(Number);
const GOALS = { default: undefined, '90%': { acceptance: 0.9 } };

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const points = (share) => (100 * share).toFixed(1);

function trialsOf(seed, offers) {
  const { company, truth } = simulateCompany({ seed, offers });
  const model = fitAcceptanceModel(company, companySettings());
  const rate = mean(company.offers.map(({ accepted }) => Number(accepted)));
  return Object.entries(GOALS).flatMap(([name, goal]) =>
    adviseCompany(company, companySettings({ goal }), [], model).map(({ advice }, k) => {
      const [row] = advice.recommendations;
      const { job } = company.requisitions[k];
      const actual = truth(job, advice.package_items[0].value);
      return {
        goal: name,
        seed,
        error: row.accept_probability - actual,
        rateError: rate - truth(job, row.reference_pay),
        held: Number(row.accept_probability_low <= actual && actual <= row.accept_probability_high),
        width: row.accept_probability_high - row.accept_probability_low,
      };
    }),
  );
}

/** A company's requisitions err together, so the standard error is over companies. */
function coverage(trials, seeds) {
  const each = seeds.map((seed) => mean(trials.filter((trial) => trial.seed === seed).map(({ held }) => held)));
  const centre = mean(each);
  return `${points(centre)}% ± ${points(Math.sqrt(mean(each.map((one) => (one - centre) ** 2)) / (each.length - 1)))}`;
}

console.log(
  '| offers | goal | mean error | bias | error of the past rate, at the median | interval holds the truth | its width |',
);
console.log('| --- | --- | --- | --- | --- | --- | --- |');
const seeds = Array.from({ length: companies }, (_, k) => firstSeed + k);
for (const offers of [50, 300, 2000]) {
  const all = seeds.flatMap((seed) => trialsOf(seed, offers));
  for (const goal of Object.keys(GOALS)) {
    const trials = all.filter((trial) => trial.goal === goal);
    const over = (value) => points(mean(trials.map(value)));
    const cells = [
      offers.toLocaleString('en-US'),
      goal,
      over(({ error }) => Math.abs(error)),
      over(({ error }) => error),
      over(({ rateError }) => Math.abs(rateError)),
      coverage(trials, seeds),
      over(({ width }) => width),
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}
