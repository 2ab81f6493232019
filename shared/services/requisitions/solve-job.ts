import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError, type Place } from '../../errors.ts';
import type { Goal, PackageFacts } from '../../goals/goal.ts';
import { goalOf } from '../../goals/goals.ts';
import type { History } from '../../inputs/company/history.ts';
import { describeJob, indexByJob, JOB_PARTS } from '../../inputs/company/job.ts';
import type { Benchmark, Job, PayBand } from '../../inputs/company/records.ts';
import { nearestLabel } from '../../inputs/company/spelling.ts';
import type { Calibrated } from '../../inputs/market/evidence.ts';
import { type AcceptanceCurve, acceptanceCurve } from '../../model/acceptance/prediction.ts';
import { type JobSolution, solveJob } from '../../model/requisition/job-solution.ts';
import { type OfferOrder, orderOffers } from '../../model/requisition/offer-order.ts';
import type { JobProblem } from '../../model/requisition/package-search.ts';
import { buildPackageSpace } from '../../model/requisition/package-space.ts';
import { nonCashValues, valueAt } from '../../model/requisition/pay.ts';
import { ASSUMED_UTILITY, standInPools } from '../../model/requisition/pools.ts';
import { usualValues } from '../../model/requisition/usual-package.ts';
import type { AcceptanceModel } from '../../pay/offer-terms.ts';
import { peerFinder, salaryLimit } from '../../pay/peers.ts';
import { ageing, type Reference, type ReferenceFinder, referenceFinder } from '../../pay/reference-pay.ts';
import { type SalaryRange, salaryRangeOf } from '../../pay/salary-range.ts';
import { quote } from '../../text/quote.ts';
import { drawsOf, managerNoise } from './manager-noise.ts';

/** What all of a team's requisitions share. */
export interface Team {
  company: History;
  model: AcceptanceModel;
  levels: Calibrated[];
  goal: Goal;
  /** The chance that a finalist has withdrawn. */
  withdrawal: number;
  references: ReferenceFinder;
  benchmarkOf(job: Job): Benchmark | undefined;
  bandOf(job: Job): PayBand | undefined;
  /** The highest salary that `employees.limit` allows. */
  limitOf(job: Job): number;
  hasBudget: boolean;
}

export function teamOf(company: History, model: AcceptanceModel, levels: Calibrated[], settings: Settings): Team {
  const { finalists, withdrew } = company.withdrawals;
  const withdrawal = finalists > 0 ? withdrew / finalists : 0;
  const peersOf = peerFinder(company);
  return {
    company,
    model,
    levels,
    goal: goalOf(settings.goal, { posterior: model.posterior, withdrawal }),
    withdrawal,
    references: referenceFinder(model.references),
    benchmarkOf: indexByJob(company.benchmarks),
    bandOf: indexByJob(company.bands),
    limitOf: (job) => (settings.employees?.limit ? salaryLimit(peersOf(job)) : Infinity),
    hasBudget: settings.total_budget !== undefined,
  };
}

/** An item with a range that stays at its usual value, because its cost or its effect is unknown. */
export interface HeldItem {
  item: number;
  lacks: 'cost' | 'evidence';
}

/** One job's package. Nothing in it depends on a requisition's finalists, manager or openings. */
export interface SolvedJob extends JobSolution, PackageFacts {
  job: Job;
  problem: JobProblem;
  reference: Reference;
  /** The benchmark's median, aged. */
  marketMedian: number | null;
  band: PayBand | null;
  range: SalaryRange;
  /** Whether `employees.limit` lowered the top of the range. */
  capped: boolean;
  held: HeldItem[];
  /** The past pools of finalists of jobs like this one. */
  standIns: number[][];
}

function unknownJob({ model }: Team, job: Job, place: Place): InputError {
  const { benchmarks, bands, past } = model.references;
  const hints = JOB_PARTS.flatMap((part) => {
    const known = new Set([...benchmarks, ...bands, ...past].flatMap((row) => row.job[part] ?? []));
    const label = job[part];
    const near = label === null || known.has(label) ? undefined : nearestLabel(label, [...known]);
    return near === undefined ? [] : [` Did you mean the ${part} ${quote(near)}?`];
  });
  return InputError.at(
    place,
    `${describeJob(job)} has no benchmark, no band and no past offer, so nothing says what it pays.${hints.join('')} Add a row for it to inputs/benchmarks or inputs/bands.`,
  );
}

function heldItems({ plan, posterior }: AcceptanceModel): HeldItem[] {
  return nonCashValues(plan, [...plan.items.keys()]).flatMap((item, index): HeldItem[] => {
    const { type, max, unitCost } = plan.items[item];
    if (type !== 'binary' && max === null) return [];
    const learnt = posterior.layout.features.some((one) => one.source === 'item' && one.index === index);
    if (!learnt) return [{ item, lacks: 'evidence' }];
    return unitCost === null ? [{ item, lacks: 'cost' }] : [];
  });
}

function usualOrder({ levels }: Team, job: Job, standIns: number[][]): OfferOrder {
  const noises = drawsOf(managerNoise(levels, job.level, null).rationality);
  return orderOffers(standIns.length > 0 ? standIns : [[ASSUMED_UTILITY]], noises, 1);
}

/** The curves of a typical person's acceptance for a job, each made once. */
function curvesOf({ posterior }: AcceptanceModel, job: Job): JobProblem['curveFor'] {
  const curves = new Map<string, AcceptanceCurve>();
  return (items) => {
    const key = items.join();
    const curve =
      curves.get(key) ?? acceptanceCurve(posterior, { job, time: null, items, score: null, covariates: [] });
    curves.set(key, curve);
    return curve;
  };
}

/** A job's reference pay and salaries. Throws an InputError about `place` if it has none. */
export function payOfJob(
  team: Team,
  job: Job,
  place: Place,
): Pick<SolvedJob, 'reference' | 'marketMedian' | 'band' | 'range' | 'capped'> {
  const { plan, references } = team.model;
  const reference = team.references.ofJob(job, null);
  if (!reference) throw unknownJob(team, job, place);
  const [benchmark, band] = [team.benchmarkOf(job), team.bandOf(job)];
  const marketMedian = benchmark ? benchmark.p50 * ageing(references, benchmark.asOf, null) : null;
  const evidence = { band, benchmark, median: marketMedian ?? reference.pay };
  const range = salaryRangeOf(evidence, plan.items[plan.salary], job, place);
  // The bottom of the band outranks the limit.
  const max = Math.max(range.min, Math.min(range.max, team.limitOf(job)));
  return { reference, marketMedian, band: band ?? null, range: { ...range, max }, capped: max < range.max };
}

export function solveTeamJob(team: Team, job: Job, place: Place): SolvedJob {
  const { model, company } = team;
  const pay = payOfJob(team, job, place);
  const reference = pay.reference.pay;
  const held = heldItems(model);
  const usual = usualValues(model.plan, model.usual, job, reference);
  const standIns = standInPools(company.pastPools, job);
  const problem: JobProblem = {
    space: buildPackageSpace(
      model.plan,
      pay.range,
      usual,
      held.map(({ item }) => item),
    ),
    reference,
    curveFor: curvesOf(model, job),
    criterion: team.goal.criterionFor({ reference, usualOrder: () => usualOrder(team, job, standIns) }),
  };
  const solution = solveJob(problem);
  const { salaries } = problem.space;
  const atTop = solution.best.values[model.plan.salary] === valueAt(salaries, salaries.count - 1);
  const limited = pay.capped && solution.goalMet !== true && atTop;
  return { job, problem, ...pay, held, standIns, ...solution, atTop, limited, hasPastFinalists: standIns.length > 0 };
}
