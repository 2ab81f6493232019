import { EigenvalueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { diagonalize } from '../../../shared/model/numerics/jacobi.ts';
import { randomStream } from '../../../shared/model/numerics/random.ts';

test("the eigenvalues are ml-matrix's, and with the axes they give back the matrix, also a singular one", () => {
  const random = randomStream('jacobi');
  for (let trial = 0; trial < 60; trial++) {
    const size = 1 + (trial % 6);
    const draws = Array.from({ length: size * size }, () => (trial % 5 === 0 ? 1 : Math.round(8 * random() - 4) / 4));
    const all = [...Array(size).keys()];
    const rows = all.map((i) => all.map((k) => draws[Math.min(i, k) * size + Math.max(i, k)]));
    const [matrix, axes] = [Float64Array.from(rows.flat()), new Float64Array(size * size)];
    diagonalize(matrix, axes, size);
    const values = all.map((k) => matrix[k * size + k]);
    const { realEigenvalues } = new EigenvalueDecomposition(rows, { assumeSymmetric: true });
    const rebuilt = (i, k) =>
      values.reduce((sum, value, a) => sum + value * axes[i * size + a] * axes[k * size + a], 0);
    const errors = [
      ...values.toSorted((a, b) => a - b).map((value, k) => value - realEigenvalues[k]),
      ...rows.flatMap((row, i) => row.map((entry, k) => entry - rebuilt(i, k))),
    ];
    // Entries are at most 1, so this is a few hundred roundings.
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-13);
  }
});
