import type { Result } from '../../data-schemas/tables.ts';
import { isRational } from '../model/choice.ts';
import type { Role } from '../model/market.ts';
import type { Contest } from '../model/matching/contest.ts';
import { utilityOfSalary } from '../model/utility.ts';
import { figure, percent } from '../text/format.ts';
import { describeWorth } from './headline.ts';

type Reasons = Pick<Result<'recommendations'>, 'explanation' | 'key_hire' | 'rival' | 'margin'>;

/** A lead below this is lost to any error in the rival's offer or the candidate's weights. */
const THIN = 0.01;

function gapText(role: Role, candidate: number, gap: number): string {
  const { candidates, items, salary } = role;
  const rounded = (size: number): string => figure(Number(Math.abs(size).toPrecision(3)));
  const perUnit = utilityOfSalary(role, candidates[candidate].weights);
  return `by ${rounded(gap)} in utility${perUnit > 0 ? `, worth ${rounded(gap / perUnit)} in ${items[salary].name}` : ''}`;
}

function rivalText(role: Role, candidate: number, e: number, margin: number): string {
  const { id, spread, draws, rationality } = role.candidates[candidate];
  const rival = role.employers[e];
  const offer = rival.ranges ? `the middle of ${rival.id}'s range` : `${rival.id}'s offer`;
  const exact = !rival.ranges && spread === 0 && !draws && isRational(rationality);
  const gap = gapText(role, candidate, margin);
  if (margin === 0) return `${id} values ours the same as ${offer}`;
  if (margin < 0)
    return `${id} prefers ${offer} ${gap}, ${exact ? 'and comes to us only when turned down there' : 'so the hire rests on chance'}`;
  return `${id} prefers ours to ${offer} ${gap}${exact && margin < THIN ? '; if that offer is an estimate, give it as a range' : ''}`;
}

/** Why a package does what it does, told by its closest contest. */
export function explain(role: Role, contest: Contest | undefined): Reasons {
  if (!contest)
    return { explanation: 'This package hires nobody in any scenario.', key_hire: null, rival: null, margin: null };
  const { candidate, usual, nearest, slack, rank, probability } = contest;
  const { employers } = role;
  const { id } = role.candidates[candidate];
  const wins = `Hires ${id}, ${rank === 1 ? 'our first choice' : `our choice number ${rank}`}, in ${percent(probability)} of scenarios`;
  const otherwise =
    usual === undefined
      ? `no one rival is likely to hire ${id} otherwise`
      : `without us, ${id} would most often join ${employers[usual].id}`;
  const standing =
    slack >= 0 && slack < Math.abs(nearest?.margin ?? Infinity)
      ? `Our offer ${slack > 0 ? 'passes' : 'only just meets'} the least that ${id} accepts${slack > 0 ? ` ${gapText(role, candidate, slack)}` : ''}`
      : nearest && rivalText(role, candidate, nearest.rival, nearest.margin);
  return {
    explanation: [`${wins}; ${otherwise}.`, standing && `${standing}.`, describeWorth(role, candidate)]
      .filter(Boolean)
      .join(' '),
    key_hire: id,
    rival: nearest ? employers[nearest.rival].id : null,
    margin: nearest?.margin ?? null,
  };
}
