import type { Settings } from '../../../data-schemas/settings.ts';
import { payItemsOf } from '../company/pay-items.ts';
import type { OfferRecord } from '../company/records.ts';
import type { ChoiceLog } from '../logs/choice-log.ts';
import type { Merged } from '../logs/merge.ts';

/** Copies the cash amounts of past offers, keyed by line, into a log. Clears `current` for lone offers not among them. */
function restated(log: ChoiceLog, current: Uint8Array, past: Map<number, OfferRecord>, cash: string[]): ChoiceLog {
  const { features, start, line } = log;
  const values = log.values.slice();
  const several: number[] = [];
  let converted = false;
  for (let d = 0; d < current.length; d++) {
    const offer = past.get(line[d]);
    if (start[d + 1] - start[d] > 1) several.push(d);
    else if (!offer) current[d] = 0;
    if (!offer || !current[d] || several.at(-1) === d) continue;
    for (const [f, name] of features.entries()) {
      const at = start[d] * features.length + f;
      const amount = (cash.includes(name) ? offer.pay.get(name) : null) ?? values[at];
      converted ||= amount !== values[at];
      values[at] = amount;
    }
  }
  // A choice between several offers is not read as a past offer, so its amounts would stay unconverted.
  if (converted) for (const d of several) current[d] = 0;
  return { ...log, values };
}

/**
 * Holds the logs that were also read as past offers to that reading, so that a market and a requisition learn from the
 * same rows, in the same currency and period. `both` are those logs.
 */
export function asPastOffers(merged: Merged, both: Set<ChoiceLog>, offers: OfferRecord[], settings: Settings): Merged {
  const cash = payItemsOf(settings).flatMap((item) => (item.cash ? item.name : []));
  const current = merged.current.map((flags) => flags.slice());
  const logs = merged.logs.map((log, f) => {
    if (!both.has(log)) return log;
    const own = offers.filter(({ place }) => place.file === log.file);
    return restated(log, current[f], new Map(own.map((offer) => [offer.place.line ?? 0, offer])), cash);
  });
  return { ...merged, logs, current };
}
