// Northwind, a simulated company. `npm run generate` writes its exports from the hiring log of simulate-logs.ts.
import { randomStream } from '../../shared/model/numerics/random.ts';

/** logit P(accept) = intercept + slope · ln((salary + bonus) / the survey's median). */
export const TRUE_ACCEPTANCE = { intercept: 0.5, slope: 8 };

export const BONUS_SHARE = 0.1;

/** Past salaries lie evenly within this share of the median, either way. */
const SALARY_SPREAD = 0.15;

/** Each factor of a job's median pay. */
const FAMILIES = { 'Data Engineer': 100_000, 'Product Designer': 88_000, 'Support Engineer': 64_000 };
const LEVELS = { junior: 1, senior: 1.4 };
const LOCATIONS = { Chicago: 1, Seattle: 1.15 };

const thousands = (amount: number): number => 1000 * Math.round(amount / 1000);

const JOBS = Object.entries(FAMILIES).flatMap(([family, base]) =>
  Object.entries(LEVELS).flatMap(([level, byLevel]) =>
    Object.entries(LOCATIONS).map(([location, byPlace]) => ({
      level,
      cells: [family, level, location],
      median: thousands(base * byLevel * byPlace),
    })),
  ),
);

/** Each open role's job, as a position in JOBS, and its manager. */
const OPEN_ROLES = [
  [2, 'm1'],
  [3, 'm4'],
  [4, 'm2'],
  [8, 'm5'],
] as const;

const roleId = (k: number): string => `REQ-${k + 1}`;

export function trueAcceptance(cash: number, median: number): number {
  const { intercept, slope } = TRUE_ACCEPTANCE;
  return 1 / (1 + Math.exp(-intercept - slope * Math.log(cash / median)));
}

type Row = (string | number)[];

/** Whoever the manager chose gets an offer, for a job of the decision's level. Their rating has no bearing on the answer. */
function offerRows(hires: string): Row[] {
  const random = randomStream('example', 'company offers');
  const chosen = hires.split('\n').filter((line) => line.endsWith(',1'));
  return chosen.map((line) => {
    const [requisition, day, , level, , candidate] = line.split(',');
    const jobs = JOBS.filter((job) => job.level === level);
    const { cells, median } = jobs[Math.floor(random() * jobs.length)];
    const salary = thousands(median * (1 + SALARY_SPREAD * (2 * random() - 1)));
    const bonus = Math.round(BONUS_SHARE * salary);
    const answer = random() < trueAcceptance(salary + bonus, median) ? 'accepted' : 'declined';
    return [`O-${requisition}`, requisition, candidate, day, ...cells, salary, bonus, answer];
  });
}

function finalistRows(): Row[] {
  const random = randomStream('example', 'company finalists');
  const below = (count: number): number => Math.floor(random() * count);
  return OPEN_ROLES.flatMap(([job, manager], k) =>
    [1, 2, 3].map((place) => {
      const ratings = [(25 + below(26)) / 10, 2 + below(12), ['mixed', 'good', 'excellent'][below(3)]];
      return [roleId(k), '', 'Northwind', JOBS[job].level, manager, `${roleId(k)}-${place}`, ...ratings, 'open'];
    }),
  );
}

const csvOf = (header: string, rows: Row[]): string => `${[header, ...rows.map((row) => row.join(','))].join('\n')}\n`;

/** Each export's text, by its name. */
export function simulatedCompany(hires: string): Map<string, string> {
  const job = 'job_family,job_level,location';
  const scaled = (...shares: number[]): Row[] =>
    JOBS.map(({ cells, median }) => [...cells, ...shares.map((share) => thousands(share * median))]);
  const roles = OPEN_ROLES.map(([at, manager], k) => [roleId(k), ...JOBS[at].cells, manager, 1]);
  return new Map([
    ['simulated-hires.csv', hires],
    ['simulated-finalists.csv', csvOf(hires.slice(0, hires.indexOf('\n')), finalistRows())],
    [
      'simulated-offers.csv',
      csvOf(`decision_id,requisition_id,candidate_id,decided_at,${job},salary,bonus,chosen`, offerRows(hires)),
    ],
    ['simulated-survey.csv', csvOf(`${job},p25,p50,p75`, scaled(0.9, 1, 1.12))],
    ['simulated-bands.csv', csvOf(`${job},min,max`, scaled(0.8, 1.2))],
    ['simulated-roles.csv', csvOf(`requisition_id,${job},manager,openings`, roles)],
  ]);
}
