import { nullsOf } from '../../data-schemas/columns.ts';
import type { NamedPackage } from '../../data-schemas/run-result.ts';
import { headlineColumns } from '../../data-schemas/tables/market-odds.ts';
import type { Result } from '../../data-schemas/tables.ts';
import { readMarket } from '../../shared/inputs/market/market.ts';
import { trialPackage } from '../../shared/inputs/market/trial-package.ts';
import { FIRST_FRESH_SCENARIO } from '../../shared/model/matching/counts.ts';
import { outcomeOf } from '../../shared/model/matching/outcome.ts';
import { computeHeadline, intervalRequests } from '../../shared/model/odds/intervals.ts';
import { type HeadlineOdds, headlineOdds, headlineWarnings, preferenceRows } from '../../shared/results/headline.ts';
import {
  type GoalOdds,
  goalOddsOf,
  itemsOf,
  matchesOf,
  namedPackage,
  type Odds,
  oddsOf,
  rationalitiesOf,
} from '../../shared/results/odds.ts';
import { warningFields } from '../../shared/warnings/describe.ts';
import { simulateAll } from '../driver/in-memory.ts';
import { withLoneMarket } from './lone-market.ts';
import type { RunOptions } from './options.ts';

export interface SimulateOptions extends RunOptions {
  /** The target's package. An item left out keeps the target's `offer` in the market, or else its least value. */
  offer?: NamedPackage;
  scenarios?: number;
}

/** The target's figures are null in a market of pairs without a target, and `cost` in any market of pairs. */
export type SimulateResult = { [K in keyof Odds]: number | null } & GoalOdds &
  HeadlineOdds & {
    target: string | null;
    package: NamedPackage;
    openings: number | null;
    scenarios: number;
    matches: Result<'matches'>[];
    rationalities: Result<'rationalities'>[];
    preferences: Result<'preferences'>[];
    warnings: string[];
    warning_codes: string[];
  };

/** The odds of one package. They come from the scenarios that verify a recommendation, so the two agree. */
export function simulate(path: string, options: SimulateOptions = {}): Promise<SimulateResult> {
  const overrides = { seed: options.seed, search: { verify_scenarios: options.scenarios } };
  return withLoneMarket(path, options, overrides, async ({ pool, source, settings, evidence }) => {
    const market = await readMarket(source, evidence);
    const { values, warnings } = trialPackage(market, new Map(Object.entries(options.offer ?? {})));
    const scenarios = settings.search.verify_scenarios;
    const span = { from: FIRST_FRESH_SCENARIO, to: FIRST_FRESH_SCENARIO + scenarios };
    const request = { marketIndex: 0, offer: { package: values }, ...span, allPairs: true };
    const requests = [request, ...intervalRequests(market, values, scenarios)];
    const [counts, ...atDraws] = await simulateAll(
      pool,
      { markets: [market], seed: settings.seed },
      requests,
      'Simulating',
    );
    const headline = market.target < 0 ? undefined : computeHeadline(market, counts, atDraws);

    const outcome = outcomeOf(market, counts);
    const odds: Pick<SimulateResult, keyof Odds> = oddsOf(market, values, outcome);
    if (market.items.length === 0) odds.cost = null;
    if (market.target < 0) for (const figure of Object.keys(odds) as (keyof Odds)[]) odds[figure] = null;
    return {
      target: market.employers[market.target]?.id ?? null,
      package: namedPackage(itemsOf(market, values)),
      ...odds,
      ...goalOddsOf(market, outcome),
      ...(headline ? headlineOdds(market, headline) : { ...nullsOf(headlineColumns), first_choice_probability: null }),
      openings: market.employers[market.target]?.openings ?? null,
      scenarios,
      matches: matchesOf(market, counts),
      rationalities: rationalitiesOf(market),
      preferences: preferenceRows(market),
      ...warningFields([...(headline ? headlineWarnings(market, headline) : []), ...market.warnings, ...warnings]),
    };
  });
}
