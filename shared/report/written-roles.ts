import { counted } from '../text/format.ts';
import { type Content, html } from './markup.ts';

// A list of roles is written into the page whole, or if it is long, only its start. The script draws the rest on demand.

const [MOST_WHOLE, START] = [200, 50];

export const writtenOf = <T>(roles: T[]): T[] => (roles.length > MOST_WHOLE ? roles.slice(0, START) : roles);

/** Follows a list that is not whole. The script puts its buttons in the place of these words. */
export const restNote = ({ length }: unknown[]): Content =>
  length > MOST_WHOLE &&
  html`<p class="note rest">These are the first ${`${START}`} of ${counted(length, 'role')}. To see them all, open this file in a browser that runs scripts, or open the workbook.</p>`;
