import type { ObjectiveParameters, Role } from '../model/market.ts';
import { amount, counted } from '../text/format.ts';

export interface ObjectiveWording {
  /** The name of its value in the terminal, or null where that only repeats the cost. */
  label: string | null;
  /** The name of what the search tracks, and which way is better. */
  axis: string;
  better: 'Higher' | 'Lower';
  /** The field of the market file to check when no hire is worth its cost. */
  field: string;
}

const WORDING: Record<ObjectiveParameters['type'], ObjectiveWording> = {
  net_value: { label: 'net value', axis: 'Net value', better: 'Higher', field: 'value' },
  cheapest: { label: null, axis: 'Cost', better: 'Lower', field: 'probability' },
  two_stage: { label: "paper's objective", axis: 'Stage 1 objective', better: 'Lower', field: 'rev' },
};

/** `type` is the `objective_type` of a market's recommendation. */
export const objectiveWording = (type: string): ObjectiveWording => WORDING[type as keyof typeof WORDING];

const IDS_NAMED = 3;

/** What the package was chosen for, in a sentence. */
export function describeAim({ objective, candidates }: Role): string {
  switch (objective.type) {
    case 'net_value':
      return `The most value net of cost, where a hire of quality 1 is worth ${amount(objective.value)}.`;
    case 'two_stage':
      return `The two-stage method, which weighs the hire's quality by ${amount(objective.rev)} against the offer's appeal.`;
    case 'cheapest': {
      const ids = objective.goal.wanted.map((j) => candidates[j].id);
      const whom =
        ids.length > IDS_NAMED
          ? `one of ${counted(ids.length, 'qualified candidate')}`
          : ids.join(' or ') || 'a qualified candidate';
      return `The cheapest package that hires ${whom} with a chance of ${amount(100 * objective.goal.probability)}%.`;
    }
  }
}
