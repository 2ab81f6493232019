import type { ceiling } from '../../data-schemas/tables/ceiling.ts';
import type { Ceiling } from '../model/requisition/ceiling.ts';
import type { PayUnit } from '../model/requisition/pay-unit.ts';
import { localOrNull } from './local-columns.ts';

export const ceilingColumns = (
  one: Ceiling | undefined,
  unit: PayUnit | undefined,
): Record<keyof typeof ceiling, number | null> => ({
  ceiling_salary: one?.salary ?? null,
  local_ceiling_salary: localOrNull(one?.salary, unit),
  ceiling_cost: one?.cost ?? null,
});
