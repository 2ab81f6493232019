import { amount } from './format.ts';
import { quote } from './quote.ts';

const NAMES_SHOWN = 3;

/** The first few of some names in quotes, and how many more there are. */
export function firstNames(names: string[]): string {
  const shown = names.slice(0, NAMES_SHOWN).map(quote).join(', ');
  return names.length > NAMES_SHOWN ? `${shown} and ${amount(names.length - NAMES_SHOWN)} more` : shown;
}
