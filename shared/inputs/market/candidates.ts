import type { CandidateSpec, MarketFile } from '../../../data-schemas/market.ts';
import type { Path } from '../../formats/schema-issues.ts';
import type { Candidate } from '../../model/market.ts';
import { scaleToOne } from '../../model/numerics/vectors.ts';
import { quote } from '../../text/quote.ts';
import type { ProblemList } from '../problems.ts';
import { scorerOf } from '../scales.ts';
import type { Preferences } from './preferences.ts';

/** The weights in the order of `names`, summing to 1. A name without a weight has none. */
export function weightsOf(
  given: Map<string, number> | undefined,
  names: string[],
  path: Path,
  what: string,
  problems: ProblemList,
): number[] {
  if (!given) problems.add(path, `is missing. Give a weight to each ${what} that counts.`);
  problems.unknown(path, given?.keys(), names, what);
  return scaleToOne(names.map((name) => given?.get(name) ?? 0));
}

export function checkUnique(ids: string[], list: string, problems: ProblemList): void {
  const seen = new Set<string>();
  for (const [k, id] of ids.entries()) {
    if (seen.has(id)) problems.add([list, k, 'id'], `repeats ${quote(id)}. Give each its own id.`);
    seen.add(id);
  }
}

/** The candidates, and each one's competencies scored from 0 to 1. */
export function candidatesOf(
  file: MarketFile,
  specs: CandidateSpec[],
  preferences: Preferences,
  problems: ProblemList,
): { candidates: Candidate[]; profiles: number[][] } {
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
  const items = [...(file.items?.keys() ?? [])];
  const candidates = specs.map(({ id, weights, weight_spread, segment, reservation_utility, rationality }, j) => {
    const path = ['candidates', j, 'weights'];
    return {
      id,
      weights: weights ? weightsOf(weights, items, path, 'item', problems) : preferences.weights(segment, path),
      spread: weight_spread ?? file.candidate_weight_spread ?? 0,
      reservation: reservation_utility ?? -Infinity,
      rationality: preferences.rationality(rationality, segment, ['candidates', j, 'rationality']),
    };
  });
  return { candidates, profiles };
}
