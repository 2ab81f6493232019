import type { MarketFile } from '../../../data-schemas/market.ts';
import type { Package } from '../../model/market.ts';
import { type FittedPreferences, fittedPreferences, type OfferGroup } from '../../model/weights/fit-draws.ts';
import { figure } from '../../text/format.ts';
import { quote } from '../../text/quote.ts';
import type { Warning } from '../../warnings/warning.ts';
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

const NAMED = 5;

function listed(labels: (string | null)[]): string {
  const names = [...new Set(labels)].map((label) => (label === null ? 'none given' : quote(label)));
  return `${names.slice(0, NAMED).join(', ')}${names.length > NAMED ? ' and more' : ''}`;
}

/** What sets groups of lone offers apart, in the order in which it narrows them, with the market's field for it. */
const PARTS = [
  { key: 'jobLevel', field: 'job_level', one: 'level', many: 'levels' },
  { key: 'family', field: 'job_family', one: 'family', many: 'families' },
  { key: 'location', field: 'location', one: 'location', many: 'locations' },
  { key: 'segment', field: undefined, one: 'segment', many: 'segments' },
] as const;

/** The groups of lone offers that are most like the candidate: those of the job first, and then of the segment. */
function groupsFor(
  fit: LearntPreferences,
  segment: string | undefined,
  file: MarketFile,
): { groups: OfferGroup[]; warnings: Warning[] } {
  const warnings: Warning[] = [];
  let { groups } = fit;
  for (const { key, field, one, many } of PARTS) {
    const wanted = field ? file[field] : segment;
    const own = groups.filter((group) => wanted !== undefined && sameLabel(group[key], wanted));
    const labels = groups.map((group) => group[key]);
    if (own.length > 0) groups = own;
    else if (wanted !== undefined && labels.some(Boolean))
      warnings.push(
        `The offer logs do not hold both accepted and declined offers for ${one} ${quote(wanted)}${key === 'location' ? ', or hold too few' : ''}, so its outside option falls back on that of other ${many} (${listed(labels)}). The odds may be far off: state an outside_option.`,
      );
    else if (field && new Set(labels).size > 1)
      warnings.push(
        `The market names no ${field}, so its outside option is a mix of the ${many} ${listed(labels)}. Add ${field}.`,
      );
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
): Learnt | { reason: string } {
  const { unlearnt, candidates: fits } = evidence;
  const level = file.job_level;
  const found = lookUp(fits, 'segment', [segment ?? null, null], file);
  if (!found)
    return {
      reason: unlearnt ? `the offer logs teach nothing (${unlearnt.reason})` : 'there is no offer log to learn from',
    };
  const used = inMoney ? items.filter((_, k) => k === salary) : items;
  const lacking = used.filter(({ name }) => !found.items.includes(name)).map(({ name }) => quote(name));
  if (lacking.length > 0) return { reason: `the offer logs have no column for ${lacking.join(', ')}` };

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
  if (!fitted) return { reason: 'the offer logs show no liking for these items' };

  const warnings = [...source.warnings];
  if (segment && !source.segment)
    warnings.push(`The offer logs have too little on segment ${quote(segment)}, so all segments count for it.`);
  const namesLevels = fits.some(({ jobLevel, groups }) => jobLevel || groups.some((group) => group.jobLevel));
  if (level !== undefined && !source.jobLevel && namesLevels)
    warnings.push(
      `The offer logs have too little on level ${quote(level)}, so it falls back on the fit to all levels.`,
    );
  if (groups.length === 0 && fits.some((fit) => fit.groups.length > 0))
    outsideWarnings.push(
      'The offer logs hold declined offers only for other levels or segments, so no outside option is taken from them. State an outside_option.',
    );
  const typical = offered.map((a) => fitted.declining?.typical[a] ?? 0);
  const [usual, paid] = [typical[salary], items[salary]];
  // The nearest salary that the market allows stands for it, since a range may start at 0.
  if (usual > 0 && isApart(usual, Math.min(paid.max, Math.max(paid.min, usual))))
    warnings.push(
      `The offer logs' usual ${quote(paid.name)} is ${figure(usual)}, and the market's runs from ${figure(paid.min)} to ${figure(paid.max)}, so these odds mean nothing. Give both in one unit, or set offers.factors.`,
    );
  const { epsilon, weightSpread, includesRivals } = source;
  return { ...fitted, typical, epsilon, weightSpread, includesRivals, warnings, outsideWarnings };
}
