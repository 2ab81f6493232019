import type { Path } from '../../formats/schema-issues.ts';
import { normalizeWeights } from '../../model/numerics/vectors.ts';
import type { ProblemList } from '../problems.ts';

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
  return normalizeWeights(names.map((name) => given?.get(name) ?? 0));
}
