import type { Cite } from '../../text/quote.ts';

// How ids are compared, and what spreadsheets and data frames do to them.

const POINT = 46;

/** An id that a spreadsheet has turned into 1.23457E+15, which other ids may have become too. */
const ROUNDED_ID = /^\d([.,]\d+)?e\+\d\d$/i;

export const isRoundedId = (id: string): boolean =>
  id.length > 4 && id.charCodeAt(id.length - 3) === 43 && ROUNDED_ID.test(id);

export const roundedId = ({ cite }: { cite: Cite }, id: string): string =>
  `${cite(id)} has lost digits to a spreadsheet. Export the ids as text.`;

/** 52 bits that stand for an id. A column of whole numbers with a gap leaves pandas as 12.0, which is still 12. */
export function hashText(id: string): number {
  const text = id.charCodeAt(id.length - 2) === POINT && /^\d+\.0$/.test(id) ? id.slice(0, -2) : id;
  let low = 0x811c9dc5;
  let high = 0x2545f491;
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x2c1b3c6d);
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}

/** A whole number without the ".0" that a data frame writes once its column has an empty cell. */
export function withoutPoint(text: string): string {
  return text.endsWith('.0') && /^\d+\.0$/.test(text) ? text.slice(0, -2) : text;
}

/** The hash by which an id joins to another table's. It is NaN for an empty one. */
export function hashId(id: string): number {
  return id === '' ? Number.NaN : hashText(withoutPoint(id));
}
