import type { RunRow } from '../../data-schemas/tables.ts';
import { summarizeDraws } from '../model/numerics/credible-interval.ts';
import { median } from '../model/numerics/statistics.ts';
import type { PricedPackage } from '../model/requisition/package-search.ts';
import type { PayItem } from '../model/requisition/pay.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import { percent, wholePercent } from '../text/format.ts';
import { money, roughMoney } from '../text/money.ts';
import { type Warning, warning } from '../warnings/warning.ts';
import { readableName } from './offer.ts';

/** The amount in which the worth of cash is told. */
const EXAMPLE = 10_000;

/** A gain below this share of pay is no more than rounding to steps gives. */
const LEAST_GAIN = 0.0005;

const MOSTLY_PRIOR = 0.5;

/** What letting an item vary would bring an opening: a share of reference pay, and that in money. */
export interface VaryGain {
  share: number;
  amount: number;
}

const priorShareOf = ({ beliefs, posterior }: AcceptanceModel, item: number): number =>
  beliefs[item].priorShare * posterior.worths[item].priorShare;

function describeWorth({ name, cash, type }: PayItem, worths: number[], currency: string | null): string {
  const [worth, low, high] = worths.map((one) =>
    cash ? roughMoney(one * EXAMPLE, currency) : `${Number((100 * one).toPrecision(2))}%`,
  );
  const subject = cash
    ? `${money(EXAMPLE, currency)} of ${readableName(name)} a year`
    : `${type === 'binary' ? 'Having' : 'One unit of'} ${readableName(name)}`;
  return `${subject} counts as ${worth} of ${cash ? 'salary' : 'pay'}, between ${low} and ${high}.`;
}

function describeGrounds(priorShare: number, isSurveyed: boolean): string {
  if (wholePercent(priorShare) === '100%') return 'That is only an assumption: your data say nothing of it.';
  return `That is ${wholePercent(priorShare)} assumption, and the rest is from ${isSurveyed ? 'the survey and ' : ''}past offers.`;
}

function describeGain({ share, amount }: VaryGain, currency: string | null): string {
  const gain =
    share < LEAST_GAIN
      ? 'next to nothing'
      : `about ${roughMoney(amount, currency)} a year for each opening (${percent(share)} of pay), in pay saved and declines avoided`;
  return `It stays as usual. At that worth, letting it vary by a quarter would bring ${gain}.`;
}

/** `gainOf` is null for an item that may vary already, or that no open role has. */
export function itemWorthRows(
  model: AcceptanceModel,
  gainOf: (item: number) => VaryGain | null,
): RunRow<'item_worth'>[] {
  const { plan, posterior, beliefs, currency } = model;
  return plan.items.flatMap((item, k) => {
    if (k === plan.salary) return [];
    const draws = posterior.worths[k].departures.map((one) => (item.cash ? item.worth * Math.exp(one) : one));
    const [worth, { low, high }] = [median(draws), summarizeDraws(draws)];
    const [priorShare, gain] = [priorShareOf(model, k), gainOf(k)];
    const sentences = [
      describeWorth(item, [worth, low, high], currency),
      describeGrounds(priorShare, beliefs[k].priorShare < 1),
      ...(gain ? [describeGain(gain, currency)] : []),
    ];
    return {
      item: item.name,
      cash: item.cash,
      worth,
      worth_low: low,
      worth_high: high,
      prior_share: priorShare,
      vary_gain: gain?.share ?? null,
      explanation: sentences.join(' '),
    };
  });
}

/** What a reader should know about a package whose items beside the salary are not the usual ones. */
export function mixWarnings(model: AcceptanceModel, usual: PricedPackage, best: PricedPackage): Warning[] {
  const { items, salary } = model.plan;
  const changed = [...items.keys()].filter((k) => k !== salary && best.values[k] !== usual.values[k]);
  const namesOf = (some: number[]): string[] => some.map((k) => items[k].name);
  const assumed = changed.filter((k) => priorShareOf(model, k) > MOSTLY_PRIOR);
  const isSurveyed = assumed.every((k) => model.beliefs[k].priorShare < 1);
  const cash = changed.filter((k) => items[k].cash);
  return [
    ...(assumed.length > 0 ? [warning('mix_rests_on_prior', { items: namesOf(assumed), isSurveyed })] : []),
    ...(cash.length > 0 ? [warning('mix_ignores_retention', { items: namesOf(cash) })] : []),
  ];
}
