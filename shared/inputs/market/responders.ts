import { LIMITS } from '../../../data-schemas/limits.ts';
import type { MarketFile } from '../../../data-schemas/market.ts';
import type { Market } from '../../model/market.ts';
import { Grid } from '../../model/search/grid.ts';
import type { Warning } from '../../warnings/warning.ts';
import { warning } from '../../warnings/warning.ts';
import type { ProblemList } from '../problems.ts';
import { checkBudget, limitsOf } from './items.ts';

/** Gives each employer with `responds` its value, its limits and, for a rival without one, an offer to start from. */
export function addResponders(market: Market, file: MarketFile, problems: ProblemList, warnings: Warning[]): void {
  if (file.employers.filter(({ responds }) => responds).length > LIMITS.responders)
    problems.add(['employers'], `has too many with responds. Keep it for at most ${LIMITS.responders} close rivals.`);
  for (const [e, { id, responds }] of file.employers.entries()) {
    if (!responds) continue;
    const path = ['employers', e, 'responds'];
    const ours = e === market.target;
    const limits = limitsOf(
      market.items,
      responds.limits,
      [...path, 'limits'],
      problems,
      ours ? market.limits : undefined,
    );
    const budget = responds.budget ?? (ours ? market.budget : Infinity);
    const own = { ...market, limits, budget };
    checkBudget(own, [...path, 'budget'], problems);
    const employer = market.employers[e];
    employer.responds = { value: responds.value, limits, budget };
    if (ours) market.objective ??= { type: 'net_value', value: responds.value };
    if (ours || employer.offer) continue;
    employer.offer = new Grid(own).within(limits.map(() => 0.5));
    warnings.push(warning('rival_offer_assumed', { employer: id }));
  }
}
