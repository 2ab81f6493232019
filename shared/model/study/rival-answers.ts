import type { Settlement } from '../competition/competition.ts';
import type { Package, Role } from '../market.ts';
import { goalShare } from '../matching/outcome.ts';
import { couldMeet } from '../objectives/cheapest.ts';
import { objectiveFor } from '../objectives/objectives.ts';
import type { Trial } from '../search/landscape.ts';
import type { Answer } from './conclusion.ts';

/** Our side of each outcome after rivals respond, as a what-if. `trial` is the search's own for the recommendation. */
export function answersAfterResponse(base: Role, trial: Trial, settlements: Settlement[]): Answer[] {
  return settlements.flatMap(({ scenario, status, profile, outcome }) => {
    if (scenario === 'base') return [];
    const own = scenario === 'equilibrium' ? base.employers[base.target].responds : undefined;
    const role: Role = own ? { ...base, objective: { type: 'net_value', value: own.value } } : base;
    const values = profile.get(base.target) as Package;
    const { goal } = role.objective;
    const { estimate } = objectiveFor(role).assess({ role, values, outcome, trial });
    // The search ran against other offers, so its scenarios cannot be pooled to judge the goal here.
    const assessment = { estimate, goalMet: goal && couldMeet(goalShare(outcome), goal.probability), diagnostics: [] };
    return [
      {
        label: { type: scenario, converged: status === 'converged' },
        role,
        marketIndex: 0,
        values,
        outcome,
        assessment,
      },
    ];
  });
}
