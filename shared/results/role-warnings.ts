import type { Role } from '../model/market.ts';
import type { RoleDiagnostic } from '../model/objectives/objective.ts';
import { costOf } from '../model/utility.ts';
import { type Warning, warning } from '../warnings/warning.ts';
import { objectiveWording } from './objective-wording.ts';
import { itemsOf, namedPackage } from './odds.ts';

export function roleWarning(found: RoleDiagnostic, role: Role): Warning {
  switch (found.type) {
    case 'no_opening':
    case 'nobody_qualifies':
      return warning(found.type, {});
    case 'hires_nobody':
      return warning('hires_nobody', { field: objectiveWording(role.objective.type).field });
    case 'negative_net_value':
      return warning('market_net_value_negative', {});
    case 'openings_unfilled':
      return warning('market_openings_unfilled', found);
    case 'cheaper_may_do': {
      const { goal, chance, values } = found;
      const offer = namedPackage(itemsOf(role, values));
      return warning('cheaper_may_do', { goal, chance, cost: costOf(role.items, values), offer });
    }
    case 'goal_missed':
    case 'goal_too_close':
      return warning(found.type, found);
    case 'goal_unreachable':
      return warning('market_goal_unreachable', found);
    case 'solver_gave_up':
      return warning('solver_gave_up', found);
  }
}
