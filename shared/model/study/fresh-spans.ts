import type { SearchSettings } from '../../../data-schemas/settings/search.ts';
import { FIRST_FRESH_SCENARIO, type Span } from '../matching/counts.ts';

/** The market without us is simulated only to name a rival, so it needs few scenarios. */
const ABSENT_SCENARIOS = 1000;

/** The scenarios that verify a package, and those of the market without us. No search meets them. */
export function freshSpans({ verify_scenarios }: SearchSettings): { verified: Span; absent: Span } {
  const spanOf = (scenarios: number): Span => ({ from: FIRST_FRESH_SCENARIO, to: FIRST_FRESH_SCENARIO + scenarios });
  return { verified: spanOf(verify_scenarios), absent: spanOf(Math.min(ABSENT_SCENARIOS, verify_scenarios)) };
}
