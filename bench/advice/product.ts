import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { GoalSetting } from '../../data-schemas/settings/goal.ts';
import type { Result, RunRow } from '../../data-schemas/tables.ts';
import type { AcceptanceModel } from '../../shared/pay/offer-terms.ts';
import { acceptanceModelRows } from '../../shared/results/acceptance-rows.ts';
import { fitAcceptanceModel } from '../../shared/services/acceptance/fit-model.ts';
import { decideAcrossRoles } from '../../shared/services/budget/decide.ts';
import { readCompany } from '../../shared/services/read-company.ts';
import { adviseRequisitions } from '../../shared/services/requisitions/advise.ts';
import { outlookOf } from '../../shared/services/requisitions/outlook.ts';
import { teamOf } from '../../shared/services/requisitions/team.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { medianAt, type SimulatedCompany } from './company.ts';
import type { SimulatedOffer } from './offers.ts';

// A simulated company meets qoffer here, as CSV files that go through the readers of a real run.

const DAY = 24 * 3600 * 1000;
const YEAR_ZERO = Date.UTC(2016, 5, 30);
/** A revised offer is answered this many days after the first. */
const REVISION_DAYS = 3;
/** The team states this growth, whatever the true one is. */
export const SETTINGS = 'currency: USD\nwage_growth: 0.03\n';
export const JOB = 'job_family,job_level,location';

export const dateOf = (year: number, days = 0): string =>
  new Date(YEAR_ZERO + (365.25 * year + days) * DAY).toISOString().slice(0, 10);
export const csv = (header: string, rows: (string | number)[][]): string => [header, ...rows].join('\n');
const requisitionId = (index: number): string => `R${index}`;

/** The survey and the bands are renewed in `year`. Every job has a requisition, so that every job is advised. */
export function exportsOf(company: SimulatedCompany, offers: SimulatedOffer[], year: number): Record<string, string> {
  const scales = (factors: number[]): (string | number)[][] =>
    company.jobs.map((job) => [...job.labels, ...factors.map((one) => Math.round(one * medianAt(company, job, year)))]);
  const versions = offers.flatMap(({ job, year: made, salaries, isAccepted }, id) =>
    salaries.map((salary, k) => {
      const answer = isAccepted && k === salaries.length - 1 ? 'accepted' : 'declined';
      return [`A${id}`, k + 1, ...job.labels, dateOf(made, k * REVISION_DAYS), salary, answer];
    }),
  );
  return {
    'settings.yaml': SETTINGS,
    'offers/offers.csv': csv(`application_id,version,${JOB},decided_at,salary,chosen`, versions),
    'benchmarks/survey.csv': csv(
      `${JOB},p25,p50,p75,as_of`,
      scales([0.9, 1, 1.12]).map((row) => [...row, dateOf(year)]),
    ),
    'bands/bands.csv': csv(`${JOB},min,max`, scales([0.8, 1.2])),
    'requisitions/open.csv': csv(
      `requisition_id,${JOB},openings`,
      company.jobs.map(({ labels, openings }, index) => [requisitionId(index), ...labels, Math.max(1, openings)]),
    ),
  };
}

export interface Fitted extends Awaited<ReturnType<typeof readCompany>> {
  simulated: SimulatedCompany;
  year: number;
  model: AcceptanceModel;
}

export async function readExports(files: Record<string, string>): ReturnType<typeof readCompany> {
  const folder = await mkdtemp(join(tmpdir(), 'qoffer-advice-study-'));
  try {
    const store = new FolderStore(folder);
    for (const [key, text] of Object.entries(files)) await store.write(`inputs/${key}`, Buffer.from(text));
    return await readCompany(store);
  } finally {
    await rm(folder, { recursive: true });
  }
}

export async function fitExports(simulated: SimulatedCompany, offers: SimulatedOffer[], year = 0): Promise<Fitted> {
  const read = await readExports(exportsOf(simulated, offers, year));
  return { ...read, simulated, year, model: fitAcceptanceModel(read.company, read.settings) };
}

/** Each list has an entry for each job. */
export interface Advised {
  rows: Result<'recommendations'>[];
  pays: number[];
  usualPays: number[];
  /** Compares the advice with the usual offers, for the jobs that have openings. */
  compare(): RunRow<'advice_comparison'>;
}

export function required<T>(value: T | null | undefined, name: string): T {
  if (value === null || value === undefined) throw new Error(`qoffer gave no ${name}.`);
  return value;
}

export function termOf({ model }: Fitted, name: string): ReturnType<typeof acceptanceModelRows>[number] {
  const row = acceptanceModelRows(model).find(({ term }) => term === name);
  return required(row, `term ${name}`);
}

export function advise({ simulated, year, company, model, ...read }: Fitted, goal: GoalSetting): Advised {
  const settings = { ...read.settings, goal };
  const team = teamOf(company, model, [], settings);
  const byId = new Map(company.requisitions.map((requisition) => [requisition.id, requisition]));
  const requisitions = simulated.jobs.map((_, index) => required(byId.get(requisitionId(index)), 'requisition'));
  const results = adviseRequisitions(team, requisitions).map((result) => {
    if ('advice' in result) return { row: result.advice.recommendations[0], brief: required(result.brief, 'brief') };
    throw new Error(`Company ${simulated.seed} has no advice: ${JSON.stringify(result)}`);
  });
  const payOf = (salary: number | null, index: number): number =>
    Math.log(required(salary, 'salary') / medianAt(simulated, simulated.jobs[index], year));
  const isOpen = (_: unknown, index: number): boolean => simulated.jobs[index].openings > 0;
  return {
    rows: results.map(({ row }) => row),
    // A package is a salary here, so its cost is its salary.
    pays: results.map(({ row }, index) => payOf(row.cost, index)),
    usualPays: results.map(({ row }, index) => payOf(row.usual_salary, index)),
    compare() {
      const { declinePrice } = outlookOf(team, requisitions.filter(isOpen));
      const briefs = results.filter(isOpen).map(({ brief }) => brief);
      return decideAcrossRoles(briefs, 0, company, settings, { model, declinePrice }).tables.advice_comparison[0];
    },
  };
}
