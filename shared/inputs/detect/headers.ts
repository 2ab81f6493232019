// What exports call their columns. Each pattern is matched against a header's `wordsOf`.

/** Matches the whole of a header, but for a prefix that a warehouse or a report adds. */
const whole = (pattern: string): RegExp => new RegExp(`^(?:custom |cf )?(?:${pattern})$`);

/** Matches whole words anywhere. */
export const anywhere = (pattern: string): RegExp => new RegExp(`\\b(?:${pattern})\\b`);

export interface Concept {
  /** Headers that leave no doubt, the best first. */
  sure: RegExp[];
  /** Headers that make a guess. */
  likely?: RegExp[];
  not?: RegExp;
  /** Whether a column of text may have the header in the plural. */
  plural?: boolean;
}

const ID = '(?:id|ids|no|nr|num|number|ref|reference|code|key|uuid|identifier|nummer)';
const REQUISITION =
  '(?:job )?(?:requisition|req|vacancy|opening|posting|ausschreibung|vacature|recruitment|recrutement|vacante|vaga|decision(?= \\w))';
const PERSON = '(?:candidate|applicant|cand|bewerber|kandidat|kandidaat|candidat|candidato|finalist|person|contact)';
const DATE = 'date|dated|at|on|time|timestamp|datum|am|day|when';
const NOT_OUR_PAY =
  'compet\\w+|other|rival|counter|outside|external|expect\\w*|desired|asking|requested|previous|prior|last|wunsch\\w*|\\w*vorstellung|pretentions?';
const NOT_A_SALARY = `${NOT_OUR_PAY}|min\\w*|max\\w*|mid\\w*|median|market|benchmark|band|range|budget\\w*|percent\\w*|p\\d\\d|bonus|equity|ratio|grade|total(?! base| salary)|variable|sign\\w*|reference`;

function percentile(rank: number, ...others: string[]): Concept {
  const forms = [
    `p ?${rank}`,
    `${rank} ?(?:th|e)?(?: ?(?:percentile|percent|pctl?|pctile|perzentil|ile|p))`,
    `${rank}th`,
  ];
  return {
    sure: [anywhere([...forms, `(?:percentile|pctl?|perzentil) ?${rank}`, ...others].join('|'))],
    likely: [whole(`(?:base |salary |pay )*${rank}`)],
    not: anywhere('bonus|equity|lti|sti|incentive|variable|change|ratio|error'),
  };
}

export const HEADERS = {
  requisition: {
    sure: [
      whole(`${REQUISITION} ?${ID}`),
      whole(REQUISITION),
      whole(`(?:job|position|role|stellen?|poste) ?(?!code)${ID}`),
      whole(`${ID} (?:du |de |de la )?(?:${REQUISITION}|poste|vacante|puesto)`),
    ],
    likely: [
      anywhere(`${REQUISITION} ?${ID}`),
      anywhere(`(?:job|position) (?:system |internal )?(?!code)${ID}`),
      whole('search|campaign|hiring round|process|ref|reference|jr'),
    ],
  },
  application: {
    sure: [whole(`(?:job )?(?:application|app|opportunity|candidacy|candidature|bewerbungs?|submission) ?${ID}?`)],
    likely: [anywhere(`(?:application|opportunity) ${ID}`)],
  },
  candidate: {
    sure: [whole(`${PERSON} ?${ID}|${ID} (?:du |de |del )?${PERSON}`), whole(PERSON)],
    likely: [anywhere(`${PERSON} (?:system |internal |external |unique |profile )?${ID}`)],
  },
  candidateName: {
    sure: [],
    likely: [
      whole(`(?:${PERSON} )?(?:e ?mail(?: address)?|(?:full )?name|nom|nombre|naam)`),
      anywhere(`${PERSON} (?:full )?name`),
    ],
  },
  ownId: { sure: [], likely: [whole(ID)] },
  offer: { sure: [whole(`(?:offer|angebots?|offre|decision) ?${ID}`), whole('offer')] },
  employee: {
    sure: [
      whole(
        `(?:employee|emp|worker|staff|personnel|personal|payroll|associate|mitarbeiter) ?(?:${ID}|name)?|matricule`,
      ),
    ],
  },
  outcome: {
    sure: [
      whole(
        `(?:(?:application|candidate|applicant|final|hiring|current|offer) )*(?:status|outcome|result|decision|state)`,
      ),
      whole(
        'chosen|hired|is hired|was hired|selected|accepted|offer accepted|ergebnis|entscheidung|antwort|statut|resultat|reponse|estado|resultado|respuesta|resultaat|esito|situacao',
      ),
    ],
    likely: [
      anywhere(
        'status|outcome|result|decision|disposition|response|answer|reply|accepted|accept|hired|offered|offer (?:made|extended)|selected|signed|archived? reason',
      ),
    ],
    not: anywhere(`${DATE}|job|req|requisition|vacancy|posting|employment|marital|veteran|visa|disability|id`),
  },
  offerStatus: {
    sure: [anywhere('offer (?:status|outcome|result|response|decision|state|accepted)|acceptance(?: status)?')],
    not: anywhere(DATE),
  },
  requisitionStatus: { sure: [whole(`(?:${REQUISITION}|job|position|role) (?:status|state)`)] },
  reasonType: { sure: [anywhere('(?:rejection|reason|disposition) (?:type|category)|rejected by')] },
  reason: {
    sure: [
      anywhere(
        '(?:reject\\w*|declin\\w*|archived?|disposition|status|withdrawal) reason|reason (?:for|of) (?:reject|declin|withdraw)\\w*',
      ),
    ],
    likely: [anywhere('reason|disposition|sub ?status|\\w*grund|motif|motivo|reden|why')],
    not: anywhere(`${DATE}|id|type|category|notes?|comments?`),
  },
  stage: {
    sure: [
      anywhere('(?:furthest|last|latest|final|highest|max) (?:\\w+ )?(?:stage|step|milestone|round)|stage reached'),
      anywhere('stage'),
    ],
    likely: [anywhere('step|milestone|phase|stufe|etape|fase|round|runde|reached|got to|progress')],
    not: anywhere('date|time|timestamp|days|id'),
  },
  interview: {
    sure: [
      whole('(?:interview|scorecard|feedback|assessment)(?: (?:name|type|stage|step|round|kit))?'),
      anywhere('stage'),
    ],
    likely: [
      anywhere('step|round|runde|phase|etape'),
      anywhere('(?:feedback|interview|scorecard) (?:form|template|kit|title)'),
    ],
    not: anywhere('date|time|days|id'),
  },
  manager: {
    sure: [anywhere('hiring (?:manager|mgr|lead)s?|hm'), whole(`(?:line )?(?:manager|mgr)(?: name| ${ID})?`)],
    likely: [
      // In Britain a recruiting manager is the one who hires, and elsewhere the one who leads the recruiters.
      /^(?!.*recruit).*\b(?:manager|supervisor|decision maker|panel chair|fuhrungskraft|vorgesetzter|responsable)\b/,
      whole('recruiting manager'),
    ],
    not: anywhere('rating|score|level|notes?|comments?|decision$|interview|screen|recruit(?!ing manager)\\w+'),
  },
  interviewer: {
    sure: [
      anywhere(
        'interviewers?|reviewer|assessor|evaluator|rater|panell?ist|panel member|(?:submitted|scored|rated|completed) by|bewerter',
      ),
    ],
    not: anywhere('rating|score|notes?|comments?|recommendation|count|number of'),
  },
  attribute: {
    sure: [
      whole(
        '(?:\\w+ )?(?:attribute|competency|competence|criterion|criteria|skill|dimension|kompetenz|kriterium|critere)(?: name)?',
      ),
    ],
    likely: [anywhere('attribute|competency|question|trait|area|topic|category|field|item|factor')],
    not: anywhere('rating|score|id|type'),
  },
  rating: {
    sure: [anywhere('rating|score|bewertung|punkte')],
    likely: [anywhere('mark|points|value|grade|note|answer|result')],
  },
  family: {
    plural: true,
    sure: [
      anywhere('job family|family|jobfamilie|berufsgruppe'),
      whole(
        '(?:job |benchmark |survey )?(?:role|job|position|title|profile|occupation|post|stelle|rolle|poste|functie|puesto|metier)(?: (?:name|title))?',
      ),
    ],
    likely: [
      anywhere('title|role|job (?:name|profile|code)|position|function|discipline|specialism|funktion|fonction'),
      anywhere('department|dept|team|abteilung'),
    ],
    not: anywhere(
      `id|status|level|grade|location|${DATE}|(?<!job )family name|type|manager|current|previous|candidate|applicant`,
    ),
  },
  level: {
    plural: true,
    sure: [anywhere('level|lvl|grade|seniority|niveau|nivel|karrierestufe')],
    likely: [anywhere('band|tier|rank|stufe|career (?:step|stage)|\\w*gruppe')],
    not: anywhere('min\\w*|max\\w*|mid\\w*|education\\w*|degree|skill|interest'),
  },
  location: {
    plural: true,
    sure: [
      anywhere('location|office|standort|site|lieu|locatie|ubicacion|sede|bureau'),
      whole('geography|(?:geo\\w*|pay) (?:zone|area|region)'),
    ],
    likely: [anywhere('city|geo\\w*|zone|region|metro|market|area|ort|ville|ciudad|country|hub')],
    not: anywhere('candidate|applicant|home|birth|id|type|on site|median|rate|percent|p\\d\\d'),
  },
  decidedAt: {
    sure: [
      anywhere(
        '(?:decision|decided|closed?|filled|resolved|outcome|disposition|archived)(?: date| at| on)|date (?:of )?(?:decision|decided|closed|filled)|decided|closed',
      ),
    ],
    likely: [anywhere('last activity|status|updated|modified|changed|entscheid\\w*'), anywhere('interview\\w*'), /./],
    not: anywhere('birth|dob|born|geburts\\w*|naissance|start|starts|hired?|rejected|rejection|offer'),
  },
  offeredAt: {
    sure: [
      anywhere('sent|extended|issued|made|offered|offer date|date of offer|angebotsdatum|decided at'),
      whole('date|datum'),
    ],
    likely: [anywhere('created|resolved|decision|decided|response|offer'), /./],
    not: anywhere('birth|dob|born|geburts\\w*|naissance|start|starts'),
  },
  asOf: {
    sure: [anywhere('as of|as at|effective|survey date|data date|stichtag|aged to')],
    likely: [whole('date|datum|published|stand|(?:survey )?year|jahr')],
  },
  salary: {
    sure: [anywhere('base|basic|grundgehalt|fixed'), anywhere('salary|\\w*gehalt|salaire|\\w*salaris|salario')],
    likely: [
      anywhere('pay|wage|compensation|comp|remuneration|ctc|amount|rate'),
      whole('(?:final |agreed |revised )?offer|offered|offer value'),
    ],
    not: anywhere(NOT_A_SALARY),
  },
  openingSalary: {
    sure: [
      anywhere(
        '(?:initial|opening|original|first|1st) (?:offer\\w*|base|salary|pay)|(?:initially|originally|first) offered|erstangebot',
      ),
    ],
    likely: [anywhere('starting (?:\\w+ )*offer(?:ed)?|(?:offer|base|salary) (?:initial|opening|original)')],
    not: anywhere(`${NOT_A_SALARY}|stock|rsus?|relocation`),
  },
  sentAt: { sure: [anywhere('sent|extended|issued')], not: anywhere('approv\\w+') },
  totalPay: {
    sure: [],
    likely: [anywhere('total (?:\\w+ )?(?:comp\\w*|cash|pay|package)|tc|ote')],
    not: anywhere(NOT_OUR_PAY),
  },
  signOn: {
    sure: [
      anywhere(
        'sign(?:ing)? ?on|signing|joining|welcome|golden hello|starting bonus|hiring bonus|antritts\\w+|one (?:time|off)',
      ),
    ],
    not: anywhere(`${NOT_OUR_PAY}|${DATE.replace('|on|time', '')}`),
  },
  bonus: {
    sure: [anywhere('bonus|variable|commission|incentive|sti|prime|pramie|zielbonus')],
    not: anywhere(`${NOT_OUR_PAY}|referral|long term|relocation|total|eligible`),
  },
  equity: {
    sure: [anywhere('equity|rsus?|stock|ltip?|long term incentive|shares?|options?|aktien\\w*|grant')],
    not: anywhere(`${NOT_OUR_PAY}|price|strike|period|cliff`),
  },
  remote: {
    sure: [anywhere('remote|wfh|work from home|home ?office|teletravail|home ?working')],
    likely: [anywhere('hybrid')],
  },
  referencePay: {
    sure: [anywhere('reference (?:pay|salary)|market (?:median|rate|reference|p50)|benchmark')],
    not: anywhere('ratio|percent'),
  },
  fte: {
    sure: [anywhere('fte|wte|full time equivalent|beschaftigungsgrad|deeltijd\\w*')],
    not: anywhere('salary|pay'),
  },
  currency: { sure: [anywhere('currency|ccy|curr|wahrung|devise|valuta|moneda')] },
  p10: percentile(10, '(?:lower|bottom|first|1st) decile', 'd1'),
  p25: percentile(25, '(?:lower|first|1st|bottom) quartile', 'q1', 'lq', 'unteres quartil'),
  p50: {
    ...percentile(50, 'mediane?', 'mediaan', 'mediana', 'med'),
    likely: [
      whole('50|q2|market(?: rate| pay| salary)?'),
      anywhere(
        '(?:market|survey|benchmark) (?:rate|pay|salary|value|mid\\w*)|(?:mean|average|avg) (?:base|salary|pay)',
      ),
    ],
  },
  p75: percentile(75, '(?:upper|third|3rd|top) quartile', 'q3', 'uq', 'oberes quartil'),
  p90: percentile(90, '(?:upper|top|ninth|9th) decile', 'd9'),
  min: {
    sure: [anywhere('min|minimum|floor|untergrenze')],
    likely: [anywhere('low|lower|bottom|from|start|entry|von')],
    not: anywhere('quartile|decile|bonus|equity'),
  },
  max: {
    sure: [anywhere('max|maximum|ceiling|obergrenze')],
    likely: [anywhere('high|upper|top|to|end|cap|bis')],
    not: anywhere('quartile|decile|bonus|equity'),
  },
  openings: {
    sure: [anywhere('openings|head ?count|vacancies|positions|seats|posts|hires|hc|anzahl')],
    likely: [anywhere('count|quantity|qty|fte|needed|how many|slots')],
    not: anywhere('filled|hired|applica\\w+|candidates?'),
  },
  priority: { sure: [anywhere('priority|prio|prioritat|importance')] },
  round: { sure: [whole('round')] },
  version: { sure: [whole('(?:offer )?(?:version|revision)(?: number)?')] },
  ownStatus: { sure: [anywhere('status|state|statut|estado')], not: anywhere('location|approval|employment') },
  employer: { sure: [whole('employer')] },
} satisfies Record<string, Concept>;
