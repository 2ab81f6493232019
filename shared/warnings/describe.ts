import { describeProblem, problemAt } from '../errors.ts';
import type { WarningKind } from './catalogue/kind.ts';
import { WARNINGS } from './catalogue.ts';
import type { Warning } from './warning.ts';

export function describeWarning({ code, subject, values }: Warning): string {
  const kind: WarningKind = WARNINGS[code];
  const problem = problemAt(subject, kind.sentence(values as never));
  const { file, line, column, message } = problem;
  // A sentence that starts in lower case continues from the file's name, as in "offers.csv has no rows".
  const continues = file !== null && line === null && column === null && /^\p{Ll}/u.test(message);
  const text = continues ? `${file} ${message}` : describeProblem(problem);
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
    warning_codes: warnings.map(({ code }) => code),
  };
}

/** The warnings of several rows or results, as those of one. */
export function joinWarningFields(...parts: WarningFields[]): WarningFields {
  return {
    warnings: parts.flatMap(({ warnings }) => warnings),
    warning_codes: parts.flatMap(({ warning_codes }) => warning_codes),
  };
}
