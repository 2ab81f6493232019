import { dot } from '../numerics/vectors.ts';
import type { Lattice, Steps } from './lattice.ts';

// The neighbourhoods of the local search.

/** A move along an axis goes these multiples of an eighth of the reach, or of one step if that is more. */
const STRIDES = [1, 2, 4, 8];

function isAllowed(lattice: Lattice, steps: Steps): boolean {
  return lattice.movable.every((axis) => steps[axis] >= 0 && steps[axis] <= lattice.furthest(steps, axis));
}

/**
 * Lists moves up and down the main item, including those to the region's borders and just past them. If the main item
 * is at its limit, the next item moves instead.
 */
export function alongMainAxis(lattice: Lattice, home: Steps, reach: number): Steps[] {
  return [-1, 1].flatMap((way) => {
    const axis = lattice.movable.find((k) => isAllowed(lattice, home.with(k, home[k] + way)));
    if (axis === undefined) return [];
    const { steps } = lattice.grid.axes[axis];
    const unit = Math.max(1, (reach * steps) / STRIDES[STRIDES.length - 1]);
    const border = lattice.span(home, axis, home)[Math.max(0, way)];
    const furthest = lattice.furthest(home, axis);
    const strides = STRIDES.map((stride) => home[axis] + way * Math.round(stride * unit));
    return [
      ...strides,
      ...[border, border + way].filter((step) => Math.abs(step - home[axis]) <= 4 * reach * steps),
    ].map((step) => home.with(axis, Math.min(furthest, Math.max(0, step))));
  });
}

/**
 * Lists the steps along another axis that compensate for a change, by restoring the cost, the hire's utility or the
 * region.
 */
function compensatingSteps(
  lattice: Lattice,
  home: Steps,
  moved: Steps,
  axis: number,
  hireGains: number[] | undefined,
): number[] {
  const restoring = (rates: number[]): number => moved[axis] + (dot(rates, home) - dot(rates, moved)) / rates[axis];
  const [first, last] = lattice.span(moved, axis, home);
  const evens = [Math.floor(restoring(lattice.costs) + 1e-9), hireGains ? Math.ceil(restoring(hireGains) - 1e-9) : NaN];
  const inRegion = first <= last ? evens.map((step) => Math.min(last, Math.max(first, step))) : [first, last];
  // An optimum often lies on a border, so a package on a border also gets neighbours along that border.
  const [homeFirst, homeLast] = lattice.span(home, axis, home);
  const onBorder = [homeFirst >= home[axis] ? first : NaN, homeLast <= home[axis] ? last : NaN];
  return [...new Set([...evens, ...inRegion, ...onBorder])].filter(Number.isFinite);
}

/**
 * Lists the exchange moves. Each item but the main one is set to its minimum, to its maximum and to values near its
 * current one, both alone and with the main item compensating. If the main item reaches its limit, each other item in
 * turn compensates for the rest. `hire` is -1 if nobody is hired.
 */
export function exchanges(lattice: Lattice, home: Steps, hire: number, reach: number): Steps[] {
  const [main, ...others] = lattice.movable;
  const hireGains = hire < 0 ? undefined : lattice.gainsOf(hire);
  const within = (axis: number, step: number): number => Math.min(lattice.grid.axes[axis].steps, Math.max(0, step));
  const balanced = (moved: Steps): Steps[] => {
    const wanted = compensatingSteps(lattice, home, moved, main, hireGains);
    const found = wanted.map((step) => moved.with(main, within(main, step)));
    const stuck = found.find((steps, k) => steps[main] !== wanted[k]);
    const rest = others.flatMap((axis) =>
      stuck
        ? compensatingSteps(lattice, home, stuck, axis, hireGains).map((step) => stuck.with(axis, within(axis, step)))
        : [],
    );
    // Rounding a coarse item leaves some money over, which is spent on the main item.
    const change = (steps: Steps): number =>
      (dot(lattice.costs, home) - dot(lattice.costs, steps)) / lattice.costs[main];
    const toppedUp = rest
      .filter((steps) => change(steps) >= 1)
      .map((steps) => steps.with(main, within(main, steps[main] + Math.floor(change(steps)))));
    return [moved, ...found, ...rest, ...toppedUp];
  };
  return others
    .flatMap((axis) => {
      const { steps } = lattice.grid.axes[axis];
      const stride = Math.max(1, Math.round(2 * reach * steps));
      const places = new Set([0, steps, home[axis] - stride, home[axis] + stride].map((step) => within(axis, step)));
      places.delete(home[axis]);
      return [...places].flatMap((step) => balanced(home.with(axis, step)));
    })
    .filter((steps) => isAllowed(lattice, steps));
}
