import { evaluate } from './likelihood';
import { COORDINATES, Matrix, POINT_BYTES, Point, VECTOR_BYTES, Vector } from './points';
import { has, setNewtonStep } from './step';

// The projected Newton method of shared/model/numerics/newton.ts, which explains its rules, for this likelihood alone.
// A bootstrap takes a hundred thousand steps, and on a small log each would cost more in JavaScript than the likelihood
// does here. A test holds the two to the same results.

const MAX_ITERATIONS = 300;
const MAX_BACKTRACKS = 20;
const EVERY_COORDINATE = (1 << COORDINATES) - 1;
/** The rows of a box. */
const LOWER = 0;
const UPPER = 1;
const STRIDE = 2;

const there = changetype<Point>(memory.data(POINT_BYTES));
const step = changetype<Vector>(memory.data(VECTOR_BYTES));

/** The coordinates that can move the way that `direction` points. */
function movable(among: i32, x: Vector, direction: Vector, box: Matrix): i32 {
  for (let i = 0; i < COORDINATES; i++)
    if ((direction[i] >= 0 && x[i] >= box[UPPER][i]) || (direction[i] <= 0 && x[i] <= box[LOWER][i]))
      among &= ~(1 << i);
  return among;
}

function isFiniteAmong(here: Point, free: i32): bool {
  for (let i = 0; i < COORDINATES; i++) {
    if (!has(free, i)) continue;
    if (!F64.isFinite(here.gradient[i])) return false;
    for (let k = 0; k <= i; k++) if (has(free, k) && !F64.isFinite(here.hessian[i][k])) return false;
  }
  return F64.isFinite(here.value);
}

// @inline
function project(value: f64, i: i32, box: Matrix): f64 {
  return min(box[UPPER][i], max(box[LOWER][i], value));
}

/**
 * Moves `here` to a local maximum within the box, and returns whether it converged. It stops short of that, not
 * converged, once the value is `enough`.
 */
export function maximize(here: Point, box: Matrix, tolerance: f64, enough: f64): bool {
  const x = here.x;
  for (let i = 0; i < COORDINATES; i++) x[i] = project(x[i], i, box);
  evaluate(here, 0);

  for (let iteration = 0; iteration < MAX_ITERATIONS && !(here.value >= enough); iteration++) {
    let free = movable(EVERY_COORDINATE, x, here.gradient, box);
    if (!isFiniteAmong(here, free)) return false;
    for (let tried = -1; tried !== free; free = movable(free, x, step, box)) {
      setNewtonStep(step, here, free);
      tried = free;
    }

    let promised: f64 = 0;
    let length: f64 = 1;
    let toBound: f64 = Infinity;
    for (let i = 0; i < COORDINATES; i++) {
      if (!has(free, i)) continue;
      promised += step[i] * here.gradient[i];
      length = min(length, box[STRIDE][i] / abs(step[i]));
      const room = abs((box[step[i] > 0 ? UPPER : LOWER][i] - x[i]) / step[i]);
      if (room > 0) toBound = min(toBound, room);
    }
    if (promised <= tolerance) return true;

    let gained: f64 = 0;
    let reachedBound = false;
    for (let tries = 0; tries < MAX_BACKTRACKS; tries++) {
      for (let i = 0; i < COORDINATES; i++) there.x[i] = project(x[i] + length * step[i], i, box);
      evaluate(there, 0);
      if (there.value > here.value || (length >= toBound && there.value === here.value)) {
        reachedBound = length >= toBound;
        gained = there.value - here.value;
        memory.copy(changetype<usize>(here), changetype<usize>(there), POINT_BYTES);
        break;
      }
      length = length > toBound * 1.001 ? max(length / 4, toBound * (1 + 1e-9)) : length / 4;
    }
    if (gained < tolerance && !reachedBound) return true;
  }
  return false;
}
