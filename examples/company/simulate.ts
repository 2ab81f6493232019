// Northwind, a simulated company. `npm run generate` writes its exports from the hiring log of simulate-logs.ts.
import { randomStream } from '../../shared/model/numerics/random.ts';

/** logit P(accept) = intercept + slope · ln((salary + bonus) / the market's true median). */
export const TRUE_ACCEPTANCE = { intercept: 0.5, slope: 8 };

/** The survey is right but for one family, whose market pays this many times its figures. */
const MISSED = { family: 'Data Engineer', factor: 1.25 };

/** This share of refused offers is raised once, some days later. */
const REVISION = { share: 0.4, raise: 1.04, days: 3 };

/** After a decline, a requisition has no offer for a time that lies evenly between these. */
const WAIT_DAYS = { least: 5, most: 25 };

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
 * Whoever the manager chose gets an offer, for a job of the decision's level. Their rating has no bearing on the answer.
 * After a decline, a later decision of that level is for the same requisition.
 */
function offerRows(hires: string): Row[] {
  const random = randomStream('example', 'company offers');
  const chosen = hires.split('\n').filter((line) => line.endsWith(',1'));
  const reopened: { requisition: string; job: (typeof JOBS)[number]; from: number }[] = [];
  const rows: Row[] = [];
  for (const line of chosen) {
    const [decision, day, , level, , candidate] = line.split(',');
    const time = Date.parse(day);
    // The missed family opens half as many requisitions as each other one.
    const jobs = [...JOBS, ...JOBS.filter(({ family }) => family !== MISSED.family)].filter(
      (job) => job.level === level,
    );
    const due = reopened.findIndex(({ job, from }) => job.level === level && from <= time);
    const [{ requisition, job }] =
      due < 0 ? [{ requisition: decision, job: jobs[Math.floor(random() * jobs.length)] }] : reopened.splice(due, 1);
    const need = random();
    const offer = (version: number, salary: number, at: number): boolean => {
      const bonus = Math.round(BONUS_SHARE * salary);
      const accepted = need < chanceAt(salary + bonus, job.median, job.family);
      const [date, answer] = [new Date(at).toISOString().slice(0, 10), accepted ? 'accepted' : 'declined'];
      rows.push([`O-${decision}`, version, requisition, candidate, date, ...job.cells, salary, bonus, answer]);
      return accepted;
    };
    const opening = thousands(job.median * (1 + SALARY_SPREAD * (2 * random() - 1)));
    const isHired =
      offer(1, opening, time) ||
      (random() < REVISION.share && offer(2, thousands(REVISION.raise * opening), time + REVISION.days * DAY_MS));
    const wait = WAIT_DAYS.least + random() * (WAIT_DAYS.most - WAIT_DAYS.least);
    if (!isHired) reopened.push({ requisition, job, from: time + wait * DAY_MS });
  }
  return rows;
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
