// How figures are written for people, in the terminal, in explanations and in the report.

/** By the number of decimals. Making a format takes far longer than using it. */
const FORMATS: Intl.NumberFormat[] = [];

export function grouped(value: number, decimals: number): string {
  // The first format loads the locales, which takes nearly as long as starting Node. A whole number needs none.
  if (Number.isSafeInteger(value)) return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
  FORMATS[decimals] ??= new Intl.NumberFormat('en-US', { maximumFractionDigits: decimals });
  return FORMATS[decimals].format(value || 0);
}

/** A cost or an item's value, in full: people copy these into offers. */
export function amount(value: number): string {
  return grouped(value, Math.min(20, Math.max(6, 8 - Math.floor(Math.log10(Math.abs(value))))));
}

/** An estimate, to four significant digits, or to the unit if it has more. */
export function figure(value: number): string {
  const size = Math.abs(value);
  if (size >= 1000) return grouped(value, 0);
  return size > 0 && size < 1e-4 ? grouped(Number(value.toPrecision(2)), 12) : String(Number(value.toPrecision(4)));
}

/** A chance, never rounded up to certainty or down to nothing. */
export function percent(chance: number): string {
  if (chance > 0 && chance < 0.001) return '<0.1%';
  return chance < 1 && chance > 0.999 ? '>99.9%' : `${Number((100 * chance).toFixed(1))}%`;
}

/** A share to the nearest percent. */
export function wholePercent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

/** A chance whose interval is too wide for decimals. It is never rounded up to certainty or down to nothing. */
export function roughChance(chance: number): string {
  return chance >= 0.995 ? '>99%' : chance < 0.005 ? '<1%' : wholePercent(chance);
}

export function chanceWithInterval(chance: number, low: number | null, high: number | null): string {
  return roughChance(chance) + (low === null || high === null ? '' : ` (${roughChance(low)} to ${roughChance(high)})`);
}

/** An interval's ends, or nothing where they read alike. */
export function percentRange(low: number | null, high: number | null): string {
  return low === null || high === null || percent(low) === percent(high) ? '' : `${percent(low)} to ${percent(high)}`;
}

/** An estimate, and its standard error where that is worth showing. */
export interface FormattedEstimate {
  value: string;
  error?: string;
}

export function formatEstimate(value: number, stdError: number): FormattedEstimate {
  return { value: figure(value), error: stdError > 0 ? figure(Number(stdError.toPrecision(2))) : undefined };
}

export function formatChance(chance: number, stdError: number): FormattedEstimate {
  const shown = stdError > 0 && chance >= 0.001 && chance <= 0.999;
  return { value: percent(chance), error: shown ? String(Number((100 * stdError).toPrecision(1))) : undefined };
}

const plusMinus = ({ value, error }: FormattedEstimate): string => (error ? `${value} ± ${error}` : value);

export const withError = (value: number, stdError: number): string => plusMinus(formatEstimate(value, stdError));

export const chanceWithError = (chance: number, stdError: number): string => plusMinus(formatChance(chance, stdError));

export function signed(change: number, format: (size: number) => string): string {
  return change === 0 ? '0' : `${change > 0 ? '+' : '-'}${format(Math.abs(change))}`;
}

/** An ISO instant, to the minute. */
export function instant(iso: string): string {
  return `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;
}

export function itemValue(value: number | boolean): string {
  return typeof value === 'number' ? amount(value) : value ? 'yes' : 'no';
}

export function packageText(values: Record<string, number | boolean>): string {
  return Object.entries(values)
    .map(([item, value]) => `${item} ${itemValue(value)}`)
    .join(', ');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count, 0)} ${noun}${count === 1 ? '' : 's'}`;
}
