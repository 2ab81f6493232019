// Simulated workspaces of any size. They serve for time and memory, and say nothing of accuracy.
import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { normal, type Random, randomStream } from '../shared/model/numerics/random.ts';
import { folder, written } from './solve.ts';

const BUFFERED_CHARACTERS = 1 << 20;

/** Gives `work` a function that adds a row to one of these tables, which are named by their folders. */
export function writeTables<Table extends string>(
  name: string,
  headers: Record<Table, string>,
  work: (add: (table: Table, row: string) => void) => void,
): string {
  const tables = Object.entries<string>(headers).map(([table, header]): [string, { file: number; text: string }] => [
    table,
    { file: openSync(written(`${name}/inputs/${table}/export.csv`, ''), 'a'), text: `${header}\n` },
  ]);
  const open = Object.fromEntries(tables);
  work((table, row) => {
    open[table].text += `${row}\n`;
    if (open[table].text.length < BUFFERED_CHARACTERS) return;
    writeSync(open[table].file, open[table].text);
    open[table].text = '';
  });
  for (const { file, text } of Object.values(open)) {
    writeSync(file, text);
    closeSync(file);
  }
  return join(folder, name);
}

/** The date at a share of three years. */
export const dayAt = (share: number): string =>
  new Date(Date.UTC(2023, 0, 1) + share * 3 * 365 * 864e5).toISOString().slice(0, 10);
export const gumbel = (random: Random): number => -Math.log(-Math.log(random()));

const RATINGS = ['Definitely Not', 'No', 'Mixed', 'Yes', 'Strong Yes'];
const JOB = 'job_family,job_level,location';
const LEVELS = 5;

export interface Job {
  /** Its family, level and location, as cells of a row. */
  cells: string;
  family: number;
  p50: number;
}

/** 400 jobs are 20 families at five levels in four cities, and 7,200 are 80 families in 18 cities. */
export function jobsOf(count: number): Job[] {
  const families = 20 * Math.min(4, Math.max(1, Math.floor(Math.sqrt(count / 400))));
  const cities = Math.ceil(count / families / LEVELS);
  return Array.from({ length: count }, (_, k) => {
    const [family, level, city] = [k % families, Math.floor(k / families) % LEVELS, Math.floor(k / families / LEVELS)];
    const p50 = 1000 * Math.round((70 + 3 * (family % 20)) * 1.25 ** level * (1 - (0.28 / cities) * city));
    return { cells: `Family ${family},L${level},City ${city}`, family, p50 };
  });
}

/** The first jobs are much the commonest. */
export const drawJob = (jobs: Job[], random: Random): Job => jobs[Math.floor(random() ** 2 * jobs.length)];

/** The people in post. They are paid about the market's median, and one in twenty works part time. */
function writeEmployees(name: string, jobs: Job[], count: number): void {
  const random = randomStream('employees');
  writeTables(name, { employees: `employee_id,${JOB},salary,paid_fte` }, (add) => {
    for (let k = 0; k < count; k++) {
      const { cells, p50 } = drawJob(jobs, random);
      const fte = random() < 0.05 ? 0.8 : 1;
      add('employees', `E${k},${cells},${Math.round(fte * p50 * Math.exp(0.08 * normal(random) - 0.02))},${fte}`);
    }
  });
}

export interface CompanySizes {
  applications: number;
  /** The last searches are open. Each of the others ends in a past offer. */
  requisitions: number;
  /** The applications of a search. By default 50. */
  pool?: number;
  /** Those of a pool who get three scorecards. By default 3. */
  finalists?: number;
  /** The ratings on a scorecard. By default 4. */
  attributes?: number;
  /** By default 400, each with a benchmark and a band. */
  jobs?: number;
  /** By default there is no list of employees. */
  employees?: number;
  /** They take the open roles in turn. By default no role names one. */
  recruiters?: number;
  settings?: object;
}

/** A company's exports over three years, in which each manager has 30 searches. Returns the workspace's path. */
export function companyWorkspace(name: string, sizes: CompanySizes): string {
  const {
    applications,
    requisitions,
    pool = 50,
    finalists = 3,
    attributes = 4,
    employees,
    recruiters,
    settings,
  } = sizes;
  const jobs = jobsOf(sizes.jobs ?? 400);
  if (employees) writeEmployees(name, jobs, employees);
  written(`${name}/inputs/settings.json`, {
    currency: 'USD',
    finalist_stages: ['Onsite'],
    scorecards: { scale: { levels: Object.fromEntries(RATINGS.map((word, k) => [word, k / 4])) } },
    pay: { salary: { step: 1000 }, sign_on: { years: 2 }, equity: { years: 4 }, remote: { type: 'binary' } },
    acceptance: { covariates: ['competing_offer'] },
    ...settings,
  });
  const headers = {
    logs: `application_id,decision_id,${JOB},manager,decided_at,stage,chosen`,
    scorecards: 'application_id,stage,interviewer,attribute,rating',
    offers: `decision_id,application_id,${JOB},decided_at,salary,sign_on,equity,remote,competing_offer,chosen`,
    benchmarks: `${JOB},p25,p50,p75`,
    bands: `${JOB},min,max`,
    requisitions: `requisition_id,${JOB},manager${recruiters ? ',recruiter' : ''}`,
  };
  const random = randomStream('company');
  const searches = applications / pool;
  return writeTables(name, headers, (add) => {
    for (const { cells, p50 } of jobs) {
      add('benchmarks', `${cells},${0.9 * p50},${p50},${Math.round(1.12 * p50)}`);
      add('bands', `${cells},${0.8 * p50},${1.25 * p50}`);
    }
    for (let d = 0; d < searches; d++) {
      const { cells, family, p50 } = drawJob(jobs, random);
      const manager = `M${Math.floor((random() * searches) / 30)}`;
      const [day, open] = [dayAt(d / searches), d >= searches - requisitions];
      const qualities = Array.from({ length: finalists }, () => 2.4 + 0.6 * normal(random));
      const seen = qualities.map((quality) => quality + 0.25 * gumbel(random));
      const hire = seen.indexOf(Math.max(...seen));
      for (let k = 0, id = pool * d; k < pool; k++, id++) {
        const status = open && k < finalists ? 'Active' : k === hire ? 'Hired' : 'Rejected';
        add('logs', `A${id},R${d},${cells},${manager},${day},${k < finalists ? 'Onsite' : 'Review'},${status}`);
        for (let r = 0; k < finalists && r < 3 * attributes; r++) {
          const rating = RATINGS[Math.max(0, Math.min(4, Math.round(qualities[k] + 2 * random() - 1)))];
          add('scorecards', `A${id},Onsite,I${(d + (r % 3)) % 900},Skill ${family + Math.floor(r / 3)},${rating}`);
        }
      }
      if (open) add('requisitions', `R${d},${cells},${manager}${recruiters ? `,Recruiter ${d % recruiters}` : ''}`);
      else {
        const [gap, competing, remote] = [0.06 * normal(random), Number(random() < 0.2), Number(random() < 0.3)];
        const extras = [10_000 * Math.floor(3 * random()), 20_000 * Math.floor(5 * random()), remote, competing];
        const answer = random() < 1 / (1 + Math.exp(-1.8 - 6 * gap + competing)) ? 'Accepted' : 'Declined';
        const salary = 1000 * Math.round((p50 * Math.exp(gap)) / 1000);
        add('offers', `O${d},A${pool * d + hire},${cells},${day},${salary},${extras},${answer}`);
      }
    }
  });
}

const POOLS = 25_000;

export interface LogSizes {
  rows: number;
  competencies: number;
  /** The share of ratings that are missing. */
  unrated?: number;
  /** The share of decisions that have a word for a rating, and so are set aside. */
  mistyped?: number;
  /** The least characters in a decision's id. */
  idLength?: number;
  settings?: object;
}

/** One employer's log at one level, with four finalists a decision, each rated on every competency. */
export function logWorkspace(name: string, sizes: LogSizes): string {
  const { rows, competencies, unrated = 0, mistyped = 0, idLength = 0, settings } = sizes;
  const names = Array.from({ length: competencies }, (_, k) => `skill_${k}`);
  const scales = Object.fromEntries(names.map((one) => [one, { min: 1, max: 5 }]));
  const weights = Object.fromEntries(names.map((one) => [one, 1]));
  written(`${name}/inputs/settings.json`, { scales, weights, ...settings });
  const random = randomStream('log');
  // Drawing every rating afresh would take longer than the stages that read them.
  const pools = Array.from({ length: POOLS }, (_, pool) => {
    const ratings = Array.from({ length: 4 }, () => names.map(() => 1 + Math.floor(5 * random())));
    const seen = ratings.map((own) => own.reduce((sum, one) => sum + one) / competencies + 0.25 * gumbel(random));
    const shown = ratings.map((own) => own.map((rating): number | string => (random() < unrated ? '' : rating)));
    if (pool < Math.floor(mistyped * POOLS)) shown[0][0] = 'good';
    return shown.map((own, k) => `${own},${Number(seen[k] === Math.max(...seen))}`);
  });
  const days = Array.from({ length: 1000 }, (_, k) => dayAt(k / 1000));
  const logs = `decision_id,candidate_id,employer,job_level,manager,decided_at,${names},chosen`;
  return writeTables(name, { logs }, (add) => {
    for (let d = 0; d < rows / 4; d++)
      for (const [k, cells] of pools[(7919 * d) % POOLS].entries())
        add(
          'logs',
          `${`R${d}`.padEnd(idLength, '-')},C${d}-${k},Acme,L1,M${d % 997},${days[d % days.length]},${cells}`,
        );
  });
}
