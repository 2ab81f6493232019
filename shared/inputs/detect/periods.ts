import { HOURS_PER_YEAR } from '../company/pay-basis.ts';
import { anywhere } from './headers.ts';

// What a header says of the unit of its amounts.

/** No year's pay is under the first, in any currency. Under the second, a month's is likelier in most. */
export const [LEAST_YEARLY, DOUBTFUL_YEARLY] = [1000, 12_000];

interface Headed {
  words: string;
}

export interface Period {
  inYear: number;
  /** What the count takes for granted. */
  assumes: string;
}

const PERIODS: [RegExp, Period][] = [
  [
    anywhere('hourly|hour|(?:per|rate|pay) hr|stunden\\w+|horaire'),
    { inYear: HOURS_PER_YEAR, assumes: '40 hours a week' },
  ],
  [anywhere('daily|per day|day rate|tages\\w+'), { inYear: 260, assumes: '5 days a week' }],
  [anywhere('bi ?weekly|fortnight\\w*'), { inYear: 26, assumes: '26 payments a year' }],
  [anywhere('semi ?monthly'), { inYear: 24, assumes: '24 payments a year' }],
  [anywhere('weekly|week'), { inYear: 52, assumes: '52 payments a year' }],
  [
    anywhere('monthly|(?<!\\d )month|monat\\w*|mensuel\\w*|mensu?al|maand\\w*'),
    { inYear: 12, assumes: '12 payments a year' },
  ],
];

export const periodOf = ({ words }: Headed): Period | undefined =>
  PERIODS.find(([pattern]) => pattern.test(words))?.[1];

export const isHourly = (column: Headed): boolean => periodOf(column)?.inYear === HOURS_PER_YEAR;

/** No pay is ten million in thousands, or a thousand lakhs, so larger numbers are whole units whatever the header says. */
const MULTIPLES = [
  { name: 'thousands', size: 1000, most: 10_000, pattern: /(?<!401 )\b(k|000s?|thousands|keur|kusd|teur|tsd)\b/ },
  { name: 'lakhs', size: 100_000, most: 1000, pattern: /\b(lpa|lakhs?|lacs?)\b/ },
];

/** The multiple in which a header says that its amounts are, unless the cells say so themselves. */
export function multipleOf(
  column: Headed & { median: number; values(): string[] },
): { name: string; size: number } | undefined {
  const stated = MULTIPLES.find(({ pattern, most }) => pattern.test(column.words) && column.median < most);
  return stated && !column.values().some((cell) => /\d\s?k\b/i.test(cell)) ? stated : undefined;
}
