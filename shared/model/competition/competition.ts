import type { SearchSettings } from '../../../data-schemas/settings/search.ts';
import type { Package, Role } from '../market.ts';
import { type Counts, FIRST_FRESH_SCENARIO } from '../matching/counts.ts';
import { type OfferOutcome, outcomeOf } from '../matching/outcome.ts';
import { mean } from '../numerics/statistics.ts';
import { MOST_PLAY_TURNS, mostBestResponses, type Play, startPlay, stepPlay } from './dynamics.ts';
import { type Game, gameOf, type Profile, standingOf, statedProfile } from './game.ts';
import { type GameRequest, simulate, together, type Work } from './payoffs.ts';
import { BATCHES, type Position, positionOf } from './regret.ts';

/**
 * The three settings of the game: offers as stated, rivals responding to our recommendation, and everyone responding.
 */
type Contention = 'base' | 'rivals_respond' | 'equilibrium';

/** The offers at the end of play. */
export interface Settlement {
  scenario: Contention;
  /** `unsettled` means that the offers neither converged nor cycled, or that a mover still has a significant regret. */
  status: 'stated' | 'converged' | 'cycle' | 'unsettled';
  rounds: number;
  movers: number[];
  /** On a cycle, each employer's mean offer. */
  profile: Profile;
  cycle?: Profile[];
  positions: Position[];
  /** Our own outcome, on the scenarios that verify the recommendation. */
  outcome: OfferOutcome;
}

/**
 * The state of one setting of the game between two turns. A step is a pure function of `play`, so it is resumed by
 * replaying its `answers`.
 */
interface Thread {
  scenario: Contention;
  play: Play;
  answers: OfferOutcome[][];
  wanted: GameRequest[];
  settlement?: Settlement;
}

/** Plain data, so that it can be stored between turns. */
export type Competition = Thread[];

function meanProfile({ players }: Game, { movers, profile }: Play, cycle: Profile[]): Profile {
  const averaged = new Map(profile);
  for (const { employer, grid } of players.filter((player) => movers.includes(player.employer))) {
    const offers = cycle.map((one) => one.get(employer) as Package);
    const centre = grid.nearest(grid.axes.map((_, k) => mean(offers.map((values) => values[k]))));
    if (grid.affords(centre)) averaged.set(employer, centre);
  }
  return averaged;
}

function* settle(game: Game, { scenario, play }: Thread): Work<Settlement> {
  const { target } = game.role;
  const { movers, rounds, ended } = play;
  const cycle = ended === 'cycle' ? play.cycle : undefined;
  const profile = cycle ? meanProfile(game, play, cycle) : play.profile;
  const positions = yield* together(game.players.map((player) => positionOf({ game, player, profile })));
  const fresh = { from: FIRST_FRESH_SCENARIO, to: FIRST_FRESH_SCENARIO + game.scenarios.verify };
  const [outcome] = yield* simulate(standingOf(target, profile), [profile.get(target) as Package], fresh);
  const atRest = ended === 'rest' && positions.every(({ employer, content }) => content || !movers.includes(employer));
  const status = scenario === 'base' ? 'stated' : atRest ? 'converged' : cycle ? 'cycle' : 'unsettled';
  return { scenario, status, rounds, movers, profile, cycle, positions, outcome };
}

/**
 * Replays the answers so far into a step. Returns the step's result, or else records its next requests in the thread.
 */
function resume<T>(thread: Thread, work: Work<T>): T | undefined {
  const step = thread.answers.reduce((_, outcomes) => work.next(outcomes), work.next());
  thread.wanted = step.done ? [] : step.value;
  if (!step.done) return undefined;
  thread.answers = [];
  return step.value;
}

function advanceThread(game: Game, thread: Thread): void {
  while (!thread.play.ended) {
    const play = resume(thread, stepPlay(game, thread.play));
    if (!play) return;
    thread.play = play;
  }
  thread.settlement ??= resume(thread, settle(game, thread));
}

export function startCompetition(role: Role, settings: SearchSettings, recommended: Package): Competition {
  const game = gameOf(role, settings);
  const stated = statedProfile(role, recommended);
  const rivals = game.players.filter(({ employer }) => employer !== role.target);
  const plays: [Contention, Play][] = [
    ['base', { ...startPlay(game, [], stated), ended: 'rest' }],
    ['rivals_respond', startPlay(game, rivals, stated)],
  ];
  if (rivals.length < game.players.length) plays.push(['equilibrium', startPlay(game, game.players, stated)]);
  return plays.map(([scenario, play]) => ({ scenario, play, answers: [], wanted: [] }));
}

export const requestsOf = (competition: Competition = []): GameRequest[] => competition.flatMap(({ wanted }) => wanted);

/** Takes in the counts that answer `requestsOf`, in their order, and plays on until it needs more. */
export function advanceCompetition(
  role: Role,
  settings: SearchSettings,
  competition: Competition,
  counts: Counts[],
): void {
  const game = gameOf(role, settings);
  let at = 0;
  for (const thread of competition) {
    const outcomes = thread.wanted.map(({ standing }) => outcomeOf({ ...role, target: standing.mover }, counts[at++]));
    if (outcomes.length > 0) thread.answers.push(outcomes);
    advanceThread(game, thread);
  }
}

export const settlementsOf = (competition: Competition = []): Settlement[] =>
  competition.flatMap(({ settlement }) => settlement ?? []);

/** Checking the regrets takes two turns to find the response, one to measure its gain, and one for our own outcome. */
const SETTLING_TURNS = 4;
/** Upper bounds on one best response's work: the packages screened, the packages examined closely, and the passes. */
const [FIRST_LOOK, CLOSER_LOOKS, PASSES] = [700, 55, 3];
/** Two of the three settings are played, and all three are checked. */
const [PLAYS, CHECKS] = [2, 3];

/** Upper bounds on the simulations, in the terms of a study's `Work`. */
export function mostCompetitionWork(
  role: Role,
  settings: SearchSettings,
): Record<'turns' | 'setUps' | 'draws' | 'scenarios', number> {
  const { players, exact, scenarios } = gameOf(role, settings);
  const { rough, fine, verify } = scenarios;
  const replies = exact ? 0 : PLAYS * mostBestResponses(players.length) + CHECKS * players.length;
  return {
    turns: exact ? 1 : MOST_PLAY_TURNS + SETTLING_TURNS,
    setUps: PASSES * replies + CHECKS * (1 + BATCHES * players.length),
    draws: replies * PASSES * fine + CHECKS * verify,
    scenarios: replies * (FIRST_LOOK * rough + CLOSER_LOOKS * fine) + CHECKS * verify,
  };
}
