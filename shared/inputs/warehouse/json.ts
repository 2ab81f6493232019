import { meansMissing } from '../../formats/tables/numbers.ts';
import { foldName } from '../../text/labels.ts';

/** A nested cell's value: null if it is empty, and undefined if it is not JSON. Typed formats give a list without brackets. */
export function parseNested(text: string): unknown {
  if (meansMissing(text)) return null;
  for (const json of [text, `[${text}]`]) {
    try {
      return JSON.parse(json);
    } catch {}
  }
  return undefined;
}

/** No rating is longer than this. */
const LONGEST_ANSWER = 200;

/** A nested cell with an ellipsis for each long text in it. A cell that is not JSON stays as it is. */
export function withoutProse(text: string): string {
  const value = text.length > LONGEST_ANSWER ? parseNested(text) : undefined;
  if (value === undefined) return text;
  return JSON.stringify(value, (_, one) => (typeof one === 'string' && one.length > LONGEST_ANSWER ? '...' : one));
}

/** The value at a path of keys, which may be in camel case or snake case. */
export function valueAt(value: unknown, ...path: string[]): unknown {
  let found = value;
  for (const key of path) {
    if (typeof found !== 'object' || found === null) return undefined;
    const record = found as Record<string, unknown>;
    const own = Object.hasOwn(record, key) ? key : Object.keys(record).find((one) => foldName(one) === foldName(key));
    found = own === undefined ? undefined : record[own];
  }
  return found;
}

/** A list of one item may have lost its brackets. */
export const listOf = (value: unknown): unknown[] => (value === null || value === undefined ? [] : [value].flat());

export function plainText(value: unknown): string {
  if (value === null || value === undefined) return '';
  return typeof value === 'object' ? JSON.stringify(value) : String(value).trim();
}

export const textAt = (value: unknown, ...path: string[]): string => plainText(valueAt(value, ...path));

/** A custom field as text. Money comes as an object such as {"value": 90000, "unit": "EUR"}, and becomes EUR 90000. */
export function customText(value: unknown): string {
  const parsed = typeof value === 'string' && value.startsWith('{') ? (parseNested(value) ?? value) : value;
  if (typeof parsed !== 'object' || parsed === null) return plainText(parsed);
  if (Array.isArray(parsed)) return parsed.map(customText).join(', ');
  const first = (...keys: string[]): string => keys.map((key) => textAt(parsed, key)).find(Boolean) ?? '';
  const [amount, currency] = [first('value', 'amount'), first('unit', 'currencyCode', 'currency')];
  if (amount) return `${currency} ${amount}`.trim();
  // A field that was left empty may keep its currency.
  return Object.values(parsed).filter(Boolean).length > Number(currency !== '') ? plainText(parsed) : '';
}
