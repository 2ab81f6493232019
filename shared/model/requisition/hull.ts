/** What a package costs, and the declines that it leaves for each filled opening. */
export interface Tradeoff {
  cost: number;
  declines: number;
}

/** What each decline costs that `dearer` avoids. */
export const costOfDecline = (cheaper: Tradeoff, dearer: Tradeoff): number =>
  (dearer.cost - cheaper.cost) / (cheaper.declines - dearer.declines);

/** The lower convex hull of cost against declines, by rising cost: the points that a rising price chooses in turn. */
export function lowerHull<T extends Tradeoff>(points: T[]): T[] {
  const hull: T[] = [];
  for (const point of points.toSorted((a, b) => a.cost - b.cost || a.declines - b.declines)) {
    if (point.declines >= (hull.at(-1)?.declines ?? Infinity)) continue;
    for (let k = hull.length - 1; k > 0 && costOfDecline(hull[k], point) <= costOfDecline(hull[k - 1], hull[k]); k--)
      hull.pop();
    hull.push(point);
  }
  return hull;
}
