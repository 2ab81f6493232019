import type { Settings } from '../../data-schemas/settings.ts';
import { digest } from '../store/digest.ts';

/** A hash of each setting that bears directly on a requisition's package, by which a later run tells what changed. */
export function packageSettings(settings: Settings): Record<string, string> {
  const { goal, pay, acceptance, total_budget, wage_growth, currency, exchange_rates, hours_per_year } = settings;
  const bearing = {
    ...{ goal, pay, acceptance, total_budget, wage_growth, currency, exchange_rates, hours_per_year },
    locations: settings.locations,
    vary_baseline: settings.vary_baseline,
    'employees.limit': settings.employees?.limit || null,
  };
  return Object.fromEntries(Object.entries(bearing).map(([name, value]) => [name, digest(value ?? null).slice(0, 16)]));
}
