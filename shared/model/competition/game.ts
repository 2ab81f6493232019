import type { SearchSettings } from '../../../data-schemas/settings/search.ts';
import { isRational } from '../choice.ts';
import type { Package, Responder, Role } from '../market.ts';
import { isUncertain } from '../matching/uncertainty.ts';
import { Grid } from '../search/grid.ts';
import { considers } from '../utility.ts';
import { hasExactShares } from './exact-shares.ts';
import { marketSeenBy, type Standing } from './standing.ts';

/** An employer that chooses its package to maximise its net value. */
export interface Player {
  employer: number;
  /** What a hire of utility 1 is worth to it. */
  value: number;
  /** The packages that it may offer. */
  grid: Grid;
  /** The candidates whom it rates highest, best first. */
  favourites: number[];
}

/** An offer for each employer that the game follows, by the employer's position: ours, and each responding rival's. */
export type Profile = Map<number, Package>;

export interface Game {
  role: Role;
  /** The rivals who respond, and last of all ourselves, if we have a net value to maximise. */
  players: Player[];
  /** Whether the chances are sums that need no simulation. */
  exact: boolean;
  /** Whether offers alone fix the candidates' rankings, so that a chance moves only where one offer passes another. */
  stepped: boolean;
  /** The numbers of scenarios for screening packages, for the last rounds, and for our reported outcome. */
  scenarios: { rough: number; fine: number; verify: number };
}

const FAVOURITES = 4;
/**
 * A market with this many employer–candidate pairs gets the scenarios that the settings name. A smaller market gets
 * more, and a larger one fewer.
 */
const REFERENCE_PAIRS = 120;
const [LEAST_MULTIPLE, MOST_MULTIPLE] = [0.1, 10];
/** With step-function probabilities no slope has to be estimated, so the settings' number of scenarios is enough. */
const MOST_STEPPED_MULTIPLE = 1;
const ROUGH_SHARE = 1 / 25;

export const hasResponders = ({ employers, target }: Role): boolean =>
  employers.some(({ responds }, e) => responds && e !== target);

function responderAt({ employers, target, objective, limits, budget }: Role, e: number): Responder | undefined {
  const ours = e === target && objective.type === 'net_value' ? { value: objective.value, limits, budget } : undefined;
  return employers[e].responds ?? ours;
}

function playerAt(role: Role, employer: number): Player[] {
  const responder = responderAt(role, employer);
  if (!responder) return [];
  const { utilities } = role.employers[employer];
  const favourites = [...role.candidates.keys()]
    .filter((j) => considers(role, employer, j))
    .sort((a, b) => utilities[b] - utilities[a] || a - b)
    .slice(0, FAVOURITES);
  const { value, limits, budget } = responder;
  return [{ employer, value, grid: new Grid({ ...role, limits, budget }), favourites }];
}

export function standingOf(mover: number, profile: Profile): Standing {
  return { mover, offers: [...profile] };
}

/** The rivals' stated offers beside one of ours. */
export function statedProfile({ employers, target }: Role, ours: Package): Profile {
  const rivals = employers.flatMap(({ responds, offer }, e): [number, Package][] =>
    responds && offer && e !== target ? [[e, offer]] : [],
  );
  return new Map([[target, ours], ...rivals]);
}

export function gameOf(role: Role, settings: SearchSettings): Game {
  const { employers, candidates, target } = role;
  const order = [...[...employers.keys()].filter((e) => e !== target), target];
  const market = marketSeenBy(role, standingOf(target, statedProfile(role, new Grid(role).floor)));
  const plain = { ...market, candidates: market.candidates.map((one) => ({ ...one, outside: undefined })) };
  const stepped =
    !isUncertain(plain) &&
    candidates.every(({ rationality, outside }) => isRational({ ...rationality, epsilon: 0 }) && !outside?.spread);
  const wanted = Math.max(LEAST_MULTIPLE, REFERENCE_PAIRS / (employers.length * candidates.length));
  const verify = settings.verify_scenarios;
  const fine = Math.ceil(verify * Math.min(wanted, stepped ? MOST_STEPPED_MULTIPLE : MOST_MULTIPLE));
  return {
    role,
    players: order.flatMap((e) => playerAt(role, e)),
    exact: hasExactShares(market),
    stepped,
    scenarios: { rough: Math.min(fine, Math.max(settings.scenarios, Math.ceil(ROUGH_SHARE * fine))), fine, verify },
  };
}
