import { mean } from '../numerics/statistics.ts';
import { DRIFT_COLUMNS, driftColumn, type Span } from './drift.ts';
import { fitFeatures } from './features.ts';
import { commonestLabels, FACTORS, type Factor, type OrderedOffers } from './observations.ts';
import { FIRST_DRIFT, type Layout } from './posterior.ts';
import {
  fitUsual,
  fitUsualRobustly,
  type Groupings,
  knownOf,
  residualsOf,
  shrunkTrend,
  usualOfJobs,
  winsorize,
} from './usual.ts';

/** One job's rows of the regression. */
export interface Block {
  from: number;
  to: number;
  /** Its group in each of the layout's groupings. */
  groups: number[];
  /** The terms that its rows touch: those that every offer has, and then its groups', whose columns are 1. */
  terms: number[];
  /** Its parts that are too rare for a term. Their variance joins that of its own departure. */
  folded: Factor[];
}

export interface Design {
  layout: Layout;
  /** The number of terms. */
  size: number;
  /** For each term that every offer has, its value for each offer. */
  columns: Float64Array[];
  blocks: Block[];
  /** For each offer: its weight, 1 if it was accepted, and its log ratio of pay or NaN. */
  weights: Float64Array;
  accepted: Float64Array;
  logRatios: Float64Array;
}

/** The fit takes the cube of the number of terms, so only the commonest labels have one. */
const MOST_GROUPS: Record<Factor, number> = { family: 100, level: 25, location: 40 };

/** Offers that span less than this many years, about a month, say nothing of drift. */
const SHORTEST_SPAN = 0.08;

function spanOf(times: Float64Array): Span | null {
  const first = times.reduce((least, time) => Math.min(least, time), Infinity);
  const last = times.reduce((most, time) => Math.max(most, time), -Infinity);
  return last - first >= SHORTEST_SPAN ? { first, last } : null;
}

/** How fast pay rises against its reference within a job, as it does where a benchmark is not aged. */
function fitPayTrend(logRatios: Float64Array, times: Float64Array, groupings: Groupings): number {
  const residuals = residualsOf(logRatios, groupings, usualOfJobs(fitUsualRobustly(logRatios, groupings), groupings));
  const paidAt = times.slice();
  for (let i = 0; i < times.length; i++)
    if (Number.isNaN(times[i] + residuals[i])) paidAt[i] = residuals[i] = Number.NaN;
  return shrunkTrend(knownOf(paidAt), winsorize(knownOf(residuals)));
}

/** Gives each job its rows and its terms. The groups' terms follow the `width` that every offer has. */
function layOutJobs(
  jobs: OrderedOffers['jobs'],
  width: number,
): { factors: Layout['factors']; blocks: Block[]; size: number } {
  let size = width;
  const factors = FACTORS.map((factor) => {
    const labels = jobs.map(({ job }) => job[factor]);
    const commonest = commonestLabels(labels, MOST_GROUPS[factor], (j) => jobs[j].to - jobs[j].from);
    const firstTerm = size;
    size += commonest.length;
    return { labels: commonest.map(([label]) => label), offers: commonest.map(([, offers]) => offers), firstTerm };
  });
  const positions = factors.map(({ labels }) => new Map<string | null, number>(labels.map((label, k) => [label, k])));
  const shared = [...Array(width).keys()];
  const blocks = jobs.map(({ job, from, to }, j): Block => {
    const groups = FACTORS.map((factor, k) => positions[k].get(job[factor]) ?? -1);
    const terms = shared.slice();
    for (let k = 0; k < factors.length; k++) if (groups[k] >= 0) terms.push(factors[k].firstTerm + groups[k]);
    const folded = FACTORS.filter((factor, k) => job[factor] !== null && groups[k] < 0);
    groups.push(j);
    return { from, to, groups, terms, folded };
  });
  return { factors, blocks, size };
}

/** A column in which an unknown value is its job's usual one. If `within`, that is then taken from every value. */
function fillColumn(values: Float64Array, blocks: Block[], ofJobs: number[], within: boolean): Float64Array {
  const column = new Float64Array(values.length);
  for (let j = 0; j < blocks.length; j++)
    for (let i = blocks[j].from; i < blocks[j].to; i++)
      column[i] = (Number.isNaN(values[i]) ? ofJobs[j] : values[i]) - (within ? ofJobs[j] : 0);
  return column;
}

function driftColumnOf(span: Span, column: number, times: Float64Array, middle: number): Float64Array {
  const values = new Float64Array(times.length);
  for (let i = 0; i < times.length; i++)
    values[i] = driftColumn(span, column, Number.isNaN(times[i]) ? middle : times[i]);
  return values;
}

/** Lays out the regression. */
export function buildDesign(offers: OrderedOffers): Design {
  const [{ jobs }, count] = [offers, offers.given.length];
  const times = offers.column(({ time }) => time);
  const logRatios = offers.column(({ logRatio }) => logRatio);
  const weights = offers.column(({ weight }) => weight);
  const accepted = offers.column((offer) => Number(offer.accepted));
  const dates = knownOf(times);
  const [span, middle] = [spanOf(dates), mean(dates)];
  const drifts = span ? Array.from({ length: DRIFT_COLUMNS }, (_, k) => driftColumnOf(span, k, times, middle)) : [];
  const featureColumns = fitFeatures(offers);
  const firstFeature = FIRST_DRIFT + drifts.length;
  const { factors, blocks, size } = layOutJobs(jobs, firstFeature + featureColumns.length);
  const groupings = { sizes: [...factors.map(({ labels }) => labels.length), jobs.length], jobs: blocks };

  // Markets seldom get cheaper, so pay that falls against its reference is taken as a real fall.
  const trend = span ? fitPayTrend(logRatios, times, groupings) : 0;
  const [payTrend, payFall] = [Math.max(0, trend), span ? Math.min(0, trend) * (span.last - middle) : 0];
  const ratios = span ? logRatios.map((ratio, i) => ratio - payTrend * drifts[0][i]) : logRatios;
  const usualPay = fitUsualRobustly(ratios, groupings);
  // The prior on the intercept holds at the usual pay. Reference pay counts as one offer in that, and so is it at first.
  const paid = knownOf(ratios).length;
  usualPay.mean *= paid / (paid + 1);
  const payOfJobs = usualOfJobs(usualPay, groupings);
  const ofJob = new Float64Array(count);
  for (const [j, { from, to }] of blocks.entries()) ofJob.fill(payOfJobs[j] - usualPay.mean, from, to);

  const usualFeatures = featureColumns.map(({ values }) => fitUsual(values, groupings));
  // Jobs differ in their items and in much else, so an item's worth is learnt only within a job.
  const ofFeatures = featureColumns.map(({ feature, values }, k) =>
    fillColumn(values, blocks, usualOfJobs(usualFeatures[k], groupings), feature.source === 'item'),
  );
  const gaps = fillColumn(ratios, blocks, payOfJobs, true);
  const columns = [gaps, new Float64Array(count).fill(1), ofJob, ...drifts, ...ofFeatures];
  const [features, keys] = [featureColumns.map(({ feature }) => feature), jobs.map(({ key }) => key)];
  const layout = { span, payTrend, payFall, features, firstFeature, factors, jobs: keys, usualPay, usualFeatures };
  return { layout, size, columns, blocks, weights, accepted, logRatios };
}
