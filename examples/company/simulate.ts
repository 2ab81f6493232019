// Northwind, a simulated company. `npm run generate` writes its exports from the hiring log of simulate-logs.ts.
import { groupBy } from '../../shared/model/collections/group-by.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';

/** logit P(accept) = intercept + slope · ln((salary + bonus) / the market's true median). */
export const TRUE_ACCEPTANCE = { intercept: 0.5, slope: 8 };

/** The survey is right but for one family, whose market pays this many times its figures. */
const MISSED = { family: 'Data Engineer', factor: 1.25 };

/** This share of refused offers is raised once, some days later. */
const REVISION = { share: 0.4, raise: 1.04, days: 3 };

/** From a final decline to the next finalist's offer. */
const DELAY_DAYS = { least: 5, most: 25 };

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
      family,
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

function chanceAt(cash: number, median: number, family: string): number {
  const { intercept, slope } = TRUE_ACCEPTANCE;
  const market = family === MISSED.family ? MISSED.factor * median : median;
  return 1 / (1 + Math.exp(-intercept - slope * Math.log(cash / market)));
}

/** The chance that an offer which opens at this cash ends in acceptance. `median` is the survey's. */
export function trueAcceptance(cash: number, median: number, family: string): number {
  const { share, raise } = REVISION;
  return (1 - share) * chanceAt(cash, median, family) + share * chanceAt(raise * cash, median, family);
}

type Row = (string | number)[];

const DAY_MS = 86_400_000;

/**
 * Whoever the manager chose gets an offer, for a job of the decision's level. After a decline, one of the others gets the next.
 * Ratings have no bearing on the answer.
 */
function offerRows(hires: string): Row[] {
  const random = randomStream('example', 'company offers');
  const finalists = hires
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
  return [...groupBy(finalists, ([requisition]) => requisition).values()].flatMap((pool) => {
    const [[requisition, day, , level]] = pool;
    const jobs = JOBS.filter((job) => job.level === level);
    const { family, cells, median } = jobs[Math.floor(random() * jobs.length)];
    const rows: Row[] = [];
    let time = Date.parse(day);
    for (const [, , , , , candidate] of pool.toSorted((a, b) => Number(b.at(-1)) - Number(a.at(-1)))) {
      const need = random();
      const isAccepted = (version: number, salary: number): boolean => {
        const bonus = Math.round(BONUS_SHARE * salary);
        const accepted = need < chanceAt(salary + bonus, median, family);
        const date = new Date(time).toISOString().slice(0, 10);
        const answer = accepted ? 'accepted' : 'declined';
        rows.push([`O-${candidate}`, version, requisition, candidate, date, ...cells, salary, bonus, answer]);
        return accepted;
      };
      const opening = thousands(median * (1 + SALARY_SPREAD * (2 * random() - 1)));
      if (isAccepted(1, opening)) break;
      if (random() < REVISION.share) {
        time += REVISION.days * DAY_MS;
        if (isAccepted(2, thousands(REVISION.raise * opening))) break;
      }
      time += (DELAY_DAYS.least + Math.floor(random() * (DELAY_DAYS.most - DELAY_DAYS.least + 1))) * DAY_MS;
    }
    return rows;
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
      csvOf(`decision_id,version,requisition_id,candidate_id,decided_at,${job},salary,bonus,chosen`, offerRows(hires)),
    ],
    ['simulated-survey.csv', csvOf(`${job},p25,p50,p75`, scaled(0.9, 1, 1.12))],
    ['simulated-bands.csv', csvOf(`${job},min,max`, scaled(0.8, 1.2))],
    ['simulated-roles.csv', csvOf(`requisition_id,${job},manager,openings`, roles)],
  ]);
}
