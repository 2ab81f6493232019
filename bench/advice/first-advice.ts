import { sum } from '../../shared/model/numerics/vectors.ts';
import { CONFOUNDING, overJobs, SIZES, type SimulatedCompany } from './company.ts';
import { formatPercent, printMean } from './figures.ts';
import { drawHistory } from './offers.ts';
import { type Advised, advise, fitExports, required, termOf } from './product.ts';
import { trueChance, trueGain, trueSlope, trueSpend } from './truth.ts';

const PAY_YEARS = 3;

const holds = (low: number | null, high: number | null, truth: number): boolean =>
  required(low, 'interval') <= truth && truth <= required(high, 'interval');

/** Sets `advice_comparison` against the truth of what it describes: the open roles, on the advice and on the usual packages. */
function checkComparison(company: SimulatedCompany, { pays, usualPays, compare }: Advised) {
  const row = compare();
  const added = company.jobs.map(
    (job, k) => job.openings * (1 / trueChance(company, job, pays[k]) - 1 / trueChance(company, job, usualPays[k])),
  );
  const addedPay = sum(added.map((declines, k) => declines * company.jobs[k].median));
  const isGainAt = (price: number): boolean => row.usual_cost - row.cost - price * addedPay > 0;
  const isChanged = row.roles_raised + row.roles_lowered > 0;
  const isClaimed = row.gain_low !== null && row.gain_low > 0;
  return {
    // With no package changed, the interval and the truth are both zero, which tests nothing.
    holdsChange: isChanged ? holds(row.declines_change_low, row.declines_change_high, sum(added)) : null,
    isClaimed,
    isTrueAtStatedPrice: isClaimed ? isGainAt(required(row.decline_price, 'price')) : null,
    isTrueAtTruePrice: isClaimed ? isGainAt(company.declinePrice.right) : null,
  };
}

async function measure(company: SimulatedCompany) {
  const fitted = await fitExports(company, drawHistory(company));
  const { right, wrong } = company.declinePrice;
  const advised = advise(fitted, {});
  const past = advise(fitted, { acceptance: 'past' });
  const priced = advise(fitted, { decline_cost: wrong * PAY_YEARS, years: PAY_YEARS });
  const gainsAt = (price: number) => ({
    advised: trueGain(company, advised.pays, price),
    usual: trueGain(company, advised.usualPays, price),
    past: trueGain(company, past.pays, price),
  });
  const slope = termOf(fitted, 'pay');
  return {
    ...company,
    right: gainsAt(right),
    wrong: { ...gainsAt(wrong), priced: trueGain(company, priced.pays, wrong) },
    spend: trueSpend(company, advised.pays),
    holdsSlope: holds(slope.estimate_low, slope.estimate_high, trueSlope(company)),
    holdsChances: overJobs(company.jobs, (job, k) => {
      const { accept_probability_low: low, accept_probability_high: high } = advised.rows[k];
      return Number(holds(low, high, trueChance(company, job, advised.pays[k])));
    }),
    ...checkComparison(company, advised),
  };
}

type Measured = Awaited<ReturnType<typeof measure>>;

function printWorst(all: Measured[], gainOf: (one: Measured) => number): void {
  const [worst] = all.toSorted((a, b) => gainOf(a) - gainOf(b));
  console.log(`    the worst company (seed ${worst.seed}, ${worst.size} offers): ${formatPercent(gainOf(worst))}`);
}

function printBySize(all: Measured[], of: (one: Measured) => number | boolean | null, least?: number): void {
  for (const size of SIZES) {
    const sized = all.filter((one) => one.size === size);
    printMean(`  ${size} offers`, sized, of, least === undefined ? undefined : { least });
  }
}

function printGains(all: Measured[]): void {
  console.log("\nGain over the recruiters' own offers, where the level of pay is right");
  printMean('the default', all, ({ right }) => right.advised, { least: 0.002 });
  printBySize(all, ({ right }) => right.advised);
  printMean('  survey off, and 300 offers or more', all, (one) =>
    one.isSurveyOff && one.size >= 300 ? one.right.advised : null,
  );
  printWorst(all, ({ right }) => right.advised);
  printMean('the usual package', all, ({ right }) => right.usual);
  printMean('the default less the usual package', all, ({ right }) => right.advised - right.usual);
  printMean('acceptance: past', all, ({ right }) => right.past);
  printMean("the default's spend over the recruiters'", all, ({ spend }) => spend, { least: -0.01, most: 0.01 });
  printMean('  companies within 1%', all, ({ spend }) => Math.abs(spend) <= 0.01);

  console.log("\nGain over the recruiters' own offers, where the level of pay is wrong");
  printMean('the true decline_cost', all, ({ wrong }) => wrong.priced, { least: 0.018 });
  printWorst(all, ({ wrong }) => wrong.priced);
  printMean('the default', all, ({ wrong }) => wrong.advised);
  printMean('the usual package', all, ({ wrong }) => wrong.usual);
  printMean('acceptance: past', all, ({ wrong }) => wrong.past);
}

function printCoverage(all: Measured[]): void {
  console.log('\nHow often a 95% interval holds the truth');
  for (const confounding of Object.keys(CONFOUNDING)) {
    const group = all.filter((one) => one.confounding === confounding);
    const target = confounding === 'none' ? undefined : { least: confounding === 'strong' ? 0.7 : 0.9 };
    printMean(`the slope, with confounding: ${confounding}`, group, (one) => one.holdsSlope, target);
  }
  printMean("the chance at the default's package, over the mix of jobs", all, (one) => one.holdsChances);
  printBySize(all, (one) => one.holdsChances, 0.9);
  printMean('the change in declines from the usual offers', all, (one) => one.holdsChange);
  printBySize(all, (one) => one.holdsChange, 0.9);

  console.log('\nClaims of a clear gain over the usual offers, under the default');
  printMean('companies with the claim', all, (one) => one.isClaimed);
  printMean('true at the price of a decline that it states', all, (one) => one.isTrueAtStatedPrice);
  printMean('true at the true price, where the level is right', all, (one) => one.isTrueAtTruePrice);
}

/** Scores the advice that each company gets from its first three years of offers. */
export async function studyFirstAdvice(companies: SimulatedCompany[]): Promise<void> {
  const all: Measured[] = [];
  for (const company of companies) all.push(await measure(company));
  printGains(all);
  printCoverage(all);
}
