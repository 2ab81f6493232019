import { expect, test } from 'vitest';
import { covariance, maximize } from '../../../shared/model/numerics/newton.ts';

const within = (lower, upper, stride = 10) => ({ lower, upper, stride: lower.map(() => stride) });

/** Rosenbrock's function, negated. Its maximum of 0 is at (1, 1), at the end of a curved ridge. */
const rosenbrock = ([x, y]) => ({
  value: -((1 - x) ** 2) - 100 * (y - x * x) ** 2,
  gradient: [2 * (1 - x) + 400 * x * (y - x * x), -200 * (y - x * x)],
  hessian: [
    [-2 + 400 * y - 1200 * x * x, 400 * x],
    [400 * x, -200],
  ],
});

test("it follows Rosenbrock's ridge to the maximum", () => {
  const { x, converged } = maximize(rosenbrock, [-1.2, 1], within([-5, -5], [5, 5]), 1e-14);
  expect(converged).toBe(true);
  for (const value of x) expect(value).toBeCloseTo(1, 6);
});

test('it stops on a bound, and still optimizes the other coordinate', () => {
  const { x, converged } = maximize(rosenbrock, [-1.2, 1], within([-5, -5], [0.5, 5]), 1e-14);
  expect(converged).toBe(true);
  expect(x[0]).toBe(0.5);
  expect(x[1]).toBeCloseTo(0.25, 8);
});

test('it goes uphill where the function is convex', () => {
  const cosine = ([x]) => ({ value: Math.cos(x), gradient: [-Math.sin(x)], hessian: [[-Math.cos(x)]] });
  expect(maximize(cosine, [3], within([-4], [4], 1), 1e-14).x[0]).toBeCloseTo(0, 6);
});

test('it reports no convergence when the iterations run out, or the function is not finite', () => {
  const slope = ([x]) => ({ value: x, gradient: [1], hessian: [[0]] });
  expect(maximize(slope, [0], within([0], [1e9], 1)).converged).toBe(false);
  expect(maximize(() => ({ ...slope([0]), gradient: [Number.NaN] }), [0.5], within([0], [1])).converged).toBe(false);
});

test('the covariance is the inverse of the negative Hessian, and there is none at a saddle', () => {
  const inverse = covariance(rosenbrock([1, 1]).hessian, [0, 1]);
  for (const [k, value] of [0.5, 1, 1, 2.005].entries()) expect(inverse.flat()[k]).toBeCloseTo(value, 9);
  expect(covariance(rosenbrock([0, 1]).hessian, [0, 1])).toBeUndefined();
});
