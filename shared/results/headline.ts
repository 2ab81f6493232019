import type { RowOf } from '../../data-schemas/columns.ts';
import type { headlineColumns } from '../../data-schemas/tables/market-odds.ts';
import type { Result } from '../../data-schemas/tables.ts';
import type { Market } from '../model/market.ts';
import { tidy } from '../model/numerics/tidy.ts';
import type { Headline } from '../model/odds/intervals.ts';
import type { Parameter } from '../model/odds/parameter-draws.ts';
import { worthInSalary } from '../model/utility.ts';
import { figure } from '../text/format.ts';
import type { Warning } from '../warnings/warning.ts';
import { warning } from '../warnings/warning.ts';

export type HeadlineOdds = RowOf<{ description: string; columns: typeof headlineColumns }> &
  Pick<Result<'recommendations'>, 'first_choice_probability'>;

const PARAMETERS: Record<Parameter, string> = {
  noise: "the managers' calibrated noise",
  competency_weights: 'the learnt competency weights',
  preferences: 'the fit to the offer logs',
};

const SIMULATION_ALONE = "the simulation alone, as the market's own figures are taken as given";

export function headlineOdds(
  { candidates }: Market,
  { hire, goal, firstChoice, parameters, captive }: Headline,
): HeadlineOdds {
  return {
    hire_probability_low: hire.low,
    hire_probability_high: hire.high,
    goal_probability_low: goal?.low ?? null,
    goal_probability_high: goal?.high ?? null,
    first_choice: firstChoice ? candidates[firstChoice.candidate].id : null,
    first_choice_probability: firstChoice?.value ?? null,
    first_choice_probability_low: firstChoice?.low ?? null,
    first_choice_probability_high: firstChoice?.high ?? null,
    intervals_cover:
      parameters.length > 0
        ? `${parameters.map((parameter) => PARAMETERS[parameter]).join(', ')} and the simulation`
        : SIMULATION_ALONE,
    hire_assumed: captive.length > 0,
  };
}

export function headlineWarnings({ candidates }: Market, { captive, considered }: Headline): Warning[] {
  if (captive.length === 0) return [];
  const ids = captive.map((j) => candidates[j].id);
  return [warning('hire_assumed', { candidates: ids, isEveryone: captive.length === considered })];
}

export function preferenceRows(market: Market): Result<'preferences'>[] {
  return market.candidates.flatMap(({ id, weights }) => {
    const worth = worthInSalary(market, weights);
    return market.items.map(({ name }, k) => ({
      candidate_id: id,
      item: name,
      weight: tidy(weights[k]),
      worth: worth?.[k] ?? null,
    }));
  });
}

/** What a candidate's weights imply in money. Undefined where the market gave them in money, or they imply nothing. */
export function describeWorth(market: Market, candidate: number): string | undefined {
  const { items, salary } = market;
  const { id, weights, inMoney } = market.candidates[candidate];
  const worth = worthInSalary(market, weights);
  if (!worth || inMoney || items.length < 2) return undefined;
  const parts = items.flatMap(({ name, type }, k) =>
    k === salary ? [] : `${name} at ${figure(Number(worth[k].toPrecision(3)))}${type === 'binary' ? '' : ' a unit'}`,
  );
  return `In ${items[salary].name}, ${id}'s weights value ${parts.join(', ')}.`;
}
