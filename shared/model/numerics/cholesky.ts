/**
 * Solves matrix · x = values in place, by the Cholesky decomposition L D Lᵀ, for a symmetric matrix stored by rows whose
 * diagonal is at most 1. Unless every eigenvalue is sure to exceed `least`, it returns false and leaves the values as
 * they were. `factors` is overwritten with D on its diagonal and L below it.
 */
export function solveIfWellConditioned(
  matrix: Float64Array,
  values: Float64Array,
  factors: Float64Array,
  size: number,
  least: number,
): boolean {
  let determinant = 1;
  for (let k = 0; k < size; k++) {
    for (let i = k; i < size; i++) {
      let entry = matrix[i * size + k];
      for (let j = 0; j < k; j++) entry -= factors[i * size + j] * factors[k * size + j] * factors[j * size + j];
      factors[i * size + k] = i === k ? entry : entry / factors[k * size + k];
    }
    determinant *= factors[k * size + k];
    // The eigenvalues sum to `size` at most, so the product of all but the smallest is less than e.
    if (!(determinant > Math.E * least)) return false;
  }
  for (let i = 0; i < size; i++) for (let k = 0; k < i; k++) values[i] -= factors[i * size + k] * values[k];
  for (let i = size - 1; i >= 0; i--) {
    values[i] /= factors[i * size + i];
    for (let k = i + 1; k < size; k++) values[i] -= factors[k * size + i] * values[k];
  }
  return true;
}
