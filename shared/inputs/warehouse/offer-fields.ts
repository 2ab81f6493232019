import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError } from '../../errors.ts';
import { suggest } from '../../text/suggest.ts';
import { OPENING_SALARY } from '../company/columns.ts';
import { payItemsOf } from '../company/pay-items.ts';
import { protectedAttributeIn } from '../vocabulary/protected-attributes.ts';
import { CustomFields, fieldKey } from './custom-fields.ts';

/** The names that the systems' own examples give a salary and its currency. */
const USUAL_SALARY = ['salary', 'salary_amount', 'base_salary', 'annual_salary', 'annual_base_salary'];
const USUAL_CURRENCY = ['salary_currency', 'compensation_currency'];

/** For each of our columns that an offer's fields may fill, the names to look for, the best first. */
function namesFor(settings: Settings): Map<string, string[]> {
  const { offers, acceptance } = settings;
  const pay = payItemsOf(settings).map(({ name }) => name);
  const ours = [
    ...pay,
    ...acceptance.covariates,
    ...(offers?.items ?? []),
    OPENING_SALARY,
    'reference_pay',
    'currency',
  ];
  return new Map(
    ours.map((name) => {
      const usual = name === pay[0] ? USUAL_SALARY : name === 'currency' ? USUAL_CURRENCY : [];
      return [name, [offers?.columns?.get(name) ?? name, name, ...usual]];
    }),
  );
}

/** A run reads the fields that the settings name. With `every`, all are read but those of protected attributes. */
export function offerFields(settings: Settings, every: boolean): CustomFields {
  const keys = new Set([...namesFor(settings).values()].flat().map(fieldKey));
  return new CustomFields((name) => (every ? !protectedAttributeIn(name) : keys.has(fieldKey(name))));
}

/** For each of our columns, the name of the field that fills it. `file` holds the offers. */
export function resolveOfferFields({ names }: CustomFields, settings: Settings, file: string): Map<string, string> {
  const resolved = new Map<string, string>();
  for (const [ours, candidates] of namesFor(settings)) {
    const found = candidates.map((name) => names.get(fieldKey(name))).find(Boolean);
    const [wanted] = candidates;
    const isNeeded = settings.offers?.columns?.has(ours) || settings.acceptance.covariates.includes(ours);
    // A usual name is no substitute for one that the user gave.
    const isSubstitute = found !== undefined && ![wanted, ours].map(fieldKey).includes(fieldKey(found));
    if (isNeeded && (found === undefined || isSubstitute))
      throw InputError.at(
        { file, column: wanted },
        `is not a field of the offers. ${suggest(wanted, names.values())} Name the field under offers.columns.${ours} in the settings.`,
      );
    if (found) resolved.set(ours, found);
  }
  return resolved;
}
