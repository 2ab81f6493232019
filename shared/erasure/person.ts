/** What stands where a candidate's id stood. */
export const ERASED = '(erased)';

const LEAST_DISTINCTIVE_LENGTH = 5;

const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

// A sign between two letters or digits joins them, so c1 is no part of c1-b, and 7 none of 0.7.
const WORD = '[\\p{L}\\p{M}\\p{N}_]';
const whole = (text: string): string => `(?<!${WORD}[-.@]?)${literal(text)}(?![-.@]?${WORD})`;

/**
 * What comes before and after a candidate's id in the sentences of every release. Stored sentences do not mark their
 * ids, so an id that may also be a word, a number or a level is replaced in these places alone.
 */
const PLACES: [before: string, after: string][] = [
  ['Hires ', ', our '],
  ['likely to hire ', ' otherwise'],
  ['without us, ', ' would '],
  ['the least that ', ' accepts'],
  ['(?:^|\\. )', ' (?:prefers|values ours) '],
  [', ', "'s weights value "],
  ['the chance of hiring ', ' falls '],
  ['package that hires (?:.* or )?', '(?: or .*)? with a chance of '],
  ['(?:^|, |: )', '(?:, .*?| and \\d+ more)? cannot decline, '],
  ['repeats "', '"\\. Give each its own id'],
  ['is "', `", which is no candidate's id`],
  [`no candidate's id\\. (?:Did you mean "|Use one of: (?:.*, )?)`, '(?:"\\?|, |\\.$)'],
];

/** A candidate's id, and how to find it in text without touching anything else. */
export class Person {
  readonly id: string;
  /** Whether the id can be nothing else: an e-mail address, or five characters or more with a letter and a digit. */
  readonly isDistinctive: boolean;
  private readonly anywhere: RegExp;
  private readonly asCandidate: RegExp;

  /** `longerIds` are other people's ids that hold this one, as "Ann Lee" holds "Ann". */
  constructor(id: string, longerIds: Iterable<string> = []) {
    this.id = id;
    this.isDistinctive = id.length >= LEAST_DISTINCTIVE_LENGTH && /.@.|\p{L}.*\d|\d.*\p{L}/u.test(id);
    const kept = [...[...longerIds].sort((a, b) => b.length - a.length).map(whole), literal(ERASED)].join('|');
    const places = PLACES.map(([before, after]) => `(?<=${before})${literal(id)}(?=${after})`).join('|');
    this.anywhere = new RegExp(`(${kept})|${whole(id)}`, 'gu');
    this.asCandidate = this.isDistinctive ? this.anywhere : new RegExp(`(${kept})|${places}`, 'gu');
  }

  /** Whether the id stands anywhere in a text as a whole word, whatever it means there. */
  isIn(text: string): boolean {
    return this.replace(text, this.anywhere) !== text;
  }

  /** A sentence without the person's id. */
  erasedFrom(text: string): string {
    return this.replace(text, this.asCandidate);
  }

  private replace(text: string, pattern: RegExp): string {
    return text.includes(this.id) ? text.replace(pattern, (_, kept) => kept ?? ERASED) : text;
  }
}
