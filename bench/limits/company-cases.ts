import { LIMITS } from '../../data-schemas/limits.ts';
import { normal, randomStream } from '../../shared/model/numerics/random.ts';
import { mean } from '../../shared/model/numerics/statistics.ts';
import { written } from '../solve.ts';
import { companyWorkspace, dayAt, drawJob, gumbel, jobsOf, writeTables } from '../workspaces.ts';
import { count, type LimitCase, numbered, part } from './case.ts';
import { crosswalkWorkspace } from './crosswalk-workspace.ts';

const calibration = { bootstrap: 1 };

/** A large company's jobs. Each has a benchmark and a band. */
const JOBS = 7200;
/** As many as leave room for the benchmarks, the bands and the open roles. */
const employeesBeside = (jobs: number): number => LIMITS.recordRows - 2 * jobs - LIMITS.requisitions;
const SEARCHES = LIMITS.pastOffers + LIMITS.requisitions;

/** A role's cheapest package costs about 0.95 of its benchmark, and its recommendation 1.13. */
function bindingBudget(jobs: number, requisitions: number): number {
  const [all, random] = [jobsOf(jobs), randomStream('budget')];
  return 1.04 * requisitions * mean(Array.from({ length: 10_000 }, () => drawJob(all, random).p50));
}

/** The most open roles, each with a recruiter of its own, under a budget that binds and a limit by employees' pay. */
function busiestCompany(name: string, share: number, jobs: number, searches: number): string {
  const [requisitions, someJobs] = [part(share, LIMITS.requisitions), Math.max(100, part(share, jobs))];
  return companyWorkspace(name, {
    applications: 5 * part(share, searches),
    pool: 5,
    attributes: 1,
    requisitions,
    recruiters: requisitions,
    jobs: someJobs,
    employees: part(share, employeesBeside(jobs)),
    settings: { calibration, total_budget: bindingBudget(someJobs, requisitions), employees: { limit: true } },
  });
}

/** Ten tasks for each respondent, in the long form. People differ in what equity and remote work are worth to them. */
function writeAnswers(name: string, answers: number): void {
  const random = randomStream('answers');
  const level = (levels: number): number => Math.floor(levels * random());
  writeTables(name, { surveys: 'decision_id,candidate_id,salary,sign_on,equity,remote,chosen' }, (add) => {
    for (let person = 0; person < Math.floor(answers / 10); person++) {
      const worths = [1, 0.4, 0.15 * Math.exp(0.5 * normal(random)), 8000 * Math.exp(0.5 * normal(random))];
      for (let task = 0; task < 10; task++) {
        const options = [0, 1].map(() => [88_000 + 4000 * level(7), 10_000 * level(3), 20_000 * level(5), level(2)]);
        const seen = options.map(
          (one) => 14 * Math.log(one.reduce((sum, amount, k) => sum + amount * worths[k], 0)) + gumbel(random),
        );
        for (const [k, one] of options.entries())
          add('surveys', `T${person}-${task},P${person},${one},${Number(seen[k] > seen[1 - k])}`);
      }
    }
  });
}

/** Offers with the most covariates, which are flags and numbers in turn, and one role with the most openings. */
function covariateWorkspace(name: string, offers: number): string {
  const [random, covariates] = [randomStream('covariates'), numbered('trait_', LIMITS.attributes)];
  written(`${name}/inputs/settings.json`, { currency: 'USD', acceptance: { covariates } });
  const headers = {
    offers: `decision_id,job_level,decided_at,salary,${covariates},chosen`,
    benchmarks: 'job_level,p50',
    requisitions: 'requisition_id,job_level,openings',
  };
  return writeTables(name, headers, (add) => {
    add('benchmarks', 'L1,100000');
    add('requisitions', `R1,L1,${LIMITS.openings}`);
    for (let d = 0; d < offers; d++) {
      const traits = covariates.map((_, k) => (k % 2 ? Math.round(10 * random()) : Number(random() < 0.2)));
      const gap = 0.06 * normal(random);
      const answer = random() < 1 / (1 + Math.exp(-1.5 - 6 * gap + traits[0])) ? 'Accepted' : 'Declined';
      add('offers', `O${d},L1,${dayAt(d / offers)},${1000 * Math.round(100 * Math.exp(gap))},${traits},${answer}`);
    }
  });
}

export const COMPANY_CASES = {
  exports: {
    what: `${count(LIMITS.rows)} applications, as many ratings, ${count(LIMITS.pastOffers)} offers, ${count(JOBS)} jobs and ${count(employeesBeside(JOBS))} employees`,
    reaches: ['rows', 'joinedFinalists', 'pastOffers', 'recordRows'],
    write: (name, share) =>
      companyWorkspace(name, {
        applications: (LIMITS.rows / LIMITS.pastOffers) * part(share, LIMITS.pastOffers),
        requisitions: part(share, LIMITS.requisitions),
        pool: LIMITS.rows / LIMITS.pastOffers,
        finalists: LIMITS.joinedFinalists / LIMITS.pastOffers,
        attributes: LIMITS.rows / LIMITS.joinedFinalists / 3,
        jobs: part(share, JOBS),
        employees: part(share, employeesBeside(JOBS)),
        settings: { calibration },
      }),
    stopsAt: 'fit',
  },
  together: {
    what: `${count(LIMITS.pastOffers)} offers, ${count(JOBS)} jobs, ${count(employeesBeside(JOBS))} employees, and ${count(LIMITS.requisitions)} roles with a budget and a sheet each`,
    reaches: ['pastOffers', 'recordRows', 'requisitions'],
    write: (name, share) => busiestCompany(name, share, JOBS, SEARCHES),
    isCut: true,
  },
  roles: {
    what: `${count(LIMITS.requisitions)} roles of 100 jobs with a budget and a sheet each, and ${count(employeesBeside(100))} employees`,
    reaches: ['requisitions', 'recordRows'],
    write: (name, share) => busiestCompany(name, share, 100, LIMITS.requisitions + 5000),
    isCut: true,
  },
  benchmarks: {
    what: `A salary survey and bands with ${count(LIMITS.recordRows)} rows together, and 500 roles`,
    reaches: ['recordRows'],
    write: (name, share) =>
      companyWorkspace(name, {
        applications: 5 * 3000,
        pool: 5,
        requisitions: 500,
        jobs: part(share, (LIMITS.recordRows - 500) / 2),
        settings: { calibration },
      }),
  },
  crosswalk: {
    what: `A crosswalk of ${count(LIMITS.crosswalkRows)} rows that makes 499,200 benchmarks and bands, with 374,400 employees and 500 roles`,
    reaches: ['crosswalkRows', 'recordRows'],
    write: crosswalkWorkspace,
  },
  answers: {
    what: `${count(LIMITS.surveyAnswers)} answers to survey tasks`,
    reaches: ['surveyAnswers'],
    write(name, share) {
      writeAnswers(name, part(share, LIMITS.surveyAnswers));
      return companyWorkspace(name, { applications: 5 * 1000, pool: 5, requisitions: 20, settings: { calibration } });
    },
  },
  covariates: {
    what: `20,000 offers with ${LIMITS.attributes} covariates, and a role with ${count(LIMITS.openings)} openings`,
    reaches: ['attributes', 'openings'],
    write: (name, share) => covariateWorkspace(name, part(share, 20_000)),
  },
} satisfies Record<string, LimitCase>;
