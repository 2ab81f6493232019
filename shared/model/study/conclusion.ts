import type { Role } from '../market.ts';
import { type Contest, closestContest } from '../matching/contest.ts';
import type { Counts } from '../matching/counts.ts';
import { type OfferOutcome, outcomeOf } from '../matching/outcome.ts';
import type { Assessment, RoleDiagnostic, Verified } from '../objectives/objective.ts';
import { objectiveFor } from '../objectives/objectives.ts';
import { costOf } from '../utility.ts';
import { paretoFront } from './frontier.ts';
import type { Listed, Shortlist } from './shortlist.ts';
import type { Study, Variant } from './study.ts';

/** The package for one variant of a role, and how it does on fresh scenarios. */
export interface Answer extends Variant, Verified {
  assessment: Assessment;
}

/** All that a study found. The first answer is the recommendation. */
export interface Conclusion {
  answers: Answer[];
  /** Who is matched with whom under the recommendation. */
  counts: Counts;
  frontier: (Verified & { recommended: boolean; hired: Counts['hired'] })[];
  contest?: Contest;
  diagnostics: RoleDiagnostic[];
}

function diagnoseHiring({ objective, employers, target }: Role, { hires, scenarios }: OfferOutcome): RoleDiagnostic[] {
  const { openings } = employers[target];
  if (openings === 0) return [{ type: 'no_opening' }];
  if (hires === 0 && !objective.goal) return [{ type: 'hires_nobody' }];
  const expectedHires = hires / scenarios;
  return openings > 1 && expectedHires < openings - 0.5 ? [{ type: 'openings_unfilled', expectedHires, openings }] : [];
}

/** `counts` answers the shortlist's requests, in their order. */
export function concludeStudy({ variants }: Study, shortlist: Shortlist, counts: Counts[]): Conclusion {
  const { picks, borderline, solverGaveUp } = shortlist;
  const [{ role }] = variants;
  const [{ request, values }] = picks;
  const outcomes = counts.map((one) => outcomeOf(role, one));
  const verified = (listed: Listed): Verified => ({ values: listed.values, outcome: outcomes[listed.request] });
  const ofMain = { searched: outcomes[shortlist.searched], borderline: borderline && verified(borderline) };
  const answers = variants.map((variant, k) => {
    const choice = { ...verified(picks[k]), role: variant.role, trial: picks[k].trial, ...(k === 0 && ofMain) };
    return { ...variant, ...verified(picks[k]), assessment: objectiveFor(variant.role).assess(choice) };
  });
  const points = shortlist.frontier.map((point) => ({
    ...verified(point),
    cost: costOf(role.items, point.values),
    recommended: point.request === request,
    hired: counts[point.request].hired,
  }));
  const diagnostics = [...answers[0].assessment.diagnostics, ...diagnoseHiring(role, outcomes[request])];
  if (solverGaveUp > 0) diagnostics.push({ type: 'solver_gave_up', programs: solverGaveUp });
  return {
    answers,
    counts: counts[request],
    frontier: paretoFront(points, ({ recommended }) => (recommended ? 0 : 1)),
    contest: closestContest(role, values, counts[request], counts[shortlist.absent]),
    diagnostics,
  };
}
