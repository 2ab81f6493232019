import type { NamedPackage } from '../../data-schemas/run-result.ts';
import type { Result } from '../../data-schemas/tables.ts';
import { InputError } from '../../shared/errors.ts';
import { hasResponders } from '../../shared/model/competition/game.ts';
import { namedPackage } from '../../shared/results/odds.ts';
import { checkSize } from '../../shared/services/planner.ts';
import { prepareMarket } from '../../shared/services/prepare-market.ts';
import { warningFields } from '../../shared/warnings/describe.ts';
import { solveStudy } from '../driver/in-memory.ts';
import { withLoneMarket } from './lone-market.ts';
import type { RunOptions } from './options.ts';

export interface CompeteOptions extends RunOptions {
  /** The least scenarios of a first look at a package. */
  scenarios?: number;
  /** The scenarios of the last rounds and of the regrets. A small market meets up to ten times as many. */
  verifyScenarios?: number;
}

export interface CompeteResult {
  target: string;
  /** Every employer's offer, whether it responds or not. On a cycle, the means. */
  offers: Record<string, NamedPackage>;
  /** Whether the offers came to rest, and no mover gains by moving again. */
  converged: boolean;
  /** converged, cycle or unsettled. */
  status: string;
  rounds: number;
  /** What each employer that moves would still gain by its best reply. */
  regret: Record<string, number>;
  /** The scenario of `competition` that the fields above describe. */
  scenario: string;
  competition: Result<'competition'>[];
  competition_items: Result<'competition_items'>[];
  /** Our own odds with the recommendation, and after rivals respond. */
  sensitivity: Result<'sensitivity'>[];
  /** Whether some candidates cannot decline, so that the chances of a hire are assumed. */
  hire_assumed: boolean;
  warnings: string[];
  warning_codes: string[];
}

/** Lets the rivals with `responds` and ourselves answer each other's offers, until nobody gains by moving. */
export function compete(market: string, options: CompeteOptions = {}): Promise<CompeteResult> {
  const { seed, scenarios, verifyScenarios } = options;
  const overrides = { seed, search: { scenarios, verify_scenarios: verifyScenarios } };
  return withLoneMarket(market, options, overrides, async ({ pool, source, settings, evidence }) => {
    const prepared = await prepareMarket(source, evidence, settings, { pace: pool.pace, whole: false });
    const study = { ...prepared, competes: true };
    const [{ role }] = study.variants;
    if (!hasResponders(role)) {
      throw InputError.at(
        { file: source.file.name, line: 1, column: 1 },
        'No rival responds. Give one what a hire of utility 1 is worth to it, such as responds: {value: 300000}.',
      );
    }
    checkSize(study, pool.pace, source.file.name);
    const advice = await solveStudy(pool, study);
    const { competition = [], competition_items = [], sensitivity, rivalWarnings = [] } = advice;
    const { scenario, converged, status, rounds } = competition[competition.length - 1];
    const offerOf = (id: string): NamedPackage =>
      namedPackage(competition_items.filter((row) => row.scenario === scenario && row.employer === id));
    const movers = competition.filter((row) => row.scenario === scenario && row.moves);
    return {
      target: role.employers[role.target].id,
      offers: Object.fromEntries(role.employers.map(({ id }) => [id, offerOf(id)])),
      converged,
      status,
      rounds,
      regret: Object.fromEntries(movers.map(({ employer, regret }) => [employer, regret])),
      scenario,
      competition,
      competition_items,
      sensitivity,
      hire_assumed: advice.recommendations[0].hire_assumed === true,
      ...warningFields([...rivalWarnings, ...study.warnings]),
    };
  });
}
