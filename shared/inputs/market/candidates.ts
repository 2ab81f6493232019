import type { CandidateSpec, MarketFile } from '../../../data-schemas/market.ts';
import type { Candidate } from '../../model/market.ts';
import { quote } from '../../text/quote.ts';
import { scorerOf } from '../logs/scales.ts';
import type { ProblemList } from '../problems.ts';
import type { Preferences } from './preferences.ts';

export function checkUnique(ids: string[], list: string, problems: ProblemList): void {
  const seen = new Set<string>();
  for (const [k, id] of ids.entries()) {
    if (seen.has(id)) problems.add([list, k, 'id'], `repeats ${quote(id)}. Give each its own id.`);
    seen.add(id);
  }
}

/** The candidates, with each one's competencies scored from 0 to 1. */
export function candidatesOf(
  file: MarketFile,
  specs: CandidateSpec[],
  preferences: Preferences,
  problems: ProblemList,
): Candidate[] {
  const scales = [...(file.competencies ?? [])].map(([name, scale]) => ({ name, score: scorerOf(scale) }));
  const competencies = scales.map(({ name }) => name);
  checkUnique(
    specs.map(({ id }) => id),
    'candidates',
    problems,
  );

  const profiles = specs.map(({ profile }, j) => {
    problems.unknown(['candidates', j, 'profile'], profile.keys(), competencies, 'competency');
    return scales.map(({ name, score }) => {
      const value = profile.get(name);
      const scored = value === undefined ? { fault: 'is missing. Rate every competency.' } : score(value);
      if (typeof scored === 'number') return scored;
      problems.add(
        ['candidates', j, 'profile', name],
        value === undefined ? scored.fault : `is wrong: ${scored.fault}`,
      );
      return 0;
    });
  });
  return specs.map((spec, j) => ({ id: spec.id, profile: profiles[j], ...preferences.of(spec, ['candidates', j]) }));
}
