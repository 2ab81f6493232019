import { mixShifter } from '../model/acceptance/mix.ts';
import type { Posterior } from '../model/acceptance/posterior.ts';
import { chancesAt } from '../model/acceptance/prediction.ts';
import { type Interval, summarizeDraws } from '../model/numerics/credible-interval.ts';
import { termsOfPackage, yearlyValue } from '../model/requisition/pay.ts';
import type { SheetJob, TeamOdds } from './sheet-types.ts';

export interface SheetChance extends Interval {
  /** Whether the pay is further from what is usual than that of 95% of past offers. */
  isUntried: boolean;
}

/** The chance that a package is accepted, by the code that `predict` runs, with the opening offer as the origin. */
export function chanceOf(team: TeamOdds, job: SheetJob, amounts: number[], isCompeting: boolean): SheetChance {
  const { plan, opening, odds } = job;
  const origin = yearlyValue(plan, opening.amounts);
  const [ofOpening, { logRatio: gap, items }] = [opening.amounts, amounts].map((one) =>
    termsOfPackage(plan, one, origin),
  );
  const worths = plan.items.map(({ cash }, k) => ({
    cash,
    departures: team.departures[k],
    typical: ofOpening.items[k] ?? 0,
  }));
  // With no features, a mix is measured against `typical`, and nothing else of a posterior is read.
  const shiftsOf = mixShifter({ worths, layout: { features: [] } } as unknown as Posterior, []);
  const { reach } = odds;
  const curve = { ...((isCompeting && odds.competing) || odds.alone), reach, beyond: team.beyond, people: team.people };
  return { ...summarizeDraws(chancesAt(curve, gap, shiftsOf?.(items))), isUntried: gap < reach[0] || gap > reach[1] };
}
