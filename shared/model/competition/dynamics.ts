import type { Package } from '../market.ts';
import { findBestResponse, type Reply } from './best-reply.ts';
import type { Game, Player, Profile } from './game.ts';
import { distinct, Line } from './line.ts';
import { computePayoffs, type Situation, together, type Work } from './payoffs.ts';

// Best-response dynamics: the players reply in turn, until nobody moves.

/** The state of play between two steps. */
export interface Play {
  /** The employers who move, by position. */
  movers: number[];
  profile: Profile;
  rounds: number;
  /** The group of movers whose turn it is. `moved` says whether anyone has gained in this round. */
  group: number;
  moved: boolean;
  /** The rounds played on the fine scenarios, or null while the rough ones are in use. */
  fineRounds: number | null;
  /** How far each employer's last best reply raised its cost. */
  raises: Map<number, number>;
  /** The offers after each step since the damping last changed. `cycles` counts the cycles that have changed it. */
  trail: Profile[];
  cycles: number;
  /** The offers on the first cycle. */
  cycle?: Profile[];
  ended?: 'rest' | 'cycle' | 'limit';
}

/** Movers beyond this many reply in groups, all of a group at once, so that a round takes few turns. */
const MOST_GROUPS = 4;
/** A best response takes three turns: screening, a line search and a jump bid. */
const TURNS_A_STEP = 3;
/** Simulated play ends after this many steps, and exact play, which takes no turns, after this many rounds. */
const [MOST_STEPS, MOST_EXACT_ROUNDS] = [80, 100];
export const MOST_PLAY_TURNS = MOST_STEPS * TURNS_A_STEP;
export const mostBestResponses = (movers: number): number => MOST_STEPS * Math.ceil(movers / MOST_GROUPS);
/** Play goes on to the fine scenarios after this many rounds, even if it is not at rest. */
const MOST_ROUGH_ROUNDS = 8;
/** Each cycle halves the step size, and play ends after this many cycles. */
const MOST_CYCLES = 3;
/** With smooth payoffs, play has cycled when it returns to within this share of the furthest distance that it moved. */
const CYCLE_TOLERANCE = 0.02;
/** A bidding war is on while each raise is at least this share of the last. */
const BIDDING_WAR_RATIO = 0.7;
/**
 * A jump bid adds at most LONGEST_JUMP of the item's range, and keeps at least KEPT_GAIN of the best response's gain.
 */
const [LONGEST_JUMP, KEPT_GAIN] = [1 / 16, 1 / 8];
const JUMPS = 14;
/** The error of a smoothed peak can appear as a gain of about PEAK_ERROR / √scenarios standard errors. */
const PEAK_ERROR = 10;
/** That allowance doubles in each round after PATIENCE rounds, up to MOST_ALLOWANCE standard errors. */
const [PATIENCE, MOST_ALLOWANCE] = [3, 0.5];

/**
 * A player starts from its stated offer. If that exceeds its budget or the worth of any hire, it starts from its
 * cheapest package, because an offer that never wins would give it no reason to move.
 */
function startingOffer({ role }: Game, { grid, value, employer, favourites }: Player, stated: Package): Package {
  const values = grid.nearest(stated);
  const most = value * (role.employers[employer].utilities[favourites[0]] ?? 0);
  return grid.affords(values) && grid.cost(values) <= most ? values : grid.floor;
}

export function startPlay(game: Game, movers: Player[], stated: Profile): Play {
  const profile = new Map(stated);
  for (const player of movers)
    profile.set(player.employer, startingOffer(game, player, stated.get(player.employer) as Package));
  return {
    movers: movers.map(({ employer }) => employer),
    profile,
    rounds: 0,
    group: 0,
    moved: false,
    fineRounds: game.exact || game.stepped ? 0 : null,
    raises: new Map(),
    trail: [],
    cycles: 0,
  };
}

interface Move {
  values: Package;
  raise: number;
  /** Whether the player gained more than the error of its reply. */
  counts: boolean;
}

/**
 * Outbidding by one step at a time could take thousands of rounds. So a player in a bidding war bids beyond its best
 * response, as far as still leaves it better off. It can come down in the next round, so the fixed points do not
 * change.
 */
function* jumpBid(situation: Situation, reply: Reply, damping: number, scenarios: number): Work<Package> {
  const line = Line.tuning(situation.player.grid, reply.values);
  const longest = damping * LONGEST_JUMP * (line.high - line.low);
  const jumps = Array.from({ length: JUMPS }, (_, k) => line.at(reply.values[line.axis] + longest / 2 ** k));
  const packages = distinct([reply.values, ...jumps]);
  if (packages.length === 1) return reply.values;
  const [best, ...beyond] = yield* computePayoffs(situation, packages, { from: 0, to: scenarios });
  return (beyond.find(({ value }) => best.value - value <= (1 - KEPT_GAIN) * reply.gain) ?? best).values;
}

function* chooseMove(situation: Situation, { fineRounds, raises, cycles }: Play): Work<Move> {
  const { game, player, profile } = situation;
  const { grid, employer } = player;
  const scenarios = fineRounds === null ? game.scenarios.rough : game.scenarios.fine;
  const reply = yield* findBestResponse(situation, { from: 0, to: scenarios });
  const own = profile.get(employer) as Package;
  const raise = grid.cost(reply.values) - grid.cost(own);
  const allowance = (PEAK_ERROR / Math.sqrt(scenarios)) * 2 ** Math.max(0, (fineRounds ?? 0) - PATIENCE);
  const counts = reply.gain > Math.min(MOST_ALLOWANCE, allowance) * reply.noise;
  const damping = 2 ** -cycles;
  const last = raises.get(employer) ?? 0;
  const atWar = raise > 0 && (game.stepped || (cycles === 0 && last > 0 && raise >= BIDDING_WAR_RATIO * last));
  if (atWar && reply.gain > reply.noise)
    return { values: yield* jumpBid(situation, reply, damping, scenarios), raise, counts };
  // With step-function probabilities a partial move wins nothing, so only the jump bids are damped.
  if (game.stepped || cycles === 0) return { values: reply.values, raise, counts };
  const partway = grid.nearest(own.map((value, k) => value + damping * (reply.values[k] - value)));
  const useful = grid.affords(partway) && partway.join() !== own.join();
  return { values: useful ? partway : reply.values, raise, counts };
}

/** The largest difference in any item, as a share of its range. */
function distance({ role: { items } }: Game, one: Profile, other: Profile): number {
  const gaps = [...one].flatMap(([e, values]) =>
    items.map(({ min, max }, k) => Math.abs(values[k] - (other.get(e) as Package)[k]) / (max - min)),
  );
  return Math.max(...gaps);
}

/** Returns the last cycle of the trail, if this round has ended on the offers of an earlier round. */
function detectCycle(game: Game, trail: Profile[], groups: number): Profile[] | undefined {
  const distances = trail.map((profile) => distance(game, profile, trail[trail.length - 1]));
  for (let k = trail.length - 1 - 2 * groups; k >= 0; k -= groups) {
    const farthest = Math.max(...distances.slice(k));
    if (farthest > 0 && distances[k] <= (game.stepped ? 0 : CYCLE_TOLERANCE * farthest)) return trail.slice(k + 1);
  }
  return undefined;
}

function endRound(game: Game, play: Play, groups: number): Play {
  const { moved, fineRounds } = play;
  const rounds = play.rounds + 1;
  const next: Play = {
    ...play,
    rounds,
    group: 0,
    moved: false,
    fineRounds: fineRounds === null ? null : fineRounds + 1,
  };
  if (fineRounds === null) return moved && rounds < MOST_ROUGH_ROUNDS ? next : { ...next, fineRounds: 0, trail: [] };
  if (!moved) return { ...next, ended: 'rest' };
  const cycle = detectCycle(game, play.trail, groups);
  if (cycle) Object.assign(next, { cycle: play.cycle ?? cycle, cycles: play.cycles + 1, trail: [] });
  const spent = game.exact ? rounds >= MOST_EXACT_ROUNDS : (rounds + 1) * groups > MOST_STEPS;
  return next.cycles >= MOST_CYCLES || spent ? { ...next, ended: next.cycle ? 'cycle' : 'limit' } : next;
}

/** Lets the next group of movers reply. */
export function* stepPlay(game: Game, play: Play): Work<Play> {
  const groups = game.exact ? play.movers.length : Math.min(MOST_GROUPS, play.movers.length);
  const players = game.players
    .filter(({ employer }) => play.movers.includes(employer))
    .filter((_, k) => k % groups === play.group);
  const moves = yield* together(players.map((player) => chooseMove({ game, player, profile: play.profile }, play)));
  const [profile, raises] = [new Map(play.profile), new Map(play.raises)];
  for (const [k, { employer }] of players.entries()) {
    profile.set(employer, moves[k].values);
    raises.set(employer, moves[k].raise);
  }
  const moved = play.moved || moves.some(({ counts }) => counts);
  const next = { ...play, profile, raises, moved, group: play.group + 1, trail: [...play.trail, profile] };
  return next.group < groups ? next : endRound(game, next, groups);
}
