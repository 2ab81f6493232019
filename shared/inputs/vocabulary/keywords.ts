import { type Meaning, matchPhrase, type Outcome, type PhraseMatch } from './outcomes.ts';
import { KNOWN_ANSWERS, KNOWN_STATUSES } from './phrases.ts';
import { A_JOB, THE_EMPLOYER } from './reasons.ts';

// The keywords by which `init` proposes a meaning for a phrase that is not known. A run never reads by them.
// They are matched against a cell's words: lower case, without accents or punctuation.

const anywhere = (pattern: string): RegExp => new RegExp(`\\b(?:${pattern})\\b`);

/** A word of success does not mean one beside these. */
const NEGATION = anywhere('not|no|never|didnt|wont|nicht|kein\\w*|non|pas|niet|almost|nearly|to be');

function firstMatch<T>(rules: [T, RegExp][], words: string): T | undefined {
  const found = rules.find(([, pattern]) => pattern.test(words))?.[0];
  return found === 'hired' && NEGATION.test(words) ? undefined : found;
}

const REFUSAL =
  'declin\\w+|reject\\w*|refus\\w+|turned down|denied|abgelehnt|not accepted|niet geaccepteerd|recusad[oa]|turned (?:us|it) down|refusee?';
const ELSEWHERE =
  '(?:another|other|competing|different|better|outside|external) (?:offer|job|role|position|company|opportunity|employer)|elsewhere|competitors?|rival|konkurren\\w+|concurrent\\w*|counter ?offer\\w*|anderes angebot';

/** The first that matches decides, so "Hired another candidate" is a rejection before it can be a hire. */
const APPLICATION_RULES: [Meaning, RegExp][] = [
  // These are the employer's doing, in words that would otherwise read as the candidate's.
  [
    'rejected',
    anywhere(
      `^(?:${A_JOB}) withdrawn|${THE_EMPLOYER}(?:no longer|not) interested|(?:fit|suited) (?:for|to) (?:an?)?other|offer (?:was )?(?:not|never) (?:extended|made)`,
    ),
  ],
  ['left', anywhere(ELSEWHERE)],
  [
    'declined',
    anywhere(
      `(?:offer|angebot|offre) (?:was )?(?:${REFUSAL}|rescinded|withdrawn|revoked|expired|lapsed)|(?:${REFUSAL}|rescinded) (?:the |our |an |verbal |job )?offer|offered (?:but |and )?(?:${REFUSAL})|turned (?:us|it|the offer|our offer) down|turned down (?:the |our )?offer|offer (?:turned down|not accepted)|offre (?:refusee|declinee)|oferta rechazada|reneg\\w+|did not (?:start|join|accept)`,
    ),
  ],
  [
    'left',
    anywhere(
      `(?:candidate|applicant|they) (?:${REFUSAL})|(?:${REFUSAL}) by (?:the )?(?:candidate|applicant)|absage (?:durch |vom )?bewerber|bewerberabsage`,
    ),
  ],
  [
    'withdrawn',
    anywhere(
      'withdr[ae]w\\w*|dropped out|drop ?out|pulled out|opted out|backed out|self select\\w*|no show|did not (?:attend|show)|failed to attend|unresponsive|no (?:response|reply)|ghosted|unable to (?:contact|reach)|(?:not|no longer|lost) (?:interest|availab)\\w*|stay\\w* (?:at|with|in) current|duplicate|transferred|converted|zuruckgezogen|desist\\w+|teruggetrokken|retirad[oa]',
    ),
  ],
  [
    'rejected',
    anywhere(
      '(?:another|other|stronger|better|different|internal|preferred|more \\w+) (?:candidate|applicant|finalist)s?|someone else|not (?:hired|selected|chosen|successful|offered|appointed|appointable|suitable|shortlisted|qualified|progress\\w*|proceed\\w*|moving forward|a (?:\\w+ )?(?:fit|match))|no (?:hire|offer)|reject\\w*|unsuccessful|unsuitable|regret\\w*|disqualified|(?:under|over|un) ?qualified|screened out|passed over|runner up|silver medal\\w*|lack\\w*|insufficient|fail\\w*|(?:does|did) not meet|(?:culture|cultural|team|poor) fit|(?:position|role|job|req|requisition|vacancy) (?:\\w+ )?(?:filled|closed|cancell?ed|frozen|eliminated)|hiring freeze|declined? by (?:us|company|employer|manager|hiring manager)|(?:we|company) declined|absage|abgelehnt|nicht \\w+|non retenu\\w*|refusee?|afgewezen|rechazad[oa]|descartad[oa]',
    ),
  ],
  ['refused', anywhere('declined?|turned down|refused|denied')],
  [
    'hired',
    anywhere(
      'hired?|offer (?:accepted|signed)|accepted|signed|joined|started|starter|appointed|successful|selected|retenue?|chosen|placed|onboard\\w*|eingestellt|angenommen|embauchee?|recrutee?|aangenomen|contratad[oa]',
    ),
  ],
  ['offered', anywhere('offer|offered|angebot|offre')],
  [
    'open',
    anywhere(
      'active|open|live|new|lead|pending|in (?:process|progress|review|play|consideration)|under (?:review|consideration)|on hold|await\\w+|scheduled|ongoing|interviewing|undecided|tbd|tbc|en proceso|offen|aktiv|laufend|in bearbeitung|im prozess|en cours',
    ),
  ],
];

export const matchStatus = (words: string): PhraseMatch | undefined =>
  matchPhrase(words, KNOWN_STATUSES, () => firstMatch(APPLICATION_RULES, words));

export const outcomeOfWords = (words: string): Meaning | undefined => matchStatus(words)?.meaning;

/** Reasons that may be either side's: a candidate's for leaving, or a manager's for rejecting. */
export const EITHER_SIDE = anywhere(
  'compensation|salary|pay|comp|timing|location|relocat\\w+|commute|personal|remote|benefits|gehalt\\w*',
);

const ACCEPTANCE =
  'accept\\w*|signed|hired|joined|started|won|chosen|selected|angenommen|zusage|unterschrieben|signee?|geaccepteerd|aceptad[oa]|aceit[oa]';

/** In an offer log the candidate chooses: `rejected` is their refusal, and `withdrawn` an offer that needs no answer. */
const OFFER_RULES: [Outcome, RegExp][] = [
  [
    'withdrawn',
    anywhere(
      'rescind\\w+|revoked|cancell?ed|deprecated|superseded|replaced|void\\w*|abandoned|not approved|retracted|no offer|not offered|offer withdrawn|zuruckgezogen',
    ),
  ],
  [
    'rejected',
    anywhere(
      `${REFUSAL}|${ELSEWHERE}|did not accept|reneg\\w+|lost|expired|lapsed|withdrew|absage|abgesagt|afgewezen|rechazad[oa]`,
    ),
  ],
  [
    'open',
    anywhere(
      'pending|await\\w+|waiting|open\\w*|unresolved|sent|extended|created|draft|approv\\w+|outstanding|negotiat\\w+|considering|in progress|out|^offered$|offer made|tbd|tbc|offen|ausstehend|en attente|en cours',
    ),
  ],
  ['hired', anywhere(ACCEPTANCE)],
];

/** A tracker words its offers' answers as it does its applications' ends. */
const ANSWERS: Partial<Record<Meaning, Outcome>> = {
  hired: 'hired',
  declined: 'rejected',
  left: 'rejected',
  open: 'open',
};

export function matchAnswer(words: string): PhraseMatch<Outcome> | undefined {
  return matchPhrase(words, KNOWN_ANSWERS, () => {
    const meaning = outcomeOfWords(words);
    return firstMatch(OFFER_RULES, words) ?? (meaning && ANSWERS[meaning]);
  });
}

const ONLY_SUCCESS = new RegExp(
  `^(?:(?:${ACCEPTANCE}|offer|our|the|candidate|and|verbal\\w*|written|contract|angebot|offre|oferta|aanbod)(?: |$))+$`,
);

/** Whether an answer that reads as an acceptance has no further words. Any other may say whose offer was accepted. */
export const saysOnlyAccepted = (words: string): boolean => !words.includes(' ') || ONLY_SUCCESS.test(words);

export const answerOfWords = (words: string): Outcome | undefined => matchAnswer(words)?.meaning;
