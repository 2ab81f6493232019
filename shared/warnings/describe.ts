import { describeProblem, problemAt } from '../errors.ts';
import { WARNINGS } from './catalogue.ts';
import type { WarningKind } from './kind.ts';
import type { Warning } from './warning.ts';

export function describeWarning(one: Warning): string {
  if (typeof one === 'string') return one;
  const { code, subject, values } = one;
  const kind: WarningKind = WARNINGS[code];
  const text = describeProblem(problemAt(subject, kind.sentence(values as never)));
  return subject.name === undefined ? text : `${subject.name}: ${text}`;
}

/** Warnings as a table's row and a command's JSON hold them. The two lists are in the same order. */
export interface WarningFields {
  warnings: string[];
  warning_codes: string[];
}

export function warningFields(warnings: Warning[]): WarningFields {
  return {
    warnings: warnings.map(describeWarning),
    warning_codes: warnings.map((one) => (typeof one === 'string' ? 'other' : one.code)),
  };
}

/** The warnings of several rows or results, as those of one. A row of an old run has no codes, and is never passed here. */
export function joinWarningFields(...parts: { warnings: string[]; warning_codes: string[] | null }[]): WarningFields {
  return {
    warnings: parts.flatMap(({ warnings }) => warnings),
    warning_codes: parts.flatMap(({ warning_codes }) => warning_codes ?? []),
  };
}
