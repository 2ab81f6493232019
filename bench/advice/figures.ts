import { mean } from '../../shared/model/numerics/statistics.ts';

/** A mean over companies, with its standard error. */
export interface Estimate {
  value: number;
  error: number;
  companies: number;
}

export function estimateMean(values: number[]): Estimate {
  const [value, companies] = [mean(values), values.length];
  const variance = mean(values.map((one) => (one - value) ** 2));
  return { value, error: Math.sqrt(variance / (companies - 1)), companies };
}

/** The ratio of two means over the same companies, with its standard error by the delta method. */
export function estimateRatio(pairs: [number, number][]): Estimate {
  const below = mean(pairs.map(([, denominator]) => denominator));
  const value = mean(pairs.map(([numerator]) => numerator)) / below;
  return { ...estimateMean(pairs.map(([numerator, denominator]) => (numerator - value * denominator) / below)), value };
}

/** The range in which a figure should lie. */
export interface Target {
  least: number;
  most?: number;
}

export const formatPercent = (share: number): string => `${(100 * share).toFixed(2)}%`;

export function printFigure(label: string, { value, error, companies }: Estimate, target?: Target): void {
  const cells = [`  ${label}`.padEnd(64)];
  if (companies === 0) cells.push('no company');
  else {
    const margin = companies > 1 ? `± ${(100 * error).toFixed(2)}` : '';
    cells.push(formatPercent(value).padStart(8), margin.padEnd(7), `n = ${companies}`.padEnd(8));
    if (target) {
      const { least, most = Infinity } = target;
      const range = most < Infinity ? `to ${formatPercent(most)}` : 'or more';
      cells.push(value >= least && value <= most ? 'meets' : 'MISSES', formatPercent(least), range);
    }
  }
  console.log(cells.join(' ').trimEnd());
}

/** Prints the mean of a figure over companies. A company for which it is null is left out. */
export function printMean<T>(label: string, all: T[], of: (one: T) => number | boolean | null, target?: Target): void {
  const values = all.map(of).filter((value) => value !== null);
  printFigure(label, estimateMean(values.map(Number)), target);
}
