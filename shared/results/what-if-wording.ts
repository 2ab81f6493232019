import type { Result } from '../../data-schemas/tables.ts';
import type { CustomChange, Role, WhatIfLabel } from '../model/market.ts';
import { quote } from '../text/quote.ts';
import { readableName } from './offer.ts';

const CHANGES: Record<CustomChange, string> = {
  objective: 'the objective',
  costs: 'item costs',
  limits: 'the limits',
  budget: 'the budget',
  rationality: "our managers' noise",
  offers: "rivals' offers",
};

type Wording = Pick<Result<'sensitivity'>, 'scenario' | 'kind' | 'description'>;

/** How the `sensitivity` table names a what-if. */
export function describeWhatIf(label: WhatIfLabel, { items, salary }: Role): Wording {
  const builtIn = (kind: string, description: string): Wording => ({ scenario: label.type, kind, description });
  switch (label.type) {
    case 'base':
      return builtIn('base', 'As recommended');
    case 'half_importance':
      return builtIn('standard', 'The role matters half as much');
    case 'cheap_non_cash': {
      const names = items.filter(({ cash }) => !cash).map(({ name }) => readableName(name));
      return builtIn('standard', `Non-cash items cost a twentieth (${names.join(', ')})`);
    }
    case 'salary_only':
      return builtIn('standard', `Only ${quote(items[salary].name)} may rise`);
    case 'rational_managers':
      return builtIn('noise', "Every employer's managers always pick their best");
    case 'our_managers_rational':
      return builtIn('noise', 'Only our managers always pick their best');
    case 'persistent_errors':
      return builtIn('noise', "Managers' errors last through a search, and are not drawn afresh each round");
    case 'rivals_respond':
    case 'equilibrium': {
      const who =
        label.type === 'equilibrium'
          ? 'We and the rivals answer each other'
          : 'We keep the package, and rivals answer it';
      return builtIn('competition', label.converged ? who : `${who}. The offers do not settle, so this is no forecast`);
    }
    case 'more_rounds':
      return {
        scenario: `${label.rounds}_more_rounds`,
        kind: 'experience',
        description: `Our managers have ${label.rounds} more rounds of experience`,
      };
    case 'custom':
      return {
        scenario: label.name,
        kind: 'custom',
        description: `${label.name}: changes ${label.changed.map((field) => CHANGES[field]).join(', ')}`,
      };
  }
}
