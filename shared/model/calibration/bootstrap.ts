import type { Curve } from '../choice.ts';
import { type Random, randomStream } from '../numerics/random.ts';
import { factorize } from './arrangement.ts';
import type { Sample } from './calibrate.ts';
import { fixedInConstantModel, permutationTest } from './comparison.ts';
import type { Decisions, Group } from './decisions.ts';
import { fitConstant, MULTISTART_UP_TO, refit, toCurve } from './fit.ts';
import { toGaps, withUtilities } from './likelihood.ts';

/** The fits to one bootstrap resample, and the result of one permutation in the test of learning. */
export interface Replicate {
  curve: Curve;
  constant: Curve;
  nullExceedsObserved: boolean;
  /** How many managers were resampled, or 0 where it was decisions. */
  managers: number;
  converged: boolean;
}

/** A cluster bootstrap on fewer clusters than this gives intervals that are far too narrow. */
const LEAST_MANAGERS = 10;

interface Clusters {
  /** Each decision's cluster. */
  of: Int32Array;
  count: number;
  byManager: boolean;
}

/**
 * Assigns each decision to a resampling unit. This is a cluster bootstrap by manager if every decision has a manager
 * and there are enough of them, and otherwise an ordinary bootstrap of decisions.
 */
function assignClusters({ manager }: Decisions): Clusters {
  const { levels, codes, counts } = factorize(manager);
  // Kish's effective number of clusters.
  const effective = manager.length ** 2 / counts.reduce((sum, size) => sum + size ** 2, 0);
  if (levels.includes(-1) || effective < LEAST_MANAGERS - 0.5)
    return { of: manager.map((_, d) => d), count: manager.length, byManager: false };
  return { of: codes, count: levels.length, byManager: true };
}

/** Draws a resample of the clusters, and returns how many times each decision counts. `given` weights multiply that. */
function drawWeights({ of, count }: Clusters, random: Random, given?: Float64Array): Float64Array {
  const times = new Int32Array(count);
  for (let k = 0; k < count; k++) times[Math.floor(random() * count)]++;
  const weights = new Float64Array(of.length);
  for (let d = 0; d < weights.length; d++) weights[d] = given ? times[of[d]] * given[d] : times[of[d]];
  return weights;
}

/** Computes the replicates from `from` up to `to`. Each depends only on the seed, the group and its own number. */
export function bootstrapReplicates(
  group: Group,
  sample: Sample,
  fixed: Partial<Curve>,
  seed: number,
  from: number,
  to: number,
): Replicate[] {
  if (!sample.resamples) return [];
  const { decisions } = group;
  const plain = toGaps(decisions);
  const versions = sample.versions.map((utility) => withUtilities(plain, utility));
  const units = assignClusters(decisions);
  const test = permutationTest(plain, fixed);
  return Array.from({ length: to - from }, (_, k) => {
    const random = randomStream(seed, 'bootstrap', group.employer, group.jobLevel, group.pool ?? null, from + k);
    const gaps = versions[(from + k) % versions.length] ?? plain;
    const weights = drawWeights(units, random, sample.weights);
    const constant = fitConstant(gaps, { weights, fixed: fixedInConstantModel(fixed) }, sample.constant);
    const curve = refit(gaps, sample.curve, { weights, fixed }, weights.length <= MULTISTART_UP_TO);
    return {
      curve: toCurve(curve.x, gaps),
      constant: toCurve(constant.x, gaps),
      nullExceedsObserved: fixed.delta === 0 || test(random),
      managers: units.byManager ? units.count : 0,
      converged: curve.converged && constant.converged,
    };
  });
}
