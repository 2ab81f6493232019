import { joinWarningFields, warningFields } from '../warnings/describe.ts';
import { warning } from '../warnings/warning.ts';
import type { Advice } from './role-rows.ts';

/** A menu costs what the recommendation does, so a role that the budget cuts loses it, and says so. */
export function dropMenu(advice: Advice): void {
  if (!advice.menu_items?.length) return;
  advice.menu_items = [];
  for (const row of advice.recommendations)
    Object.assign(row, joinWarningFields(row, warningFields([warning('menu_left_out', {})])));
}
