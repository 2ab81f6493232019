import { raiseAlternatives, raiseOffer, spreadItemWeights, spreadRivalWeights } from '../guesses.ts';
import type { Market, Package, Role } from '../market.ts';
import type { Contest } from '../matching/contest.ts';
import { type Counts, FIRST_FRESH_SCENARIO, type Span } from '../matching/counts.ts';
import type { mostRefinement } from '../search/refinement.ts';
import { appealOf, considers } from '../utility.ts';
import type { DrawRequest, Guess, Simulating } from './requests.ts';
import { findRobustRaise, MOST_RAISES } from './robust-package.ts';

/** Under stress, others pay this share more, and weights that were given as exact have this spread. */
export const STRESS = { pay: 0.02, weights: 0.1 };
/** A recommendation is fragile if the stress lowers the key hire's chance by more than this. */
const FRAGILE_DROP = 0.2;
/**
 * A robust package may lose at most this much of that probability. The limits are tried in order until a raise meets
 * one.
 */
const TOLERATED_DROPS = [0.05, 0.15];
/** A guess is named only if it moves the chance by this much. */
const NOTABLE_DROP = 0.01;
/** The rivals that are raised one by one: those whose offers are nearest ours. */
const NEAREST_RIVALS = 4;

/**
 * The number of scenarios in one trial. A large market gets fewer, so that a trial simulates about `pairs` pairs in
 * all.
 */
const TRIAL = { most: 1000, least: 50, pairs: 500_000 };
/** A reported figure uses this multiple of a trial's scenarios, none of which a trial has used. */
const REPORTED = 4;

export interface Stress {
  /** The key hire's chance under the worst of the stresses. */
  probability: number;
  fragile: boolean;
  /** The guess that lowers that chance most on its own, and the chance then. */
  guess?: Guess & { probability: number };
  /**
   * For a fragile package: the cheapest raise found that withstands the stress, the key hire's chance under it, and whom
   * it hires without the stress.
   */
  robust?: { values: Package; probability: number; counts: Counts };
}

export function perturbGuesses(market: Market, guesses: Guess[]): Market {
  const has = (type: Guess['type']): boolean => guesses.some((guess) => guess.type === type);
  const raised = new Set(guesses.map((guess) => (guess.type === 'rival_pay' ? guess.rival : -1)));
  return {
    ...market,
    employers: market.employers.map((given, e) => {
      const one = raised.has(e) ? raiseOffer(market.items, given, STRESS.pay) : given;
      return has('rival_weights') && e !== market.target ? spreadRivalWeights(one, STRESS.weights) : one;
    }),
    candidates: market.candidates.map((given) => {
      const one = has('alternatives') ? raiseAlternatives(market, given, STRESS.pay) : given;
      return has('candidate_weights') ? spreadItemWeights(one, STRESS.weights) : one;
    }),
  };
}

/** The rivals that would consider a candidate, from the one whose offer is nearest ours. */
function nearestRivals(role: Role, values: Package, { candidate, usual, nearest }: Contest): number[] {
  const appeal = role.employers.map((_, e) => appealOf(role, e, { package: values })[candidate]);
  const distance = (e: number): number => Math.abs(appeal[e] - appeal[role.target]);
  const others = [...role.employers.keys()]
    .filter((e) => e !== role.target && considers(role, e, candidate))
    .sort((a, b) => distance(a) - distance(b));
  return [...new Set([nearest?.rival, usual, ...others])].filter((e) => e !== undefined).slice(0, NEAREST_RIVALS);
}

function scenariosOfTrial({ candidates, employers }: Market): number {
  return Math.max(TRIAL.least, Math.min(TRIAL.most, Math.round(TRIAL.pairs / (candidates.length * employers.length))));
}

/**
 * Runs a sensitivity analysis: the package is simulated in markets whose guesses are slightly wrong. Higher pay and
 * uncertain weights are tried separately as well as together, because uncertain weights can offset a rival's raise.
 */
export function* stressTest(role: Role, values: Package, contest: Contest): Simulating<Stress> {
  const { candidate, probability: promised } = contest;
  const scenarios = scenariosOfTrial(role);
  const trials = { from: FIRST_FRESH_SCENARIO, to: FIRST_FRESH_SCENARIO + scenarios };
  const reported = { from: trials.to, to: trials.to + REPORTED * scenarios };
  const request = (offered: Package, span: Span, guesses?: Guess[]): DrawRequest => {
    return { marketIndex: 0, offer: { package: offered }, ...span, guesses };
  };
  const chance = ({ hired, sums }: Counts): number => hired[candidate] / sums.scenarios;

  const rivalPay = (rival: number): Guess => ({ type: 'rival_pay', rival });
  const rivals = [...role.employers.keys()].filter((e) => e !== role.target);
  const ofPay: Guess[] = [...rivals.map(rivalPay), { type: 'alternatives' }];
  const ofWeights: Guess[] = [{ type: 'candidate_weights' }, { type: 'rival_weights' }];
  const stresses = [[...ofPay, ...ofWeights], ofPay, ofWeights];
  const asReported = (offered: Package): DrawRequest[] =>
    [undefined, ...stresses].map((guesses) => request(offered, reported, guesses));

  // Each figure is the verified probability minus a drop measured on common random numbers, so a stress that changes
  // nothing shows no drop.
  const [onTrials, onReported, ...stressed] = (yield [request(values, trials), ...asReported(values)]).map(chance);
  const after = (drop: number): number => Math.min(1, Math.max(0, promised - drop));
  const worst = (chances: number[]): number => {
    const least = Math.min(...chances);
    return least > 0 ? after(onReported - least) : 0;
  };
  const probability = Math.min(promised, worst(stressed));
  if (promised - probability < NOTABLE_DROP) return { probability, fragile: false };

  const singles: Guess[] = [
    ...nearestRivals(role, values, contest).map(rivalPay),
    { type: 'alternatives' },
    ...ofWeights,
  ];
  const [guess] = (yield singles.map((one) => request(values, trials, [one])))
    .map((counts, k) => ({ ...singles[k], probability: after(onTrials - chance(counts)) }))
    .filter((one) => promised - one.probability >= NOTABLE_DROP)
    .sort((a, b) => a.probability - b.probability);
  if (promised - probability <= FRAGILE_DROP) return { probability, fragile: false, guess };

  // A package that fails one stress is not tried under the next, and no package is simulated twice.
  const chances = stresses.map(() => new Map<string, number>());
  function* withstanding(packages: Package[], tolerated: number): Simulating<boolean[]> {
    let left = [...new Map(packages.map((one) => [one.join(), one]))];
    for (const [k, guesses] of stresses.entries()) {
      const fresh = left.filter(([key]) => !chances[k].has(key));
      const counted = fresh.length > 0 ? yield fresh.map(([, one]) => request(one, trials, guesses)) : [];
      for (const [row, counts] of counted.entries()) chances[k].set(fresh[row][0], chance(counts));
      left = left.filter(([key]) => onTrials - (chances[k].get(key) as number) <= tolerated);
    }
    return packages.map((one) => left.some(([key]) => key === one.join()));
  }
  for (const tolerated of TOLERATED_DROPS) {
    const raise = yield* findRobustRaise(role, values, candidate, (packages) => withstanding(packages, tolerated));
    if (!raise) continue;
    const [counts, ...underStress] = yield asReported(raise);
    const robust = { values: raise, probability: worst(underStress.map(chance)), counts };
    return { probability, fragile: true, guess, robust };
  }
  return { probability, fragile: true, guess };
}

/** The three stresses, and the guesses that are tried one by one. */
const [STRESSES, SINGLES] = [3, NEAREST_RIVALS + 3];

/** Upper bounds on a stress test's turns, and on its passes: so many offers on so many scenarios of one market. */
export function mostStress(role: Role): ReturnType<typeof mostRefinement> {
  const scenarios = scenariosOfTrial(role);
  const searches = TOLERATED_DROPS.length * STRESSES;
  const [reports, singles] = [2 * (1 + STRESSES), 1 + SINGLES];
  return {
    turns: 3 + searches * MOST_RAISES.rounds,
    work: [
      { offers: reports, scenarios: REPORTED * scenarios, passes: reports },
      { offers: singles + searches * MOST_RAISES.packages, scenarios, passes: singles + searches * MOST_RAISES.rounds },
    ],
  };
}
