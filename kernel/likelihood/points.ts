/** The coordinates of x = (ln α, ln β∞, ln δ, ε). */
export const COORDINATES = 4;

/** A number for each coordinate. */
@unmanaged
export class Vector {
  @inline
  @operator('[]')
  get(i: i32): f64 {
    return load<f64>(changetype<usize>(this) + 8 * i);
  }

  @inline
  @operator('[]=')
  set(i: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + 8 * i, value);
  }
}

export const VECTOR_BYTES = 8 * COORDINATES;
export const MATRIX_BYTES = VECTOR_BYTES * COORDINATES;

/** A square matrix, stored by rows. */
@unmanaged
export class Matrix {
  @inline
  @operator('[]')
  row(i: i32): Vector {
    return changetype<Vector>(changetype<usize>(this) + VECTOR_BYTES * i);
  }
}

/** A point x, with the log-likelihood's gradient, Hessian and value there. */
@unmanaged
export class Point {
  @inline
  get x(): Vector {
    return changetype<Vector>(this);
  }

  @inline
  get gradient(): Vector {
    return changetype<Vector>(changetype<usize>(this) + VECTOR_BYTES);
  }

  @inline
  get hessian(): Matrix {
    return changetype<Matrix>(changetype<usize>(this) + 2 * VECTOR_BYTES);
  }

  @inline
  get value(): f64 {
    return load<f64>(changetype<usize>(this), 2 * VECTOR_BYTES + MATRIX_BYTES);
  }

  @inline
  set value(value: f64) {
    store<f64>(changetype<usize>(this), value, 2 * VECTOR_BYTES + MATRIX_BYTES);
  }
}

export const POINT_BYTES = 2 * VECTOR_BYTES + MATRIX_BYTES + 8;
