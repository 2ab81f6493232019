import { groupBy } from '../../model/collections/group-by.ts';
import { quote } from '../../text/quote.ts';
import type { WarehouseRowCode } from '../../warnings/catalogue/sources.ts';
import type { Outcome, PhraseMatch, Vocabulary } from '../vocabulary/outcomes.ts';
import { matchReason } from '../vocabulary/reasons.ts';
import type { ApplicationRecord, OfferVersion } from './records.ts';
import type { WarehouseRow } from './row.ts';

// Neither an application's status nor an offer's tells alone what happened. This reads the two together.

/** An acceptance stands whatever was drafted after it, and an offer that the candidate saw outranks one that they did not. */
const RANKS = { accepted: 3, declined: 2, rejected: 2, sent: 2, draft: 1, cancelled: 0, superseded: -1 };

/** The row that the account counts for a version. */
export const rowOfVersion = ({ row, versionRow }: OfferVersion): WarehouseRow => versionRow ?? row;

/** The version that decides an offer's outcome, and those that were sent before it, the earliest first. */
export interface OfferHistory {
  last: OfferVersion;
  earlier: OfferVersion[];
}

const inOrder = (a: OfferVersion, b: OfferVersion): number => a.version - b.version || (a.time ?? 0) - (b.time ?? 0);

/** The history of each application's offer. All its versions but the one that stands count as superseded. */
export function offerHistories(offers: OfferVersion[]): Map<ApplicationRecord, OfferHistory> {
  const rank = ({ state }: OfferVersion): number => RANKS[state ?? 'sent'];
  const histories = new Map<ApplicationRecord, OfferHistory>();
  for (const [application, versions] of groupBy(offers, (offer) => offer.application)) {
    const [last, ...others] = versions.sort((a, b) => rank(b) - rank(a) || inOrder(b, a));
    const { row, state } = last;
    for (const version of state === 'superseded' ? versions : others) rowOfVersion(version).fate = 'superseded';
    const earlier = others.filter((one) => one.sent && one.state !== null && inOrder(one, last) <= 0).sort(inOrder);
    if (state === null)
      row.reject('status', `${quote(row.text('status'))} is not a status of an offer in this system. Correct it.`);
    else if (state !== 'superseded') histories.set(application, { last, earlier });
  }
  return histories;
}

/** These are known phrases, which the readers of logs and offers take without any setting. */
export interface StatusAndAnswer {
  /** Null where the application's own status is not known. */
  status: 'hired' | 'chosen' | 'offer declined' | 'rejected' | 'withdrawn' | 'open' | null;
  answer: 'accepted' | 'declined' | 'withdrawn' | 'pending' | null;
}

/** Null where the application's own status is not known. */
function endingOf({ state, endedBy }: ApplicationRecord, reason: PhraseMatch | undefined): Outcome | null {
  if (state !== 'ended') return state;
  if (reason?.extent === 'whole' && reason.meaning !== 'rejected' && reason.meaning !== 'open') return reason.meaning;
  return endedBy === 'candidate' ? 'withdrawn' : 'rejected';
}

function answerOf(
  { state, row, application }: OfferVersion,
  ending: Outcome | null,
  reason: PhraseMatch | undefined,
): StatusAndAnswer['answer'] {
  if (state === 'accepted' || state === 'declined') return state;
  if (state === 'cancelled') return 'withdrawn';
  const settle = (answer: StatusAndAnswer['answer'], code: WarehouseRowCode): StatusAndAnswer['answer'] => {
    row.note('status', code);
    return answer;
  };
  if (state === 'rejected') {
    const isTakenBack = ending === 'rejected' && application.endedBy === 'employer';
    return isTakenBack ? settle('withdrawn', 'rejected_offers_taken_back') : 'declined';
  }
  if (ending === 'hired') return settle('accepted', 'unanswered_offers_accepted');
  const hasLeft =
    ending === 'withdrawn' || (ending === 'rejected' && !application.endedBy && reason?.meaning === 'left');
  if (ending === 'declined' || (hasLeft && state === 'sent')) return settle('declined', 'unanswered_offers_declined');
  if (ending === 'rejected' && state === 'sent') return settle('withdrawn', 'unanswered_offers_taken_back');
  return 'pending';
}

/** The manager's choice is whoever was made an offer, whatever became of it. */
export function outcomeOf(
  application: ApplicationRecord,
  offer: OfferVersion | undefined,
  vocabulary: Vocabulary,
): StatusAndAnswer {
  const reason = application.reason === '' ? undefined : matchReason(application.reason, vocabulary);
  const ending = endingOf(application, reason);
  const answer = offer ? answerOf(offer, ending, reason) : null;
  if (ending === 'hired' || ending === null) return { status: ending, answer };
  if (ending === 'declined' || answer === 'declined') return { status: 'offer declined', answer };
  if (answer === 'accepted') return { status: 'chosen', answer };
  if (ending === 'open' && application.job.state !== 'closed') return { status: 'open', answer };
  if (offer?.state === 'sent' || offer?.state === 'rejected') return { status: 'chosen', answer };
  // Teams often leave the other applications open when they close a job.
  return { status: ending === 'open' ? 'rejected' : ending, answer };
}
