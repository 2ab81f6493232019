/**
 * `decision`: somebody must act or choose before the offers are signed.
 * `caution`: it could move a package or its chance of acceptance.
 * `note`: it tells how the inputs were read, or bears only on who is hired or on the analysts' figures.
 */
export const RANKS = ['decision', 'caution', 'note'] as const;
export type Rank = (typeof RANKS)[number];

/** An entry of the catalogue. */
export interface WarningKind<Values = never> {
  rank: Rank;
  /** The gist for a reader who knows nothing of the method. All warnings of a kind are listed under it. */
  headline: string;
  /** The full text of one warning, without its subject. */
  sentence: (values: Values) => string;
}

/** The values of a kind whose sentence never varies. */
export type NoValues = Record<string, never>;

const kindOfRank =
  (rank: Rank) =>
  <Values = NoValues>(headline: string, sentence: (values: Values) => string): WarningKind<Values> => ({
    rank,
    headline,
    sentence,
  });

export const [decision, caution, note] = RANKS.map(kindOfRank);
