import type { PayItemSpec } from '../../../data-schemas/settings/pay.ts';
import type { Settings } from '../../../data-schemas/settings.ts';
import type { ProblemList } from '../problems.ts';
import { LARGEST_SHARE, type PayColumn, payItemsOf } from './pay-items.ts';

/** No cash costs its employer, or counts for a candidate, so many times its face value. */
const LARGEST_MULTIPLE = 5;

/** The faults of `cost`, `worth` and `vary`. */
function mixFaults({ cash, binary }: PayColumn, spec: PayItemSpec, isSalary: boolean): [string, string][] {
  const faults: [string, string][] = [];
  for (const field of cash ? (['cost', 'worth'] as const) : []) {
    const value = spec[field] ?? 1;
    if (isSalary && value !== 1)
      faults.push([field, 'is always 1 for the salary, against which other items are measured. Remove it.']);
    else if (value <= 0 || value > LARGEST_MULTIPLE)
      faults.push([
        field,
        `is for each 1 of cash, so it must be above 0 and at most ${LARGEST_MULTIPLE}, such as 0.8. If the item is not money, set cash: false.`,
      ]);
  }
  if (!cash && Math.abs(spec.worth ?? 0) > 1) faults.push(['worth', 'is a share of pay. Write 8% as 0.08.']);
  if (spec.vary !== undefined && isSalary)
    faults.push(['vary', 'is for an item beside the salary. The band and goal limit the salary. Remove it.']);
  else if (spec.vary !== undefined && binary)
    faults.push(['vary', 'is not for a binary item, which is either given or not. Remove it.']);
  return faults;
}

/** Each field of an item that cannot mean what it says, with the remedy. */
function faultsOf(item: PayColumn, spec: PayItemSpec, isSalary: boolean): [string, string][] {
  const { cash, binary, percentOf } = item;
  const { min, max, years } = spec;
  const faults = mixFaults(item, spec, isSalary);
  if (min !== undefined && max !== undefined && min > max) faults.push(['min', `is above max, ${max}. Swap them.`]);
  for (const field of ['min', 'max', 'step'] as const) {
    const value = spec[field] ?? 0;
    if (percentOf && value > LARGEST_SHARE)
      faults.push([field, `is a share of ${percentOf}. Write ${value}% as ${value / 100}.`]);
    else if (binary && value !== 0 && value !== 1) faults.push([field, 'must be 0 or 1 for a binary item.']);
    else if (cash && value < 0) faults.push([field, 'is negative. Correct it.']);
  }
  if (cash && binary) faults.push(['cash', 'cannot be true of a binary item. Give its yearly cost under cost.']);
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
