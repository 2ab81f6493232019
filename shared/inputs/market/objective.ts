import type { ObjectiveSpec } from '../../../data-schemas/market.ts';
import type { Path } from '../../formats/schema-issues.ts';
import { TIE } from '../../model/choice.ts';
import type { Market, ObjectiveParameters } from '../../model/market.ts';
import { quote } from '../../text/quote.ts';
import { suggest } from '../../text/suggest.ts';
import type { ProblemList } from '../problems.ts';
import { checkUtility } from './money.ts';

export function objectiveOf(
  spec: ObjectiveSpec,
  { candidates, employers, target }: Market,
  path: Path,
  problems: ProblemList,
): ObjectiveParameters {
  if (spec.type !== 'cheapest') return spec;
  const ids = candidates.map(({ id }) => id);
  if (spec.min_utility === undefined && !spec.candidates)
    problems.add(path, 'does not say whose hire counts. Add min_utility (0 for anyone) or candidates.');
  checkUtility(spec.min_utility, [...path, 'min_utility'], 'employer', problems);
  for (const [k, id] of (spec.candidates ?? []).entries())
    if (!ids.includes(id))
      problems.add([...path, 'candidates', k], `is ${quote(id)}, which is no candidate's id. ${suggest(id, ids)}`);
  const wanted = [...ids.keys()].filter(
    (j) =>
      employers[target].utilities[j] >= (spec.min_utility ?? -Infinity) - TIE &&
      (spec.candidates?.includes(ids[j]) ?? true),
  );
  return { type: 'cheapest', goal: { probability: spec.probability, wanted } };
}
