import { TIE } from '../choice.ts';
import type { Package } from '../market.ts';
import { evenly } from '../numerics/evenly.ts';
import type { Grid } from '../search/grid.ts';
import { LEAD, PackageSolver } from '../search/package-solver.ts';
import { alternativesOf } from './exact-shares.ts';
import { standingOf } from './game.ts';
import { distinct, Line, mainAxis } from './line.ts';
import type { Situation } from './payoffs.ts';
import { marketSeenBy } from './standing.ts';

// The packages that a player screens for its best response. A "mix" is a choice of every item but the main one.

/** The points on the player's own line, and on each other line. */
const [OWN_POINTS, OTHER_POINTS] = [24, 6];
/** Around its current offer, a player tries steps of a quarter of the range, an eighth, and so on, this many times. */
const HALVINGS = 9;
const MOST_MIXES = 24;
/** The most utility thresholds that a player tries to pass with its current mix, and with each other mix. */
const [OWN_THRESHOLDS, OTHER_THRESHOLDS] = [60, 8];

/** A utility at which a candidate's ranking of the player changes. */
interface Threshold {
  candidate: number;
  utility: number;
}

/** What one unit of an item adds to a candidate's utility. */
function slopeOf({ market: { candidates, items } }: Grid, candidate: number, item: number): number {
  return candidates[candidate].weights[item] / (items[item].max - items[item].min);
}

/** Lists the thresholds, with the favourite candidates first and each candidate's in descending order. */
function listThresholds({ game: { role }, player, profile }: Situation): Threshold[] {
  const alternatives = alternativesOf(marketSeenBy(role, standingOf(player.employer, profile)));
  return [...new Set([...player.favourites, ...role.candidates.keys()])].flatMap((candidate) =>
    [...new Set([...alternatives[candidate], role.candidates[candidate].reservation])]
      .filter(Number.isFinite)
      .sort((a, b) => b - a)
      .map((utility) => ({ candidate, utility })),
  );
}

/** Finds the cheapest packages on a line that tie with each threshold, and that pass it. */
function cheapestToPass(grid: Grid, line: Line, thresholds: Threshold[]): Package[] {
  const lowest = line.at(line.low);
  return thresholds.flatMap(({ candidate, utility }) => {
    const perStep = slopeOf(grid, candidate, line.axis) * line.step;
    const gap = utility - grid.utility(candidate, lowest);
    const reach = (lead: number): Package => line.at(line.low + line.step * Math.ceil((gap + lead) / perStep));
    return perStep > 0 ? [reach(-TIE / 2), reach(2 * TIE)] : [];
  });
}

/**
 * Proposes other mixes. For each favourite, one mix maximizes every item that buys utility more cheaply than the main
 * item does. The rest change one item of the current mix.
 */
function proposeMixes(grid: Grid, favourites: number[], own: Package): Package[] {
  const { floor, ceiling, axes, market } = grid;
  const main = mainAxis(grid);
  const efficient = favourites.map((j) =>
    market.items.map(({ cost }, k) =>
      slopeOf(grid, j, k) * market.items[main].cost > slopeOf(grid, j, main) * cost ? ceiling[k] : floor[k],
    ),
  );
  const ends = axes.flatMap((_, k) => [own.with(k, floor[k]), own.with(k, ceiling[k])]);
  const nudged = axes.flatMap(({ step, steps }, k) =>
    [-1, 1].map((side) => own.with(k, own[k] + side * step * Math.ceil(steps / OTHER_POINTS))),
  );
  const mixes = [own, ...efficient, floor, ceiling, ...ends, ...nudged];
  return distinct(mixes.map((mix) => grid.nearest(mix.with(main, own[main])))).slice(1, MOST_MIXES + 1);
}

/** Lists the distinct, affordable packages to screen, around the player's current one. */
export function listMovesToScreen(situation: Situation, own: Package): Package[] {
  const { grid, favourites } = situation.player;
  const { stepped } = situation.game;
  const main = mainAxis(grid);
  const thresholds = listThresholds(situation);
  const tuned = Line.tuning(grid, own);
  const moves = [own, grid.floor];

  for (const axis of grid.axes.keys()) {
    const line = new Line(grid, own, axis);
    const close = axis === main || axis === tuned.axis;
    const looked = stepped && close ? OWN_THRESHOLDS : OTHER_THRESHOLDS;
    moves.push(...cheapestToPass(grid, line, thresholds.slice(0, looked)));
    moves.push(...line.spread(close && !stepped ? OWN_POINTS : OTHER_POINTS));
    for (let k = 0; close && !stepped && k < HALVINGS; k++) {
      const reach = (line.high - line.low) / 2 ** (k + 2);
      moves.push(line.at(own[axis] - reach), line.at(own[axis] + reach));
    }
  }

  const asLiked = favourites.map((candidate) => ({ candidate, utility: grid.utility(candidate, own) }));
  const mixes = proposeMixes(grid, favourites, own);
  for (const mix of mixes) {
    const line = new Line(grid, mix, main);
    const [kept, ...rest] = cheapestToPass(grid, line, [...asLiked, ...thresholds.slice(0, OTHER_THRESHOLDS)]);
    moves.push(kept ?? mix, ...(stepped ? rest : line.spread(OTHER_POINTS)));
  }

  if (stepped && mixes.length > 0) {
    const solver = new PackageSolver(grid);
    const ofFavourites = thresholds.filter(({ candidate }) => favourites.includes(candidate));
    for (const k of evenly(ofFavourites.length, 2 * OTHER_THRESHOLDS)) {
      const { candidate, utility } = ofFavourites[k];
      moves.push(solver.cheapest([{ candidate, min: utility + LEAD, max: Infinity }]) ?? own);
    }
  }
  return distinct(moves).filter((values) => grid.affords(values));
}
