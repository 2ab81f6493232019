import type { MarketFile } from '../../../data-schemas/market.ts';
import type { Package } from '../../model/market.ts';
import { type FittedPreferences, fittedPreferences, type OfferGroup } from '../../model/weights/fit-draws.ts';
import type { NoPreferences } from '../../warnings/catalogue/reasons.ts';
import type { Warning } from '../../warnings/warning.ts';
import { warning } from '../../warnings/warning.ts';
import { isApart } from '../company/pay-units.ts';
import { type Evidence, type LearntPreferences, lookUp, sameLabel } from './evidence.ts';
import type { Pay } from './money.ts';

/** What the offer logs say of one segment in one market. */
export interface Learnt extends FittedPreferences, Pick<LearntPreferences, 'epsilon' | 'weightSpread'> {
  /** The mean offer in the logs, on the market's items. */
  typical: Package;
  includesRivals: boolean;
  warnings: Warning[];
  /** What was assumed in choosing the outside option. */
  outsideWarnings: Warning[];
}

/** What sets groups of lone offers apart, in the order in which it narrows them, with the market's field for it. */
const PARTS = [
  { key: 'jobLevel', field: 'job_level', part: 'level' },
  { key: 'family', field: 'job_family', part: 'family' },
  { key: 'location', field: 'location', part: 'location' },
  { key: 'segment', field: undefined, part: 'segment' },
] as const;

/** The groups of lone offers that are most like the candidate: those of the job first, and then of the segment. */
function groupsFor(
  fit: LearntPreferences,
  segment: string | undefined,
  file: MarketFile,
): { groups: OfferGroup[]; warnings: Warning[] } {
  const warnings: Warning[] = [];
  let { groups } = fit;
  for (const { key, field, part } of PARTS) {
    const wanted = field ? file[field] : segment;
    const own = groups.filter((group) => wanted !== undefined && sameLabel(group[key], wanted));
    const labels = [...new Set(groups.map((group) => group[key]))];
    if (own.length > 0) groups = own;
    else if (wanted !== undefined && labels.some(Boolean))
      warnings.push(warning('outside_option_borrowed', { part, labels, wanted }));
    else if (field && labels.length > 1) warnings.push(warning('outside_option_mixed', { part, labels, field }));
  }
  return { groups, warnings };
}

/**
 * The fit for a segment at the market's level, on the market's items, or why there is none. `inMoney` asks for the
 * salary alone, whose β then does not depend on the other items' ranges.
 */
export function learntFor(
  evidence: Evidence,
  file: MarketFile,
  { items, salary }: Pay,
  segment: string | undefined,
  inMoney: boolean,
): Learnt | NoPreferences {
  const { unlearnt, candidates: fits } = evidence;
  const level = file.job_level;
  const found = lookUp(fits, 'segment', [segment ?? null, null], file);
  if (!found) return unlearnt ? { reason: 'unlearnt', unlearnt } : { reason: 'no_log' };
  const used = inMoney ? items.filter((_, k) => k === salary) : items;
  const lacking = used.filter(({ name }) => !found.items.includes(name)).map(({ name }) => name);
  if (lacking.length > 0) return { reason: 'items_missing', items: lacking };

  // The outside option differs most between levels, so a fit that has the level goes before one that has the segment.
  const hasLevel = (fit: LearntPreferences): boolean => fit.groups.some(({ jobLevel }) => sameLabel(jobLevel, level));
  const general = lookUp(fits, 'segment', [null], file) ?? found;
  const source = level !== undefined && !hasLevel(found) && hasLevel(general) ? general : found;
  const offered = items.map(({ name }) => source.items.indexOf(name));
  const attributes = used.map(({ name }) => source.items.indexOf(name));
  const ranges = used.map(({ min, max }) => max - min);
  const { groups, warnings: outsideWarnings } = groupsFor(source, segment, file);
  const label = JSON.stringify([source.segment, source.jobLevel]);
  const fitted = fittedPreferences(source.fit, { attributes, ranges, offered }, groups, label);
  if (!fitted) return { reason: 'no_item_liked' };

  const warnings = [...source.warnings];
  if (segment && !source.segment) warnings.push(warning('preferences_of_all_segments', { segment }));
  const namesLevels = fits.some(({ jobLevel, groups }) => jobLevel || groups.some((group) => group.jobLevel));
  if (level !== undefined && !source.jobLevel && namesLevels)
    warnings.push(warning('preferences_of_all_levels', { level }));
  if (groups.length === 0 && fits.some((fit) => fit.groups.length > 0))
    outsideWarnings.push(warning('outside_option_not_learnt', {}));
  const typical = offered.map((a) => fitted.declining?.typical[a] ?? 0);
  const [usual, paid] = [typical[salary], items[salary]];
  // The nearest salary that the market allows stands for it, since a range may start at 0.
  if (usual > 0 && isApart(usual, Math.min(paid.max, Math.max(paid.min, usual))))
    warnings.push(warning('market_pay_unit_differs', { item: paid.name, usual, min: paid.min, max: paid.max }));
  const { epsilon, weightSpread, includesRivals } = source;
  return { ...fitted, typical, epsilon, weightSpread, includesRivals, warnings, outsideWarnings };
}
