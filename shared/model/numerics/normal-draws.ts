import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';
import { normal, randomStream } from './random.ts';

/** Keeps a correlation matrix positive definite where rounding or a perfect correlation would not. */
const RIDGE = 1e-9;

const choleskyFactor = (matrix: Matrix): Matrix =>
  new CholeskyDecomposition(Matrix.add(matrix, matrix.transpose()).div(2)).lowerTriangularMatrix;

/**
 * Draws from a multivariate normal with antithetic variates and moment matching: the sample mean and covariance are
 * exactly those given, so few draws are needed. There must be more `pairs` than dimensions. `label` is the only seed.
 */
export function normalDraws(mean: number[], covariance: number[][], pairs: number, label: string): number[][] {
  const random = randomStream('normal draws', label);
  const raw = new Matrix(Array.from({ length: pairs }, () => mean.map(() => normal(random))));
  const white = raw.mmul(inverse(choleskyFactor(raw.transpose().mmul(raw).div(pairs))).transpose());
  const scales = mean.map((_, a) => Math.sqrt(Math.max(0, covariance[a][a])));
  const correlation = covariance.map((row, a) =>
    row.map((value, b) => (a === b ? 1 + RIDGE : value / (scales[a] * scales[b]) || 0)),
  );
  return white
    .mmul(choleskyFactor(new Matrix(correlation)).transpose())
    .to2DArray()
    .flatMap((z) => [1, -1].map((sign) => mean.map((centre, a) => centre + sign * scales[a] * z[a])));
}
