import type { PayItemSpec } from '../../../data-schemas/settings/pay.ts';
import type { Settings } from '../../../data-schemas/settings.ts';
import type { ProblemList } from '../problems.ts';
import { LARGEST_SHARE, type PayColumn, payItemsOf } from './pay-items.ts';

/** Each field of an item that cannot mean what it says, with the remedy. */
function faultsOf({ cash, binary, percentOf }: PayColumn, spec: PayItemSpec, isSalary: boolean): [string, string][] {
  const { min, max, years, cost } = spec;
  const faults: [string, string][] = [];
  if (min !== undefined && max !== undefined && min > max) faults.push(['min', `is above max, ${max}. Swap them.`]);
  for (const field of ['min', 'max', 'step'] as const) {
    const value = spec[field] ?? 0;
    if (percentOf && value > LARGEST_SHARE)
      faults.push([field, `is a share of ${percentOf}. Write ${value}% as ${value / 100}.`]);
    else if (binary && value !== 0 && value !== 1) faults.push([field, 'must be 0 or 1 for a binary item.']);
    else if (cash && value < 0) faults.push([field, 'is negative. Correct it.']);
  }
  if (cash && binary) faults.push(['cash', 'cannot be true of a binary item. Give its yearly cost under cost.']);
  if (cash && cost !== undefined && cost !== 1)
    faults.push([
      'cost',
      'is for an item that is not cash, since cash costs its amount. Remove it, or set cash: false.',
    ]);
  if (!cash && percentOf) faults.push(['percent_of', 'is for an item that is cash. Remove it.']);
  if ((!cash || isSalary) && years !== undefined && years !== 1)
    faults.push(['years', 'is for cash beside the salary, such as equity or a sign-on. Remove it.']);
  if (isSalary && !cash)
    faults.push([spec.cash === undefined ? 'type' : 'cash', 'makes the salary no cash. Remove it, or add cash: true.']);
  return faults;
}

/** Adds what is wrong with the ranges, years and costs of the items under `pay`. */
export function checkPayItems(settings: Settings, problems: ProblemList): void {
  for (const [k, item] of payItemsOf(settings).entries())
    for (const [field, message] of faultsOf(item, settings.pay?.get(item.name) ?? {}, k === 0))
      problems.add(['pay', item.name, field], message);
}
