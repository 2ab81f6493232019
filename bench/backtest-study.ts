import type { Settings } from '../data-schemas/settings.ts';
import type { Company, OfferRecord } from '../shared/inputs/company/records.ts';
import { type Random, randomStream } from '../shared/model/numerics/random.ts';
import { backtestCompany } from '../shared/services/backtest/backtest.ts';

// Counts how often the backtest says that the chances missed, on simulated companies where they should and should not.

interface Simulator {
  simulateCompany(options: { seed: number; offers: number }): { company: Company };
  companySettings(): Settings;
}

// The tests' simulator has no types, so the compiler is kept from following this import.
const { simulateCompany, companySettings }: Simulator = await import(
  new URL('../test/support/companies.ts', import.meta.url).href
);

const SIZES = [100, 300];

type Outcomes = (offers: OfferRecord[], random: Random) => boolean[];

/** In the last fifth of the offers, this share of those who would have accepted decline. */
const lateFall =
  (share: number): Outcomes =>
  (offers, random) =>
    offers.map(({ accepted }, k) => accepted === true && !(k >= 0.8 * offers.length && random() < share));

const HISTORIES: Record<string, Outcomes> = {
  'one chance for all': (offers, random) => offers.map(() => random() < 0.75),
  'as simulated': lateFall(0),
  'a late fall of 15%': lateFall(0.15),
  'a late fall of 30%': lateFall(0.3),
};

const [count, first] = [Number(process.argv[2] ?? 100), Number(process.argv[3] ?? 50_000)];
if (!(Number.isInteger(count) && count > 0 && Number.isInteger(first) && first >= 0)) {
  console.error('Usage: node bench/backtest-study.ts [companies] [first seed]');
  process.exit(2);
}

const settings = companySettings();
console.log(`${count} simulated companies of each size, from seed ${first}.`);
for (const size of SIZES)
  for (const [name, outcomesOf] of Object.entries(HISTORIES)) {
    let [missed, beat] = [0, 0];
    for (let seed = first; seed < first + count; seed++) {
      const { company } = simulateCompany({ seed, offers: size });
      const outcomes = outcomesOf(company.offers, randomStream('outcomes', seed));
      const offers = company.offers.map((offer, k) => ({ ...offer, accepted: outcomes[k] }));
      const [row] = backtestCompany({ ...company, offers }, [], settings).tables.backtest;
      missed += Number(row.missed_overall || row.missed_lately);
      beat += Number(row.beats_baseline);
    }
    console.log(`${size} offers, ${name}: the chances missed in ${missed}, and beat the running rate in ${beat}.`);
  }
