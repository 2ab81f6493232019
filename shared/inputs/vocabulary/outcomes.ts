import type { Statuses } from '../../../data-schemas/settings/reading.ts';
import { foldLabel } from '../../text/labels.ts';

/**
 * How an application ended, as the settings name it. An offer's answer takes the same names, with the candidate as
 * the one who chooses: `hired` is an acceptance, `rejected` a refusal, and `withdrawn` an offer that was taken back.
 */
export type Outcome = keyof Statuses;

/**
 * What some words say, which may be less than an outcome. `refused` does not say who turned down whom. `left` is the
 * candidate's doing, before or after an offer. `offered` is an offer whose answer the words do not give.
 */
export type Meaning = Outcome | 'refused' | 'left' | 'offered';

/** A `whole` match is a known phrase from end to end. A `partial` one rests on some of the words, and others may undo it. */
export type PhraseMatch<Part extends Meaning = Meaning> =
  { extent: 'whole'; meaning: Outcome } | { extent: 'partial'; meaning: Part };

/** The outcome of each known phrase, by its folded spelling. */
export type Vocabulary = ReadonlyMap<string, Outcome>;

/** Later lists override earlier ones. */
export function vocabularyOf(...lists: (Statuses | undefined)[]): Vocabulary {
  const entries = lists.flatMap((list) => Object.entries(list ?? {}) as [Outcome, string[] | undefined][]);
  return new Map(entries.flatMap(([outcome, phrases = []]) => phrases.map((phrase) => [foldLabel(phrase), outcome])));
}

export const outcomeOfPhrase = (text: string, vocabulary: Vocabulary): Outcome | undefined =>
  vocabulary.get(foldLabel(text));

/** Matches the whole text if the vocabulary has it, and only otherwise asks what its parts say. */
export function matchPhrase<Part extends Meaning>(
  text: string,
  vocabulary: Vocabulary,
  meaningOfParts: (text: string) => Part | undefined,
): PhraseMatch<Part> | undefined {
  const outcome = outcomeOfPhrase(text, vocabulary);
  if (outcome) return { extent: 'whole', meaning: outcome };
  const meaning = meaningOfParts(text);
  return meaning && { extent: 'partial', meaning };
}
