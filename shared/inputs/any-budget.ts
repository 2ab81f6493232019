import type { Settings } from '../../data-schemas/settings.ts';

/** The settings without the size of the budget, on which only the plan depends. Trying another then reuses the rest. */
export function anyBudget(settings: Settings): Settings {
  return settings.total_budget === undefined ? settings : { ...settings, total_budget: Infinity };
}
