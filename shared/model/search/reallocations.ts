import { dot } from '../numerics/vectors.ts';
import type { Lattice, Steps } from './lattice.ts';
import { enumerateMixes } from './survey.ts';

// On the budget's boundary no item can rise alone, and the best package may differ from a good one in several items at
// once. These neighbours spend a package's cost in any other way that the key candidates could prefer.

const MOST_MIXES = 3000;

/** A package, with what it adds to each key candidate's utility. */
interface Valued {
  steps: Steps;
  gains: number[];
}

const isAsGood = (one: Valued, other: Valued): boolean => one.gains.every((gain, c) => gain >= other.gains[c]);

/**
 * Returns a function that lists a package's reallocations. The first spends the rest of the budget on the main item.
 * Each other one is a mix of the other items, with the rest of the package's cost spent on the main item. It is
 * Pareto-efficient for the key candidates within its region. Those that take least from any of them come first.
 */
export function reallocationsOn(lattice: Lattice): (home: Steps) => Steps[] {
  const { preferences, costs, grid } = lattice;
  const [main] = lattice.movable;
  const valued = (steps: Steps): Valued => ({ steps, gains: preferences.map(({ gains }) => dot(gains, steps)) });
  let mixes: Steps[] | undefined;

  return (home) => {
    if (main === undefined) return [];
    mixes ??= costs[main] > 0 ? enumerateMixes(lattice, MOST_MIXES) : [];
    const spent = dot(costs, home);
    const fronts = new Map<number, Valued[]>();
    for (const mix of mixes) {
      const rest = Math.floor((spent - dot(costs, mix)) / costs[main] + 1e-9);
      if (rest < 0) continue;
      const one = valued(mix.with(main, Math.min(rest, grid.axes[main].steps)));
      const region = lattice.regionAt(one.gains.map((gain, c) => preferences[c].base + gain));
      const front = fronts.get(region) ?? [];
      if (front.some((other) => isAsGood(other, one))) continue;
      fronts.set(region, [...front.filter((other) => !isAsGood(one, other)), one]);
    }
    const own = valued(home).gains;
    const loss = ({ gains }: Valued): number => Math.max(...gains.map((gain, c) => own[c] - gain));
    const efficient = [...fronts.values()].flat().sort((a, b) => loss(a) - loss(b));
    return [home.with(main, lattice.furthest(home, main)), ...efficient.map(({ steps }) => steps)];
  };
}
