import type { Row } from '../../data-schemas/tables.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { groupName } from '../text/group-name.ts';
import { RANKS, type Rank } from '../warnings/catalogue/kind.ts';
import { kindOfCode, placeOfHeadline } from '../warnings/gravity.ts';
import type { StoredWarnings } from '../warnings/stored.ts';

/** One sentence, and all that it was said of. */
export interface Wording {
  code: string;
  text: string;
  roles: string[];
  /** The groups of decisions, by name. */
  groups: string[];
}

/** All of a run's warnings that share a headline. */
export interface RankedWarning {
  rank: Rank;
  /** Null for a code that the catalogue does not list, which only a run of another release can have. */
  headline: string | null;
  codes: string[];
  wordings: Wording[];
  roles: string[];
}

export interface Warned extends StoredWarnings {
  calibrations: (StoredWarnings & Pick<Row<'calibrations'>, 'employer' | 'job_level'>)[];
  recommendations: (StoredWarnings & { market: string })[];
  pay_checks: (StoredWarnings & { market: string })[];
}

function wordingsOf(run: Warned): Wording[] {
  const known = new Map<string, Wording>();
  const wordingsIn = ({ warnings, warning_codes }: StoredWarnings): Wording[] =>
    warnings.map((text, k) => {
      const wording = known.get(text) ?? { code: warning_codes?.[k] ?? '', text, roles: [], groups: [] };
      known.set(text, wording);
      return wording;
    });
  wordingsIn(run);
  for (const [market, rows] of groupBy([...run.recommendations, ...run.pay_checks], (row) => row.market))
    for (const { roles } of new Set(rows.flatMap(wordingsIn))) roles.push(market);
  for (const fit of run.calibrations)
    for (const { groups } of wordingsIn(fit)) groups.push(groupName(fit.employer, fit.job_level));
  return [...known.values()];
}

/** A run's warnings with like ones merged, in the order of what they could change. */
export function rankWarnings(run: Warned): RankedWarning[] {
  const all = wordingsOf(run);
  // Where no cut fits the budget, there is no cut to approve: the decision for each role is the shortfall's.
  const isShort = all.some(({ code }) => code === 'budget_short');
  const alike = groupBy(
    all,
    ({ code }) => kindOfCode(isShort && code === 'package_cut' ? 'budget_short' : code)?.headline ?? code,
  );
  const ranked = Array.from(alike.values(), (wordings): RankedWarning => {
    const { rank = 'caution', headline = null } = kindOfCode(wordings[0].code) ?? {};
    // A role repeats whatever matters to it of a group's warnings, so a caution that no role repeats is a note.
    const ofGroupsAlone = run.recommendations.length > 0 && wordings.every(({ groups }) => groups.length > 0);
    return {
      rank: rank === 'caution' && ofGroupsAlone ? 'note' : rank,
      headline,
      codes: [...new Set(wordings.map(({ code }) => code))],
      wordings,
      roles: [...new Set(wordings.flatMap(({ roles }) => roles))],
    };
  });
  return ranked.sort(
    (a, b) =>
      RANKS.indexOf(a.rank) - RANKS.indexOf(b.rank) || placeOfHeadline(a.headline) - placeOfHeadline(b.headline),
  );
}
