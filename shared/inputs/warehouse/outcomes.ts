import type { Statuses } from '../../../data-schemas/settings/reading.ts';
import { groupBy } from '../../model/collections/group-by.ts';
import { foldLabel } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import type { ApplicationRecord, OfferVersion } from './records.ts';

// Neither an application's status nor an offer's tells alone what happened. This reads the two together.

export type ReasonReader = (reason: string) => keyof Statuses | undefined;

/** Later lists override earlier ones. */
export function reasonReader(...lists: (Statuses | undefined)[]): ReasonReader {
  const entries = lists.flatMap((list) => Object.entries(list ?? {}) as [keyof Statuses, string[] | undefined][]);
  const meanings = new Map(entries.flatMap(([meaning, words = []]) => words.map((word) => [foldLabel(word), meaning])));
  return (reason) => (reason === '' ? undefined : meanings.get(foldLabel(reason)));
}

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

/** In the words of the ordinary readers. */
export interface StatusAndAnswer {
  /** Null where the application's own status is not known. */
  status: 'hired' | 'chosen' | 'offer declined' | 'rejected' | 'withdrawn' | 'open' | null;
  answer: 'accepted' | 'declined' | 'withdrawn' | 'pending' | null;
}

type Ending = 'hired' | 'declined' | 'withdrawn' | 'rejected' | 'open' | null;

function endingOf({ state, endedBy, reason }: ApplicationRecord, meaningOf: ReasonReader): Ending {
  if (state !== 'ended') return state;
  const meaning = meaningOf(reason);
  if (meaning === 'hired' || meaning === 'declined' || meaning === 'withdrawn') return meaning;
  return endedBy === 'candidate' ? 'withdrawn' : 'rejected';
}

function answerOf({ state, row, application }: OfferVersion, ending: Ending): StatusAndAnswer['answer'] {
  if (state === 'accepted' || state === 'declined') return state;
  if (state === 'cancelled') return 'withdrawn';
  const settle = (answer: StatusAndAnswer['answer'], what: string): StatusAndAnswer['answer'] => {
    row.note('status', what);
    return answer;
  };
  if (state === 'rejected') {
    const isTakenBack = ending === 'rejected' && application.endedBy === 'employer';
    return isTakenBack
      ? settle(
          'withdrawn',
          'a rejected offer to someone whom you rejected, which counts as taken back. If they declined it, list their reason under statuses.declined in the settings',
        )
      : 'declined';
  }
  if (ending === 'hired') return settle('accepted', 'no answer from someone who was hired, which counts as accepted');
  if (ending === 'declined' || (ending === 'withdrawn' && state === 'sent'))
    return settle('declined', 'no answer from someone who then withdrew, which counts as declined');
  if (ending === 'rejected' && state === 'sent')
    return settle(
      'withdrawn',
      'no answer from someone who was then rejected, which counts as taken back. If they declined it, list their reason under statuses.declined in the settings',
    );
  return 'pending';
}

/** The manager's choice is whoever was made an offer, whatever became of it. */
export function outcomeOf(
  application: ApplicationRecord,
  offer: OfferVersion | undefined,
  meaningOf: ReasonReader,
): StatusAndAnswer {
  const ending = endingOf(application, meaningOf);
  const answer = offer ? answerOf(offer, ending) : null;
  if (ending === 'hired' || ending === null) return { status: ending, answer };
  if (ending === 'declined' || answer === 'declined') return { status: 'offer declined', answer };
  if (answer === 'accepted') return { status: 'chosen', answer };
  if (ending === 'open' && application.job.state !== 'closed') return { status: 'open', answer };
  if (offer?.state === 'sent' || offer?.state === 'rejected') return { status: 'chosen', answer };
  // Nobody troubles to reject the rest once a job is closed.
  return { status: ending === 'open' ? 'rejected' : ending, answer };
}
