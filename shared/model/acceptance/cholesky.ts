// A symmetric matrix is given by the rows of its lower triangle. A fit inverts one in every iteration, which ml-matrix
// does ten times more slowly.

/** The lower triangular L for which L Lᵀ is the matrix. */
export function choleskyRoot(lower: Float64Array[]): Float64Array[] {
  const root: Float64Array[] = [];
  for (let a = 0; a < lower.length; a++) {
    const row = lower[a].slice(0, a + 1);
    root.push(row);
    for (let b = 0; b <= a; b++) {
      const above = root[b];
      let rest = row[b];
      for (let k = 0; k < b; k++) rest -= row[k] * above[k];
      row[b] = b < a ? rest / above[b] : Math.sqrt(Math.max(0, rest));
    }
  }
  return root;
}

/** The inverse of a positive definite matrix, with its rows in full. */
export function invert(lower: Float64Array[]): Float64Array[] {
  const root = choleskyRoot(lower);
  const size = root.length;
  const rowsOf = (all: Float64Array): Float64Array[] => root.map((_, a) => all.subarray(a * size, (a + 1) * size));
  // The columns of the inverse of L, by forward substitution.
  const columns = rowsOf(new Float64Array(size * size));
  for (let b = 0; b < size; b++) {
    const column = columns[b];
    for (let a = b; a < size; a++) {
      const row = root[a];
      let rest = a === b ? 1 : 0;
      for (let k = b; k < a; k++) rest -= row[k] * column[k];
      column[a] = rest / row[a];
    }
  }
  const inverse = rowsOf(new Float64Array(size * size));
  for (let a = 0; a < size; a++) {
    const one = columns[a];
    for (let b = 0; b <= a; b++) {
      const other = columns[b];
      let total = 0;
      for (let k = a; k < size; k++) total += one[k] * other[k];
      inverse[a][b] = total;
      inverse[b][a] = total;
    }
  }
  return inverse;
}
