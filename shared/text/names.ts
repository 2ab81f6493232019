import { andMore } from './and-more.ts';
import { quote } from './quote.ts';

const NAMES_SHOWN = 3;

/** The first few of some names in quotes, and how many more there are. */
export const firstNames = (names: string[]): string => andMore(names.map(quote), NAMES_SHOWN);
