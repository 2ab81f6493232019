import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError, type Place } from '../../errors.ts';
import type { History } from '../../inputs/company/history.ts';
import { describeJob, indexByJob, JOB_PARTS } from '../../inputs/company/job.ts';
import type { Benchmark, Job, PayBand } from '../../inputs/company/records.ts';
import { nearestLabel } from '../../inputs/company/spelling.ts';
import {
  type AcceptanceCurve,
  acceptanceCurve,
  type CurveOptions,
  usualLogRatio,
} from '../../model/acceptance/prediction.ts';
import { jobPlan, roundedLocally } from '../../model/requisition/job-plan.ts';
import { type JobChoices, pricePackage } from '../../model/requisition/package-search.ts';
import { buildPackageSpace, type LastMixes } from '../../model/requisition/package-space.ts';
import type { PayPlan } from '../../model/requisition/pay.ts';
import type { PayUnit } from '../../model/requisition/pay-unit.ts';
import { usualPackage, usualValues } from '../../model/requisition/usual-package.ts';
import { payUnitFinder } from '../../pay/local-pay.ts';
import type { AcceptanceModel } from '../../pay/offer-terms.ts';
import { peerFinder, salaryLimit } from '../../pay/peers.ts';
import { ageing, type Reference, type ReferenceFinder, referenceFinder } from '../../pay/reference-pay.ts';
import { type SalaryRange, salaryRangeOf } from '../../pay/salary-range.ts';
import { quote } from '../../text/quote.ts';

/** What sets out the packages that are open to any job. */
export interface JobPricing {
  model: AcceptanceModel;
  references: ReferenceFinder;
  benchmarkOf(job: Job): Benchmark | undefined;
  bandOf(job: Job): PayBand | undefined;
  unitOf(job: Job): PayUnit;
  /** The highest salary that `employees.limit` allows. */
  limitOf(job: Job): number;
  lastMixes: LastMixes;
}

export function jobPricingOf(company: History, model: AcceptanceModel, settings: Settings): JobPricing {
  const peersOf = peerFinder(company);
  const [benchmarkOf, bandOf] = [indexByJob(company.benchmarks), indexByJob(company.bands)];
  return {
    model,
    references: referenceFinder(model.references),
    benchmarkOf,
    bandOf,
    unitOf: payUnitFinder(company, bandOf, benchmarkOf, settings),
    limitOf: (job) => (settings.employees?.limit ? salaryLimit(peersOf(job)) : Infinity),
    lastMixes: { mixes: [] },
  };
}

/** An item with a range that stays at its usual value, because its cost or its effect is unknown. */
export interface HeldItem {
  item: number;
  lacks: 'cost' | 'evidence';
}

/** A job with the packages that are open to it, before any goal chooses among them. */
export interface PosedJob {
  job: Job;
  unit: PayUnit;
  problem: JobChoices;
  reference: Reference;
  /** The benchmark's median, aged. */
  marketMedian: number | null;
  band: PayBand | null;
  range: SalaryRange;
  /** Whether `employees.limit` lowered the top of the range. */
  capped: boolean;
  held: HeldItem[];
}

function unknownJob({ model }: JobPricing, job: Job, place: Place): InputError {
  const { benchmarks, bands, past } = model.references;
  const hints = JOB_PARTS.flatMap((part) => {
    const known = new Set([...benchmarks, ...bands, ...past].flatMap((row) => row.job[part] ?? []));
    const label = job[part];
    const near = label === null || known.has(label) ? undefined : nearestLabel(label, [...known]);
    return near === undefined ? [] : [` Did you mean the ${part} ${quote(near)}?`];
  });
  return InputError.at(
    place,
    `${describeJob(job)} has no benchmark, no band and no past offer, so nothing says what it pays.${hints.join('')} Add a row for it to inputs/benchmarks or inputs/bands, or give their name for it in inputs/crosswalk.`,
  );
}

function heldItems({ posterior, beliefs }: AcceptanceModel, plan: PayPlan): HeldItem[] {
  return plan.items.flatMap(({ cash, type, max, vary, unitCost }, item): HeldItem[] => {
    if (cash || (type !== 'binary' && max === null && vary === null)) return [];
    if (posterior.worths[item].priorShare === 1 && beliefs[item].mean === 0) return [{ item, lacks: 'evidence' }];
    return unitCost === null ? [{ item, lacks: 'cost' }] : [];
  });
}

/** The chances that a typical person accepts a package for a job. */
export const curveOf = ({ posterior }: AcceptanceModel, job: Job, options?: CurveOptions): AcceptanceCurve =>
  acceptanceCurve(posterior, { job, time: null, items: [], score: null, covariates: [] }, options);

/** The median of a job's benchmark, aged. */
export function marketMedianOf({ benchmarkOf, model }: JobPricing, job: Job): number | null {
  const benchmark = benchmarkOf(job);
  return benchmark ? benchmark.p50 * ageing(model.references, benchmark.asOf, null) : null;
}

/** A job's reference pay and salaries. Throws an InputError about `place` if it has none. */
export function payOfJob(
  pricing: JobPricing,
  job: Job,
  place: Place,
): Pick<PosedJob, 'reference' | 'marketMedian' | 'band' | 'range' | 'capped'> {
  const { plan } = pricing.model;
  const reference = pricing.references.ofJob(job, null);
  if (!reference) throw unknownJob(pricing, job, place);
  const [benchmark, band] = [pricing.benchmarkOf(job), pricing.bandOf(job)];
  const marketMedian = marketMedianOf(pricing, job);
  const evidence = { band, benchmark, median: marketMedian ?? reference.pay };
  const range = salaryRangeOf(evidence, plan.items[plan.salary], job, place);
  // The bottom of the band outranks the limit.
  const max = Math.max(range.min, Math.min(range.max, pricing.limitOf(job)));
  return { reference, marketMedian, band: band ?? null, range: { ...range, max }, capped: max < range.max };
}

/** A job's pay, and its items with their own ranges and steps. Throws as `payOfJob` does. */
export function planOfJob(pricing: JobPricing, job: Job, place: Place): Omit<PosedJob, 'problem'> & { plan: PayPlan } {
  const { model } = pricing;
  const pay = payOfJob(pricing, job, place);
  const unit = pricing.unitOf(job);
  const baseline = usualValues(model.plan, model.baseline ?? model.usual, job, pay.reference.pay);
  const plan = jobPlan(model.plan, pay.range, unit, pay.band?.items, baseline);
  return { job, unit, ...pay, plan, held: heldItems(model, plan) };
}

/** Throws as `payOfJob` does. */
export function poseJob(pricing: JobPricing, job: Job, place: Place): PosedJob {
  const { model } = pricing;
  const { plan, ...planned } = planOfJob(pricing, job, place);
  const { unit, range, held } = planned;
  const reference = planned.reference.pay;
  const others = roundedLocally(plan, usualValues(model.plan, model.usual, job, reference), unit);
  const space = buildPackageSpace(
    plan,
    range,
    others,
    held.map(({ item }) => item),
    pricing.lastMixes,
  );
  const priced = { space, reference, curve: curveOf(model, job) };
  // The first mix and the first perks are the usual ones, moved onto the steps that the settings allow.
  const onSteps = space.mixes[0].values.map((value, k) => value + space.perks[0][k]);
  const usual = usualPackage(space, onSteps, reference * Math.exp(usualLogRatio(model.posterior, job)));
  return { ...planned, problem: { ...priced, usual: pricePackage(priced, usual) } };
}
