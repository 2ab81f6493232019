import { evenly } from '../numerics/evenly.ts';
import { dot } from '../numerics/vectors.ts';
import type { Lattice, Steps } from './lattice.ts';

// The survey of a small market sweeps the salary for each combination of the other items. It simulates nothing.

/** The most combinations to sweep: where outcomes are flat within a region, and where they are not. */
const MOST_MIXES = { flat: 6000, sloped: 600 };
/** Where outcomes slope, a sweep also stops this many times between the regions' borders. */
const STOPS = 24;
/**
 * Where outcomes slope, the survey keeps the cheapest package in each utility band of width BAND, for
 * TRACKED_CANDIDATES candidates.
 */
const [BAND, TRACKED_CANDIDATES] = [0.05, 3];

/**
 * Enumerates the combinations of the other items, thinning the finest axes until there are at most `most`. Returns none
 * if that is impossible.
 */
export function enumerateMixes({ grid, movable }: Lattice, most: number): Steps[] {
  const levels = grid.axes.map(({ steps }, k) => (k === movable[0] ? 1 : steps + 1));
  const count = (): number => levels.reduce((product, level) => product * level, 1);
  while (count() > most) {
    const finest = Math.max(...levels);
    if (finest <= 2) return [];
    levels[levels.indexOf(finest)] = Math.max(2, Math.floor(finest * 0.8));
  }
  return levels.reduce(
    (all: Steps[], level, k) =>
      all.flatMap((mix) =>
        Array.from({ length: level }, (_, at) => [
          ...mix,
          Math.round((at * grid.axes[k].steps) / Math.max(1, level - 1)),
        ]),
      ),
    [[]],
  );
}

interface SurveyPoint {
  mix: Steps;
  step: number;
  cost: number;
  /** Higher is better, among the finds of one kind. */
  merit: number;
}

/**
 * The cheapest package of every region. Where outcomes slope, each region also gives each courted candidate's most
 * attractive package, and the cheapest at each level of their utility.
 */
export function survey(lattice: Lattice, flat: boolean, most: number): Steps[] {
  const { preferences, costs, movable } = lattice;
  const [axis] = movable;
  if (axis === undefined) return [costs.map(() => 0)];
  const mixes = enumerateMixes(lattice, MOST_MIXES[flat ? 'flat' : 'sloped']);
  const tracked = flat ? 0 : Math.min(TRACKED_CANDIDATES, preferences.length);
  const stops = flat ? [] : evenly(lattice.grid.axes[axis].steps, STOPS);
  const regions = new Map<number, Map<number, SurveyPoint>>();
  const utilities = new Float64Array(preferences.length);

  for (const mix of mixes) {
    const last = lattice.furthest(mix, axis);
    const starts = preferences.map(({ base, gains }) => base + dot(gains, mix));
    const mixCost = dot(costs, mix);
    const borders = lattice.borders(mix, axis);
    for (const step of flat ? [0, ...borders] : [...stops, last, ...borders, ...borders.map((border) => border - 1)]) {
      if (step < 0 || step > last) continue;
      for (let c = 0; c < starts.length; c++) utilities[c] = starts[c] + step * preferences[c].gains[axis];
      const region = lattice.regionAt(utilities);
      const finds = regions.get(region) ?? new Map<number, SurveyPoint>();
      if (finds.size === 0) regions.set(region, finds);
      const cost = mixCost + step * costs[axis];
      const offer = (kind: number, merit: number): void => {
        if (merit > (finds.get(kind)?.merit ?? -Infinity)) finds.set(kind, { mix, step, cost, merit });
      };
      offer(-1, -cost);
      for (let c = 0; c < tracked; c++) {
        offer(-2 - c, utilities[c]);
        offer(Math.max(0, Math.floor(utilities[c] / BAND)) * TRACKED_CANDIDATES + c, -cost);
      }
    }
  }

  const all = [...regions.values()].flatMap((finds) => [...finds.values()]).sort((a, b) => a.cost - b.cost);
  const packages = [...new Map(all.map(({ mix, step }) => [`${mix} ${step}`, mix.with(axis, step)])).values()];
  return evenly(packages.length, most).map((k) => packages[k]);
}
