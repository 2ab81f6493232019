import type { Settings } from '../../data-schemas/settings.ts';
import type { PayItem, PayPlan } from '../model/requisition/pay.ts';
import type { WorthBelief } from '../model/worth/belief.ts';

/** Nine tenths of a normal distribution lie within a span of so many standard deviations. */
const NINE_TENTHS = 2 * 1.6449;

interface Prior {
  median: number;
  low: number;
  high: number;
}

/** The first whose pattern is among the words of a cash item's name holds. docs/methods/worth.md gives the grounds. */
const CASH_PRIORS: [RegExp, Prior][] = [
  [/\bsign|joining|welcome/i, { median: 1, low: 0.6, high: 2 }],
  [/equity|stock|\b[rp]su|\boption|(?<!profit |gain )\bshares?\b|\blti/i, { median: 0.6, low: 0.3, high: 1.1 }],
  [/bonus|commission|incentive|variable|profit|\bstip?\b/i, { median: 0.8, low: 0.5, high: 1.1 }],
];
const OTHER_CASH: Prior = { median: 1, low: 0.4, high: 2.5 };

/** These are shares of pay, for all of the item against none of it. */
const REMOTE: Prior = { median: 0.08, low: 0, high: 0.25 };
const OTHER_PERK: Prior = { median: 0, low: -0.15, high: 0.15 };

const REMOTE_NAME = /remote|wfh|home|telework|hybrid/i;
const WORKING_DAYS = 5;

/** A name with spaces between its words, whether it is written as `target_lti` or as `targetLti`. */
const wordsOf = (name: string): string => name.replace(/[_-]|(?<=[a-z])(?=[A-Z])/g, ' ');

function priorOf(item: PayItem, given: number | undefined, span: number): { mean: number; sd: number } {
  if (item.cash) {
    const { median, low, high } = CASH_PRIORS.find(([name]) => name.test(wordsOf(item.name)))?.[1] ?? OTHER_CASH;
    return { mean: Math.log(given ?? median), sd: Math.log(high / low) / NINE_TENTHS };
  }
  const isRemote = REMOTE_NAME.test(item.name);
  const { median, low, high } = isRemote ? REMOTE : OTHER_PERK;
  // Remote work is a flag, a share of the time, or else days a week.
  const isShare = isRemote && item.type === 'continuous' && Math.max(item.max ?? 0, span) <= 1;
  const units = item.type === 'binary' || isShare ? 1 : Math.max(isRemote ? WORKING_DAYS : 0, item.max ?? 0, span) || 1;
  return { mean: given ?? median / units, sd: (high - low) / NINE_TENTHS / units };
}

/** The prior belief about each item. `spans` are the ranges of the items in past offers, which scale an unknown perk. */
export function worthPriorOf({ items, salary }: PayPlan, { pay }: Settings, spans: number[] = []): WorthBelief {
  const priors = items.map((item, k) =>
    k === salary ? { mean: 0, sd: 0 } : priorOf(item, pay?.get(item.name)?.worth, spans[k] ?? 0),
  );
  return {
    means: priors.map(({ mean }) => mean),
    covariance: priors.map(({ sd }, k) => priors.map((_, other) => (other === k ? sd ** 2 : 0))),
  };
}
