import type { Role } from '../market.ts';
import { cheapest } from './cheapest.ts';
import { netValue } from './net-value.ts';
import type { Objective } from './objective.ts';
import { twoStage } from './two-stage.ts';

/** A role holds its objective as plain data, so that it can rest in the store. This gives it its behaviour. */
export function objectiveFor({ objective }: Role): Objective {
  switch (objective.type) {
    case 'net_value':
      return netValue(objective.value);
    case 'cheapest':
      return cheapest(objective.goal);
    case 'two_stage':
      return twoStage(objective.rev);
  }
}
