import type { Row } from '../../data-schemas/tables.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { groupName } from '../text/group-name.ts';
import { RANKS, type Rank, WARNING_KINDS, type WarningKind } from './warning-kinds.ts';

/** One sentence, and all that it was said of. */
export interface Wording {
  text: string;
  roles: string[];
  /** The groups of decisions, by name. */
  groups: string[];
}

/** All of a run's warnings of one kind. */
export interface RankedWarning {
  rank: Rank;
  /** Null for a kind that the catalogue does not list. */
  headline: string | null;
  wordings: Wording[];
  roles: string[];
}

export interface Warned {
  warnings: string[];
  calibrations: Pick<Row<'calibrations'>, 'employer' | 'job_level' | 'warnings'>[];
  recommendations: Pick<Row<'recommendations'>, 'market' | 'warnings'>[];
  pay_checks: Pick<Row<'pay_checks'>, 'market' | 'warnings'>[];
}

const withoutQuoted = (text: string): string => text.replace(/"(?:[^"\\]|\\.)*"/g, '""');

/** Users' text is quoted, so it cannot pass for a phrase. Where several phrases occur, the earliest decides. */
export function kindOfWarning(text: string): WarningKind | undefined {
  const own = withoutQuoted(text);
  const found = WARNING_KINDS.flatMap((kind) => kind.phrases.map((phrase) => ({ kind, at: own.indexOf(phrase) })));
  return found.filter(({ at }) => at >= 0).sort((a, b) => a.at - b.at)[0]?.kind;
}

/** Warnings of no listed kind are alike if they differ only in their file, their names and their numbers. */
const shapeOf = (text: string): string => withoutQuoted(text).replace(/inputs\/\S+|\d[\d,.]*/g, '');

function wordingsOf({ warnings, calibrations, recommendations, pay_checks }: Warned): Wording[] {
  const wordings = new Map<string, Wording>();
  const wording = (text: string): Wording => {
    const known = wordings.get(text) ?? { text, roles: [], groups: [] };
    wordings.set(text, known);
    return known;
  };
  for (const text of warnings) wording(text);
  for (const [market, rows] of groupBy([...recommendations, ...pay_checks], (row) => row.market))
    for (const text of new Set(rows.flatMap((row) => row.warnings))) wording(text).roles.push(market);
  for (const fit of calibrations)
    for (const text of fit.warnings) wording(text).groups.push(groupName(fit.employer, fit.job_level));
  return [...wordings.values()];
}

/** A run's warnings with like ones merged, in the order of what they could change. */
export function rankWarnings(run: Warned): RankedWarning[] {
  const kinds = groupBy(wordingsOf(run), ({ text }) => kindOfWarning(text) ?? shapeOf(text));
  const ranked = [...kinds].map(([key, wordings]) => {
    const kind = typeof key === 'string' ? undefined : key;
    // A role repeats whatever matters to it of a group's warnings.
    const ofGroups = run.recommendations.length > 0 && wordings.every((one) => one.groups.length > 0);
    const warning: RankedWarning = {
      rank: kind?.rank ?? (ofGroups ? 'note' : 'caution'),
      headline: kind?.headline ?? null,
      wordings,
      roles: [...new Set(wordings.flatMap(({ roles }) => roles))],
    };
    return { warning, place: kind ? WARNING_KINDS.indexOf(kind) : WARNING_KINDS.length };
  });
  return ranked
    .sort((a, b) => RANKS.indexOf(a.warning.rank) - RANKS.indexOf(b.warning.rank) || a.place - b.place)
    .map(({ warning }) => warning);
}
