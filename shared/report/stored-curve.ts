import type { CurvePoint } from './offer-views.ts';

/** A curve as a page stores it, since curves are most of a long report. Each chance is its rise from the one before. */
export interface StoredCurve {
  salaries: number[];
  chances: number[];
  lows: number[];
  highs: number[];
}

/** A chance is a whole number of these parts, each of which is under a tenth of a chart's pixel. */
const PARTS = 10_000;

export function storedCurve(points: CurvePoint[]): StoredCurve {
  const rises = (name: 'chance' | 'low' | 'high'): number[] =>
    points.map((point, k) => Math.round(PARTS * point[name]) - (k > 0 ? Math.round(PARTS * points[k - 1][name]) : 0));
  return {
    salaries: points.map(({ x }) => Math.round(1000 * x) / 1000),
    chances: rises('chance'),
    lows: rises('low'),
    highs: rises('high'),
  };
}

export function pointsOf({ salaries, chances, lows, highs }: StoredCurve): CurvePoint[] {
  let [chance, low, high] = [0, 0, 0];
  return salaries.map((x, k) => {
    [chance, low, high] = [chance + chances[k], low + lows[k], high + highs[k]];
    return { x, chance: chance / PARTS, low: low / PARTS, high: high / PARTS };
  });
}
