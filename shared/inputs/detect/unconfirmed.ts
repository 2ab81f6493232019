import type { Finding } from './finding.ts';

/** The sections that bear only on who is hired. No finalist's rating moves a package. */
const OF_HIRING = ['preset', 'columns', 'statuses', 'finalist_stages', 'scorecards', 'scales', 'weights'];

/** The columns that only name a row or explain it. */
const NO_SAY_IN_PAY = ['decision_id', 'candidate_id', 'application_id', 'decline_reason', 'recruiter'];

/** The paths of the guesses that could move a salary. */
export function unconfirmedPaths(findings: Finding[]): string[] {
  const converts = findings.some(({ path }) => path[0] === 'exchange_rates');
  const movesPay = ([section, key, column]: string[]): boolean =>
    section === 'currency'
      ? converts
      : !OF_HIRING.includes(section) && !(key === 'columns' && NO_SAY_IN_PAY.includes(column));
  const guesses = findings.filter(({ basis, path }) => basis === 'guess' && movesPay(path));
  return [...new Set(guesses.map(({ path }) => path.join('.')))];
}
