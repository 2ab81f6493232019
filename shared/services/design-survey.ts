import type { Settings } from '../../data-schemas/settings.ts';
import { InputError } from '../errors.ts';
import { describeJob, JOB_PARTS, jobKey } from '../inputs/company/job.ts';
import type { Company, Job } from '../inputs/company/records.ts';
import { scorerOf } from '../inputs/logs/scales.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { amountsOf, type PayPlan } from '../model/requisition/pay.ts';
import { factorOf, itemUnits } from '../model/requisition/pay-unit.ts';
import { type DesignProblem, designSurvey } from '../model/worth/survey-design.ts';
import { surveyLevels } from '../model/worth/survey-levels.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import { worthPriorOf } from '../pay/worth-priors.ts';
import { type Questionnaire, questionsOf } from '../questionnaire/questionnaire.ts';
import { compareText, foldLabel } from '../text/labels.ts';
import { citeByValue, quote } from '../text/quote.ts';
import { suggest } from '../text/suggest.ts';
import { jobPricingOf, type PosedJob, poseJob } from './requisitions/job-pay.ts';
import { privacyOf } from './requisitions/private-pay.ts';

const labelsOf = (job: Job): string[] => JOB_PARTS.flatMap((part) => job[part] ?? []);

/** The job with the most offers and open roles, among those that have every label in `wanted`. */
function commonestJob({ offers, requisitions, bands, benchmarks }: Company, wanted?: string): Job {
  const byCount = (rows: { job: Job }[]): Job[] =>
    [...groupBy(rows, ({ job }) => jobKey(job))]
      .sort(([a, some], [b, others]) => others.length - some.length || compareText(a, b))
      .map(([, [{ job }]]) => job);
  const jobs = [[...offers, ...requisitions], bands, benchmarks].flatMap(byCount);
  if (jobs.length === 0)
    throw InputError.at({}, 'Nothing says what any job pays. Add past offers, bands or benchmarks to inputs/.');
  // A label may itself hold a comma, as "Austin, TX" does.
  const partsOf = (text: string): string[] => text.split(',').map((part) => foldLabel(part.trim()));
  const asked = wanted === undefined ? [] : partsOf(wanted);
  const found = jobs.find((job) => asked.every((part) => labelsOf(job).flatMap(partsOf).includes(part)));
  if (found) return found;
  const known = [...new Set(jobs.flatMap((job) => [...labelsOf(job), labelsOf(job).join(', ')]))];
  throw InputError.at({}, `--job ${quote(wanted ?? '')} fits no job of the workspace. ${suggest(wanted ?? '', known)}`);
}

/** A questionnaire goes to outsiders, so a usual salary that could be one person's gives way to the market's or the band's. */
function centreOf({ job, problem, band, marketMedian }: PosedJob, isPrivate: boolean): number[] {
  const { plan } = problem.space;
  if (!isPrivate) return problem.usual.amounts;
  const salary = band ? (band.min + band.max) / 2 : marketMedian;
  if (salary !== null) return amountsOf(plan, problem.usual.values.with(plan.salary, salary));
  throw InputError.at(
    {},
    `${describeJob(job)} has so few offers that a survey could show one person's pay. Give it a band, or name another job with --job.`,
  );
}

/** The words of each item that is written in words, by their scores. */
function wordsOf({ items }: PayPlan, { scales }: Settings): Questionnaire['words'] {
  return items.map(({ name, cash }) => {
    const scale = scales?.get(name);
    if (cash || !scale?.levels) return undefined;
    const score = scorerOf(scale, citeByValue);
    const words = new Map([...scale.levels.keys()].toReversed().map((word) => [Number(score(word)), word]));
    return words.size > 1 ? words : undefined;
  });
}

export interface DesignedSurvey extends ReturnType<typeof designSurvey> {
  job: Job;
  problem: DesignProblem;
  questionnaire: Questionnaire;
}

/** Designs a choice survey about the usual package of one job. */
export function designSurveyFor(
  company: Company,
  model: AcceptanceModel,
  settings: Settings,
  wanted?: string,
): DesignedSurvey {
  if (model.plan.items.length < 2)
    throw InputError.at(
      { file: 'inputs/settings.yaml' },
      'gives a package only a salary, so a survey has nothing to weigh against it. List the other items under pay.',
    );
  const job = commonestJob(company, wanted);
  const posed = poseJob(jobPricingOf(company, model, settings), job, {});
  const { unit, problem: choices, reference } = posed;
  const { plan } = choices.space;
  const words = wordsOf(plan, settings);
  const levels = surveyLevels(
    plan,
    centreOf(posed, privacyOf(company, model)(job, reference)),
    itemUnits(plan, unit).map((own) => (own ? factorOf(own) : 1)),
  ).map((amounts, k) => (words[k] ? [...words[k].keys()].sort((a, b) => a - b) : amounts));
  const spans = levels.map((amounts) => Math.max(...amounts) - Math.min(...amounts));
  const problem = { plan, levels, prior: worthPriorOf(plan, settings, spans) };
  const design = designSurvey(problem);
  const blocks = questionsOf(plan, unit, design.blocks);
  return { ...design, job, problem, questionnaire: { job: labelsOf(job).join(', '), plan, unit, words, blocks } };
}
