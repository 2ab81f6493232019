// The words that follow an amount: first its scale, and then the period that it is paid for.

export type Period = 'year' | 'month' | 'week' | 'day' | 'hour';

const PER = String.raw`(?:\/|(?<![a-z])(?:per|an?|pro|im|par|por|al|all') ?)\s*`;

/** For each period, its nouns, which follow a word such as "per", and the words that stand alone. */
const PERIOD_WORDS: [Period, string, string][] = [
  ['year', 'year|yr|y|annum|jahr|an|año|ano|anno|jaar|år|rok|年|년', 'p[./]? ?a|yearly|annual(?:ly)?|jährlich'],
  [
    'month',
    'month|mo|mth|monat|mois|mes|mês|mese|maand|mån|月|월',
    String.raw`(?<=\d{3} ?|k )p[./]?m|pcm|monthly|mtl|monatlich`,
  ],
  ['week', 'week|wk|woche|semaine|semana', 'p[./]?w|weekly'],
  ['day', 'day|tag|jour|día|dia|dag|日', 'p[./]?d|daily'],
  ['hour', 'hour|hr|h|stunde|std|heure|hora|uur|時間?', 'p[./]?h|hourly'],
];

const PERIODS = PERIOD_WORDS.map(
  ([period, nouns, words]) => [period, new RegExp(`(?:${PER}(?:${nouns})|(?<![a-z])(?:${words}))\\.?$`, 'i')] as const,
);

/** Pay is gross unless it says otherwise, so the word adds nothing. "Net" stays, and makes the cell no number. */
const GROSS = /(?<![a-z])(?:gross|brutto|bruto?|ctc)(?![a-z])/i;

export interface Scale {
  /** The power of ten. */
  power: number;
  /** Whether all who write the word use a decimal point. */
  point?: boolean;
}

/** "Mil" is not among them, since it is a thousand in Spanish and a million in English. */
const SCALES: [RegExp, Scale][] = [
  [/^%$/, { power: -2 }],
  [/^(k|thousand|tsd|tausend|tys|tis|тыс|mila|ribu|rb)$/i, { power: 3 }],
  [/^(M|[Mm](n|io|ln|illion(s|en)?|illones)|млн|[Jj]uta|jt|triệu)$/, { power: 6 }],
  [/^(lakhs?|lacs?)$/i, { power: 5, point: true }],
  [/^crores?$/i, { power: 7, point: true }],
  [/^[千천]$/, { power: 3, point: true }],
  [/^[万萬만]$/, { power: 4, point: true }],
  [/^[億亿억]$/, { power: 8, point: true }],
];

/** Letters that are a scale only beside a currency. Alone, 6m may be months, 5L a level, and 200 CR a credit. */
function spelledOut(word: string, currency?: string): string {
  if (word === 'm' && currency) return 'million';
  if (currency !== 'INR' && currency !== 'rs') return word;
  return word.replace(/^l$/i, 'lakh').replace(/^cr$/i, 'crore');
}

export function scaleOf(word: string, currency?: string): Scale | undefined {
  if (word === '') return { power: 0 };
  const spelled = spelledOut(word, currency);
  return SCALES.find(([pattern]) => pattern.test(spelled))?.[1];
}

/** Parts an amount from the period that ends it. LPA is lakhs per annum. */
export function splitPeriod(text: string): { amount: string; period?: Period } {
  if (!/[\p{L}/]/u.test(text)) return { amount: text };
  const amount = text
    .replace(GROSS, '')
    .trim()
    .replace(/(?<![a-z])lpa$/i, 'lakh pa');
  const [period, pattern] = PERIODS.find(([, words]) => words.test(amount)) ?? [];
  return { amount: pattern ? amount.replace(pattern, '').trim() : amount, period };
}
