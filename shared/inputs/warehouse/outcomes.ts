import { groupBy } from '../../model/collections/group-by.ts';
import { quote } from '../../text/quote.ts';
import type { WarehouseRowCode } from '../../warnings/catalogue/sources.ts';
import type { Outcome, PhraseMatch, Vocabulary } from '../vocabulary/outcomes.ts';
import { matchReason } from '../vocabulary/reasons.ts';
import type { ApplicationRecord, OfferVersion } from './records.ts';

// Neither an application's status nor an offer's tells alone what happened. This reads the two together.

/** An acceptance stands whatever was drafted after it, and an offer that the candidate saw outranks one that they did not. */
const RANKS = { accepted: 3, declined: 2, rejected: 2, sent: 2, draft: 1, cancelled: 0, superseded: -1 };

/** The offer that stands for each application. Its other versions are accounted for. */
export function lastVersions(offers: OfferVersion[]): Map<ApplicationRecord, OfferVersion> {
  const rank = ({ state }: OfferVersion): number => RANKS[state ?? 'sent'];
  const last = new Map<ApplicationRecord, OfferVersion>();
  for (const [application, versions] of groupBy(offers, (offer) => offer.application)) {
    versions.sort((a, b) => rank(b) - rank(a) || b.version - a.version || (b.time ?? 0) - (a.time ?? 0));
    const [{ row, state }] = versions;
    for (const version of versions.slice(state === 'superseded' ? 0 : 1)) version.row.fate = 'superseded';
    if (state === null)
      row.reject('status', `${quote(row.text('status'))} is not a status of an offer in this system. Correct it.`);
    else if (state !== 'superseded') last.set(application, versions[0]);
  }
  return last;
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
