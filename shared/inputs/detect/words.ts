import { anywhere } from './headers.ts';

// What exports write in their cells. Each pattern is matched against a value's `wordsOf`.

export type Outcome = 'hired' | 'declined' | 'rejected' | 'withdrawn' | 'open';

/**
 * `refused` does not say who turned down whom. `left` is the candidate's doing, before or after an offer.
 * `offered` is an offer whose answer the words do not give.
 */
export type Meaning = Outcome | 'refused' | 'left' | 'offered';

/** A word of success does not mean one beside these. */
const NEGATION = anywhere('not|no|never|didnt|wont|nicht|kein\\w*|non|pas|niet|almost|nearly|to be');

function firstMatch<T>(rules: [T, RegExp][], words: string): T | undefined {
  const found = rules.find(([, pattern]) => pattern.test(words))?.[0];
  return found === 'hired' && NEGATION.test(words) ? undefined : found;
}

const REFUSAL =
  'declin\\w+|reject\\w*|refus\\w+|turned down|denied|abgelehnt|not accepted|turned (?:us|it) down|refusee?';
const ELSEWHERE =
  '(?:another|other|competing|different|better|outside|external) (?:offer|job|role|position|company|opportunity|employer)|elsewhere|counter ?offer\\w*|anderes angebot';

/** The first that matches decides, so "Hired another candidate" is a rejection before it can be a hire. */
const APPLICATION_RULES: [Meaning, RegExp][] = [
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

export const outcomeOfWords = (words: string): Meaning | undefined => firstMatch(APPLICATION_RULES, words);

/** Reasons that may be either side's: a candidate's for leaving, or a manager's for rejecting. */
export const EITHER_SIDE = anywhere(
  'compensation|salary|pay|comp|timing|location|relocat\\w+|commute|personal|remote|benefits|gehalt\\w*',
);

/** In an offer log the candidate chooses: `rejected` is their refusal, and `withdrawn` an offer that needs no answer. */
const OFFER_RULES: [Outcome, RegExp][] = [
  [
    'withdrawn',
    anywhere(
      'rescind\\w+|revoked|cancell?ed|deprecated|superseded|replaced|void\\w*|abandoned|not approved|retracted|no offer|not offered|offer withdrawn|^withdrawn$|zuruckgezogen',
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
  [
    'hired',
    anywhere(
      'accept\\w*|signed|hired|joined|started|won|chosen|selected|angenommen|zusage|unterschrieben|signee?|geaccepteerd|aceptad[oa]',
    ),
  ],
];

/** A tracker words its offers' answers as it does its applications' ends. */
const ANSWERS: Partial<Record<Meaning, Outcome>> = {
  hired: 'hired',
  declined: 'rejected',
  left: 'rejected',
  open: 'open',
};

export function answerOfWords(words: string): Outcome | undefined {
  const meaning = outcomeOfWords(words);
  return firstMatch(OFFER_RULES, words) ?? (meaning && ANSWERS[meaning]);
}

/** How late in the process a stage is. */
export const [APPLIED, SCREEN, INTERVIEW, FINAL, AFTER_FINAL] = [0, 1, 2, 3, 4];

const STAGE_RULES: [number, RegExp][] = [
  [
    AFTER_FINAL,
    anywhere(
      'offer\\w*|references?|background|debrief|decision|hired?|contract|employment agreement|pre ?employment|onboarding|angebot|vertrag|offre',
    ),
  ],
  [
    FINAL,
    anywhere(
      'final\\w*|on ?site|panel|loop|super ?day|face to face|f2f|in person|assessment (?:centre|center|day)|executive|vor ort|endrunde',
    ),
  ],
  [
    SCREEN,
    anywhere(
      '\\w*screen\\w*|phone|telephone|telefon\\w*|call|intro\\w*|recruiter|test|assessment|take home|challenge|exercise|task|shortlist\\w*',
    ),
  ],
  [INTERVIEW, anywhere('interview\\w*|round|\\w*gesprach|entretien|entrevista|gesprek')],
  [
    APPLIED,
    anywhere('appl\\w+|review|new|lead|sourced|cv|resume|sift|inbox|longlist\\w*|\\w*sichtung|eingang|bewerbung'),
  ],
];

export const rankOfStage = (words: string): number | undefined => firstMatch(STAGE_RULES, words);

/** A rating's place, from 0 for the worst to 4 for the best. Only the order matters. */
const RATING_RULES: [number, RegExp][] = [
  [
    0,
    /^(?:(?:strong(?:ly)?|definite(?:ly)?|hard|absolutely) (?:no|not|disagree|reject)(?: hire)?|very (?:poor|weak|low|bad)|unacceptable|(?:far|well) below.*|no evidence|double thumbs down|mangelhaft|ungenugend|klares nein)$/,
  ],
  [0.5, /^(?:poor|unsatisfactory|inadequate|bad|schlecht)$/],
  [
    1.5,
    /^(?:(?:lean(?:ing)?|weak|soft) no(?: hire)?|(?:partially|partly) (?:meets.*|met)|marginal|developing|ausreichend|eher nein)$/,
  ],
  [
    1,
    /^(?:no|no hire|do not hire|dont hire|not recommended|reject|weak|low|below.*|does not meet.*|not met|disagree|limited.*|needs (?:improvement|development)|thumbs down|fail|nein|non|schwach|faible|insuffisant)$/,
  ],
  [1.75, /^fair$/],
  [
    2,
    /^(?:mixed|neutral|maybe|unsure|not sure|undecided|borderline|average|ok|okay|medium|moderate|adequate|acceptable|satisfactory|some evidence|meets.*|(?:fully )?met|at bar|befriedigend|mittel|vielleicht|moyen)$/,
  ],
  [2.5, /^(?:(?:lean(?:ing)?|weak|soft) (?:yes|hire)|eher ja)$/],
  [
    3,
    /^(?:yes|hire|recommend(?:ed)?|good(?: evidence)?|high|above.*|exceed(?:s|ed).*|agree|proficient|solid|thumbs up|pass|ja|oui|gut|bon|bien)$/,
  ],
  [3.5, /^(?:very good|strong(?: evidence)?|great|sehr gut|tres b(?:on|ien))$/],
  [
    4,
    /^(?:(?:strong(?:ly)?|definite(?:ly)?|must|absolutely) (?:yes|hire|agree|recommend)|definitely|excellent|very (?:strong|high)|(?:far|greatly|significantly|well) (?:exceeds|exceeded|above).*|double thumbs up|hervorragend|ausgezeichnet|klares ja)$/,
  ],
  [4.5, /^(?:outstanding|exceptional)$/],
];

export const placeOfRating = (words: string): number | undefined => firstMatch(RATING_RULES, words);

/** What an interviewer enters in place of a rating. */
export const NO_RATING =
  /^(?:no decision|not (?:assessed|rated|observed|applicable|evaluated|scored)|did not assess|unrated|skipped|no (?:rating|score))$/;
