import { matchPhrase, type PhraseMatch, type Vocabulary } from './outcomes.ts';

// An applicant-tracking system files every application that ends without a hire as rejected. Its reason says by whom.

const anyOf = (...patterns: string[]): RegExp => new RegExp(`\\b(${patterns.join('|')})`, 'i');

/** What an employer may withdraw, and who may lose interest on its side. */
export const A_JOB = 'position|job|role|requisition|req|opening|posting';
export const THE_EMPLOYER = '(?:manager|team|we|hm) (?:is |was |are |were )?';

const OFFER_FELL_THROUGH = anyOf(
  'offer (was )?(declined|rejected|refused|turned down|not accepted|rescinded|withdrawn|expired)',
  '(declined|rejected|refused|turned down|did not accept|reneged on) (our |the |an )?(verbal |written |job )?offer(?! (was )?(not|never))',
  'reneged',
);

const CANDIDATE_LEFT = anyOf(
  '(accept(ed|ing)?|took|taken|chose|pursuing|found|received) (a |an )?(another|other|different|competing|new) (job )?(offer|job|position|role|opportunit|company|employ)',
  '(accepted|took|found) (a |an )?(offer|job|position|role) (elsewhere|with|at|from)',
  '(competing|counter) ?offer',
  '(hired|went) elsewhere',
  'withdrew',
  `(?<!(${A_JOB}) )withdraw`,
  '(candidate|applicant|they) (declined|rejected us|dropped)',
  'rejected by (the )?(candidate|applicant)',
  `(?<!${THE_EMPLOYER})(no longer|not) (interested|looking)`,
  'lost interest',
  '(could ?n.?t|could not|unable to|cannot) (be )?(reach|contact)(ed)?( (the )?(candidate|applicant|them))?$',
  'stay(ing|ed)? (at|with|in) (their )?current',
  'unresponsive|non ?responsive|no response|did not respond|no ?show|ghost',
);

function meaningOfParts(reason: string): 'declined' | 'left' | undefined {
  const words = reason.replace(/[\s_-]+/g, ' ');
  if (OFFER_FELL_THROUGH.test(words)) return 'declined';
  return CANDIDATE_LEFT.test(words) ? 'left' : undefined;
}

/** What a rejection's reason says. Short of a known phrase, it may say that there was an offer or that the candidate left. */
export const matchReason = (reason: string, vocabulary: Vocabulary): PhraseMatch<'declined' | 'left'> | undefined =>
  matchPhrase(reason, vocabulary, meaningOfParts);
