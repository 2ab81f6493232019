import { readFlag } from '../../formats/tables/numbers.ts';
import { foldLabel } from '../../text/labels.ts';

const STATUSES = ['closed', 'open'] as const;
export type RoleStatus = (typeof STATUSES)[number];

const KNOWN: Record<RoleStatus, RegExp> = {
  closed:
    /^((job|position|role|req|requisition|vacancy)[ _-])?(closed|filled|cancell?ed|archived|deleted|withdrawn|geschlossen|besetzt|pourvue?|annulée?)(?![a-z])/i,
  open: /^((re-?)?open(ed)?|active|approved|published|posted|sourcing|live|in[ _]progress|partially filled|offen|ouverte?)?$/i,
};

const statusOfWords = (words: string): RoleStatus | undefined => STATUSES.find((status) => KNOWN[status].test(words));

/**
 * What a role's status means. The team's `own` words come first, and a yes or a no answers its header, such as
 * "Filled?". Any other status, such as "Draft" or "On hold", leaves it in doubt whether the role is to be paid for.
 */
export function statusOfRole(
  label: string,
  header: string,
  own?: Partial<Record<RoleStatus, string[]>>,
): RoleStatus | undefined {
  const given = STATUSES.find((status) => own?.[status]?.some((word) => foldLabel(word) === foldLabel(label)));
  const flag = /^[01]$/.test(label) ? label === '1' : readFlag(label);
  if (given || flag === undefined) return given ?? statusOfWords(label);
  const asked = statusOfWords(header.replace(/^is[ _]?|\s*(\?|\(y\w*\/n\w*\))+$/gi, ''));
  return asked && (flag === (asked === 'closed') ? 'closed' : 'open');
}
