import type { Result, Results } from '../../data-schemas/tables.ts';
import type { Settlement } from '../model/competition/competition.ts';
import type { Package, Role } from '../model/market.ts';
import { costOf } from '../model/utility.ts';
import type { Warning } from '../warnings/warning.ts';
import { warning } from '../warnings/warning.ts';
import { itemsOf } from './odds.ts';

export type CompetitionRows = Results<'competition' | 'competition_items'>;

function positionRows({ employers, items }: Role, settlement: Settlement): Result<'competition'>[] {
  const { scenario, status, rounds, movers, profile, positions } = settlement;
  return positions
    .toSorted((a, b) => a.employer - b.employer)
    .map(({ employer, hires, utility, netValue, regret }) => ({
      scenario,
      employer: employers[employer].id,
      moves: movers.includes(employer),
      status,
      converged: status === 'converged',
      rounds,
      cost: costOf(items, profile.get(employer) as Package),
      expected_hires: hires,
      expected_utility: utility,
      net_value: netValue.value,
      net_value_std_error: netValue.stdError,
      regret: regret.value,
      regret_std_error: regret.stdError,
    }));
}

function offerRows(
  role: Role,
  { scenario, movers, profile, positions, cycle }: Settlement,
): Result<'competition_items'>[] {
  return role.employers.flatMap(({ id, offer }, e) => {
    const reply = positions.find(({ employer }) => employer === e)?.reply;
    const visited = movers.includes(e) ? cycle?.map((one) => one.get(e) as Package) : undefined;
    return itemsOf(role, profile.get(e) ?? (offer as Package)).map((item, k) => ({
      scenario,
      employer: id,
      ...item,
      best_reply: reply?.[k] ?? null,
      cycle_low: visited ? Math.min(...visited.map((values) => values[k])) : null,
      cycle_high: visited ? Math.max(...visited.map((values) => values[k])) : null,
    }));
  });
}

export function competitionRows(role: Role, settlements: Settlement[]): CompetitionRows {
  return {
    competition: settlements.flatMap((settlement) => positionRows(role, settlement)),
    competition_items: settlements.flatMap((settlement) => offerRows(role, settlement)),
  };
}

function disequilibriumWarnings({ employers, items, target }: Role, settlement: Settlement): Warning[] {
  const { status, movers, positions, cycle = [], rounds } = settlement;
  if (status !== 'cycle' && status !== 'unsettled') return [];
  const [{ employer, regret }] = positions
    .filter((position) => movers.includes(position.employer))
    .sort((a, b) => b.regret.value - a.regret.value);
  const found = { weMove: movers.includes(target), employer: employers[employer].id, regret };
  if (status === 'unsettled') return [warning('responses_unsettled', { ...found, rounds })];
  const costs = cycle.flatMap((profile) => movers.map((e) => costOf(items, profile.get(e) as Package)));
  return [warning('responses_cycle', { ...found, lowestCost: Math.min(...costs), highestCost: Math.max(...costs) })];
}

/** What a reader must know of the outcomes after rivals respond. */
export function competitionWarnings(role: Role, settlements: Settlement[]): Warning[] {
  const warnings = settlements.flatMap((settlement) => disequilibriumWarnings(role, settlement));
  const [stated] = settlements;
  if (!stated) return warnings;
  if (!stated.positions.some(({ employer }) => employer === role.target)) {
    warnings.push(
      warning('only_rivals_respond', { objective: role.objective.type, target: role.employers[role.target].id }),
    );
  }
  if (role.candidates.some(({ outside }) => outside?.includesRivals))
    warnings.push(warning('outside_option_split', { expectedUtility: stated.outcome.expectedUtility }));
  return warnings;
}
