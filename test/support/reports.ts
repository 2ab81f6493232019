import { join } from 'node:path';
import { companyFiles, simulateCompany } from './companies.ts';
import { caseStudy, folderWith, qoffer } from './files.ts';
import { tablesOf } from './tables.ts';

export const HOSTILE = ['</script><script>alert(1)', '<img src=x onerror=alert(1)>', `</table>'&amp;${'W'.repeat(50)}`];
const FORMULA = '=1+1_x0041_';
const QUICK = { particles: 4, iterations: 2, scenarios: 50, verify_scenarios: 200 };
const PAY = {
  salary: { step: 1000 },
  bonus: { percent_of: 'salary' },
  sign_on: { years: 2 },
  remote: { type: 'binary', cost: 1200 },
};

/** A simulated company with some requisitions, a market, and a market that fails. */
export function teamFiles(settings = {}, count = 13) {
  const { company } = simulateCompany({ seed: 5, offers: 200, requisitions: count });
  const ids = [HOSTILE[0], FORMULA];
  const requisitions = company.requisitions.map((one, k) => ({
    ...one,
    id: ids[k] ?? one.id,
    openings: k === 3 ? 2 : 1,
  }));
  const files = companyFiles(
    { ...company, requisitions },
    {
      pay: PAY,
      search: QUICK,
      offers: { items: [], amounts: ['rival_pay'] },
      acceptance: { covariates: ['referral', 'rival_pay', 'source'] },
      ...settings,
    },
  );
  const [header, ...rows] = files['inputs/offers/offers.csv'].split('\n');
  const offers = company.offers.map(({ pay, accepted }, k) => {
    const reason = accepted ? '' : k % 2 ? HOSTILE[1] : `a note on person ${k}`;
    const covariates = [
      Number(k % 4 < (accepted ? 2 : 1)),
      k % 6 < (accepted ? 1 : 3) ? pay.get('salary') + 500 * (k % 11) : '',
      k % 7 < (accepted ? 2 : 4) ? 'agency' : 'direct',
    ];
    return [rows[k], pay.get('salary') / 10, 0, Number(k % 5 < (accepted ? 2 : 1)), reason, ...covariates].join();
  });
  const market = caseStudy({ rationality: { beta: 0.2, epsilon: 0.004 } });
  return {
    ...files,
    'inputs/offers/offers.csv': [
      `${header},bonus,sign_on,remote,decline_reason,referral,rival_pay,source`,
      ...offers,
    ].join('\n'),
    'inputs/markets/<b>market.json': JSON.stringify(market).replaceAll('"c4"', JSON.stringify(HOSTILE[2])),
    'inputs/markets/broken.json': caseStudy({ target: '<i>' }),
  };
}

export function run(workspace) {
  const result = qoffer('run', workspace, '--json').json;
  return { ...result, path: join(workspace, result.report) };
}

export const dollars = (value) => `$${value.toLocaleString('en-US', { minimumFractionDigits: value % 1 ? 2 : 0 })}`;
export const whole = (share) => `${Math.round(100 * share)}%`;
export const odds = (row) =>
  `${whole(row.accept_probability)} (${whole(row.accept_probability_low)} to ${whole(row.accept_probability_high)})`;
export const words = async (part) => (await part.innerText()).replace(/\s+/g, ' ');
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const detailsOf = (page, id) =>
  page.locator('.role').filter({ has: page.getByRole('heading', { name: id, exact: true }) });

export const BUDGET = 1_900_000;

/** One run of the team under a budget that binds. `offered` has the requisitions, each as the plan offers it. */
export async function teamRun(files = teamFiles({ total_budget: BUDGET })) {
  const workspace = folderWith(files);
  const result = run(workspace);
  const offered = result.recommendations
    .filter((row) => row.accept_probability !== null)
    .map((row) => ({ ...row, ...result.allocation.find(({ market }) => market === row.market) }));
  const total = sum(offered.map((row) => row.cost * row.openings));
  return { workspace, result, tables: await tablesOf(workspace), offered, total };
}
