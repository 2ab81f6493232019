import { mean } from '../numerics/statistics.ts';
import { driftColumns, PERIODS, type Span } from './drift.ts';
import { featureValue, fitFeatures } from './features.ts';
import { commonestLabels, FACTORS, type Factor, keyOfJob, type Observation } from './observations.ts';
import { FIRST_DRIFT, type Layout } from './posterior.ts';
import { clipperOf, fitUsual, fitUsualRobustly, type Grouping, shrunkTrend, usualValue } from './usual.ts';

/** One job's rows of the regression. */
export interface Block {
  from: number;
  to: number;
  /** The terms that its rows touch: those that every offer has, and then its groups', whose columns are 1. */
  terms: number[];
  /** Its parts that are too rare for a term. Their variance joins that of its own departure. */
  folded: Factor[];
}

export interface Design {
  layout: Layout;
  /** The number of terms, and of those that every offer has. */
  size: number;
  width: number;
  /** `width` columns for each offer. */
  columns: Float64Array;
  blocks: Block[];
  observations: Observation[];
  /** Each offer's group in each of the layout's groupings. */
  groups: number[][];
}

/** The fit takes the cube of the number of terms, so only the commonest labels have one. */
const MOST_GROUPS: Record<Factor, number> = { family: 100, level: 25, location: 40 };

/** Offers that span less than this many years, about a month, say nothing of drift. */
const SHORTEST_SPAN = 0.08;

function spanOf(observations: Observation[]): Span | null {
  const times = Float64Array.from(observations.flatMap(({ time }) => time ?? [])).sort();
  const [first, last] = [times[0], times[times.length - 1]];
  return last - first >= SHORTEST_SPAN ? { first, last } : null;
}

function groupingOf(labels: string[], ofOffers: (string | null)[]): Grouping {
  const positions = new Map<string | null, number>(labels.map((label, k) => [label, k]));
  return { size: labels.length, groups: Int32Array.from(ofOffers, (label) => positions.get(label) ?? -1) };
}

/** How fast pay rises against its reference within a job, as it does where a benchmark is not aged. */
function fitPayTrend(observations: Observation[], groupings: Grouping[], groups: number[][]): number {
  const usual = fitUsualRobustly(
    observations.map(({ logRatio }) => logRatio),
    groupings,
  );
  const points = observations.flatMap(({ time, logRatio }, i) =>
    time === null || logRatio === null ? [] : { time, residual: logRatio - usualValue(usual, groups[i]) },
  );
  const clip = clipperOf(points.map(({ residual }) => residual));
  return shrunkTrend(points.map(({ time, residual }) => ({ time, residual: clip(residual) })));
}

/** Lays out the regression for observations in canonical order. */
export function buildDesign(observations: Observation[]): Design {
  const span = spanOf(observations);
  const features = fitFeatures(observations);
  const firstFeature = FIRST_DRIFT + (span ? 1 + PERIODS : 0);
  const width = firstFeature + features.length;
  const labelsOf = FACTORS.map((factor) => observations.map(({ job }) => job[factor]));
  let size = width;
  const factors = FACTORS.map((factor, k) => {
    const commonest = commonestLabels(labelsOf[k], MOST_GROUPS[factor]);
    const firstTerm = size;
    size += commonest.length;
    return { labels: commonest.map(([label]) => label), offers: commonest.map(([, offers]) => offers), firstTerm };
  });
  const keys = observations.map(({ job }) => keyOfJob(job));
  const jobs = [...new Set(keys)];
  const groupings = [...factors.map(({ labels }, k) => groupingOf(labels, labelsOf[k])), groupingOf(jobs, keys)];
  const groups = observations.map((_, i) => groupings.map((grouping) => grouping.groups[i]));

  const middle = mean(observations.flatMap(({ time }) => time ?? []));
  const drifts = observations.map(({ time }) => (span ? driftColumns(span, time ?? middle) : []));
  // Markets seldom get cheaper, so pay that falls against its reference is taken as a real fall.
  const trend = span ? fitPayTrend(observations, groupings, groups) : 0;
  const [payTrend, payFall] = [Math.max(0, trend), span ? Math.min(0, trend) * (span.last - middle) : 0];
  const ratios = observations.map(({ logRatio }, i) =>
    logRatio === null ? null : logRatio - payTrend * (drifts[i][0] ?? 0),
  );
  const usualPay = fitUsualRobustly(ratios, groupings);
  // The prior on the intercept holds at the usual pay. Reference pay counts as one offer in that, and so is it at first.
  const paid = ratios.filter((ratio) => ratio !== null).length;
  usualPay.mean *= paid / (paid + 1);
  const values = features.map((feature) => observations.map((one) => featureValue(feature, one)));
  const usualFeatures = values.map((column) => fitUsual(column, groupings));

  const columns = new Float64Array(observations.length * width);
  const blocks: Block[] = [];
  for (const [i, { job }] of observations.entries()) {
    const usual = usualValue(usualPay, groups[i]);
    const known = values.map((column, k) => {
      const ofJob = usualValue(usualFeatures[k], groups[i]);
      // Jobs differ in their items and in much else, so an item's worth is learnt only within a job.
      return (column[i] ?? ofJob) - (features[k].source === 'item' ? ofJob : 0);
    });
    columns.set([(ratios[i] ?? usual) - usual, 1, usual - usualPay.mean, ...drifts[i], ...known], i * width);
    if (keys[i] !== keys[i - 1]) {
      const own = factors.flatMap(({ firstTerm }, k) => (groups[i][k] < 0 ? [] : firstTerm + groups[i][k]));
      const folded = FACTORS.filter((factor, k) => job[factor] !== null && groups[i][k] < 0);
      blocks.push({ from: i, to: i, terms: [...Array(width).keys(), ...own], folded });
    }
    blocks[blocks.length - 1].to++;
  }
  const layout = { span, payTrend, payFall, features, firstFeature, factors, jobs, usualPay, usualFeatures };
  return { layout, size, width, columns, blocks, observations, groups };
}
