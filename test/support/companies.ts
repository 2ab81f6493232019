import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { settingsFile } from '../../data-schemas/settings.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { fitAcceptanceModel } from '../../shared/services/acceptance/fit-model.ts';
import { adviseRequisitions } from '../../shared/services/requisitions/advise.ts';
import { teamOf } from '../../shared/services/requisitions/team.ts';

// Simulated companies, whose truth is known and is not qoffer's model.

const YEAR = 365.25 * 24 * 3600 * 1000;
const END = Date.UTC(2025, 11, 31);
const YEARS = 3;
export const PLACE = { file: 'inputs/requisitions/open.csv', line: 2 };

const logistic = (x) => 1 / (1 + Math.exp(-x));

/** Each is scaled to be near the logistic curve around a chance of 75%. */
export const LINKS = {
  logit: logistic,
  probit: (x) => normalCdf(x / 1.65, 0, 1),
  cloglog: (x) => 1 - Math.exp(-Math.exp(0.55 * x - 0.28)),
  ceiling: (x) => 0.92 * logistic(1.2 * x + 0.2),
};

/** People at the middles of equal strata of quality, over whom the truth is a mean. */
const QUALITIES = Array.from({ length: 41 }, (_, k) => normalQuantile((k + 0.5) / 41, 0, 1));
const COMPETING = 0.28;

/**
 * A company of 72 jobs with three years of offers. Strong finalists and those with another offer are paid more and
 * decline more; the score shows half of the first, and half of the second are recorded. The market outgrows a benchmark
 * that is never renewed, and pay follows only in part. `truth(job, salary)` is the chance for a typical finalist, a month
 * after the last offer.
 */
export function simulateCompany({ seed, offers: count, requisitions: open = 12, link, unit = 1 }) {
  const random = randomStream('company', seed);
  const between = (low, high) => low + (high - low) * random();
  const normal = () => normalQuantile(random(), 0, 1);
  const names = Object.keys(LINKS);
  const chance = LINKS[link ?? names[seed % names.length]];
  const slope = Math.exp(between(Math.log(2), Math.log(10)));
  const intercept = between(0.6, 2.4);
  const confounding = { pay: between(0, 0.03), decline: between(0, 0.5) };
  const [growth, followed] = [between(0, 0.06), between(0.3, 1)];
  const noise = between(0.03, 0.08);
  const effects = (size, sd) => Array.from({ length: size }, () => sd * normal());
  const [families, levels, locations] = [effects(6, 0.3), effects(4, 0.3), effects(3, 0.15)];
  const jobs = families.flatMap((family, f) =>
    levels.flatMap((level, l) =>
      locations.map((location, c) => ({
        job: { family: `Family ${f + 1}`, level: `L${l + 2}`, location: `City ${c + 1}` },
        p50: 1000 * Math.round((70 + 12 * f) * 1.25 ** l * (1 - 0.07 * c)) * unit,
        effect: family + level + location + 0.15 * normal(),
        slope: slope * Math.exp(0.2 * normal()),
        // The survey misses the job's true market by this much, and the team's pay makes up for half of that.
        miss: 0.04 * normal(),
      })),
    ),
  );
  // A few jobs have most of the hiring.
  const order = jobs.map((one) => [random(), one]).sort(([a], [b]) => a - b);
  const pick = () => order[Math.floor(random() ** 2 * jobs.length)][1];
  const accepts = (one, salary, years, quality, competing) => {
    const gap = Math.log(salary / one.p50) - one.miss - growth * (years - YEARS / 2);
    return chance(intercept + one.effect + one.slope * gap - confounding.decline * quality - competing);
  };
  const wanted = Array.from({ length: open }, pick);

  const offers = Array.from({ length: count }, (_, k) => {
    const one = pick();
    const years = (YEARS * (k + 1)) / count;
    const [quality, competing] = [normal(), Number(random() < COMPETING)];
    const usual = one.miss / 2 + followed * growth * (years - YEARS / 2);
    const ratio = Math.exp(usual + confounding.pay * quality + 0.03 * competing + noise * normal());
    const salary = 500 * unit * Math.round((one.p50 * ratio) / (500 * unit));
    return {
      id: `offer ${k + 1}`,
      accepted: random() < accepts(one, salary, years, quality, competing),
      job: one.job,
      time: Math.round(END + (years - YEARS) * YEAR),
      requisitionId: null,
      referencePay: null,
      pay: new Map([['salary', salary]]),
      covariates: new Map([['competing_offer', Number(competing === 1 && random() < 0.5)]]),
      declineReason: null,
      score: logistic(1 + 0.4 * (quality + normal())),
      place: { file: 'inputs/offers/offers.csv', line: k + 2 },
    };
  });
  const pool = () =>
    Array.from({ length: 2 + Math.floor(4 * random()) }, () => Math.round(100 * between(0.4, 0.95)) / 100);
  const company = {
    currency: 'USD',
    offers,
    benchmarks: jobs.map(({ job, p50 }) => ({
      job,
      p10: null,
      p25: 0.9 * p50,
      p50,
      p75: 1.12 * p50,
      p90: null,
      asOf: null,
      place: PLACE,
    })),
    bands: jobs.map(({ job, p50 }) => ({ job, min: 0.8 * p50, max: 1.25 * p50, place: PLACE })),
    requisitions: wanted.map(({ job }, k) => ({
      id: `REQ-${k + 1}`,
      job,
      manager: null,
      openings: 1,
      priority: 1,
      finalists: pool().map((utility, j) => ({ candidateId: `C${k + 1}-${j + 1}`, utility })),
      place: PLACE,
    })),
    badRequisitions: [],
    withdrawals: { finalists: 100, withdrew: 7 },
    pastPools: Array.from({ length: 60 }, () => ({ job: pick().job, utilities: pool() })),
  };
  const truth = (job, salary) => {
    const one = jobs.find((known) => JSON.stringify(known.job) === JSON.stringify(job));
    const given = (competing) =>
      QUALITIES.reduce((sum, quality) => sum + accepts(one, salary, YEARS + 1 / 12, quality, competing), 0) /
      QUALITIES.length;
    return COMPETING * given(1) + (1 - COMPETING) * given(0);
  };
  return { company, truth };
}

export const companySettings = (fields = {}) =>
  settingsFile.parse({ acceptance: { covariates: ['competing_offer'] }, ...fields });

/** The verdict on each requisition, by the services that the stages call. */
export function adviseCompany(
  company,
  settings = companySettings(),
  levels = [],
  model = fitAcceptanceModel(company, settings),
) {
  return adviseRequisitions(teamOf(company, model, levels, settings), company.requisitions);
}

const csv = (header, rows) => [header, ...rows.map((row) => row.join())].join('\n');
const jobCells = ({ family, level, location }) => [family, level, location];
const JOB = 'job_family,job_level,location';

/** The company as the files of a workspace. Its past pools become decisions of managers with β = 0.07. */
export function companyFiles({ offers, benchmarks, bands, requisitions, pastPools }, settings = {}) {
  const random = randomStream('decisions');
  const decided = pastPools.flatMap(({ job, utilities }, d) => {
    const seen = utilities.map((utility) => utility - 0.07 * Math.log(-Math.log(random())));
    const status = (j) => (seen[j] === Math.max(...seen) ? 'hired' : 'rejected');
    return utilities.map((utility, j) => [`PAST-${d}`, `P${d}-${j}`, ...jobCells(job), d + 1, utility, status(j)]);
  });
  const open = requisitions.flatMap(({ id, job, finalists }) =>
    finalists.map(({ candidateId, utility }) => [id, candidateId, ...jobCells(job), '', utility, 'open']),
  );
  return {
    'inputs/settings.yaml': {
      currency: 'USD',
      acceptance: { covariates: ['competing_offer'] },
      calibration: { bootstrap: 24 },
      ...settings,
    },
    'inputs/logs/applications.csv': csv(`decision_id,candidate_id,${JOB},round,utility,chosen`, [...decided, ...open]),
    'inputs/offers/offers.csv': csv(
      `decision_id,${JOB},decided_at,salary,competing_offer,chosen`,
      offers.map(({ id, job, time, pay, covariates, accepted }) => [
        id,
        ...jobCells(job),
        new Date(time).toISOString().slice(0, 10),
        pay.get('salary'),
        covariates.get('competing_offer'),
        Number(accepted),
      ]),
    ),
    'inputs/benchmarks/survey.csv': csv(
      `${JOB},p25,p50,p75`,
      benchmarks.map(({ job, p25, p50, p75 }) => [...jobCells(job), ...[p25, p50, p75].map(Math.round)]),
    ),
    'inputs/bands/bands.csv': csv(
      `${JOB},min,max`,
      bands.map(({ job, min, max }) => [...jobCells(job), ...[min, max].map(Math.round)]),
    ),
    'inputs/requisitions/open.csv': csv(
      `requisition_id,${JOB},openings`,
      requisitions.map(({ id, job, openings }) => [id, ...jobCells(job), openings]),
    ),
  };
}
