import { Matrix, solve } from 'ml-matrix';
import type { Curve } from '../choice.ts';
import { decay } from '../numerics/decay.ts';
import { normal, type Random } from '../numerics/random.ts';
import { dot } from '../numerics/vectors.ts';
import type { Decisions } from './decisions.ts';
import { refit } from './fit.ts';
import { logLikelihood, toGaps, withUtilities } from './likelihood.ts';

// Multiple imputation of missing ratings, taken as missing at random and jointly normal.

/** With fewer ratings than this, a competency is taken as uniform on 0..1 and unrelated to the others. */
const LEAST_RATINGS = 10;
const MOST_ROWS = 50_000;

/** Estimates the competencies' means and covariances by pairwise deletion of missing ratings. */
function estimateMoments(ratings: Float64Array, width: number): { mean: number[]; cov: number[][] } {
  const step = width * Math.ceil(ratings.length / width / MOST_ROWS);
  const average = (of: (row: number) => number, otherwise: number): number => {
    let [sum, count] = [0, 0];
    for (let row = 0; row < ratings.length; row += step) {
      const value = of(row);
      if (!Number.isNaN(value)) [sum, count] = [sum + value, count + 1];
    }
    return count < LEAST_RATINGS ? otherwise : sum / count;
  };
  const mean = Array.from({ length: width }, (_, f) => average((row) => ratings[row + f], 0.5));
  const cov = mean.map((a, f) =>
    mean.map((b, g) => average((row) => (ratings[row + f] - a) * (ratings[row + g] - b), f === g ? 1 / 12 : 0)),
  );
  return { mean, cov };
}

/**
 * Computes each finalist's utility. If ratings are missing, it is the conditional normal mean given the known ratings,
 * and `spread` is the conditional standard deviation.
 */
export function expectedUtilities(ratings: Float64Array, weights: number[]): Pick<Decisions, 'utility' | 'spread'> {
  const width = weights.length;
  const utility = new Float64Array(ratings.length / width);
  for (let k = 0; k < utility.length; k++)
    for (let f = 0; f < width; f++) utility[k] += weights[f] * ratings[k * width + f];
  if (!utility.some(Number.isNaN)) return { utility };

  const { mean, cov } = estimateMoments(ratings, width);
  const withUtility = cov.map((row) => dot(row, weights));
  const regressions = new Map<string, number[]>();
  const spread = new Float64Array(utility.length);
  for (let k = 0; k < utility.length; k++) {
    if (!Number.isNaN(utility[k])) continue;
    const known = [...weights.keys()].filter((f) => !Number.isNaN(ratings[k * width + f]));
    const shared = known.map((f) => withUtility[f]);
    let slopes = known.length === 0 ? [] : regressions.get(known.join());
    if (!slopes) {
      const among = new Matrix(known.map((f) => known.map((g) => cov[f][g] + (f === g ? 1e-4 : 0))));
      slopes = solve(among, Matrix.columnVector(shared), true).to1DArray();
      regressions.set(known.join(), slopes);
    }
    utility[k] =
      dot(weights, mean) +
      dot(
        slopes,
        known.map((f) => ratings[k * width + f] - mean[f]),
      );
    spread[k] = Math.sqrt(Math.max(1e-12, dot(weights, withUtility) - dot(slopes, shared)));
  }
  return { utility, spread };
}

const [BURN_IN, THINNING, PROPOSALS] = [15, 3, 4];

/** Draws every missing utility afresh into `tried`, from its distribution given the finalist's other ratings. */
function propose({ utility, spread }: Decisions, tried: Float64Array, random: Random): void {
  for (let k = 0; spread && k < tried.length; k++)
    if (spread[k] > 0) tried[k] = utility[k] + spread[k] * normal(random);
}

/** A set of utilities, with each decision's log-probability under them. */
interface Completion {
  utility: Float64Array;
  logs: Float64Array;
}

/** Accepts or rejects the proposal for each decision, by the Metropolis–Hastings rule. */
function acceptProposals(start: Int32Array, current: Completion, tried: Completion, random: Random): void {
  for (let d = 0; d < current.logs.length; d++) {
    const draw = random();
    const gain = tried.logs[d] - current.logs[d];
    if (gain < 0 && draw > decay(-gain)) continue;
    current.logs[d] = tried.logs[d];
    for (let k = start[d]; k < start[d + 1]; k++) current.utility[k] = tried.utility[k];
  }
}

/**
 * Draws completed sets of utilities by data augmentation (Tanner and Wong), with an independence Metropolis–Hastings
 * step. The hiring decision carries information about a missing rating, and draws that ignored it would make managers
 * look noisier than they are.
 */
export function impute(
  decisions: Decisions,
  from: number[],
  count: number,
  fixed: Partial<Curve>,
  random: Random,
): Float64Array[] {
  const plain = toGaps(decisions);
  const [current, tried] = [0, 1].map(() => ({
    utility: decisions.utility.slice(),
    logs: new Float64Array(decisions.hires.length).fill(-Infinity),
  }));
  // A large log's arrays are tens of megabytes, so every step reuses these.
  const room = new Float64Array(decisions.utility.length);
  const weights = new Float64Array(decisions.hires.length);
  const completed: Float64Array[] = [];
  for (let sweep = 1, x = from; completed.length < count; sweep++) {
    for (let proposal = 0; proposal < PROPOSALS; proposal++) {
      propose(decisions, tried.utility, random);
      logLikelihood(withUtilities(plain, tried.utility, room), x, undefined, tried.logs);
      acceptProposals(decisions.start, current, tried, random);
    }
    // Exponential weights (the weighted likelihood bootstrap) make the refit a draw of the parameters, so the
    // imputations also carry their uncertainty.
    for (let d = 0; d < weights.length; d++) weights[d] = -Math.log(random());
    const gaps = withUtilities(plain, current.utility, room);
    x = refit(gaps, x, { weights, fixed }).x;
    logLikelihood(gaps, x, undefined, current.logs);
    if (sweep >= BURN_IN && sweep % THINNING === 0) completed.push(current.utility.slice());
  }
  return completed;
}
