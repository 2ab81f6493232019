import { join, resolve } from 'node:path';
import { previewTable } from '../../shared/formats/tables/preview.ts';
import { fileSource } from '../../shared/store/folder.ts';

// The truth of the case in three countries, as its README states it.

export const CASE = resolve('test/fixtures/cases/three-countries');

export async function rowsOf(file) {
  const [{ headers, rows }] = await previewTable(await fileSource(join(CASE, file)), 1000);
  return rows.map((row) => Object.fromEntries(headers.map((header, k) => [header, row[k]])));
}

/** The true market over the survey, the bonus share, and the equity in the US. */
const FAMILIES = {
  'Software Engineering': [1, 0.1, 0.6],
  'Data Science': [1.14, 0.1, 0.6],
  'Product Management': [1, 0.12, 0.5],
  Finance: [0.92, 0.1, 0.15],
  Marketing: [0.97, 0.1, 0.2],
  'Customer Support': [1, 0, 0],
  'Warehouse Operations': [1.03, 0, 0],
};
/** From the survey's date to the end of the third quarter. */
const AGEING = 1.035 ** 0.5;
const COUNTERS = [1.015, 1.025, 1.035, 1.045].flatMap((raise) => [0, 0, 5000, 10_000].map((more) => [raise, more]));

const logistic = (logit) => 1 / (1 + Math.exp(-logit));

/** Returns a function that gives the true chances of a recommendation of q3: as a firm offer, and as an opening one. */
export async function trueChances() {
  const survey = await rowsOf('q3/Survey_Market_Data_Apr2026.xlsx');
  const crosswalk = await rowsOf('crosswalk.csv');
  const theirs = (label) => crosswalk.find(({ table, ours }) => table === 'benchmarks' && ours === label).theirs;
  return ({ job_family, job_level, location, package: items, exchange_rate: rate, paid_per, band_max }) => {
    const job = [job_family, job_level, location].map(theirs).join();
    const row = survey.find((one) => [one['Job Family'], one['Job Level'], one.Geography].join() === job);
    const [market, bonus, equity] = FAMILIES[job_family];
    const mix = 1 + 0.7 * bonus + 0.1 * equity * (row.Currency === 'USD' ? 1 : 0.5);
    const usual = Number(row['Base Salary 50th']) * AGEING * market * mix;
    const firm = (base, signOn) => {
      const value = base * (1 + (0.7 * items.bonus) / items.salary) + (0.1 * items.equity) / rate + 0.6 * signOn;
      const logit = 1 + 9 * (Math.log(value / usual) + 0.015 * (items.remote_days - 2));
      return 0.69 * logistic(logit) + 0.31 * logistic(logit - 1.3);
    };
    // One threshold holds for all versions, so a counter wins those whose threshold lies between the two.
    const opening = (base, signOn, left) => {
      const now = firm(base, signOn);
      if (left === 0) return now;
      const next = COUNTERS.map(([raise, more]) =>
        opening(Math.min(band_max / rate, raise * base), signOn + more, left - 1),
      );
      return now + 0.6 * (next.reduce((total, one) => total + one) / next.length - now);
    };
    const first = [items.salary / rate, items.sign_on / rate];
    return { firm: firm(...first), opening: opening(...first, paid_per === 'hour' ? 0 : 2) };
  };
}
