import type { Settings } from '../../data-schemas/settings.ts';
import { payItemsOf } from '../inputs/company/pay-items.ts';
import type { PayItem, PayPlan } from '../model/requisition/pay.ts';

/** The items of a package as the model takes them, with the salary first. */
export function payPlanOf(settings: Settings): PayPlan {
  const columns = payItemsOf(settings);
  const items = columns.map(({ name, cash, percentOf }): PayItem => {
    const {
      type = 'continuous',
      years = 1,
      cost = null,
      min = null,
      max = null,
      step = null,
      vary = null,
    } = settings.pay?.get(name) ?? {};
    const shareOf = percentOf === undefined ? null : columns.findIndex((column) => column.name === percentOf);
    return { name, type, cash, shareOf, years, unitCost: cost, worth: 1, vary, min, max, step };
  });
  return { items, salary: 0 };
}
