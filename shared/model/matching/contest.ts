import { TIE } from '../choice.ts';
import type { Package, Role } from '../market.ts';
import { appealOf } from '../utility.ts';
import type { Counts } from './counts.ts';

/** A rival counts if it would hire the candidate this often without us. */
const PLAUSIBLE = 0.05;

/** How our offer stands with one candidate. */
interface CandidateMargins {
  candidate: number;
  /**
   * `usual` is the rival that most often hires them without us, and `nearest` the rival whose offer is closest to ours.
   */
  usual?: number;
  nearest?: { rival: number; margin: number };
  /** The utility of our offer minus their reservation utility. */
  slack: number;
}

/** `appeals` holds every candidate's utility, for each employer. */
function computeMargins(role: Role, appeals: Float64Array[], candidate: number, absent: Counts): CandidateMargins {
  const appeal = (e: number): number => appeals[e][candidate];
  const lead = (theirs: number): number => {
    const margin = appeal(role.target) - theirs;
    return Math.abs(margin) > TIE ? margin : 0;
  };
  const times = role.employers.map((_, e) => absent.pairs?.[e * role.candidates.length + candidate] ?? 0);
  const rivals = [...times.keys()]
    .filter((e) => times[e] >= PLAUSIBLE * absent.sums.scenarios)
    .sort((a, b) => times[b] - times[a]);
  const [nearest] = rivals
    .map((rival) => ({ rival, margin: lead(appeal(rival)) }))
    .sort((a, b) => Math.abs(a.margin) - Math.abs(b.margin));
  return { candidate, usual: rivals[0], nearest, slack: lead(role.candidates[candidate].reservation) };
}

/**
 * Returns the likeliest hires, one for each opening. With a goal, it returns the likeliest hire who meets the goal, if
 * there is one.
 */
function mainHires({ objective, employers, target }: Role, { hired }: Counts): number[] {
  const { utilities, openings } = employers[target];
  const all = [...hired.keys()]
    .filter((j) => hired[j] > 0)
    .sort((a, b) => hired[b] - hired[a] || utilities[b] - utilities[a]);
  const wanted = all.find((j) => objective.goal?.wanted.includes(j));
  return wanted === undefined ? all.slice(0, openings).filter((j) => 2 * hired[j] >= hired[all[0]]) : [wanted];
}

const closeness = ({ nearest, slack }: CandidateMargins): number =>
  Math.min(Math.abs(nearest?.margin ?? Infinity), Math.abs(slack), Number.MAX_VALUE);

export interface Contest extends CandidateMargins {
  /** The candidate's place in our own ranking, from 1, and the chance that we hire them. */
  rank: number;
  probability: number;
}

/**
 * Finds the main hire who is won by the narrowest margin. `absent` counts the matches in the market without our offer.
 */
export function closestContest(role: Role, values: Package, counts: Counts, absent: Counts): Contest | undefined {
  const appeals = role.employers.map((_, e) => appealOf(role, e, { package: values }));
  const [closest] = mainHires(role, counts)
    .map((candidate) => computeMargins(role, appeals, candidate, absent))
    .sort((a, b) => closeness(a) - closeness(b));
  if (!closest) return undefined;
  const { utilities } = role.employers[role.target];
  const rank = 1 + utilities.reduce((better, one) => better + Number(one > utilities[closest.candidate] + TIE), 0);
  return { ...closest, rank, probability: counts.hired[closest.candidate] / counts.sums.scenarios };
}
