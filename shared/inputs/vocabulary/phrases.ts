import type { Statuses } from '../../../data-schemas/settings/reading.ts';
import { outcomeOfPhrase, type Vocabulary, vocabularyOf } from './outcomes.ts';

// The phrases that are known as a whole. A run reads them without any setting, and `init` reads them the same way.

/**
 * An application's status, or the reason for its rejection. "Declined" alone is left out, since some teams decline
 * candidates and others are declined by them.
 */
export const HIRING_WORDS = {
  hired: ['hired', 'hire', 'chosen', 'selected', 'x', 'offer accepted'],
  declined: ['offer declined', 'declined offer', 'offer rejected'],
  rejected: ['rejected', 'reject', 'not hired', 'no hire', 'not chosen', 'not selected', 'RejectedByOrg'],
  withdrawn: ['withdrawn', 'withdrew', 'candidate withdrew', 'RejectedByCandidate'],
  open: ['active', 'open', 'in process', 'in progress', 'pending', 'lead'],
} satisfies Statuses;

/** A table of attributes may hold candidates' choices as well as managers', so it knows an acceptance too. */
export const CHOICE_WORDS: Statuses = { ...HIRING_WORDS, hired: [...HIRING_WORDS.hired, 'accepted'] };

/** The phrases that have their meaning only in one applicant-tracking system. */
export const VENDOR_WORDS = {
  greenhouse: {
    rejected: ['We rejected them'],
    // A converted prospect goes on as another application.
    withdrawn: ['converted', 'They rejected us'],
  },
  lever: {
    rejected: [
      ...['Underqualified', 'Overqualified', 'Not qualified', 'Not a fit', 'Culture fit'],
      ...['Position filled', 'Position closed'],
    ],
    withdrawn: ['Unresponsive', 'Timing'],
  },
} satisfies Record<string, Statuses>;

/** The answers that show that an offer reached the candidate. */
const OFFER_MADE = {
  hired: ['accepted', 'accept', 'signed', 'hired', 'offer accepted', 'candidate accepted'],
  rejected: [
    ...['declined', 'decline', 'denied', 'rejected', 'turned down'],
    ...['offer declined', 'declined offer', 'offer rejected', 'candidate declined', 'candidate rejected'],
  ],
  open: ['unresolved', 'sent', 'sent manually', 'opened', 'extended', 'WaitingOnCandidateResponse'],
} satisfies Statuses;

/** An offer's answer. */
export const OFFER_WORDS: Statuses = {
  hired: [...OFFER_MADE.hired, 'chosen', 'selected', 'x'],
  rejected: [...OFFER_MADE.rejected, 'not chosen', 'not selected', 'not accepted'],
  withdrawn: ['withdrawn', 'rescinded', 'deprecated', 'superseded', 'cancelled', 'canceled', 'offer cancelled'],
  open: [...OFFER_MADE.open, 'pending', 'open', 'draft', 'created', 'approval sent', 'approved'],
};

export const KNOWN_STATUSES: Vocabulary = vocabularyOf(HIRING_WORDS);
export const KNOWN_ANSWERS: Vocabulary = vocabularyOf(OFFER_WORDS);
const MADE_OFFERS = vocabularyOf(OFFER_MADE);

export const showsOfferWasMade = (answer: string): boolean => outcomeOfPhrase(answer, MADE_OFFERS) !== undefined;
