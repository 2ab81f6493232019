import { anywhere } from './headers.ts';

// What exports call their stages and ratings. Each pattern is matched against a value's `wordsOf`.

const firstMatch = (rules: [number, RegExp][], words: string): number | undefined =>
  rules.find(([, pattern]) => pattern.test(words))?.[0];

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
