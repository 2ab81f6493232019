import type { Settings } from '../../../data-schemas/settings.ts';
import type { Warning } from '../../warnings/warning.ts';
import { warning } from '../../warnings/warning.ts';
import { DECIDED } from '../logs/choice-log.ts';
import { competenciesOf } from '../logs/hiring-columns.ts';
import type { ApplicationIndex } from './application-index.ts';
import type { Ratings } from './ratings.ts';

/** The ratings of one log's finalists, as a choice log takes them: `values[finalist * features.length + feature]`. */
export interface Scores {
  features: string[];
  values: Float64Array;
}

/** The weighted mean of the ratings that a finalist has, or NaN with none. */
export function meanOfKnown({ features, values }: Scores, finalist: number, weights: number[]): number {
  let [sum, total] = [0, 0];
  for (let f = 0; f < features.length; f++) {
    const rating = values[finalist * features.length + f];
    if (Number.isNaN(rating)) continue;
    sum += weights[f] * rating;
    total += weights[f];
  }
  return sum / total;
}

/**
 * Where at least this share of the decisions are rated on every weighted attribute, all jobs share them, and a gap is a
 * missing rating to impute. Otherwise each job has attributes of its own.
 */
const SHARED_ATTRIBUTES = 0.9;

/** How the rated decisions cover the attributes. */
function coverageOf(index: ApplicationIndex, ratings: Ratings): { decisions: number; whole: number; gaps: number } {
  const coverage = { decisions: 0, whole: 0, gaps: 0 };
  const lastSeen = new Int32Array(ratings.attributes.length).fill(-1);
  for (const [f, { log, applications }] of index.logs.entries()) {
    for (let d = 0; d < log.id.length && log.features.length === 0; d++) {
      if (log.fate[d] !== DECIDED) continue;
      const [from, to] = [index.offsets[f] + applications.start[d], index.offsets[f] + applications.start[d + 1]];
      let attributes = 0;
      for (let r = ratings.start[from]; r < ratings.start[to]; r++) {
        if (lastSeen[ratings.attribute[r]] !== from) attributes++;
        lastSeen[ratings.attribute[r]] = from;
      }
      if (attributes === 0) continue;
      coverage.decisions++;
      coverage.whole += Number(attributes === lastSeen.length);
      for (let k = from; k < to; k++) {
        const own = ratings.start[k + 1] - ratings.start[k];
        coverage.gaps += Number(own > 0 && own < attributes);
      }
    }
  }
  return coverage;
}

/** The scores of each log's finalists: the log's own if it has any, and else those of the scorecards. */
export function scoreFinalists(
  index: ApplicationIndex,
  ratings: Ratings,
  settings: Settings,
): { scores: Scores[]; warnings: Warning[] } {
  const { attributes, start, attribute, mean } = ratings;
  const { decisions, whole, gaps } = coverageOf(index, ratings);
  const imputable = gaps === 0 || settings.calibration.imputations > 0;
  const apart = competenciesOf(settings).length > 1 && whole >= SHARED_ATTRIBUTES * decisions && imputable;
  const weights = attributes.map((name) => settings.weights?.get(name) ?? 1);
  const scores = index.logs.map(({ log, applications }, f): Scores => {
    if (log.features.length > 0) return { features: log.features, values: applications.ratings };
    const features = apart ? attributes : ['utility'];
    const values = new Float64Array(applications.outcome.length * features.length).fill(Number.NaN);
    for (let at = 0; at < applications.outcome.length; at++) {
      const k = index.latest[index.offsets[f] + at];
      if (k < 0) continue;
      let [sum, total] = [0, 0];
      for (let r = start[k]; r < start[k + 1]; r++) {
        if (apart) values[at * features.length + attribute[r]] = mean[r];
        sum += weights[attribute[r]] * mean[r];
        total += weights[attribute[r]];
      }
      if (!apart) values[at] = sum / total;
    }
    return { features, values };
  });
  const warnings: Warning[] = [];
  if (!apart && gaps > 0) warnings.push(warning('finalists_partly_rated', { count: gaps }));
  if (!apart && settings.learn_weights && decisions > 0) warnings.push(warning('scorecard_weights_not_learnt', {}));
  return { scores, warnings };
}
