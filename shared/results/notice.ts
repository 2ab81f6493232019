import type { Failure } from '../../data-schemas/problem.ts';
import { describeProblem } from '../errors.ts';
import { failureKey, LATEST_REPORT, reportKey } from '../store/layout.ts';
import { counted } from '../text/format.ts';
import { money } from '../text/money.ts';
import { type FirstPageSource, firstPageOf } from './first-page.ts';
import { totalCost } from './offer.ts';

// A notice goes to mailboxes and chat rooms, so it holds no pay of a role or a person, and no text from a user's file.

export interface Notice {
  outcome: 'published' | 'held' | 'failed';
  text: string;
}

/** Roles of one job share a package, and a total of fewer packages than this tells too much of each. */
const LEAST_PACKAGES = 5;

export function publishedNotice(workspace: string, run: FirstPageSource, unchanged: boolean): Notice {
  const { run_id, failed_markets } = run.manifest;
  const { lines, currency, warnings } = firstPageOf(run);
  const packages = new Set(
    lines.filter(({ offer, openings }) => offer.cost * openings > 0).map(({ offer }) => offer.cost),
  );
  const decisions = warnings.filter(({ rank }) => rank === 'decision').length + Number(failed_markets.length > 0);
  const text = [
    `Run ${run_id} is published, with advice for ${counted(lines.length, 'role')}.`,
    unchanged && 'These inputs were run before, so nothing was computed.',
    failed_markets.length > 0 && `${counted(failed_markets.length, 'other role')} failed.`,
    packages.size >= LEAST_PACKAGES
      ? `The offers total ${money(totalCost(lines), currency)}.`
      : 'The total is left out, because with so few different offers it would show their pay.',
    `The report lists ${counted(decisions, 'decision')} to make.`,
    `This run's report: ${workspace}/${reportKey(run_id)}`,
    `The latest report: ${workspace}/${LATEST_REPORT}`,
  ];
  return { outcome: 'published', text: text.filter(Boolean).join('\n') };
}

/** The message of any failure but a hold may quote a cell, so only its kind is told. */
function causeOf({ kind, problems }: Failure): string {
  if (kind === 'held') return problems.map(describeProblem).join('\n');
  if (kind === 'input') return `The inputs have ${counted(problems.length, 'problem')} to mend.`;
  return kind === 'changed' ? 'An input changed during the run.' : 'A step failed, through no fault of the inputs.';
}

/** `explanation` is a cause in qoffer's own words, where there is one. */
export function failureNotice(workspace: string, attempt: string, failure: Failure, explanation?: string): Notice {
  const text = [
    explanation ?? causeOf(failure),
    `Nothing was published. The details: ${workspace}/${failureKey(attempt)}`,
    `The latest report, if there is one, stands: ${workspace}/${LATEST_REPORT}`,
  ];
  return { outcome: failure.kind === 'held' ? 'held' : 'failed', text: text.join('\n') };
}
