import type { Settings } from '../../data-schemas/settings.ts';
import type { OfferRecord } from '../inputs/company/records.ts';
import { type Warning, warning } from '../warnings/warning.ts';

// `vary` starts from what each job got before any advice. Later offers follow the advice, and would drag the range along.

const dayOf = (time: number): string => new Date(time).toISOString().slice(0, 10);

const hasVary = ({ pay }: Settings): boolean => [...(pay?.values() ?? [])].some(({ vary }) => vary);

/** The last day of the baseline: the one in the settings, else the one `carried` from earlier runs, else the last offer's. */
export function baselineDay(settings: Settings, offers: OfferRecord[], carried?: string): string | undefined {
  const last = offers.reduce((latest, { time }) => Math.max(latest, time ?? -Infinity), -Infinity);
  return settings.vary_baseline ?? carried ?? (hasVary(settings) && last > -Infinity ? dayOf(last) : undefined);
}

/** An offer without a date counts as an old one. */
export const isInBaseline = ({ time }: OfferRecord, day: string): boolean => time === null || dayOf(time) <= day;

/** Says so where the offers cannot show what came before the advice. */
export function baselineWarnings(settings: Settings, offers: OfferRecord[], day: string | undefined): Warning[] {
  if (!hasVary(settings) || offers.length === 0) return [];
  if (!day || 2 * offers.filter(({ time }) => time === null).length > offers.length)
    return [warning('vary_has_no_baseline', { day: null })];
  return offers.some((offer) => isInBaseline(offer, day)) ? [] : [warning('vary_has_no_baseline', { day })];
}
