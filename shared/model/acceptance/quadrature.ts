import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

/** A few points that stand for a distribution. The weights sum to 1. */
export interface Rule {
  nodes: number[];
  weights: number[];
}

/** Golub and Welsch's method: the Gauss rule of the orthogonal polynomials with this three-term recurrence. */
function golubWelsch(diagonal: number[], offDiagonal: number[]): Rule {
  const jacobi = Matrix.diag(diagonal);
  for (let k = 1; k < diagonal.length; k++) jacobi.set(k, k - 1, offDiagonal[k - 1]).set(k - 1, k, offDiagonal[k - 1]);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(jacobi, { assumeSymmetric: true });
  return { nodes: realEigenvalues, weights: eigenvectorMatrix.getRow(0).map((entry) => entry ** 2) };
}

/** The Gauss–Hermite rule for the standard normal distribution. */
export function gaussHermite(size: number): Rule {
  return golubWelsch(
    new Array(size).fill(0),
    Array.from({ length: size - 1 }, (_, k) => Math.sqrt(k + 1)),
  );
}

/** Values whose next orthogonal polynomial has less than this norm have no further distinct point. */
const EXHAUSTED = 1e-5;

/** The Gauss rule of a weighted sample, by Stieltjes's procedure. It is exact for `size` distinct values or fewer. */
export function gaussRule(values: Float64Array, weights: Float64Array, size: number): Rule {
  const diagonal: number[] = [];
  const offDiagonal: number[] = [];
  let previous = new Float64Array(values.length);
  let current = new Float64Array(values.length).fill(1);
  let norm = 0;
  while (diagonal.length < size) {
    let centre = 0;
    for (let i = 0; i < values.length; i++) centre += weights[i] * values[i] * current[i] ** 2;
    diagonal.push(centre);
    let squares = 0;
    for (let i = 0; i < values.length; i++) {
      previous[i] = (values[i] - centre) * current[i] - norm * previous[i];
      squares += weights[i] * previous[i] ** 2;
    }
    norm = Math.sqrt(squares);
    if (norm < EXHAUSTED) break;
    offDiagonal.push(norm);
    for (let i = 0; i < values.length; i++) previous[i] /= norm;
    [previous, current] = [current, previous];
  }
  return golubWelsch(diagonal, offDiagonal);
}
