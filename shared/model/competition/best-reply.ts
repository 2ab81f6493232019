import type { Package } from '../market.ts';
import type { Span } from '../matching/counts.ts';
import { Line } from './line.ts';
import { listMovesToScreen } from './moves.ts';
import { bestOf, computePayoffs, type Payoff, type Situation, together, type Work } from './payoffs.ts';
import { chooseSmoothingWindow, fitPayoffs, LEAST_POINTS } from './smoothing.ts';

/** A player's best package against the others' offers. */
export interface Reply {
  values: Package;
  /** What it adds to the player's net value. */
  gain: number;
  /** The standard error of the net value, where the package was placed by smoothing. Otherwise 0. */
  noise: number;
}

/** A gain below this share of the hire's value is rounding error, and the employer keeps its offer. */
const ROUNDING = 1e-11;
const LINE_POINTS = 17;
/** Where probabilities are step functions, this many of the best screened packages are run on all the scenarios. */
const FINALISTS = 12;
/**
 * The smoothing window's depth in standard errors is this times the fourth root of the number of scenarios. It trades
 * bias against variance.
 */
const WINDOW_DEPTH = 1.5;
/**
 * A package that beats the fitted peak by this many standard errors indicates a discontinuity that the fit cannot
 * follow.
 */
const DISCONTINUITY_STD_ERRORS = 2;
/** A change of mix must gain this many standard errors. */
const CLEAR_GAIN = 0.5;

/** The best package on one line, and the value of the player's current package by the same estimator. */
interface LineOptimum {
  values: Package;
  value: number;
  own: number;
  noise: number;
}

/** Maximizes exact payoffs along a line, by a grid search that narrows down to a single step. */
function* maximizeExactly(
  situation: Situation,
  line: Line,
  seen: Payoff[],
  own: Payoff,
  span: Span,
): Work<LineOptimum> {
  let best = bestOf(seen);
  for (let reach = (line.high - line.low) / 4; reach >= line.step / 4; reach /= 4) {
    const [centre, wide] = [best.values[line.axis], Math.max(reach, line.step)];
    best = bestOf([
      best,
      ...(yield* computePayoffs(situation, line.spread(LINE_POINTS, centre - wide, centre + wide), span)),
    ]);
  }
  return { ...best, own: own.value, noise: 0 };
}

/** Maximizes simulated payoffs along a line, by local polynomial regression around the best package. */
function* maximizeSmoothed(
  situation: Situation,
  line: Line,
  seen: Payoff[],
  own: Payoff,
  span: Span,
): Work<LineOptimum> {
  const { game, player } = situation;
  const scenarios = span.to - span.from;
  const seed = bestOf(seen);
  const error = seed.stdError * Math.sqrt(Math.min(1, game.scenarios.rough / scenarios));
  const [from, to] = chooseSmoothingWindow(line, seen, WINDOW_DEPTH * scenarios ** 0.25 * error);
  const packages = [own.values, seed.values, ...line.spread(LINE_POINTS, from, to)];
  const [now, again, ...points] = yield* computePayoffs(situation, packages, span);
  const best = bestOf([again, ...points]);
  const noise = best.stdError;
  const curve = points.length >= LEAST_POINTS ? fitPayoffs(player, line, points) : undefined;
  if (!curve || Math.abs(best.value - curve.peak.value) > DISCONTINUITY_STD_ERRORS * noise)
    return { ...best, own: now.value, noise };
  // Smoothing blurs a discontinuity at the player's current package, and that must not cause the player to move.
  const fitted = curve.at(own.values) ?? now.value;
  const stays = now.value - fitted > DISCONTINUITY_STD_ERRORS * noise && now.value >= curve.peak.value;
  return stays ? { ...now, own: now.value, noise } : { ...curve.peak, own: fitted, noise };
}

/**
 * Finds a best response. It screens many packages on few scenarios. On the whole span it then compares the best of
 * them, or runs line searches on the player's current mix and on the best other mix.
 */
export function* findBestResponse(situation: Situation, span: Span): Work<Reply> {
  const { game, player, profile } = situation;
  const { grid, employer } = player;
  const current = profile.get(employer) as Package;
  const start = grid.nearest(current);
  const first = { ...span, to: Math.min(span.to, span.from + game.scenarios.rough) };
  const [own, ...seen] = yield* computePayoffs(situation, [current, ...listMovesToScreen(situation, start)], first);

  let top: LineOptimum;
  if (game.stepped) {
    const finalists = seen.toSorted((a, b) => b.value - a.value).slice(0, FINALISTS);
    const [now, ...again] = yield* computePayoffs(situation, [current, ...finalists.map(({ values }) => values)], span);
    top = { ...bestOf(again), own: now.value, noise: 0 };
  } else {
    const home = Line.tuning(grid, start);
    const away = seen.filter(({ values }) => !home.holds(values));
    const lines = away.length > 0 ? [home, Line.tuning(grid, bestOf(away).values)] : [home];
    const lineSearches = lines.flatMap((line) => {
      const onLine = seen.filter(({ values }) => line.holds(values));
      return onLine.length > 0
        ? [(game.exact ? maximizeExactly : maximizeSmoothed)(situation, line, onLine, own, span)]
        : [];
    });
    const [near, far] = yield* together(lineSearches);
    top = far && far.value > near.value + CLEAR_GAIN * far.noise ? far : near;
  }
  const gain = top.value - top.own;
  const moves = gain > ROUNDING * player.value;
  return { values: moves ? top.values : current, gain: moves ? gain : 0, noise: top.noise };
}
