import { foldLabel } from '../../text/labels.ts';
import { CHOSEN, type Vocabulary, WITHDRAWN } from './statuses.ts';

// An applicant-tracking system files every application that ends without a hire as rejected. Its reason says by whom.

const anyOf = (...patterns: string[]): RegExp => new RegExp(`\\b(${patterns.join('|')})`, 'i');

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
  '(?<!(position|job|role|requisition|req|opening|posting) )withdraw',
  '(candidate|applicant|they) (declined|rejected us|dropped)',
  'rejected by (the )?(candidate|applicant)',
  '(?<!(manager|team|we|hm) (is |was |are |were )?)(no longer|not) (interested|looking)',
  'lost interest',
  '(could ?n.?t|could not|unable to|cannot) (be )?(reach|contact)(ed)?( (the )?(candidate|applicant|them))?$',
  'stay(ing|ed)? (at|with|in) (their )?current',
  'unresponsive|non ?responsive|no response|did not respond|no ?show|ghost',
);

/**
 * What a rejection's reason says of the application: that it had an offer, or that the candidate left. The settings'
 * words come first. `hadOffer` is for an application that ended at an offer stage.
 */
export function meaningOfReason(reason: string, vocabulary: Vocabulary, hadOffer = false): number | undefined {
  const known = vocabulary.get(foldLabel(reason));
  if (known !== undefined) return known;
  const words = reason.replace(/[\s_-]+/g, ' ');
  if (OFFER_FELL_THROUGH.test(words)) return CHOSEN;
  if (CANDIDATE_LEFT.test(words)) return hadOffer ? CHOSEN : WITHDRAWN;
  return undefined;
}
