/** Each sweep squares the error once it is small, so about five are enough. The rest bound the work on any input. */
const MOST_SWEEPS = 50;
/** An entry this small beside its two diagonal entries changes no digit of an eigenvalue. */
const NEGLIGIBLE = 1e-15;

/**
 * The eigendecomposition of a symmetric matrix, stored by rows, by the cyclic Jacobi method. The eigenvalues are left on
 * its diagonal and the eigenvectors in the columns of `axes`. It allocates nothing, which is most of the time that a
 * general library takes on a matrix of four rows.
 */
export function diagonalize(matrix: Float64Array, axes: Float64Array, size: number): void {
  for (let i = 0; i < size; i++) for (let k = 0; k < size; k++) axes[i * size + k] = i === k ? 1 : 0;
  for (let sweep = 0, rotated = true; rotated && sweep < MOST_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const entry = matrix[p * size + q];
        const first = matrix[p * size + p];
        const second = matrix[q * size + q];
        if (!(Math.abs(entry) > NEGLIGIBLE * (Math.abs(first) + Math.abs(second)))) continue;
        rotated = true;
        // Take the smaller of the two rotation angles that zero the entry.
        const half = (second - first) / 2;
        const radius = Math.sqrt(half * half + entry * entry);
        const tangent = radius > 0 ? entry / (half + (half < 0 ? -radius : radius)) : 0;
        const cosine = 1 / Math.sqrt(1 + tangent * tangent);
        const sine = tangent * cosine;
        for (let i = 0; i < size; i++) {
          const row = i * size;
          const onP = axes[row + p];
          axes[row + p] = cosine * onP - sine * axes[row + q];
          axes[row + q] = sine * onP + cosine * axes[row + q];
          if (i === p || i === q) continue;
          const withP = matrix[row + p];
          const withQ = matrix[row + q];
          matrix[row + p] = matrix[p * size + i] = cosine * withP - sine * withQ;
          matrix[row + q] = matrix[q * size + i] = sine * withP + cosine * withQ;
        }
        matrix[p * size + p] = first - tangent * entry;
        matrix[q * size + q] = second + tangent * entry;
        matrix[p * size + q] = matrix[q * size + p] = 0;
      }
    }
  }
}
