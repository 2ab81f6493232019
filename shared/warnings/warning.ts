import type { Place } from '../errors.ts';
import type { ValuesOf, WarningCode } from './catalogue.ts';

/** What a warning is about, where the row that carries it does not say: a place in a file, or a named thing. */
export interface Subject extends Place {
  name?: string;
}

/** A warning is plain data until `describe.ts` words it for a table, a page or the terminal. */
export interface Warning {
  code: WarningCode;
  subject: Subject;
  values: unknown;
}

export function warning<Code extends WarningCode>(code: Code, values: ValuesOf<Code>, subject: Subject = {}): Warning {
  return { code, subject, values };
}

/** The same warning, with more said of its subject. */
export const about = (subject: Subject, one: Warning): Warning => ({ ...one, subject: { ...one.subject, ...subject } });

/** Each warning once, in the order in which they first occur. */
export function distinctWarnings(warnings: Iterable<Warning>): Warning[] {
  return [...new Map(Array.from(warnings, (one) => [JSON.stringify(one), one])).values()];
}
