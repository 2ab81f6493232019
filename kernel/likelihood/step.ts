import { COORDINATES, MATRIX_BYTES, Matrix, Point, VECTOR_BYTES, Vector } from './points';

/** The least size of a diagonal entry of the Hessian. That of an eigenvalue of the scaled Hessian is ten times this. */
const FLAT: f64 = 1e-10;
/** Each sweep squares the error once it is small, so about five are enough. The rest bound the work on any input. */
const MOST_SWEEPS = 50;
/** An entry this small beside its two diagonal entries changes no digit of an eigenvalue. */
const NEGLIGIBLE: f64 = 1e-15;

/** The negative Hessian and the gradient, scaled to a unit diagonal. */
const matrix = changetype<Matrix>(memory.data(MATRIX_BYTES));
const slopes = changetype<Vector>(memory.data(VECTOR_BYTES));
const scale = changetype<Vector>(memory.data(VECTOR_BYTES));
const factors = changetype<Matrix>(memory.data(MATRIX_BYTES));
const axes = changetype<Matrix>(memory.data(MATRIX_BYTES));

/** Solves for the plain Newton step by L D Lᵀ, unless an eigenvalue may be flat or negative. */
function solveByCholesky(step: Vector): bool {
  let determinant: f64 = 1;
  for (let k = 0; k < COORDINATES; k++) {
    for (let i = k; i < COORDINATES; i++) {
      let entry = matrix[i][k];
      for (let j = 0; j < k; j++) entry -= factors[i][j] * factors[k][j] * factors[j][j];
      factors[i][k] = i === k ? entry : entry / factors[k][k];
    }
    determinant *= factors[k][k];
    // The diagonal is at most 1, so the product of all eigenvalues but the smallest is less than e.
    if (!(determinant > Math.E * 10 * FLAT)) return false;
  }
  for (let i = 0; i < COORDINATES; i++) {
    let entry = slopes[i];
    for (let k = 0; k < i; k++) entry -= factors[i][k] * step[k];
    step[i] = entry;
  }
  for (let i = COORDINATES - 1; i >= 0; i--) {
    let entry = step[i] / factors[i][i];
    for (let k = i + 1; k < COORDINATES; k++) entry -= factors[k][i] * step[k];
    step[i] = entry;
  }
  return true;
}

/** Applies the smaller of the two Jacobi rotations that zero an entry. Returns false if it is negligible already. */
function rotate(p: i32, q: i32): bool {
  const entry = matrix[p][q];
  const first = matrix[p][p];
  const second = matrix[q][q];
  if (!(abs(entry) > NEGLIGIBLE * (abs(first) + abs(second)))) return false;
  const half = (second - first) / 2;
  const radius = sqrt(half * half + entry * entry);
  const tangent = radius > 0 ? entry / (half + (half < 0 ? -radius : radius)) : 0;
  const cosine = 1 / sqrt(1 + tangent * tangent);
  const sine = tangent * cosine;
  for (let i = 0; i < COORDINATES; i++) {
    const onP = axes[i][p];
    axes[i][p] = cosine * onP - sine * axes[i][q];
    axes[i][q] = sine * onP + cosine * axes[i][q];
    if (i === p || i === q) continue;
    const withP = cosine * matrix[i][p] - sine * matrix[i][q];
    const withQ = sine * matrix[i][p] + cosine * matrix[i][q];
    setSymmetric(i, p, withP);
    setSymmetric(i, q, withQ);
  }
  matrix[p][p] = first - tangent * entry;
  matrix[q][q] = second + tangent * entry;
  setSymmetric(p, q, 0);
  return true;
}

// @inline
function setSymmetric(i: i32, k: i32, value: f64): void {
  matrix[i][k] = value;
  matrix[k][i] = value;
}

/** Solves with the absolute values of the eigenvalues, which the cyclic Jacobi method leaves on the diagonal. */
function solveSaddleFree(step: Vector): void {
  for (let i = 0; i < COORDINATES; i++) {
    step[i] = 0;
    for (let k = 0; k < COORDINATES; k++) axes[i][k] = i === k ? 1 : 0;
  }
  for (let sweep = 0, rotations = 1; rotations > 0 && sweep < MOST_SWEEPS; sweep++) {
    rotations = 0;
    for (let p = 0; p < COORDINATES; p++) for (let q = p + 1; q < COORDINATES; q++) rotations += i32(rotate(p, q));
  }
  for (let axis = 0; axis < COORDINATES; axis++) {
    let slope: f64 = 0;
    for (let i = 0; i < COORDINATES; i++) slope += axes[i][axis] * slopes[i];
    slope /= max(abs(matrix[axis][axis]), 10 * FLAT);
    for (let i = 0; i < COORDINATES; i++) step[i] += axes[i][axis] * slope;
  }
}

/** A set of coordinates has a bit for each. */
// @inline
export function has(set: i32, i: i32): bool {
  return ((set >> i) & 1) === 1;
}

/** Sets the saddle-free Newton step among the free coordinates. The others get the identity's rows, and no slope. */
export function setNewtonStep(step: Vector, here: Point, free: i32): void {
  for (let i = 0; i < COORDINATES; i++) {
    scale[i] = has(free, i) ? 1 / sqrt(max(abs(here.hessian[i][i]), FLAT)) : 0;
    slopes[i] = has(free, i) ? scale[i] * here.gradient[i] : 0;
    for (let k = 0; k <= i; k++)
      setSymmetric(i, k, has(free, i) && has(free, k) ? -here.hessian[i][k] * scale[i] * scale[k] : f64(i === k));
  }
  if (!solveByCholesky(step)) solveSaddleFree(step);
  for (let i = 0; i < COORDINATES; i++) step[i] *= scale[i];
}
