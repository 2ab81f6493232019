import type { Settings } from '../../../data-schemas/settings.ts';

/** A pay item as a column of the offers. */
export interface PayColumn {
  name: string;
  binary: boolean;
  cash: boolean;
  percentOf?: string;
}

/** A share above this was written as a percentage. */
export const LARGEST_SHARE = 3;

/** The items of a package, with the salary first. Without `pay`, a package is a salary. */
export function payItemsOf({ pay, offers }: Settings): PayColumn[] {
  const salary = offers?.salary_item ?? 'salary';
  const items = [...(pay ?? [])].map(([name, { type = 'continuous', cash, percent_of }]) => ({
    name,
    binary: type === 'binary',
    cash: cash ?? type === 'continuous',
    percentOf: percent_of,
  }));
  const base = items.find(({ name }) => name === salary) ?? items.find(({ cash, percentOf }) => cash && !percentOf);
  return [base ?? { name: salary, binary: false, cash: true }, ...items.filter((item) => item !== base)];
}
