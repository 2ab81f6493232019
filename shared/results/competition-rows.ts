import type { Result, Results } from '../../data-schemas/tables.ts';
import type { Settlement } from '../model/competition/competition.ts';
import type { Package, Role } from '../model/market.ts';
import { costOf } from '../model/utility.ts';
import { amount, figure, withError } from '../text/format.ts';
import { quote } from '../text/quote.ts';
import type { Warning } from '../warnings/warning.ts';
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

function unrestWarning({ employers, items, target }: Role, settlement: Settlement): Warning[] {
  const { status, movers, positions, cycle = [], rounds } = settlement;
  if (status !== 'cycle' && status !== 'unsettled') return [];
  const when = movers.includes(target)
    ? 'When we and the rivals answer each other'
    : 'When the rivals answer our package';
  const [{ employer, regret }] = positions
    .filter((position) => movers.includes(position.employer))
    .sort((a, b) => b.regret.value - a.regret.value);
  const gain = `${quote(employers[employer].id)} would gain ${withError(regret.value, regret.stdError)} by moving`;
  if (status === 'unsettled')
    return [`${when}, no equilibrium was found in ${rounds} rounds. The last offers are shown, and there ${gain}.`];
  const costs = cycle.flatMap((profile) => movers.map((e) => costOf(items, profile.get(e) as Package)));
  const range = `${amount(Math.min(...costs))} to ${amount(Math.max(...costs))}`;
  return [
    `${when}, the offers cycle between costs of ${range}, even when damped. The means over the cycle are shown. They are no equilibrium and no forecast: there ${gain}. Candidates who choose with some noise (beta_money) often end a cycle.`,
  ];
}

/** What a reader must know of the outcomes after rivals respond. */
export function competitionWarnings(role: Role, settlements: Settlement[]): Warning[] {
  const warnings = settlements.flatMap((settlement) => unrestWarning(role, settlement));
  const [stated] = settlements;
  if (!stated) return warnings;
  if (!stated.positions.some(({ employer }) => employer === role.target)) {
    warnings.push(
      `Under ${role.objective.type} we have no net value to maximise, so we keep the recommended package and only the rivals move. To move too, give ${quote(role.employers[role.target].id)} its own responds.`,
    );
  }
  const split = role.candidates.some(({ outside }) => outside?.includesRivals);
  if (split) {
    warnings.push(
      `The offer logs' outside option includes the named rivals. For them to respond, it is split into them and the rest of the market. With nobody moving, that gives the recommendation an expected utility of ${figure(stated.outcome.expectedUtility)}: compare the outcomes after rivals respond with that.`,
    );
  }
  return warnings;
}
