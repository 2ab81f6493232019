import { quote } from './quote.ts';

/** Names the decisions of one employer at one job level. */
export function groupName(employer: string | null, jobLevel: string | null): string {
  const parts = [employer && `employer ${quote(employer)}`, jobLevel && `level ${quote(jobLevel)}`].filter(Boolean);
  return parts.join(' at ') || 'the whole log';
}
