import { companyFiles, simulateCompany } from './companies.ts';

/** Two names that differ only in case and signs, one that is a path and markup, and one in another script. */
export const RECRUITERS = ['Ana Lima', 'ana-lima!', '../</script><img src=x onerror=alert(1)>', '山田'];
export const POUND = 1.25;

const withColumns = (text, names, cellsOf) => {
  const [header, ...rows] = text.split('\n');
  return [`${header},${names}`, ...rows.map((row, k) => [row, ...cellsOf(k)].join())].join('\n');
};

/**
 * A simulated team whose packages have a share, a one-off sum and a perk, and which pays in pounds in City 2. Of its last
 * two roles, one has only a manager and one has nobody. Every salary of a person is an amount that no package has.
 */
export function deskTeam(settings = {}, { roles = 14, seed = 5 } = {}) {
  const { company } = simulateCompany({ seed, offers: 400, requisitions: roles });
  for (const [k, { pay }] of company.offers.entries()) pay.set('salary', pay.get('salary') + 1 + (k % 97));
  const employees = company.requisitions.flatMap(({ job }, r) => {
    const { p50 } = company.benchmarks.find((one) => one.job === job);
    return Array.from({ length: 6 }, (_, k) => ({
      id: `E${r}-${k}`,
      job,
      salary: Math.round(p50 * (1 + k / 50)) + 137,
    }));
  });
  const files = companyFiles(company, {
    pay: {
      salary: { step: 1000 },
      bonus: { percent_of: 'salary', vary: 0.25 },
      sign_on: { years: 2 },
      remote: { type: 'binary', cost: 9000 },
    },
    offers: { items: [] },
    exchange_rates: { GBP: POUND },
    locations: { 'City 2': { currency: 'GBP' } },
    calibration: { bootstrap: 0 },
    ...settings,
  });
  const [offers, open] = ['inputs/offers/offers.csv', 'inputs/requisitions/open.csv'];
  files[offers] = withColumns(files[offers], 'bonus,sign_on,remote,opening_salary', (k) => {
    const salary = company.offers[k].pay.get('salary');
    return [
      Math.round(salary / 10),
      0,
      Number(k % 5 === 0),
      k % 4 ? salary : Math.round(salary / (1.02 + (k % 5) / 100)),
    ];
  });
  const owners = company.requisitions.map((_, k) => [
    k < roles - 2 ? RECRUITERS[k % RECRUITERS.length] : '',
    k < roles - 1 ? `Manager ${k + 1}` : '',
  ]);
  files[open] = withColumns(files[open], 'recruiter,manager', (k) => owners[k]);
  files['inputs/employees/staff.csv'] = [
    'employee_id,job_family,job_level,location,salary',
    ...employees.map(({ id, job, salary }) => [id, ...Object.values(job), salary].join()),
  ].join('\n');
  return { files, company, employees, owners };
}
