import type { Result } from '../../data-schemas/tables.ts';
import { isRational, TIE } from '../model/choice.ts';
import type { Package, Role } from '../model/market.ts';
import type { Counts } from '../model/matching/counts.ts';
import { appealOf } from '../model/utility.ts';
import { amount, counted, figure, percent } from '../text/format.ts';

type Reasons = Pick<Result<'recommendations'>, 'explanation' | 'key_hire' | 'rival' | 'margin'>;

/** A lead below this is lost to any error in the rival's offer or the candidate's weights. */
const THIN = 0.01;
/** A rival counts if it would hire the candidate this often without us. */
const PLAUSIBLE = 0.05;

/** How our offer stands with one candidate. */
interface Contest {
  candidate: number;
  /** Where they would most often go without us, and the rival whose offer is nearest ours. */
  usual?: number;
  nearest?: { rival: number; margin: number };
  /** Our offer less their reservation utility. */
  slack: number;
}

/** `appeals` holds every candidate's utility, for each employer. */
function contestFor(role: Role, appeals: Float64Array[], candidate: number, absent: Counts): Contest {
  const appeal = (e: number): number => appeals[e][candidate];
  const lead = (theirs: number): number => {
    const margin = appeal(role.target) - theirs;
    return Math.abs(margin) > TIE ? margin : 0;
  };
  const times = role.employers.map((_, e) => absent.pairs?.get(e * role.candidates.length + candidate) ?? 0);
  const rivals = [...times.keys()]
    .filter((e) => times[e] >= PLAUSIBLE * absent.sums.scenarios)
    .sort((a, b) => times[b] - times[a]);
  const [nearest] = rivals
    .map((rival) => ({ rival, margin: lead(appeal(rival)) }))
    .sort((a, b) => Math.abs(a.margin) - Math.abs(b.margin));
  return { candidate, usual: rivals[0], nearest, slack: lead(role.candidates[candidate].reservation) };
}

/** The likeliest hires, one for each opening. For `cheapest`, the likeliest who meets the goal, if any is ever hired. */
function mainHires({ objective, employers, target }: Role, { hired }: Counts): number[] {
  const { utilities, openings } = employers[target];
  const all = [...hired.keys()]
    .filter((j) => hired[j] > 0)
    .sort((a, b) => hired[b] - hired[a] || utilities[b] - utilities[a]);
  const wanted = objective.type === 'cheapest' ? all.find((j) => objective.wanted.includes(j)) : undefined;
  return wanted === undefined ? all.slice(0, openings).filter((j) => 2 * hired[j] >= hired[all[0]]) : [wanted];
}

function gapText({ candidates, items, salary }: Role, candidate: number, gap: number): string {
  const rounded = (size: number): string => figure(Number(Math.abs(size).toPrecision(3)));
  const perUnit = salary < 0 ? 0 : candidates[candidate].weights[salary] / (items[salary].max - items[salary].min);
  return `by ${rounded(gap)} in utility${perUnit > 0 ? `, worth ${rounded(gap / perUnit)} in ${items[salary].name}` : ''}`;
}

function rivalText(role: Role, candidate: number, e: number, margin: number): string {
  const { id, spread, rationality } = role.candidates[candidate];
  const rival = role.employers[e];
  const offer = rival.ranges ? `the middle of ${rival.id}'s range` : `${rival.id}'s offer`;
  const exact = !rival.ranges && spread === 0 && isRational(rationality);
  const gap = gapText(role, candidate, margin);
  if (margin === 0) return `${id} values ours the same as ${offer}`;
  if (margin < 0)
    return `${id} prefers ${offer} ${gap}, ${exact ? 'and comes to us only when turned down there' : 'so the hire rests on chance'}`;
  return `${id} prefers ours to ${offer} ${gap}${exact && margin < THIN ? '; if that offer is an estimate, give it as a range' : ''}`;
}

const closeness = ({ nearest, slack }: Contest): number =>
  Math.min(Math.abs(nearest?.margin ?? Infinity), Math.abs(slack), Number.MAX_VALUE);

/** Why a package does what it does, told by its closest contest. `absent` counts the matches without any offer of ours. */
export function explain(role: Role, values: Package, counts: Counts, absent: Counts): Reasons {
  const appeals = role.employers.map((_, e) => appealOf(role, e, { package: values }));
  const contests = mainHires(role, counts).map((candidate) => contestFor(role, appeals, candidate, absent));
  if (contests.length === 0)
    return { explanation: 'This package hires nobody in any scenario.', key_hire: null, rival: null, margin: null };
  const [{ candidate, usual, nearest, slack }] = contests.sort((a, b) => closeness(a) - closeness(b));
  const { employers, target } = role;
  const { id } = role.candidates[candidate];
  const { utilities } = employers[target];
  const rank = 1 + utilities.reduce((better, utility) => better + Number(utility > utilities[candidate] + TIE), 0);
  const wins = `Hires ${id}, ${rank === 1 ? 'our first choice' : `our choice number ${rank}`}, in ${percent(counts.hired[candidate] / counts.sums.scenarios)} of scenarios`;
  const otherwise =
    usual === undefined
      ? `no one rival is likely to hire ${id} otherwise`
      : `without us, ${id} would most often join ${employers[usual].id}`;
  const standing =
    slack >= 0 && slack < Math.abs(nearest?.margin ?? Infinity)
      ? `Our offer ${slack > 0 ? 'passes' : 'only just meets'} the least that ${id} accepts${slack > 0 ? ` ${gapText(role, candidate, slack)}` : ''}`
      : nearest && rivalText(role, candidate, nearest.rival, nearest.margin);
  return {
    explanation: `${wins}; ${otherwise}.${standing ? ` ${standing}.` : ''}`,
    key_hire: id,
    rival: nearest ? employers[nearest.rival].id : null,
    margin: nearest?.margin ?? null,
  };
}

const IDS_NAMED = 3;

/** What the package was chosen for. */
export function aimOf({ objective, candidates }: Role): string {
  if (objective.type === 'net_value')
    return `The most value net of cost, where a hire of quality 1 is worth ${amount(objective.value)}.`;
  if (objective.type === 'two_stage')
    return `The two-stage method, which weighs the hire's quality by ${amount(objective.rev)} against the offer's appeal.`;
  const ids = objective.wanted.map((j) => candidates[j].id);
  const whom =
    ids.length > IDS_NAMED
      ? `one of ${counted(ids.length, 'qualified candidate')}`
      : ids.join(' or ') || 'a qualified candidate';
  return `The cheapest package that hires ${whom} with a chance of ${amount(100 * objective.probability)}%.`;
}
